"""Anomalies and motifs, from a real server."""

import math
from datetime import datetime, timedelta

import pytest

import shapeseek

numpy = pytest.importorskip("numpy")

START = datetime(2024, 1, 1)
HOURS = [START + timedelta(hours=hour) for hour in range(480)]
DAYS = [math.sin(hour * math.pi / 12) + hour * 7919 % 101 / 2000 for hour in range(480)]


@pytest.fixture(scope="module", autouse=True)
def series(index):
    stuck = [5 if 240 <= hour < 264 else value for hour, value in enumerate(DAYS)]
    twice = [value + 3 * (hour in (250, 370)) for hour, value in enumerate(DAYS)]
    index.add({"$normal^$": DAYS, "stuck": stuck, "twice": twice}, name="days", times=HOURS)


def test_against_shows_an_event_that_hides_behind_its_twin(index):
    assert index.anomalies("days/twice", duration=24)[0].distance < 0.01
    for against in ("days/$*", {"from_": START, "to": HOURS[200]}):
        found = index.anomalies("days/twice", duration=24, against=against, limit=2)
        assert sorted(own.from_ <= HOURS[250] <= own.to for own in found) == [False, True]
        for own in found:
            assert own.distance == pytest.approx(1 - numpy.corrcoef(own.values, own.nearest.values)[0, 1])
            assert own.distance > 100 * own.typical
    table = found.to_pandas()
    assert table["nearest.to"].max() <= HOURS[200] and list(table["start"]) == [own.start for own in found]


def test_motifs_count_all_members_and_list_some(index):
    found = index.motifs("days/$*", every="1h", duration=timedelta(days=1), align="1d", members=4)
    assert (found.duration, [motif.count for motif in found]) == (24, [20])
    assert found.to_pandas()[["motif", "count", "length"]].values.tolist() == [[0, 20, 24]] * 4


def test_plots_show_each_neighbour_and_member(index):
    pyplot = pytest.importorskip("matplotlib.pyplot")
    flat = index.anomalies("days/stuck", duration=24, against="days/$*", min_value=5).plot()
    nearest, own = (line.get_ydata() for line in flat.axes[0].lines)
    assert numpy.ptp(own) == 0 and numpy.ptp(nearest) > 1
    members = index.motifs("days/$*", duration=24, members=4, limit=1).plot()
    assert len(members.axes[0].lines) == 4
    for figure in (flat, members, index.motifs("days/*", duration=24, members=0).plot()):
        figure.canvas.draw()
    pyplot.close("all")


@pytest.mark.filterwarnings("ignore::shapeseek.ShapeseekWarning")
def test_an_empty_answer_keeps_its_columns(index):
    assert list(index.anomalies("days/*", min_value=99).to_pandas()["distance"]) == []
    assert list(index.motifs("days/*", duration=24, min_value=99).to_pandas()["count"]) == []


def test_errors_before_and_during_the_work_keep_their_kinds(index):
    with pytest.raises(shapeseek.BadInput, match="one duration"):
        index.motifs("days/*", duration=(10, 20))
    index.add(numpy.random.default_rng(1).normal(size=200_000), name="long noise")
    with pytest.raises(shapeseek.Timeout):
        index.anomalies("long noise", timeout_ms=700)  # After the first line of progress.

    def give_up(share):
        raise OSError(share)

    with pytest.raises(OSError) as raised:
        index.anomalies("long noise", progress=give_up)
    assert 0 <= raised.value.args[0] < 1
    index.delete("long noise")
