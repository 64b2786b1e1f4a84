"""The body of an append to many series."""

from __future__ import annotations

import json
import math
from datetime import datetime, timedelta
from typing import Any, Sequence

from ._http import Body
from ._packed import Column, TimeKind


def body(columns: Sequence[Column]) -> Body:
    return Body.of_json(json.dumps({"series": [_entry(column) for column in columns]}))


def _entry(column: Column) -> dict[str, Any]:
    values = [value if math.isfinite(value) else None for value in column.values.tolist()]
    entry = {"series": column.name, "values": values, "labels": dict(column.labels)}
    if column.kind == TimeKind.NONE:
        return entry
    return {**entry, "times": [_time(key, column.kind) for key in column.times.tolist()]}


def _time(key: float, kind: TimeKind) -> float | str:
    if kind == TimeKind.NUMBER:
        return key
    time = datetime(1970, 1, 1) + timedelta(microseconds=key)
    if kind == TimeKind.DATE:
        return time.date().isoformat()
    return time.isoformat() + ("Z" if kind == TimeKind.UTC else "")
