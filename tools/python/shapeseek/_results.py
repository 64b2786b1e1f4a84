"""What comes back."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, fields
from functools import lru_cache
from typing import Any, Callable, Iterator

from ._times import Time, parse

# A NumPy array where NumPy is installed, and else a list.
Numbers = Any


@lru_cache(maxsize=None)
def _array_type() -> Callable[[list[float]], Numbers]:
    try:
        import numpy
    except ImportError:
        return lambda values: [float(value) for value in values]
    return lambda values: numpy.array(values, dtype=float)


def numbers(values: list[float] | None) -> Numbers:
    return None if values is None else _array_type()(values)


class _Record:
    """Lets a field also be read by its name in the API, as in ``hit["from"]``."""

    def __getitem__(self, name: str) -> Any:
        try:
            return getattr(self, "from_" if name == "from" else re.sub("[A-Z]", r"_\g<0>", name).lower())
        except AttributeError:
            raise KeyError(name) from None


@dataclass(frozen=True, eq=False)
class Stretch(_Record):
    """A channel's points from a hit's first time to its last. It has a ``similarity`` if the channel has a pattern."""

    series: str
    start: int
    length: int
    similarity: float | None
    values: Numbers = field(repr=False)

    @staticmethod
    def _of(own: dict[str, Any]) -> Stretch:
        return Stretch(own["series"], own["start"], own["length"], own.get("similarity"), numbers(own["values"]))


@dataclass(frozen=True, eq=False)
class Hit(_Record):
    """One match. With a swing, ``values`` are those of its turning points, and ``turns`` their offsets.

    ``confirmed`` is None while its last turn is unconfirmed. A ``flipped`` hit matches the pattern upside down.
    """

    series: str
    start: int
    length: int
    from_: Time
    to: Time
    distance: float
    similarity: float | None
    values: Numbers = field(repr=False)
    next: Numbers = field(repr=False)
    next_from: float | None = field(repr=False)
    turns: list[int] | None = field(repr=False)
    confirmed: Time | None = field(repr=False)
    renaming: dict[float, int] | None = field(repr=False)
    flipped: bool = field(default=False, repr=False)
    channels: list[Stretch] = field(default_factory=list, repr=False)

    @staticmethod
    def _of(hit: dict[str, Any]) -> Hit:
        return Hit(
            hit["series"],
            hit["start"],
            hit["length"],
            parse(hit["from"]),
            parse(hit["to"]),
            hit["distance"],
            hit.get("similarity"),
            numbers(hit["values"]),
            numbers(hit.get("next")),
            hit.get("nextFrom", hit["values"][-1]) if "next" in hit else None,
            hit.get("turns"),
            parse(hit["confirmed"]["time"]) if hit.get("confirmed") else None,
            dict(hit["renaming"]) if "renaming" in hit else None,
            hit.get("flipped", False),
            [Stretch._of(channel) for channel in hit.get("channels", [])],
        )


@dataclass(frozen=True)
class Changes(_Record):
    """How many windows were followed by a rise, a fall or neither, and the median change."""

    count: int
    up: int
    down: int
    flat: int
    median_change: float | None
    median_percent: float | None

    @staticmethod
    def _of(changes: dict[str, Any]) -> Changes:
        return Changes(*(changes[name] for name in ("count", "up", "down", "flat", "medianChange", "medianPercent")))


@dataclass(frozen=True)
class FirstSeen(Changes):
    """The changes after first sightings, with a 95% interval for the share that rose, or None if they are too few."""

    up_interval: tuple[float, float] | None

    @staticmethod
    def _of(changes: dict[str, Any]) -> FirstSeen:
        interval = changes["upInterval"]
        return FirstSeen(**vars(Changes._of(changes)), up_interval=(interval[0], interval[1]) if interval else None)


@dataclass(frozen=True)
class Outcome(_Record):
    """What came ``horizon`` points later. Hold ``first_seen`` against ``baseline``, which is after any window.

    ``hits`` were chosen in hindsight, which biases them. ``matches`` is after all the matches of a bounded search.
    """

    horizon: int
    too_recent: int
    hits: Changes
    matches: Changes | None
    baseline: Changes
    first_seen: FirstSeen | None = None

    @property
    def summary(self) -> str:
        """A sentence on whether the share of rises after first sightings is within what chance gives."""
        seen = self.first_seen
        if seen is None or seen.up_interval is None or self.baseline.count == 0:
            return "There are too few first sightings at separate times to tell them from chance."
        low, high = seen.up_interval
        usual = self.baseline.up / self.baseline.count
        side = "above" if usual < low else "below" if usual > high else "within"
        return (
            f"After first sightings {seen.up / seen.count:.0%} rose (95% interval: {low:.0%} to {high:.0%}), "
            f"against {usual:.0%} after any window: {side} what chance gives."
        )

    @staticmethod
    def _of(outcome: dict[str, Any]) -> Outcome:
        matches = Changes._of(outcome["matches"]) if "matches" in outcome else None
        return Outcome(
            outcome["horizon"],
            outcome["tooRecent"],
            Changes._of(outcome["hits"]),
            matches,
            Changes._of(outcome["baseline"]),
            FirstSeen._of(outcome["firstSeen"]) if "firstSeen" in outcome else None,
        )


@dataclass(frozen=True, eq=False)
class Result:
    """The hits of a search, best first. ``total`` is None where the search ranks windows and does not count them."""

    hits: list[Hit]
    total: int | None
    outcome: Outcome | None
    notes: list[str]
    plan: dict[str, Any] = field(repr=False)
    took_ms: float = field(repr=False)
    _query: dict[str, Any] = field(repr=False)
    _pattern: list[float] = field(repr=False)

    @staticmethod
    def _of(reply: dict[str, Any], query: dict[str, Any], pattern: list[float]) -> Result:
        outcome = Outcome._of(reply["outcome"]) if "outcome" in reply else None
        hits = [Hit._of(hit) for hit in reply["hits"]]
        return Result(
            hits, reply["total"], outcome, reply.get("notes", []), reply["plan"], reply["tookMs"], query, pattern
        )

    def __iter__(self) -> Iterator[Hit]:
        return iter(self.hits)

    def __len__(self) -> int:
        return len(self.hits)

    def to_pandas(self) -> Any:
        """A DataFrame with a row for each hit. With a horizon, ``change`` is the move over it.

        The hits are chosen in hindsight, so average ``change`` only in a search with ``first_seen=True``.
        A channel ``y`` adds ``y.values``, and ``y.similarity`` if it has a pattern.
        """
        horizon = self.outcome.horizon if self.outcome else None
        return hit_table(self.hits, bool(self._query.get("flipped")), bool(self._query.get("unconfirmed")), horizon)

    def plot(self, count: int = 12, columns: int = 4) -> Any:
        """Draws the pattern, the first hits and their channels, and any outcome. Returns matplotlib's figure."""
        from ._plot import plot

        return plot(self.hits[:count], self._query, self._pattern, columns, self.outcome)


