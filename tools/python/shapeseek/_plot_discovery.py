"""Draws anomalies and motifs with matplotlib."""

from __future__ import annotations

import math
from typing import Any

from matplotlib import pyplot

from ._discovery import Anomaly, Motif
from ._plot import _LINE, _SHAPE, _title, _when


def plot_anomalies(anomalies: list[Anomaly], columns: int) -> Any:
    heading = "Dashed: the nearest neighbour, shifted and scaled to fit.\nEven noise has a most unusual stretch."
    figure, panels = _panels(len(anomalies), columns, heading if anomalies else "No anomalies.")
    for axes, own in zip(panels, anomalies):
        axes.plot(_in_units_of(own.values, own.nearest.values), color=_SHAPE, linestyle="--", linewidth=1)
        axes.plot(own.values, color=_LINE)
        _title(axes, f"{own.series}, {_when(own.from_)}\ndistance {own.distance:.3g}, typical {own.typical:.3g}")
        other = "" if own.nearest.series == own.series else f"{own.nearest.series}, "
        axes.set_xlabel(f"nearest: {other}{_when(own.nearest.from_)}".replace("$", r"\$"), fontsize=8, color=_SHAPE)
    return figure


def plot_motifs(motifs: list[Motif], duration: int, columns: int) -> Any:
    heading = f"Motifs of {duration} points, with members scaled to the first.\nEven noise has a closest pair."
    figure, panels = _panels(len(motifs), columns, heading if motifs else "No motifs.")
    for number, (axes, motif) in enumerate(zip(panels, motifs)):
        title = f"motif {number}: {motif.count:,} members"
        if len(motif.hits) < motif.count:
            title += f", {len(motif.hits):,} shown"
        if motif.hits:
            example = motif.hits[0]
            for hit in motif.hits[1:]:
                axes.plot(_in_units_of(example.values, hit.values), color=_LINE, linewidth=0.8, alpha=0.35)
            axes.plot(example.values, color=_SHAPE)
            title += f"\n{example.series}, {_when(example.from_)}"
        _title(axes, title)
    return figure


def _panels(count: int, columns: int, heading: str) -> tuple[Any, list[Any]]:
    columns = max(1, min(columns, count))
    rows = math.ceil(count / columns)
    figure = pyplot.figure(figsize=(max(5.0, 4.0 * columns), 0.6 + 2.5 * rows), constrained_layout=True)
    figure.suptitle(heading, fontsize=9)
    panels = [figure.add_subplot(rows, columns, number + 1) for number in range(count)]
    for axes in panels:
        axes.tick_params(labelsize=8)
    return figure, panels


def _in_units_of(model: Any, values: Any) -> Any:
    """The values with the model's mean and spread. Beside a flat model they keep their spread, to stay visible."""
    is_flat = model.min() == model.max() or values.min() == values.max()
    return model.mean() + (values - values.mean()) * (1 if is_flat else model.std() / (values.std() or 1))
