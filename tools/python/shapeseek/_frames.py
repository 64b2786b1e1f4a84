"""Turns pandas' frames and series into series. It is imported only when one is given."""

from __future__ import annotations

import re
from datetime import date
from itertools import combinations
from typing import Any, Callable

import pandas
from pandas.api import types

from . import _sequences
from ._errors import BadInput
from ._packed import Column, TimeKind
from ._times import ISO_DATE

_KEY_NAME = re.compile(
    r"(?i)(.*[ _.])?(id|key|name|symbol|ticker|series|variable|metric|tag"
    r"|sensor|device|station|host|site|location|city|country)"
)
_TIME_NAME = re.compile(r"(?i)date|time|datetime|timestamp")
_CLOCK_NAME = re.compile(r"(?i)^(time|hour|clock)")
_TIME_OF_DAY = re.compile(r"\d\d?:\d\d(:\d\d(\.\d+)?)?")
_MAX_KEYS = 3


def columns(
    frame: Any, name: str, time: Any, key: Any, stored_keys: list[str] | None, warn: Callable[[str], None]
) -> list[Column]:
    """One series for each column of numbers, and in a long frame for each key too.

    The stored keys are those of the series that it extends, which a few new rows may not show. They are None
    if it extends none.
    """
    fields = _fields(frame)
    levels = frame.index.nlevels
    time_at = _find_time(fields, levels) if time is None else _place(fields, time, "time")
    times, kind = (None, TimeKind.NONE) if time_at is None else time_keys(fields[time_at][1])
    keys = [] if key is None else [_place(fields, own, "key") for own in (key if isinstance(key, list) else [key])]
    others = [at for at in range(len(fields)) if at not in (time_at, *keys)]
    if _holds_row_numbers(frame.index, time_at):
        others = [at for at in others if at != levels - 1]
    if kind == TimeKind.LOCAL and (clock_at := _find_clock(fields, others, times)) is not None:
        times = times + _since_midnight(*fields[clock_at])
        others.remove(clock_at)
    if key is None:
        keys = _find_keys(fields, others, levels, times, stored_keys)
    if time_at is None and any(at < levels and at not in keys and not _is_numeric(fields[at][1]) for at in others):
        warn("the index holds no times, so the rows are numbered; for dates, convert it with pandas.to_datetime")
    free = [at for at in others if at >= levels and at not in keys]
    values = {at: _sequences.doubles(fields[at][1], _title(fields[at][0])) for at in free if _is_numeric(fields[at][1])}
    if skipped := [fields[at][0] for at in free if at not in values]:
        warn(f"skipped the columns {skipped}, which are not numbers; key= or time= takes one")
    if not values:
        raise BadInput(f"{name!r} has no column of numbers")

    def named(cells: tuple[Any, ...], at: int) -> str:
        own = [] if isinstance(frame, pandas.Series) else [_title(fields[at][0])]
        return "/".join([name, *map(str, cells), *own])

    return [
        Column(
            named(cells, at),
            numbers[rows],
            None if times is None else times[rows],
            kind,
            {_title(fields[own][0]): str(cell) for own, cell in zip(keys, cells) if fields[own][0] is not None},
        )
        for cells, rows in _groups([fields[at][1] for at in keys])
        for at, numbers in ((at, pandas.Series(own, copy=False).to_numpy()) for at, own in values.items())
    ]


def _fields(frame: Any) -> list[tuple[Any, Any]]:
    """The levels of the index, and then the columns that are not copies of them, each with its name."""
    levels = [(name, frame.index.get_level_values(level)) for level, name in enumerate(frame.index.names)]
    if isinstance(frame, pandas.Series):
        return [*levels, (frame.name, frame)]
    return levels + [
        (name, cells)
        for name, cells in frame.items()
        if not any(name == own and level.equals(pandas.Index(cells)) for own, level in levels)
    ]


def _title(name: Any) -> str:
    return "/".join(str(part) for part in name if part != "") if isinstance(name, tuple) else str(name)


def _place(fields: list[tuple[Any, Any]], name: Any, option: str) -> int:
    names = [own for own, _ in fields]
    if name not in names:
        raise BadInput(
            f"{option} must name a column, got {name!r}; there are {[own for own in names if own is not None]}"
        )
    return names.index(name)


def _is_row_count(index: Any) -> bool:
    return isinstance(index, pandas.RangeIndex) and index.start == 0 and index.step == 1


def _holds_row_numbers(index: Any, time_at: int | None) -> bool:
    """Whether the last level is the old row numbers that concat and groupby leave, beside a column of times."""
    has_time_column = time_at is not None and time_at >= index.nlevels
    return has_time_column and index.names[-1] is None and types.is_integer_dtype(index.get_level_values(-1).dtype)


def _first(cells: Any) -> Any:
    return next((cell for cell in cells.array if pandas.isna(cell) is not True), None)


def _is_numeric(cells: Any) -> bool:
    if types.is_object_dtype(cells.dtype):
        return types.infer_dtype(cells) in ("integer", "floating", "mixed-integer-float", "decimal", "boolean", "empty")
    return bool(types.is_numeric_dtype(cells.dtype)) and not types.is_complex_dtype(cells.dtype)


