"""Times, between Python's types and the API's."""

from __future__ import annotations

import re
from datetime import date, datetime, timedelta, timezone
from typing import Union

Time = Union[datetime, int, float]

DAY = 86_400_000_000
ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_EPOCH = datetime(1970, 1, 1, tzinfo=timezone.utc)


def parse(time: str | float) -> Time:
    """A time of a reply. A date becomes its midnight, so that it compares with pandas' timestamps."""
    if not isinstance(time, str):
        return time
    # Before Python 3.11, fromisoformat takes no Z, and only three or six decimals.
    padded = re.sub(r"\.(\d+)", lambda fraction: f".{fraction[1]:0<6.6}", time)
    return datetime.fromisoformat(padded.replace("Z", "+00:00"))


def micros(time: date) -> int:
    """Microseconds since 1970, where a time without a zone counts as UTC."""
    moment = time if isinstance(time, datetime) else datetime(time.year, time.month, time.day)
    return (moment.replace(tzinfo=moment.tzinfo or timezone.utc) - _EPOCH) // timedelta(microseconds=1)
