from datetime import date, timedelta

import numpy
import pandas
import pytest

import shapeseek

DAYS = pandas.date_range("2024-01-01", periods=12)
VALUES = [5, 1, 5, 6, 7, 20, 4, 20, 21, 22, 9, 8]
NAME = "$\\nope$"


@pytest.fixture(scope="module", autouse=True)
def prices(index):
    index.add(pandas.Series(VALUES, index=DAYS), name=NAME, labels={"set_of": "search"})


def search(index, *pattern, **fields):
    return index.search(*pattern, labels={"set_of": "search"}, **fields)


def test_hits_have_timestamps_arrays_and_what_came_next(index):
    result = search(
        index,
        numpy.array([1, 0, 1]),
        mode="correlation",
        min_similarity=0.99,
        horizon=2,
        from_=DAYS[0],
        max_gap=timedelta(days=1),
    )
    assert [(hit.from_, hit["to"], hit.values.tolist()) for hit in result] == [
        (DAYS[0], DAYS[2], [5, 1, 5]),
        (DAYS[5], DAYS[7], [20, 4, 20]),
    ]
    assert (result.total, result.outcome.hits.up, result.outcome["hits"]["medianChange"]) == (None, 2, 2)
    table = result.to_pandas()
    assert (table["from"].dt.day.tolist(), table.change.tolist(), table["next"][1].tolist()) == (
        [1, 6],
        [2, 2],
        [21, 22],
    )
    assert list(search(index, contour="U9").to_pandas().columns)[:2] == ["series", "start"]


def test_every_hit_is_streamed(index):
    assert [hit.start for hit in index.search_all(contour="D", labels={"set_of": "search"})] == [0, 5, 9, 10]
    with pytest.raises(shapeseek.BadInput, match="minSimilarity"):
        index.search_all([1, 2])


@pytest.mark.parametrize(
    "fields, pattern",
    [
        ({"pattern": "1 0 1"}, [1, 0, 1]),
        ({"shape": "V", "duration": (3, 4)}, [1, 0, 1]),
        ({"like": {"series": NAME, "last": 3}}, [22, 9, 8]),
        ({"like": {"series": NAME, "from_": date(2024, 1, 2), "to": DAYS[3]}}, [1, 5, 6]),
        ({"like": {"series": NAME, "start": 0, "length": 2}, "swing": 3}, [5, 1]),
        ({"contour": "U2", "runs": True, "horizon": 1}, []),
    ],
)
def test_the_plot_has_the_pattern_over_the_hits(index, fields, pattern):
    result = search(index, limit=2, **fields)
    figure = result.plot()
    figure.canvas.draw()
    drawn = [list(axes.lines[0].get_ydata()) for axes in figure.axes]
    assert result.hits and drawn == [pattern, *(list(hit.values) for hit in result.hits)]


def test_errors_have_the_servers_message(index):
    with pytest.raises(shapeseek.BadInput, match="delta must be 0 or more, got -1") as caught:
        index.search([1, 2], mode="delta-gamma", delta=-1)
    assert (caught.value.status, caught.value.field) == (400, "delta")
    with pytest.raises(shapeseek.BadInput, match="finite numbers"):
        index.search([1, numpy.nan])
    with pytest.raises(shapeseek.NotFound, match="no series named"):
        index.points("nothing")
    with pytest.warns(shapeseek.ShapeseekWarning, match="fits no series"):
        assert index.search([1, 2], series="nothing").hits == []


def test_a_flipped_hit_is_marked_and_drawn_with_the_flipped_pattern(index):
    result = search(index, [0, 1, 0], mode="correlation", flipped=True, limit=1)
    assert result.to_pandas().flipped.tolist() == [True]
    assert list(result.plot().axes[1].lines[1].get_ydata()) == pytest.approx([5, 1, 5])
    assert "flipped" not in search(index, [0, 1, 0]).to_pandas()


def test_an_unconfirmed_hit_has_no_time_of_confirmation(index):
    result = search(index, contour="D", swing=10, unconfirmed=True, ends_within=1, horizon=1)
    assert [(hit.values.tolist(), hit.confirmed) for hit in result] == [([22, 8], None)]
    assert result.to_pandas()[["confirmed", "change"]].isna().all(axis=None)
    assert "unconfirmed" in result.plot().axes[1].get_title()
    assert "too few" in result.outcome.summary


@pytest.mark.parametrize("contour, side", [("DD", "above"), ("UU", "below"), ("?", "within")])
def test_first_sightings_are_held_against_the_baseline(index, contour, side):
    index.add([0, 1, 2, 1] * 40, name="waves")
    outcome = index.search(contour=contour, series="waves", horizon=2, limit=0).outcome
    low, high = outcome["firstSeen"]["upInterval"]
    assert low <= outcome.first_seen.up / outcome.first_seen.count <= high
    assert outcome.summary.endswith(f"{side} what chance gives.")


def test_the_notes_of_a_stream_are_warnings(index):
    with pytest.warns(shapeseek.ShapeseekWarning, match="lengths"):
        assert list(index.search_all([1, 0, 1], duration=(3, 9), lengths=2, min_similarity=0.5, series="$*"))
