"""An index, through a server's API."""

from __future__ import annotations

import os
import sys
import time as clock
import warnings
from dataclasses import replace
from pathlib import Path
from typing import Any, Callable, Iterator, Mapping, Sequence, Sized
from urllib.parse import quote

from . import _batch, _channels, _packed, _query, _sequences
from ._discovery import Anomalies, Motifs
from ._errors import BadInput, ShapeseekError, ShapeseekWarning, from_reply
from ._http import Body, Client
from ._packed import Column, TimeKind
from ._results import Hit, Indexed, Points, Result, SeriesInfo, numbers
from ._server import PrivateServer
from ._times import parse
from ._watches import Alert, Alerts, Watch

_SERIES_PAGE = 10_000
_POINTS_PAGE = 100_000
_ALERTS_PAGE = 1000
_PATIENCE_SECONDS = 120.0

# Proxies cut off a request that is silent for long, so a longer wait takes several.
_WAIT_SECONDS = 25.0


def open(folder: str | os.PathLike[str], *, patience: float = _PATIENCE_SECONDS) -> Index:
    """Opens the index in a folder, or creates it, under a private server that stops with ``close`` or with Python.

    It runs the program that $SHAPESEEK names, else ``shapeseek`` on the PATH, else the checkout's own.
    """
    server = PrivateServer(os.path.expanduser(folder))
    return Index(Client(server.url, server.token, patience), server)


def connect(url: str, token: str | None = None, *, patience: float = _PATIENCE_SECONDS) -> Index:
    """Uses the index of a running server. While that is busy, a request is tried for ``patience`` seconds."""
    return Index(Client(url, token, patience))


def _warn(message: str) -> None:
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, ShapeseekWarning, stacklevel=level)


