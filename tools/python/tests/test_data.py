"""What goes in comes back as it was."""

from datetime import date, datetime, timedelta, timezone

import numpy
import pandas
import pytest

import shapeseek

DAYS = pandas.date_range("2024-01-01", periods=3)


def stored(index, glob):
    return {info.name: list(index.points(info.name).values) for info in index.series(glob)}


def test_a_wide_frame_keeps_its_dates_and_loses_only_what_is_missing(index):
    frame = pandas.DataFrame({"a": [0.1, None, -999], "b": pandas.array([1, None, 3], dtype="Int64")}, index=DAYS)
    assert index.add(frame, name="wide", labels={"k": "é"}) == shapeseek.Indexed(2, 4, 2, 0)
    assert index.series("wide/*")[1] == shapeseek.SeriesInfo("wide/b", 2, DAYS[0], DAYS[2], {"k": "é"})
    pandas.testing.assert_series_equal(
        index.points("wide/a").to_pandas(), frame.a.dropna().rename("wide/a"), check_freq=False
    )
    assert index.append(frame.tail(1), name="wide") == shapeseek.Indexed(2, 0, 0, 2)
    with pytest.raises(shapeseek.Conflict, match="at 2024-01-03 it has -999, got -998"):
        index.append(frame.tail(1) + 1, name="wide")


LONG = pandas.DataFrame({"day": DAYS.repeat(2), "firm": ["X", "Y"] * 3, "close": [1, 9, 2, 8, 3, 7]})


@pytest.mark.parametrize(
    "frame",
    [
        LONG,
        LONG.set_index("day"),
        LONG.set_index(["firm", "day"]),
        LONG.astype({"day": str, "firm": "category"}),
        LONG.assign(day=LONG.day.dt.date),
        LONG.assign(day=LONG.day.dt.to_period("D")),
        LONG.assign(day=pandas.date_range("2024-01-01", periods=6)).rename(columns={"firm": "symbol"}),
        LONG.rename(columns={"firm": "symbol"}).set_index("symbol", drop=False),
        pandas.concat({firm: rows.drop(columns="firm") for firm, rows in LONG.groupby("firm")}),
        {firm: rows.drop(columns="firm") for firm, rows in LONG.groupby("firm")},
        LONG.drop(columns="day").rename(columns={"firm": "sensor_id"}),
    ],
)
def test_a_long_frame_is_split_by_its_key(index, frame):
    index.add(frame, name="long")
    assert stored(index, "long/*") == {"long/X/close": [1, 2, 3], "long/Y/close": [9, 8, 7]}
    index.delete("long/X/close", "long/Y/close")


def test_new_rows_go_to_the_series_of_their_keys(index):
    index.add(LONG[:4], name="daily")
    index.append(LONG[4:5], name="daily")
    assert stored(index, "daily/*") == {"daily/X/close": [1, 2, 3], "daily/Y/close": [9, 8]}
    index.append(pandas.DataFrame({"day": DAYS[0], "shop_id": [7, 8], "sold": [1, 2]}), name="shops")
    assert stored(index, "shops/*") == {"shops/7/sold": [1], "shops/8/sold": [2]}
    rows = pandas.DataFrame({"day": DAYS, "id": [1, 2, 3]})
    index.add(rows[:2], name="rows")
    index.append(rows[2:], name="rows")
    assert stored(index, "rows/*") == {"rows/id": [1, 2, 3]}


def test_a_column_of_dates_is_joined_to_its_times_of_day(index):
    index.add(pandas.DataFrame({"Date": DAYS[:2].repeat(2), "Time": ["9:30", "10:00:05"] * 2, "v": 1}), name="clock")
    assert index.points("clock/v").times[1:3] == [datetime(2024, 1, 1, 10, 0, 5), datetime(2024, 1, 2, 9, 30)]


def test_a_dict_of_series_keeps_their_times(index):
    index.add({"on": pandas.Series([True, None, False], index=DAYS)}, name="switch")
    assert index.points("switch/on").to_pandas().to_dict() == {DAYS[0]: 1, DAYS[2]: 0}


@pytest.mark.parametrize(
    "data, loss",
    [
        (pandas.Series([1, 2], index=["1/3/2024", "1/2/2024"]), "rows are numbered"),
        (pandas.DataFrame({"a": [1, 2], "b": None}), "left out 1 of the 2 series"),
    ],
)
def test_what_is_left_out_is_told(index, data, loss):
    with pytest.warns(shapeseek.ShapeseekWarning, match=loss):
        index.add(data, name="loss")


def test_text_that_is_no_key_is_skipped_with_a_warning(index):
    with pytest.warns(shapeseek.ShapeseekWarning, match="'sky'") as caught:
        index.add(LONG.assign(sky=["sun", "sun", "rain", "sun", "fog", "sun"]), name="sky")
    assert caught[0].filename == __file__
    assert [info.labels for info in index.series("sky/*")] == [{"firm": "X"}, {"firm": "Y"}]


@pytest.mark.parametrize(
    "times, first",
    [
        (
            pandas.date_range("2023-10-29 02:30", periods=2, freq="250ms", tz="Etc/GMT-2"),
            datetime(2023, 10, 29, 0, 30, tzinfo=timezone.utc),
        ),
        (
            numpy.array(["1969-12-31T23:59:59.5", "1970-01-02"], dtype="datetime64[ms]"),
            datetime(1969, 12, 31, 23, 59, 59, 500000),
        ),
        (pandas.to_timedelta([1.5, 2], unit="s"), 1.5),
        ([date(1066, 10, 14), date(2024, 1, 1)], datetime(1066, 10, 14)),
        (["2024-01-01T00:00:00+01:00", "2024-01-02T00:00:00Z"], datetime(2023, 12, 31, 23, tzinfo=timezone.utc)),
        (range(7, 9), 7),
        (None, 0),
    ],
)
def test_each_kind_of_time_comes_back(index, times, first):
    index.add([4, 5], name="timed", times=times)
    assert index.points("timed").times[0] == first