def hit_table(hits: list[Hit], flips: bool, unconfirmed: bool, horizon: int | None) -> Any:
    import pandas

    usual = {"series", "start", "length", "from_", "to", "distance", "values", "flipped"}
    if unconfirmed:
        usual.add("confirmed")
    hidden = {"next_from", "channels"} | (set() if flips else {"flipped"})
    columns = {own.name: [getattr(hit, own.name) for hit in hits] for own in fields(Hit) if own.name not in hidden}
    table = pandas.DataFrame(
        {
            name.rstrip("_"): cells
            for name, cells in columns.items()
            if name in usual or any(cell is not None for cell in cells)
        }
    )
    if horizon is not None:
        table["change"] = [hit.next[-1] - hit.next_from if len(hit.next) == horizon else float("nan") for hit in hits]
    return table.join(pandas.DataFrame([_channel_cells(hit) for hit in hits]))


def _channel_cells(hit: Hit) -> dict[str, Any]:
    """Channels go by the last parts of their names, which all hits share, and are numbered where those repeat."""
    names = [channel.series.rpartition("/")[2] for channel in hit.channels]
    cells = {}
    for number, (name, channel) in enumerate(zip(names, hit.channels)):
        own = name if names.count(name) == 1 else f"{name}[{number}]"
        if channel.similarity is not None:
            cells[f"{own}.similarity"] = channel.similarity
        cells[f"{own}.values"] = channel.values
    return cells


@dataclass(frozen=True)
class SeriesInfo(_Record):
    """A stored series' size, times and labels."""

    name: str
    points: int
    from_: Time
    to: Time
    labels: dict[str, str]

    @staticmethod
    def _of(info: dict[str, Any]) -> SeriesInfo:
        return SeriesInfo(info["name"], info["points"], parse(info["from"]), parse(info["to"]), info["labels"])


@dataclass(frozen=True, eq=False)
class Points(_Record):
    """A stretch of a series, as it is stored or as a view shows it."""

    series: str
    start: int
    times: list[Time] = field(repr=False)
    values: Numbers = field(repr=False)

    def __len__(self) -> int:
        return len(self.times)

    def to_pandas(self) -> Any:
        """A pandas Series, indexed by time."""
        import pandas

        return pandas.Series(self.values, index=self.times, name=self.series)


@dataclass(frozen=True)
class Indexed(_Record):
    """Counts of the series and new points stored, the missing values, and the points that were there already."""

    series: int
    points: int
    missing: int
    skipped: int