class Index:
    """Series to add to and search. Get one from ``open`` or ``connect``."""

    def __init__(self, client: Client, server: PrivateServer | None = None):
        self._open_client: Client | None = client
        self._server = server

    @property
    def _client(self) -> Client:
        if not self._open_client:
            raise ShapeseekError("the index has been closed; open it again to use it")
        return self._open_client

    def __enter__(self) -> Index:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Stops the private server, if there is one."""
        self._open_client = None
        if self._server:
            self._server.close()

    def search(self, pattern: Any = None, **fields: Any) -> Result:
        """Finds the best hits. The keywords are a query's fields in snake case, with ``from_`` for ``from``.

        ``with_`` or ``channels`` lists other series, as paths or dicts. A DataFrame's columns are channels: the series
        named as its first column are searched, by correlation, unless ``series`` or ``mode`` says otherwise.
        """
        query = _request(pattern, fields)
        reply = self._client.call("POST", "search", body=_query.body(query))
        if reply["plan"]["windows"] == 0 and reply.get("notes"):
            _warn("; ".join(reply["notes"]))
        return Result._of(reply, query, _query.pattern_of(query, reply))

    def search_all(self, pattern: Any = None, **fields: Any) -> Iterator[Hit]:
        """Yields every hit, by series and start, as it arrives. A ranking search needs ``min_similarity``.

        Notes, such as that lengths were skipped, come as warnings after the last hit.
        """
        return map(Hit._of, self._client.lines("search/all", _query.body(_request(pattern, fields)), _warn))

    def anomalies(
        self,
        series: str | None = None,
        *,
        against: str | Mapping[str, Any] | None = None,
        progress: Callable[[float], object] | None = None,
        **fields: Any,
    ) -> Anomalies:
        """Finds the stretches least like any other, in the series that fit a glob. The keywords are as for ``search``.

        Each series is compared with itself, or with ``against``: a glob, or a dict of any of ``series``, ``labels``,
        ``from_`` and ``to``. ``progress`` is called now and then with the share of the work that is done, from 0 to 1.
        """
        fields["against"] = {"series": against} if isinstance(against, str) else against
        return Anomalies._of(self._discover("anomalies", series, fields, progress))

    def motifs(
        self, series: str | None = None, *, progress: Callable[[float], object] | None = None, **fields: Any
    ) -> Motifs:
        """Finds the shapes that recur in the series that fit a glob. ``progress`` is as for ``anomalies``."""
        return Motifs._of(self._discover("motifs", series, fields, progress))

    def _discover(
        self, route: str, series: str | None, fields: dict[str, Any], progress: Callable[[float], object] | None
    ) -> Any:
        body = _query.body(_query.request(None, {**fields, "series": series}))
        reply = self._client.long_call(route, body, progress)
        if not reply[route] and reply.get("notes"):
            _warn("; ".join(reply["notes"]))
        return reply

    def watch(self, name: str, pattern: Any = None, *, notify: str | Sequence[str] = (), **fields: Any) -> Watch:
        """Keeps a search, in place of any watch of this name. Its first sightings from now on become ``alerts``.

        The keywords are as for ``search``. ``notify`` names targets that the server's operator has set up.
        """
        body = {"query": _request(pattern, fields), "notify": [notify] if isinstance(notify, str) else list(notify)}
        return Watch._of(self._client.call("PUT", _watch_route(name), body=_query.body(body)))

    def watches(self) -> list[Watch]:
        """The watches, by name."""
        return [Watch._of(watch) for watch in self._client.call("GET", "watches")["watches"]]

    def unwatch(self, name: str) -> None:
        """Removes a watch. Its alerts stay."""
        self._client.call("DELETE", _watch_route(name))

    def alerts(self, after: int = 0, *, watch: str | None = None, limit: int | None = None, wait: float = 0) -> Alerts:
        """The alerts whose ids are above ``after``: all, or the first ``limit``.

        If there is none yet, it waits up to ``wait`` seconds for one, which may be ``math.inf``.
        """
        deadline = clock.monotonic() + wait
        found: list[Alert] = []
        while limit is None or len(found) != limit:
            left = 0 if found else max(0, deadline - clock.monotonic())
            wanted = _ALERTS_PAGE if limit is None else min(_ALERTS_PAGE, limit - len(found))
            asked = {"after": after, "watch": watch, "limit": wanted, "waitMs": round(1000 * min(left, _WAIT_SECONDS))}
            page = self._client.call("GET", "alerts", asked)["alerts"]
            if not page and left <= _WAIT_SECONDS:
                break
            found += map(Alert._of, page)
            after = found[-1].id if found else after
        return Alerts(found, after)

    def series(self, match: str = "*") -> list[SeriesInfo]:
        """The series whose whole names fit a glob, by name."""
        return [SeriesInfo._of(info) for info in self._list(match)]

    def _list(self, match: str) -> list[dict[str, Any]]:
        found: list[dict[str, Any]] = []
        while True:
            after = found[-1]["name"] if found else None
            page = self._client.call("GET", "series", {"match": match, "limit": _SERIES_PAGE, "after": after})["series"]
            found += page
            if len(page) < _SERIES_PAGE:
                return found

    def points(self, series: str, start: int = 0, length: int | None = None, **view: Any) -> Points:
        """A series from an offset on: so many points, or all the rest.

        The keywords are ``as_of``, ``every``, ``aggregate``, ``fill``, ``zone`` and ``max_gap``. With those of a
        search, offsets count the same points as its hits do.
        """
        fields = {**_query.request(None, view), "series": series}
        times: list[Any] = []
        values: list[float] = []
        while True:
            wanted = _POINTS_PAGE if length is None else min(_POINTS_PAGE, length - len(values))
            page = self._client.call("GET", "points", {**fields, "start": start + len(values), "length": wanted})
            times += page["times"]
            values += page["values"]
            if len(page["values"]) < _POINTS_PAGE:
                return Points(series, start, [parse(time) for time in times], numbers(values))

    def add(
        self,
        data: Any,
        name: str | None = None,
        *,
        times: Any = None,
        time: Any = None,
        key: Any = None,
        labels: Mapping[str, str] | None = None,
    ) -> Indexed:
        """Stores a DataFrame, a Series, an array, a list or a dict of them, in place of any series of the same names.

        A frame gives ``name/COLUMN``, or if it is long ``name/KEY/COLUMN``. ``time`` and ``key`` name its columns
        where the guess is wrong. ``times`` goes with a list or an array. None and NaN are missing values.
        """
        return self._store(_labelled(_columns(data, _name(data, name), times, time, key, None), labels), append=False)

    def append(
        self,
        data: Any,
        name: str | None = None,
        *,
        times: Any = None,
        time: Any = None,
        key: Any = None,
        labels: Mapping[str, str] | None = None,
    ) -> Indexed:
        """As ``add``, but extends the stored series. Timed points that are stored already are skipped."""
        name = _name(data, name)
        return self._store(_labelled(_columns(data, name, times, time, key, self._keys(name)), labels), append=True)

    def append_batch(
        self, data: Mapping[str, Any], *, times: Any = None, labels: Mapping[str, str] | None = None
    ) -> Indexed:
        """Appends a few points to each of many series, in one cheap change. If one is refused, none changes.

        ``data`` maps whole names to a number, a list or a pandas Series. ``times`` is one time or a list, for all.
        """
        if not isinstance(data, Mapping):
            raise BadInput(f"data must be a dict from names to values, got {data!r:.80}")
        times = times if times is None or isinstance(times, Sized) else [times]
        columns = [
            column
            for name, part in data.items()
            for column in _columns(part if isinstance(part, Sized) else [part], name, times, None, None, None)
        ]
        midnights = [one for one in columns if one.kind == TimeKind.LOCAL and _sequences.all_midnight(one.times)]
        stored = self._stored(midnights) if midnights else {}
        columns = _labelled([_with_dates(column, stored.get(column.name)) for column in columns], labels)
        reply = self._client.call("POST", "points/batch", None, _batch.body(columns), self._repeat_check(columns))
        missing = sum(len(column.values) for column in columns) - reply["added"] - reply["skipped"]
        return Indexed(reply["series"], reply["added"], missing, reply["skipped"])

    def _keys(self, name: str) -> list[str] | None:
        """The columns that a long frame of this name was split by. Each is a label, and a part of a series' name."""
        first = self._client.call("GET", "series", {"match": _query.literal(name) + "/*", "limit": 1})["series"]
        if not first:
            return None
        return [key for key, value in first[0]["labels"].items() if f"/{value}/" in first[0]["name"][len(name) :] + "/"]

    def _stored(self, columns: list[Column]) -> dict[str, dict[str, Any]]:
        names = {column.name for column in columns}
        glob = _query.literal(os.path.commonprefix(list(names))) + ("*" if len(names) > 1 else "")
        return {info["name"]: info for info in self._list(glob) if info["name"] in names}

    def _store(self, columns: list[Column], append: bool) -> Indexed:
        stored = self._stored(columns) if append else {}
        columns = [_with_dates(column, stored.get(column.name)) for column in columns]
        most_bytes = self._client.call("GET", "stats")["limits"]["maxUpload"]
        replies = []
        for batch, continues in _packed.uploads(columns, most_bytes):
            options = {"name": batch[0].name.split("/")[0] or "data", "append": append or continues}
            replies.append(
                self._upload(_packed.body(batch), options, self._repeat_check(batch if append or continues else []))
            )
        totals = _totals(replies)
        if not append and totals.series < len(columns):
            _warn(
                f"left out {len(columns) - totals.series} of the {len(columns)} series, as all their values are missing"
            )
        return replace(totals, series=min(len(columns), totals.series))

    def _repeat_check(self, appended: list[Column]) -> Callable[[], bool]:
        """Points without times would be appended twice, so they are sent again only if their series are unchanged."""
        untimed = [column for column in appended if column.kind == TimeKind.NONE]
        if not untimed:
            return lambda: True
        before = self._stored(untimed)
        return lambda: self._stored(untimed) == before

    def add_file(
        self, path: str | os.PathLike[str], name: str | None = None, *, append: bool = False, **options: Any
    ) -> Indexed:
        """Indexes a file or an archive. The keywords are the flags of ``shapeseek index``, such as ``time_format``."""
        file = Path(path).expanduser()
        if file.is_dir():
            raise BadInput(f"{file} is a folder; add its files one by one, or run: shapeseek index FOLDER")
        if not (file.is_file() and os.access(file, os.R_OK)):
            raise BadInput(f"there is no file {file} that can be read")
        parameters = {_query.camel_case(option): value for option, value in options.items()}
        if "labels" in parameters:
            parameters["label"] = [f"{key}={value}" for key, value in parameters.pop("labels").items()]
        # The suffixes tell the server how the file is packed.
        suffixes = file.suffixes[-2:] if file.suffix in (".gz", ".bz2", ".zst") else [file.suffix]
        parameters.update(name=name + "".join(suffixes) if name else file.name, append=append)

        def blocks() -> Iterator[bytes]:
            with file.open("rb") as stream:
                yield from iter(lambda: stream.read(1 << 20), b"")

        # Only the server knows a file's series, so an append is repeated only if the whole index is as it was.
        def size() -> int:
            return int(self._client.call("GET", "stats")["points"]) if append else 0

        before = size()
        return _totals([self._upload(Body(file.stat().st_size, blocks), parameters, lambda: size() == before)])

    def _upload(self, body: Body, options: dict[str, Any], may_repeat: Callable[[], bool]) -> dict[str, Any]:
        parameters = {name: str(value).lower() if isinstance(value, bool) else value for name, value in options.items()}
        reply: dict[str, Any] = self._client.call("POST", "files", parameters, body, may_repeat)
        for problem in dict.fromkeys(advice["problem"] for file in reply["files"] for advice in file["advice"]):
            _warn(f"{options['name']}: {problem}")
        if failed := [file for file in reply["files"] if "error" in file]:
            path, error = failed[0]["path"], failed[0]["error"]
            summary = f"{len(failed)} of the files could not be read, and the others are stored"
            raise from_reply({**error, "message": f"{summary}; {path}: {error['message']}"})
        return reply

    def delete(self, *names: str) -> None:
        """Removes series, by their whole names."""
        if not all(isinstance(name, str) for name in names):
            raise BadInput("delete takes each name by itself, as in delete(*names)")
        for name in names:
            self._client.call("DELETE", "series", {"name": name})


