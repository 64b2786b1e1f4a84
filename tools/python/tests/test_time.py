"""Views in time, held against pandas."""

from datetime import date, datetime, timedelta, timezone
from zoneinfo import ZoneInfo

import numpy
import pandas
import pytest

import shapeseek


@pytest.fixture(scope="module")
def readings(index):
    """Uneven readings in UTC, with a hole. Each span has both clock changes in New York, and two do in London."""
    random = numpy.random.default_rng(3)
    spans = {}
    for year in (1964, 1969, 2023):
        times = pandas.date_range(f"{year}-02-10", f"{year + 1}-02-10", freq="30min", tz="UTC")
        times = times[(random.random(len(times)) < 0.4) & (times.month != 7)]
        spans[year] = pandas.Series(random.normal(size=len(times)), index=times)
        index.add(spans[year], name=f"time/{year}")
    return spans


def assert_same(points, expected):
    assert points.times == list(expected.index.tz_convert("UTC").to_pydatetime())
    numpy.testing.assert_allclose(points.values, expected.to_numpy(), rtol=0, atol=1e-10)


@pytest.mark.parametrize("zone", ["UTC", "Europe/London", "America/New_York"])
@pytest.mark.parametrize(("every", "rule"), [("1d", "D"), ("1w", "W-MON"), ("1mo", "MS"), ("1y", "YS")])
def test_calendar_steps_are_those_of_pandas(index, readings, zone, every, rule):
    for (year, series), how in zip(readings.items(), ("sum", "last", "mean")):
        steps = series.tz_convert(zone).resample(rule, closed="left", label="left")
        points = index.points(f"time/{year}", every=every, aggregate=how, zone=ZoneInfo(zone))
        assert_same(points, steps.agg(how)[steps.count() > 0])


def test_shorter_steps_count_from_1970_in_any_zone(index, readings):
    for year, series in readings.items():
        points = index.points(
            f"time/{year}", every=pandas.Timedelta(hours=7), aggregate="last", fill="previous", zone="Europe/Oslo"
        )
        assert_same(points, series.resample("7h", origin="epoch").last().ffill())


def test_a_search_takes_times_as_python_has_them(index, readings):
    view = {"every": timedelta(days=1), "zone": timezone(timedelta(hours=-3), "home"), "as_of": date(2023, 12, 1)}
    fields = {"series": "time/2023", "like": {"series": "time/2023", "last": timedelta(days=5)}, **view}
    result = index.search(horizon=numpy.timedelta64(2 * 86_400 * 10**9, "ns"), **fields)
    days = index.points("time/2023", **view)
    assert days.times[-1] == datetime(2023, 12, 1, 3, tzinfo=timezone.utc)
    assert result.outcome.horizon == 2
    assert list(result.plot().axes[0].lines[0].get_ydata()) == list(days.values[-5:])
    every_hit = list(index.search_all(mode="correlation", min_similarity=0.8, **fields))
    assert result.hits
    assert every_hit
    for hit in result.hits + every_hit:
        assert list(index.points(hit.series, hit.start, 5, **view).values) == list(hit.values)


def test_a_bad_view_is_refused(index, readings):
    with pytest.raises(shapeseek.BadInput, match="evry"):
        index.points("time/2023", evry="1d")
    with pytest.raises(shapeseek.BadInput, match="every"):
        index.points("time/2023", every=timedelta(0))
