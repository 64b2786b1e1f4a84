"""Requests to a server."""

from __future__ import annotations

import http.client
import json
import time
from contextlib import closing, contextmanager, suppress
from typing import Any, Callable, Iterable, Iterator, Mapping, NamedTuple
from urllib.parse import urlencode, urlsplit

from ._errors import BadInput, Busy, ConnectionFailed, ShapeseekError, from_reply

_BLOCK_BYTES = 1 << 16


class Body(NamedTuple):
    """A request's body, which can be produced again for another try."""

    size: int
    blocks: Callable[[], Iterable[bytes]]

    @staticmethod
    def of_json(text: str) -> Body:
        data = text.encode()
        return Body(len(data), lambda: [data])


class Client:
    """Sends each request on a connection of its own, so threads can share it and no connection goes stale."""

    def __init__(self, url: str, token: str | None, patience: float):
        self.url = url if "://" in url else f"http://{url}"
        self._parts = urlsplit(self.url)
        if self._parts.scheme not in ("http", "https") or not self._parts.hostname:
            raise BadInput(f"a server's address must be such as http://127.0.0.1:7700, got {url!r}")
        self._headers: dict[str, str] = {}
        if token:
            if not (token.isascii() and token.strip().isprintable()):
                raise BadInput("a token must be printable ASCII on one line")
            self._headers["Authorization"] = f"Bearer {token.strip()}"
        self._patience = patience

    def call(
        self,
        method: str,
        route: str,
        parameters: Mapping[str, Any] | None = None,
        body: Body | None = None,
        may_repeat: Callable[[], bool] = lambda: True,
    ) -> Any:
        """Returns the reply's JSON. After a 503 it asks ``may_repeat``, just before it would try again."""
        with closing(self._request(method, route, parameters, body, may_repeat)) as reply, self._failures():
            return json.load(reply)

    def lines(self, route: str, body: Body, on_note: Callable[[str], None]) -> Iterator[Any]:
        """Sends the request now, and yields the JSON of each line as it comes. A stream that is cut off raises."""
        marks_end = True
        try:
            reply = self._request("POST", route, {"end": "true"}, body, lambda: True, streams=True)
        except BadInput as refusal:
            if refusal.field != "end":
                raise
            marks_end = False  # An older server has no end marker, so HTTP's framing must do.
            reply = self._request("POST", route, None, body, lambda: True, streams=True)

        def read() -> Iterator[Any]:
            with closing(reply):
                for line in self._parsed(reply):
                    if line.get("end") is True:
                        for note in line.get("notes", []):
                            on_note(note)
                        return
                    yield line
            if marks_end:
                raise self._cut_off()

        return read()

    def long_call(self, route: str, body: Body, on_progress: Callable[[float], object] | None) -> Any:
        """Returns the reply's JSON. It always asks for progress, whose lines keep a proxy from timing out."""
        with closing(self._request("POST", route, {"progress": "true"}, body, lambda: True, streams=True)) as reply:
            for line in self._parsed(reply):
                if "error" in line:
                    raise from_reply(line["error"])
                if "progress" not in line:
                    return line
                if on_progress:
                    on_progress(line["progress"])
        raise self._cut_off()

    def _parsed(self, reply: http.client.HTTPResponse) -> Iterator[Any]:
        """The JSON of each line. A last line that is cut short is no JSON, and so it raises."""
        with self._failures():
            parts: list[bytes] = []
            while block := reply.read1(_BLOCK_BYTES):
                *whole, rest = block.split(b"\n")
                for end in whole:
                    yield json.loads(b"".join([*parts, end]))
                    parts = []
                parts.append(rest)
            if reply.length:
                raise http.client.IncompleteRead(b"".join(parts))
            if any(parts):
                yield json.loads(b"".join(parts))

    def _cut_off(self) -> ConnectionFailed:
        return ConnectionFailed(f"there was no whole reply from {self.url}: it stopped before its last line")

    @contextmanager
    def _failures(self) -> Iterator[None]:
        try:
            yield
        except (OSError, http.client.HTTPException, json.JSONDecodeError) as cause:
            raise ConnectionFailed(f"there was no whole reply from {self.url}: {cause!r}") from cause

    def _request(
        self,
        method: str,
        route: str,
        parameters: Mapping[str, Any] | None,
        body: Body | None,
        may_repeat: Callable[[], bool],
        streams: bool = False,
    ) -> http.client.HTTPResponse:
        given = {name: value for name, value in (parameters or {}).items() if value is not None}
        target = f"{self._parts.path.rstrip('/')}/api/v1/{route}?{urlencode(given, doseq=True)}"
        deadline = time.monotonic() + self._patience
        while True:
            with self._failures():
                reply = self._send(method, target, body, streams)
                if reply.status == 200:
                    return reply
                with closing(reply):
                    error = _error(reply)
            asked = reply.getheader("Retry-After", "")
            pause = float(asked) if asked.isdigit() else 1.0
            if reply.status != 503 or time.monotonic() + pause > deadline:
                raise error
            time.sleep(max(pause, 0.05))
            if not may_repeat():
                raise Busy(f"{error}; it was not sent again, as that could add its points twice", 503, "busy")

    def _send(self, method: str, target: str, body: Body | None, streams: bool) -> http.client.HTTPResponse:
        kind = http.client.HTTPSConnection if self._parts.scheme == "https" else http.client.HTTPConnection
        connection: http.client.HTTPConnection = kind(self._parts.netloc)
        headers = dict(self._headers)
        if body:
            headers["Content-Length"] = str(body.size)
        if not streams:  # An older server chunks a reply only on a connection that stays open.
            headers["Connection"] = "close"
        try:
            # A server may refuse a large body before it has all of it. Its reply then says why.
            with suppress(BrokenPipeError, ConnectionResetError):
                connection.request(method, target, body.blocks() if body else None, headers)
            return connection.getresponse()
        finally:
            # The reply keeps the socket open until it is closed itself.
            if connection.sock:
                connection.sock.close()


def _error(reply: http.client.HTTPResponse) -> ShapeseekError:
    text = reply.read(_BLOCK_BYTES).decode(errors="replace")
    try:
        return from_reply(json.loads(text)["error"], reply.status)
    except (ValueError, LookupError, TypeError):
        kind = Busy if reply.status == 503 else ShapeseekError
        return kind(f"the server answered {reply.status} {reply.reason}: {text[:200]!r}", reply.status)
