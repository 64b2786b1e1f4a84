"""What comes back for anomalies and motifs."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Iterator

from ._results import Hit, Numbers, _Record, numbers
from ._times import Time, parse


@dataclass(frozen=True, eq=False)
class Window(_Record):
    """Consecutive points of a series."""

    series: str
    start: int
    length: int
    from_: Time
    to: Time
    values: Numbers = field(repr=False)

    @staticmethod
    def _of(own: dict[str, Any]) -> Window:
        times = parse(own["from"]), parse(own["to"])
        return Window(own["series"], own["start"], own["length"], *times, numbers(own["values"]))


@dataclass(frozen=True, eq=False)
class Anomaly(Window):
    """A window that is far from its neighbours: ``distance`` is 1 minus its correlation with ``nearest``.

    Even noise has a most unusual stretch, so hold that against ``typical``. ``score`` only ranks anomalies.
    """

    distance: float
    typical: float
    score: float
    nearest: Window

    @staticmethod
    def _of(own: dict[str, Any]) -> Anomaly:
        figures = {name: own[name] for name in ("distance", "typical", "score")}
        return Anomaly(**vars(Window._of(own)), **figures, nearest=Window._of(own["nearest"]))


@dataclass(frozen=True, eq=False)
class Anomalies:
    """The most unusual stretches, by score."""

    anomalies: list[Anomaly]
    notes: list[str]
    took_ms: float = field(repr=False)

    @staticmethod
    def _of(reply: dict[str, Any]) -> Anomalies:
        return Anomalies([Anomaly._of(own) for own in reply["anomalies"]], reply.get("notes", []), reply["tookMs"])

    def __iter__(self) -> Iterator[Anomaly]:
        return iter(self.anomalies)

    def __len__(self) -> int:
        return len(self.anomalies)

    def __getitem__(self, number: int) -> Anomaly:
        return self.anomalies[number]

    def to_pandas(self) -> Any:
        """A DataFrame with a row for each anomaly. Its neighbour's columns are ``nearest.series`` and so on."""
        import pandas

        own = ["series", "start", "length", "from", "to", "distance", "typical", "score", "values"]
        other = ["series", "start", "from", "to", "values"]
        rows = [[found[name] for name in own] + [found.nearest[name] for name in other] for found in self]
        return pandas.DataFrame(rows, columns=own + [f"nearest.{name}" for name in other])

    def plot(self, count: int = 12, columns: int = 3) -> Any:
        """Draws each of the first anomalies over its nearest neighbour. Returns matplotlib's figure."""
        from ._plot_discovery import plot_anomalies

        return plot_anomalies(self.anomalies[:count], columns)


@dataclass(frozen=True, eq=False)
class Motif(_Record):
    """A shape with ``count`` members. ``hits`` are the first of them: its example, then the most alike."""

    count: int
    hits: list[Hit] = field(repr=False)


@dataclass(frozen=True, eq=False)
class Motifs:
    """The shapes of ``duration`` points that recur, from the one with the closest pair down."""

    motifs: list[Motif]
    duration: int
    notes: list[str]
    took_ms: float = field(repr=False)

    @staticmethod
    def _of(reply: dict[str, Any]) -> Motifs:
        motifs = [Motif(own["count"], [Hit._of(hit) for hit in own["hits"]]) for own in reply["motifs"]]
        return Motifs(motifs, reply["duration"], reply.get("notes", []), reply["tookMs"])

    def __iter__(self) -> Iterator[Motif]:
        return iter(self.motifs)

    def __len__(self) -> int:
        return len(self.motifs)

    def __getitem__(self, number: int) -> Motif:
        return self.motifs[number]

    def to_pandas(self) -> Any:
        """A DataFrame with a row for each member that came back, with its ``motif``, from 0, and ``count``."""
        import pandas

        own = ["series", "start", "length", "from", "to", "distance", "similarity", "values"]
        rows = [
            [number, motif.count, *(hit[name] for name in own)]
            for number, motif in enumerate(self)
            for hit in motif.hits
        ]
        return pandas.DataFrame(rows, columns=["motif", "count", *own])

    def plot(self, count: int = 12, columns: int = 3) -> Any:
        """Draws each of the first motifs with its members overlaid. Returns matplotlib's figure."""
        from ._plot_discovery import plot_motifs

        return plot_motifs(self.motifs[:count], self.duration, columns)
