"""Turns lists and arrays into series."""

from __future__ import annotations

import math
from array import array
from datetime import date, datetime
from typing import Any

from . import _times
from ._errors import BadInput
from ._packed import Column, TimeKind

_NOT_A_TIME = -(2**63)


def columns(data: Any, name: str, times: Any) -> list[Column]:
    """One series from a flat list or array, or one for each column of a 2-D array."""
    if isinstance(data, (str, bytes)) or hasattr(data, "__fspath__"):
        raise BadInput(f"data must be numbers, got {data!r:.80}; add_file takes a path")
    if isinstance(data, (set, frozenset)):
        raise BadInput("data must be numbers in order, got a set")
    if getattr(data, "ndim", 1) == 2:
        named = {
            f"{name}/{number}": values for number, values in enumerate(data.T if len(data) >= len(data.T) else data)
        }
    else:
        named = {name: data}
    keys, kind = (None, TimeKind.NONE) if times is None else time_keys(times)
    found = [Column(own, doubles(values, own), keys, kind, {}) for own, values in named.items()]
    for column in found:
        if keys is not None and len(keys) != len(column.values):
            raise BadInput(
                f"times must be as many as the {len(column.values)} values of {column.name!r}, got {len(keys)}"
            )
    return found


def doubles(values: Any, name: str) -> Any:
    """The values as an array of doubles, in which NaN is a missing one."""
    try:
        if getattr(getattr(values, "dtype", None), "kind", "O") in "biuf" and values.ndim == 1:
            if hasattr(values, "to_numpy"):
                return values.to_numpy(dtype="float64", na_value=math.nan)
            numbers = values.astype("float64", copy=False)
            return numbers.filled(math.nan) if hasattr(numbers, "filled") else numbers
        if getattr(getattr(values, "dtype", None), "kind", "O") != "O":
            raise TypeError(f"they are {values.ndim}-dimensional {values.dtype}")
        return array(
            "d", (math.nan if value is None or type(value).__name__ == "NAType" else value for value in values)
        )
    except (TypeError, OverflowError) as cause:
        raise BadInput(f"the values of {name!r} must be a flat list of numbers: {cause}") from None


def time_keys(times: Any) -> tuple[Any, TimeKind]:
    """Times as the packed format wants them, and their kind. Midnights are taken for dates later."""
    if hasattr(times, "to_numpy"):
        from . import _frames

        return _frames.time_keys(times)
    if getattr(getattr(times, "dtype", None), "kind", "") == "M":
        keys = times.astype("datetime64[us]").view("int64")
        if (keys == _NOT_A_TIME).any():
            raise BadInput("every row needs a time, got NaT; drop those rows first")
        return keys, TimeKind.LOCAL
    if getattr(getattr(times, "dtype", None), "kind", "O") in "iuf":
        return _numbers(times), TimeKind.NUMBER
    try:
        parsed: list[Any] = [_times.parse(time) for time in times]
    except ValueError as cause:
        raise BadInput(f"a time as text must be ISO 8601; convert others with pandas.to_datetime: {cause}") from None
    if not any(isinstance(time, date) for time in parsed):
        return _numbers(parsed), TimeKind.NUMBER
    kinds = {_kind_of(time) for time in parsed}
    if len(kinds) > 1:
        raise BadInput("times must all be numbers, all have a zone, or all have none")
    return array("q", map(_times.micros, parsed)), kinds.pop()


def _kind_of(time: Any) -> TimeKind:
    if isinstance(time, datetime) and time.tzinfo:
        return TimeKind.UTC
    return TimeKind.LOCAL if isinstance(time, date) else TimeKind.NUMBER


def _numbers(times: Any) -> Any:
    numbers = doubles(times, "times")
    if len(numbers) > 0 and (abs(numbers).max() if hasattr(numbers, "max") else max(map(math.fabs, numbers))) > 2**53:
        raise BadInput("a number as a time keeps about 16 digits; use a coarser unit, or datetimes")
    return numbers


def all_midnight(keys: Any) -> bool:
    return not any(key % _times.DAY for key in memoryview(keys))
