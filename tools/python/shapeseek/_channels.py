"""Turns the channels of a search, and a DataFrame that is given as its pattern, into a query's fields."""

from __future__ import annotations

import math
from typing import Any, Callable, Mapping

from ._errors import BadInput
from ._query import camel_case, literal


def entries(fields: Mapping[str, Any]) -> dict[str, Any]:
    """The same fields, with ``with_`` and its other name ``channels`` as one list of the API's entries."""
    others = dict(fields)
    given = [others.pop(name, None) for name in ("with_", "with", "channels")]
    found = [
        {camel_case(str(name)): value for name, value in entry.items()}
        if isinstance(entry, Mapping)
        else {"channel": entry}
        for own in given
        if own is not None
        for entry in (own if hasattr(own, "__iter__") and not isinstance(own, (str, Mapping)) else [own])
    ]
    return {**others, "with": found} if found else others


def of_frame(frame: Any, fields: dict[str, Any], warn: Callable[[str], None]) -> tuple[list[float], dict[str, Any]]:
    """The pattern in a frame's first column of numbers, and the fields with its other columns as channels.

    The columns are read as ``add`` reads them. An entry that names one of them adds its fields to that channel.
    """
    from . import _frames

    if not frame.columns.is_unique:
        raise BadInput(f"each column of a pattern is a channel, and needs its own name, got {list(frame.columns)}")
    columns = {
        column.name.removeprefix("pattern/"): [value for value in column.values.tolist() if math.isfinite(value)]
        for column in _frames.columns(frame, "pattern", None, [], None, warn)
    }
    lead, *others = columns
    given = list(fields.get("with", []))
    channels = []
    for name in others:
        own: dict[str, Any] = next((entry for entry in given if entry.get("channel") == name), {})
        given = [entry for entry in given if entry is not own]
        channels.append({"pattern": columns[name], **own, "channel": "../" * lead.count("/") + literal(name)})
    defaults = {"series": "*/" + literal(lead), "mode": "correlation"}
    chosen = {name: value for name, value in fields.items() if value is not None}
    return columns[lead], {**defaults, **chosen, "with": channels + given or None}