def _watch_route(name: str) -> str:
    if not (isinstance(name, str) and name):
        raise BadInput(f"a watch needs a name first, as in watch('dip', shape='v', ...), got {name!r:.80}")
    return "watches/" + quote(name, safe="")


def _is_pandas(data: Any, *kinds: str) -> bool:
    return "pandas" in sys.modules and isinstance(data, tuple(getattr(sys.modules["pandas"], kind) for kind in kinds))


def _request(pattern: Any, fields: Mapping[str, Any]) -> dict[str, Any]:
    named = _channels.entries(fields)
    if _is_pandas(pattern, "DataFrame"):
        pattern, named = _channels.of_frame(pattern, named, _warn)
    return _query.request(pattern, named)


def _name(data: Any, name: str | None) -> str:
    own = data.name if name is None and _is_pandas(data, "Series") else name
    if own is None or own == "":
        raise BadInput("the data needs a name, as in name='prices'")
    return str(own)


def _columns(data: Any, name: str, times: Any, time: Any, key: Any, stored_keys: list[str] | None) -> list[Column]:
    if times is not None and (isinstance(times, str) or not isinstance(times, Sized)):
        raise BadInput(f"times must be a list, got {times!r:.80}; time= names a column")
    if isinstance(data, Mapping):
        columns = [
            column for own, part in data.items() for column in _columns(part, f"{name}/{own}", times, time, key, None)
        ]
    elif _is_pandas(data, "Series", "DataFrame"):
        from . import _frames

        if times is not None and len(times) != len(data):
            raise BadInput(f"times must be as many as the {len(data)} rows of {name!r}, got {len(times)}")
        timed = data if times is None else data.set_axis(times, axis=0)
        columns = _frames.columns(timed, name, time, key, stored_keys, _warn)
    elif time is not None or key is not None:
        raise BadInput("time and key name columns of a DataFrame; give a list's times as times=")
    else:
        columns = _sequences.columns(data, name, times)
    if not any(len(column.values) for column in columns):
        raise BadInput(f"{name!r} has no values")
    return columns


def _labelled(columns: list[Column], labels: Mapping[str, str] | None) -> list[Column]:
    given = {str(key): str(value) for key, value in (labels or {}).items()}
    return [replace(column, labels={**column.labels, **given}) for column in columns]


def _with_dates(column: Column, stored: dict[str, Any] | None) -> Column:
    """pandas keeps dates as midnights. They are stored as dates, unless they extend a series that has times of day."""
    may_be_dates = "T" not in str(stored["from"]) if stored else len(column.values) > 1
    if column.kind == TimeKind.LOCAL and may_be_dates and _sequences.all_midnight(column.times):
        return replace(column, kind=TimeKind.DATE)
    return column


def _totals(replies: list[dict[str, Any]]) -> Indexed:
    series, points, missing, skipped = (
        sum(reply[name] for reply in replies) for name in ("series", "points", "missing", "skipped")
    )
    return Indexed(series, points - skipped, missing, skipped)
