"""What can go wrong."""

from __future__ import annotations

from typing import Any


class ShapeseekError(Exception):
    """A failure, with the server's message and, where it gave them, its status, its code and the field at fault."""

    def __init__(self, message: str, status: int | None = None, code: str | None = None, field: str | None = None):
        super().__init__(message)
        self.status = status
        self.code = code
        self.field = field


class BadInput(ShapeseekError, ValueError):
    """A query or data that breaks a rule or a limit."""


class NotFound(ShapeseekError, LookupError):
    """There is no series of that name."""


class Conflict(ShapeseekError):
    """An append that contradicts what is stored."""


class Timeout(ShapeseekError):
    """A search that ran past its time limit."""


class Busy(ShapeseekError):
    """The server stayed busy, or the request was not safe to send again."""


class ConnectionFailed(ShapeseekError, ConnectionError):
    """There was no whole reply. A change may or may not have been made."""


class ShapeseekWarning(UserWarning):
    """A guess or an omission in reading data, or a filter that left no series."""


_BY_CODE = {
    "bad_input": BadInput,
    "too_large": BadInput,
    "not_found": NotFound,
    "conflict": Conflict,
    "timeout": Timeout,
    "busy": Busy,
}


def from_reply(error: dict[str, Any], status: int | None = None) -> ShapeseekError:
    """The exception for an ``error`` object of the API."""
    return _BY_CODE.get(error["code"], ShapeseekError)(error["message"], status, error["code"], error.get("field"))