def _is_calendar(cells: Any) -> bool:
    if types.is_datetime64_any_dtype(cells.dtype) or isinstance(cells.dtype, pandas.PeriodDtype):
        return True
    first = None if types.is_numeric_dtype(cells.dtype) else _first(cells)
    return isinstance(first, date) or (isinstance(first, str) and ISO_DATE.match(first) is not None)


def _find_time(fields: list[tuple[Any, Any]], levels: int) -> int | None:
    """The first level or column of calendar times. Else a column named as a time, or the index's own numbers."""
    for at, (_, cells) in enumerate(fields):
        if _is_calendar(cells) or (at < levels and types.is_timedelta64_dtype(cells.dtype)):
            return at
    for at, (name, _) in enumerate(fields):
        if _TIME_NAME.fullmatch(str(name)) and len(fields) > 2 - (at < levels):
            return at
    last = fields[levels - 1][1]
    if not _is_numeric(last) or _is_row_count(last) or _KEY_NAME.fullmatch(str(last.name)):
        return None
    # Frames that were concatenated or sorted keep old row numbers, which are no times.
    return (
        levels - 1 if last.name is not None or levels > 1 or (last.is_monotonic_increasing and last.is_unique) else None
    )


def _find_clock(fields: list[tuple[Any, Any]], candidates: list[int], times: Any) -> int | None:
    """The column with the time of day, where the times are only dates."""
    for at in candidates:
        name, cells = fields[at]
        if _CLOCK_NAME.search(str(name)) and _TIME_OF_DAY.fullmatch(str(_first(cells))):
            return at if _sequences.all_midnight(times) else None
    return None


def _since_midnight(name: Any, cells: Any) -> Any:
    text = pandas.Series(cells.array).astype(str)
    if not (fits := text.str.fullmatch(_TIME_OF_DAY.pattern)).all():
        raise BadInput(f"{name!r} must hold times of day such as 09:30, got {text[~fits].iloc[0]!r}")
    spans = pandas.to_timedelta(text.where(text.str.count(":") == 2, text + ":00"))
    return spans.to_numpy().astype("timedelta64[us]").view("int64")


def _find_keys(
    fields: list[tuple[Any, Any]], candidates: list[int], levels: int, times: Any, stored_keys: list[str] | None
) -> list[int]:
    """The columns named as identifiers, and the fewest others of text that tell apart rows of the same time."""
    is_first_moment = stored_keys is None and (len(fields[0][1]) < 2 or times is not None and (times == times[0]).all())
    named = [
        at
        for at in candidates
        if (at < levels and levels > 1)
        or _title(fields[at][0]) in (stored_keys or [])
        or (_KEY_NAME.fullmatch(str(fields[at][0])) and _can_be_key(fields[at][1], is_first_moment))
    ]

    def share_of_clashes(keys: list[int]) -> float:
        table = pandas.DataFrame({-1: times, **{at: fields[at][1].array for at in keys}})
        return float(table.duplicated(keep=False).mean())

    text = [
        at
        for at in candidates
        if at not in named and not _is_numeric(fields[at][1]) and not _is_calendar(fields[at][1])
    ]
    if times is None or (named and not text) or (times[1:] > times[:-1]).all():
        return named
    clashes = share_of_clashes(named)
    # A few repeated times are a flaw in the data, and no sign that a column which differs there is a key.
    if clashes == 0 or (clashes <= 0.5 and (named or not text)):
        return named
    text.sort(key=lambda at: int(fields[at][1].nunique()))
    for count in range(1, _MAX_KEYS + 1 if clashes > 0.5 else 0):
        for more in combinations(text, count):
            if share_of_clashes([*named, *more]) == 0:
                return sorted([*named, *more])
    raise BadInput(
        "some rows have the same time; name the columns that tell their series apart with key=, "
        "or the right times with time=, or pass key=[] to keep them in one series"
    )


def _can_be_key(cells: Any, is_first_moment: bool) -> bool:
    """Numbers are keys only if they are whole, and recur or have had no chance to."""
    return not _is_numeric(cells) or (types.is_integer_dtype(cells.dtype) and (is_first_moment or not cells.is_unique))


def _groups(keys: list[Any]) -> list[tuple[tuple[Any, ...], Any]]:
    """The cells of each key, and its rows."""
    if not keys:
        return [((), slice(None))]
    table = pandas.DataFrame({at: cells.array for at, cells in enumerate(keys)})
    if table.isna().any(axis=None):
        raise BadInput("every row needs its key, got a missing one; drop or fill those rows first")
    groups = table.groupby(list(table.columns) if len(keys) > 1 else 0, sort=False, observed=True).indices
    return [(cells if len(keys) > 1 else (cells,), rows) for cells, rows in groups.items()]


def time_keys(cells: Any) -> tuple[Any, TimeKind]:
    """The times of an index or a column, in NumPy's arrays."""
    index = pandas.Index(cells)
    if isinstance(index, pandas.PeriodIndex):
        index = index.to_timestamp()
    elif isinstance(index, pandas.TimedeltaIndex):
        index = index.total_seconds()
    if isinstance(index, pandas.DatetimeIndex):
        keys, _ = _sequences.time_keys((index if index.tz is None else index.tz_convert(None)).to_numpy())
        return keys, TimeKind.LOCAL if index.tz is None else TimeKind.UTC
    if index.hasnans:
        raise BadInput("every row needs a time, got a missing one; drop those rows first")
    keys, kind = _sequences.time_keys(index.to_numpy())
    return pandas.Series(keys).to_numpy(), kind
