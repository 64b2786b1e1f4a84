"""Watches, and the alerts that they raise."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Iterator

from ._results import Hit, _Record, hit_table
from ._times import Time, parse


@dataclass(frozen=True)
class Watch(_Record):
    """A stored search, in the API's spelling. ``error`` says why the server cannot evaluate it, if it cannot."""

    name: str
    query: dict[str, Any]
    notify: list[str]
    error: str | None

    @staticmethod
    def _of(watch: dict[str, Any]) -> Watch:
        return Watch(watch["name"], watch["query"], watch["notify"], watch.get("error"))


@dataclass(frozen=True, eq=False)
class Alert(_Record):
    """A hit that a watch has seen. Ids only grow."""

    id: int
    watch: str
    seen_at: Time
    hit: Hit

    @staticmethod
    def _of(alert: dict[str, Any]) -> Alert:
        return Alert(alert["id"], alert["watch"], parse(alert["seenAt"]), Hit._of(alert["hit"]))


@dataclass(frozen=True, eq=False)
class Alerts:
    """Alerts, oldest first. Pass ``last_id`` as ``after`` to get the next ones."""

    alerts: list[Alert]
    last_id: int

    def __iter__(self) -> Iterator[Alert]:
        return iter(self.alerts)

    def __len__(self) -> int:
        return len(self.alerts)

    def __getitem__(self, position: int) -> Alert:
        return self.alerts[position]

    def to_pandas(self) -> Any:
        """A DataFrame with a row for each alert: its ``id``, ``watch`` and ``seen_at``, and then its hit."""
        hits = [alert.hit for alert in self.alerts]
        table = hit_table(hits, flips=any(hit.flipped for hit in hits), unconfirmed=False, horizon=None)
        for position, name in enumerate(("id", "watch", "seen_at")):
            table.insert(position, name, [getattr(alert, name) for alert in self.alerts])
        return table
