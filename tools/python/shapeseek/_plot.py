"""Draws a search's hits with matplotlib."""

from __future__ import annotations

import math
import textwrap
from datetime import datetime, time
from typing import Any

import numpy
from matplotlib import pyplot

from ._query import pattern_of
from ._results import Hit, Outcome, Stretch
from ._times import Time

_LINE, _SHAPE, _AFTER = "#2563eb", "#c2570c", "#98a2b3"


def plot(hits: list[Hit], query: dict[str, Any], pattern: list[float], columns: int, outcome: Outcome | None) -> Any:
    columns = max(1, min(columns, len(hits)))
    rows = math.ceil(len(hits) / columns)
    stack = [1.0] + [0.6] * (len(hits[0].channels) if hits else 0)
    figure = pyplot.figure(figsize=(3.2 * max(2, columns), 1.6 + 2.1 * rows * sum(stack)), constrained_layout=True)
    grid = figure.add_gridspec(1 + rows * len(stack), columns, height_ratios=[0.7] + stack * rows)
    if outcome:
        lines = textwrap.wrap(outcome.summary, 45 * max(2, columns))
        if not query.get("firstSeen"):
            lines.append("The hits below were chosen in hindsight.")
        figure.suptitle("\n".join(lines), fontsize=9)
    top = figure.add_subplot(grid[0, :])
    top.plot(pattern, color=_SHAPE, linestyle="--")
    _title(top, textwrap.shorten(f"pattern {'' if pattern else query.get('contour', query.get('pattern', ''))}", 80))
    top.set_axis_off()
    top.set_box_aspect(0.4)
    for number, hit in enumerate(hits):
        row, column = 1 + number // columns * len(stack), number % columns
        lead = figure.add_subplot(grid[row, column])
        _draw(lead, hit, query, pattern)
        for below, (channel, own) in enumerate(zip(hit.channels, _channel_patterns(query, hit)), 1):
            _draw_channel(figure.add_subplot(grid[row + below, column], sharex=lead), channel, hit, own)
    return figure


def _channel_patterns(query: dict[str, Any], hit: Hit) -> list[list[float]]:
    """The pattern that was given for each channel. Where a glob stood for several, their places are not known."""
    entries = query.get("with", [])
    if len(entries) != len(hit.channels):
        return [[] for _ in hit.channels]
    return [pattern_of(entry, {}) for entry in entries]


def _draw_channel(axes: Any, channel: Stretch, hit: Hit, pattern: list[float]) -> None:
    """A reply has no times for a channel's points, so they are spread evenly under the hit."""
    places = numpy.linspace(0, hit.length - 1, channel.length)[: len(channel.values)]
    axes.plot(places, channel.values, color=_LINE, marker="." if channel.length < hit.length / 2 else None)
    if pattern:
        axes.plot(places, _overlay(pattern, channel.values, {}), color=_SHAPE, linestyle="--", linewidth=1)
    if not channel.length:
        axes.text(0.5, 0.5, "no new points", ha="center", va="center", color=_AFTER, transform=axes.transAxes)
        axes.set_yticks([])
    score = "" if channel.similarity is None else f", similarity {channel.similarity:.3f}"
    _title(axes, channel.series + score, size=8)
    axes.tick_params(labelsize=8, labelbottom=False)


def _title(axes: Any, text: str, size: int = 9) -> None:
    # Between dollar signs, matplotlib would read a series' name as a formula.
    axes.set_title(text.replace("$", r"\$"), fontsize=size)


def _when(moment: Time) -> str:
    if not isinstance(moment, datetime):
        return f"{moment:.10g}"
    return moment.date().isoformat() if moment.time() == time() else moment.isoformat(" ")


def _draw(axes: Any, hit: Hit, query: dict[str, Any], pattern: list[float]) -> None:
    places = numpy.array(hit.turns) - hit.start if hit.turns else numpy.arange(len(hit.values))
    axes.plot(places, hit.values, color=_LINE, marker="." if hit.turns else None)
    if pattern and not query.get("runs"):
        matched = [-value for value in pattern] if hit.flipped else pattern
        axes.plot(places, _overlay(matched, hit.values, query), color=_SHAPE, linestyle="--", linewidth=1)
    # What follows a turn or a run starts at a later point, so only a plain hit has a tail. It does not set the scale.
    if hit.next is not None and not hit.turns and not query.get("runs"):
        axes.margins(y=0.25)
        axes.set_ylim(axes.get_ylim())
        after = [hit.values[-1], *hit.next[: math.ceil(hit.length / 2)]]
        axes.plot(hit.length - 1 + numpy.arange(len(after)), after, color=_AFTER)
    score = f"distance {hit.distance:g}" if hit.similarity is None else f"similarity {hit.similarity:.3f}"
    marks = (", flipped" if hit.flipped else "") + (", unconfirmed" if hit.turns and hit.confirmed is None else "")
    _title(axes, f"{hit.series}{marks}\n{_when(hit.from_)}, {score}")
    axes.tick_params(labelsize=8)


def _overlay(pattern: list[float], values: Any, query: dict[str, Any]) -> Any:
    """The pattern in a hit's units. It is only stretched, shifted and scaled, so a poor hit looks poor."""
    own = numpy.interp(numpy.linspace(0, 1, len(values)), numpy.linspace(0, 1, len(pattern)), pattern)
    if query.get("mode") == "value":
        return own + (values[0] - own[0] if query.get("transpose") else 0)
    return values.mean() + (own - own.mean()) * values.std() / (own.std() or 1)
