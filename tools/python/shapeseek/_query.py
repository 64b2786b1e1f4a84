"""Turns keyword arguments into a request, and finds the values that its shape stands for."""

from __future__ import annotations

import json
import re
from contextlib import suppress
from datetime import date, timedelta
from typing import Any, Mapping

from . import _times
from ._errors import BadInput
from ._http import Body, Client


def camel_case(name: str) -> str:
    """The API's name for a keyword. ``from_`` stands for ``from``, which Python reserves."""
    return re.sub(r"_([a-z\d])", lambda letter: letter[1].upper(), name.rstrip("_"))


def request(pattern: Any, fields: Mapping[str, Any]) -> dict[str, Any]:
    query = {
        camel_case(name): _plain(value) for name, value in {"pattern": pattern, **fields}.items() if value is not None
    }
    if isinstance(query.get("like"), dict):
        query["like"] = {camel_case(name): value for name, value in query["like"].items()}
    return query


def _plain(value: Any) -> Any:
    """A value in the types that JSON has."""
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, timedelta):
        return f"{value.total_seconds():f}s"
    if type(value).__name__ == "datetime64":
        return str(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Mapping):
        return {name: _plain(member) for name, member in value.items()}
    return [_plain(item) for item in value] if isinstance(value, (list, tuple, range)) else value


def body(query: dict[str, Any]) -> Body:
    try:
        return Body.of_json(json.dumps(query, allow_nan=False))
    except (TypeError, ValueError) as cause:
        raise BadInput(f"a query takes finite numbers, text, times and lists of them: {cause}") from None


def pattern_of(query: dict[str, Any], client: Client) -> list[float]:
    """The values to draw for a query that the server has taken. Steps and notes have none."""
    values: list[float] = []
    if "like" in query:
        stretch = _locate(query["like"], client)
        route, swing = ("turns", query["swing"]) if "swing" in query else ("points", None)
        values = client.call("GET", route, {**stretch, "swing": swing})["values"]
    elif isinstance(query.get("pattern"), list):
        values = query["pattern"]
    elif "pattern" in query:
        with suppress(ValueError):
            values = [float(number) for number in re.findall(r"[^,;\s\[\]]+", query["pattern"])]
    elif "shape" in query:
        name = re.sub("[ _]", "-", query["shape"].strip().lower())
        values = next(
            shape["query"]["pattern"] for shape in client.call("GET", "shapes")["shapes"] if shape["name"] == name
        )
    return values


def literal(name: str) -> str:
    """The glob that matches just this name."""
    return re.sub(r"[*?\\]", r"\\\g<0>", name)


def _locate(like: dict[str, Any], client: Client) -> dict[str, Any]:
    if like.get("start") is not None:
        return like
    name = like["series"]
    points = client.call("GET", "series", {"match": literal(name)})["series"][0]["points"]
    if like.get("last") is not None:
        return {"series": name, "start": points - like["last"], "length": like["last"]}

    def count_before(bound: Any, included: bool) -> int:
        low, high = 0, points
        while low < high:
            middle = (low + high) // 2
            time = client.call("GET", "points", {"series": name, "start": middle, "length": 1})["times"][0]
            own, limit = _comparable(time, bound)
            low, high = (middle + 1, high) if own < limit or (included and own == limit) else (low, middle)
        return low

    start = count_before(like["from"], False)
    return {"series": name, "start": start, "length": count_before(like["to"], True) - start}


def _comparable(time: Any, bound: Any) -> tuple[Any, Any]:
    """A stored time and a bound on it. A month or a date covers all the times that start with it."""
    if not isinstance(time, str):
        return time, float(bound)
    if len(bound) <= len("2024-01-31"):
        return time[: len(bound)], bound
    return _times.order(time), _times.order(bound)
