"""Turns keyword arguments into a request, and finds the values that its shape stands for."""

from __future__ import annotations

import json
import re
from datetime import date, datetime, timedelta, tzinfo
from typing import Any, Mapping

from ._errors import BadInput
from ._http import Body


def camel_case(name: str) -> str:
    """The API's name for a keyword. ``from_`` stands for ``from``, which Python reserves."""
    return re.sub(r"_([a-z\d])", lambda letter: letter[1].upper(), name.rstrip("_"))


def request(pattern: Any, fields: Mapping[str, Any]) -> dict[str, Any]:
    query = {
        camel_case(name): _plain(value) for name, value in {"pattern": pattern, **fields}.items() if value is not None
    }
    for nested in ("like", "against"):
        if isinstance(query.get(nested), dict):
            query[nested] = {camel_case(name): value for name, value in query[nested].items()}
    return query


def _plain(value: Any) -> Any:
    """A value in the types that JSON has."""
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, timedelta):
        return f"{value.total_seconds():f}s"
    if isinstance(value, tzinfo):
        return _zone_name(value)
    if type(value).__name__ == "timedelta64":
        months = value.dtype.name.endswith(("[M]", "[Y]"))
        return f"{value.astype('m8[M]').item()}mo" if months else f"{value.astype('m8[us]').astype('int64')}us"
    if type(value).__name__ == "datetime64":
        return str(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Mapping):
        return {name: _plain(member) for name, member in value.items()}
    return [_plain(item) for item in value] if isinstance(value, (list, tuple, range)) else value


def _zone_name(zone: tzinfo) -> str:
    """The name of a zone from zoneinfo or pytz, or else its fixed offset."""
    if name := getattr(zone, "key", None) or getattr(zone, "zone", None):
        return str(name)
    if zone.utcoffset(None) is None:
        raise BadInput(f"zone must be a ZoneInfo, a fixed offset or a name such as 'Europe/Oslo', got {zone!r}")
    return datetime(2000, 1, 1, tzinfo=zone).strftime("%z")


def body(query: dict[str, Any]) -> Body:
    try:
        return Body.of_json(json.dumps(query, allow_nan=False))
    except (TypeError, ValueError) as cause:
        raise BadInput(f"a query takes finite numbers, text, times and lists of them: {cause}") from None


def pattern_of(query: dict[str, Any], reply: dict[str, Any]) -> list[float]:
    """The values to draw for a search. Steps and notes have none."""
    pattern = reply.get("pattern", query.get("pattern")) or []
    if isinstance(pattern, list):
        return pattern
    try:
        return [float(number) for number in re.findall(r"[^,;\s\[\]]+", pattern)]
    except ValueError:
        return []


def literal(name: str) -> str:
    """The glob that matches just this name."""
    return re.sub(r"[*?\\]", r"\\\g<0>", name)
