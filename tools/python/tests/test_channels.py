"""Several channels at once, held against NumPy."""

import numpy
import pandas
import pytest

import shapeseek


@pytest.fixture(scope="module")
def frame(index):
    walks = numpy.random.default_rng(5).normal(size=(300, 3)).cumsum(axis=0)
    made = pandas.DataFrame(walks, columns=["km/h", "a*", "gyro"])
    index.add(made, name="car")
    return made


@pytest.mark.parametrize("order", [["km/h", "a*", "gyro"], ["gyro", "km/h", "a*"]])
def test_the_columns_of_a_frame_are_channels(index, frame, order):
    pattern = frame[order][100:120].reset_index(drop=True) ** 3
    alike = pandas.DataFrame([frame[at : at + 20].reset_index(drop=True).corrwith(pattern) for at in range(281)])
    result = index.search(pattern.assign(time=range(20))[["time", *order]], limit=3)
    table = result.to_pandas()

    assert [result.hits[0].series, *(own.series for own in result.hits[0].channels)] == [f"car/{c}" for c in order]
    assert table.start[0] == alike.mean(axis=1).idxmax()
    assert list(table.similarity) == pytest.approx(list(alike.mean(axis=1)[table.start]))
    assert list(table["a*.similarity"]) == pytest.approx(list(alike["a*"][table.start]))
    assert list(table["a*.values"][0]) == list(frame["a*"][table.start[0] :][:20])


def test_an_entry_adds_to_the_column_that_it_names(index, frame):
    pattern = frame[["gyro", "a*"]][50:70]
    hits = list(index.search_all(pattern, min_similarity=0, with_={"channel": "a*", "min_similarity": 0.999}))
    assert [(hit.start, len(hit.channels)) for hit in hits] == [(50, 1)]


@pytest.mark.parametrize("keyword", ["with_", "channels"])
def test_entries_are_paths_or_dicts(index, frame, keyword):
    entries = ["km/h", {"channel": r"a\*", "min_value": -1000}]
    result = index.search(like={"series": "car/gyro", "last": 20}, mode="correlation", limit=2, **{keyword: entries})
    assert [own.similarity is None for own in result.hits[0].channels] == [False, True]
    assert list(result.to_pandas().columns[-3:]) == ["h.similarity", "h.values", "a*.values"]


def test_a_plot_stacks_the_channels(index, frame):
    result = index.search(frame[10:40], limit=2)
    figure = result.plot()
    figure.canvas.draw()
    lead, *below = figure.axes[4:]
    for axes, channel in zip(below, result.hits[1].channels):
        assert list(axes.lines[0].get_ydata()) == list(channel.values)
        assert axes.get_position().y1 < lead.get_position().y0 and axes.get_position().x0 == lead.get_position().x0
    assert len(below) == 2


def test_a_column_that_no_series_has_is_refused(index, frame):
    with pytest.raises(shapeseek.BadInput, match='did you mean "gyro"'):
        index.search(frame[["a*", "gyro"]][:20].rename(columns={"gyro": "giro"}))