def test_a_midnight_extends_a_series_of_hours(index):
    hours = pandas.Series(
        [1.0, 2.0, 3.0], index=pandas.date_range("2024-01-01 22:00", periods=3, freq=timedelta(hours=1)), name="hours"
    )
    index.add(hours[:2])
    index.append(hours[2:])
    assert index.points("hours").times == list(hours.index)


def test_arrays_and_lists(index):
    index.add(numpy.ma.array([1, 2, 3], mask=[0, 1, 0]), name="flat/masked")
    index.add(numpy.arange(6, dtype="float32").reshape(3, 2), name="flat/matrix")
    index.add({"k": [1, None]}, name="flat")
    index.append([2], name="flat/k")
    assert stored(index, "flat/*") == {
        "flat/k": [1, 2],
        "flat/masked": [1, 3],
        "flat/matrix/0": [0, 2, 4],
        "flat/matrix/1": [1, 3, 5],
    }
    assert index.points("flat/k").times == [0, 2]


def test_a_long_series_is_read_in_pages(index):
    values = numpy.random.default_rng(1).normal(size=100_003)
    index.add(values, name="pages")
    assert numpy.array_equal(index.points("pages").values, values)
    assert numpy.array_equal(index.points("pages", 2, 5).values, values[2:7])


@pytest.mark.parametrize(
    "data, options, cause",
    [
        (["1", "x"], {}, "must be a flat list of numbers"),
        ([[1, 2], [3, 4]], {}, "must be a flat list of numbers"),
        (numpy.array([1j]), {}, "complex"),
        ([], {}, "has no values"),
        ([None], {}, "holds no values"),
        ("prices.csv", {}, "add_file takes a path"),
        ([1, 2], {"times": [1]}, "as many as"),
        ([1, 2], {"times": [1, date(2024, 1, 1)]}, "must all be numbers"),
        ([1], {"times": [1_700_000_000_000_000_001]}, "16 digits"),
        (pandas.Series([1, 2], index=[pandas.NaT, DAYS[0]]), {}, "needs a time"),
        (LONG, {"key": "frim"}, "key must name a column"),
        (LONG.assign(firm=["X", None] * 3), {}, "needs its key"),
        (LONG.assign(firm="X"), {}, "same time"),
        (LONG.assign(firm=[1, 2] * 3), {}, "same time"),
        (LONG.assign(day=[1, 1, 2, 3, 4, 5]).rename(columns={"day": "time"}), {}, "same time"),
        (pandas.DataFrame({"day": [None, "2024-01-02"], "v": [1, 2]}), {}, "needs a time"),
        (LONG, {"times": [1]}, "as many as"),
        (LONG, {"times": "day"}, "time= names a column"),
        ([10**400], {}, "too large"),
        ({1, 2}, {}, "got a set"),
        ([1], {"labels": {"k": "\ud800"}}, "valid Unicode"),
        (pandas.DataFrame({"date": ["1/2/2024", "1/3/2024"], "v": [1, 2]}), {}, "ISO 8601"),
    ],
)
def test_bad_data_is_refused_and_nothing_is_stored(index, data, options, cause):
    with pytest.raises(shapeseek.BadInput, match=cause):
        index.add(data, name="bad", **options)
    assert index.series("bad*") == []


def test_a_file_takes_the_flags_of_index(index, tmp_path):
    file = tmp_path / "v1.2.csv"
    with pytest.raises(shapeseek.BadInput, match="there is no file"):
        index.add_file(file)
    file.write_text("day,v\n01/02/2024,1\n01/03/2024,2\n")
    with pytest.raises(shapeseek.BadInput, match="timeFormat=dmy"):
        index.add_file(file)
    index.add_file(file, name="file", time_format="mdy", labels={"k": "v"})
    assert index.series("file*") == [shapeseek.SeriesInfo("file/v", 2, DAYS[1], DAYS[2], {"k": "v"})]


def test_a_batch_is_appended_whole_or_not_at_all(index):
    now = datetime(2024, 1, 1, 9, 30, 0, 250, tzinfo=timezone.utc)
    assert index.append_batch({"batch/a": 1, "batch/b": 2.5}, times=now) == shapeseek.Indexed(2, 2, 0, 0)
    both = [now, now + timedelta(seconds=1)]
    assert index.append_batch({"batch/a": [1, 3], "batch/b": [2.5, None]}, times=both) == shapeseek.Indexed(2, 1, 1, 2)
    with pytest.raises(shapeseek.Conflict, match="batch/a"):
        index.append_batch({"batch/b": 9, "batch/a": 9}, times=both[1])
    index.append_batch({"batch/days": pandas.Series([1, 2, 3], index=DAYS), "batch/rows": numpy.float64(4)})
    index.append_batch({"batch/days": 4}, times=datetime(2024, 1, 4))
    assert stored(index, "batch/*") == {
        "batch/a": [1, 3],
        "batch/b": [2.5],
        "batch/days": [1, 2, 3, 4],
        "batch/rows": [4],
    }
    assert index.points("batch/a").times == both
