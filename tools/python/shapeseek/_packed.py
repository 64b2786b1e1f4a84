"""Series in the packed format that the server takes as an upload, which docs/http.md describes."""

from __future__ import annotations

import struct
import sys
from array import array
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Any, Iterator, Mapping, Sequence

from ._errors import BadInput
from ._http import Body

_MAGIC = b"\x89Shapeseek packed 1\n"
_FILE_HEADER_BYTES = len(_MAGIC) + 8
_BLOCK_ROWS = 1 << 16


class TimeKind(IntEnum):
    """The kinds of time, by their codes in the format."""

    NONE = 0
    NUMBER = 1
    DATE = 2
    LOCAL = 3
    UTC = 4


@dataclass(frozen=True)
class Column:
    """One series. Its values are doubles, and its times doubles or microseconds, in arrays of NumPy's or Python's."""

    name: str
    values: Any
    times: Any
    kind: TimeKind
    labels: Mapping[str, str]

    def header(self) -> bytes:
        labels = b"".join(_text(key) + _text(value) for key, value in self.labels.items())
        return _text(self.name) + _integers(len(self.labels)) + labels + _integers(self.kind, len(self.values))

    def row_bytes(self) -> int:
        return 16 if self.kind else 8

    def size(self) -> int:
        return len(self.header()) + self.row_bytes() * len(self.values)

    def rows(self, start: int, end: int) -> Column:
        return replace(self, values=self.values[start:end], times=self.times[start:end] if self.kind else None)

    def blocks(self) -> Iterator[bytes]:
        yield self.header()
        for start in range(0, len(self.values), _BLOCK_ROWS):
            part = self.rows(start, start + _BLOCK_ROWS)
            words = array("q", part.values.tobytes())
            if self.kind:
                values, words = words, words * 2
                words[0::2], words[1::2] = array("q", part.times.tobytes()), values
            if sys.byteorder == "big":
                words.byteswap()
            yield words.tobytes()


def _integers(*numbers: int) -> bytes:
    return struct.pack(f"<{len(numbers)}q", *numbers)


def _text(text: str) -> bytes:
    try:
        return _integers(len(text.encode())) + text.encode()
    except UnicodeEncodeError:
        raise BadInput(f"a name or a label must be valid Unicode, got {text!r}") from None


def body(columns: Sequence[Column]) -> Body:
    def blocks() -> Iterator[bytes]:
        yield _MAGIC + _integers(len(columns))
        for column in columns:
            yield from column.blocks()

    return Body(_FILE_HEADER_BYTES + sum(column.size() for column in columns), blocks)


def uploads(columns: Sequence[Column], most_bytes: int) -> Iterator[tuple[list[Column], bool]]:
    """Groups series into uploads of at most this size. With each comes whether it continues the one before."""
    room = most_bytes - _FILE_HEADER_BYTES
    batch: list[Column] = []
    used = 0
    for column in columns:
        if batch and used + column.size() > room:
            yield batch, False
            batch, used = [], 0
        if column.size() <= room:
            batch.append(column)
            used += column.size()
        else:
            yield from (([part], number > 0) for number, part in enumerate(_parts(column, room)))
    if batch:
        yield batch, False


def _parts(column: Column, room: int) -> list[Column]:
    """Cuts a series that is too long for one upload. Each part must start after the one before has ended."""
    rows, times = len(column.values), column.times
    if column.kind and any(earlier > later for earlier, later in zip(memoryview(times), memoryview(times)[1:])):
        raise BadInput(f"{column.name!r} is larger than this server takes at once, so sort it by time first")
    parts, start = [], 0
    while start < rows:
        end = min(rows, start + (room - len(column.header())) // column.row_bytes())
        while column.kind and start < end < rows and times[end] == times[end - 1]:
            end -= 1
        if end <= start:
            raise BadInput(f"{column.name!r} cannot be cut into uploads as small as this server takes")
        parts.append(column.rows(start, end))
        start = end
    return parts
