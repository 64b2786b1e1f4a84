"""Search numeric series by their shape.

    with shapeseek.open("my-index") as index:
        index.add(frame, name="prices")
        index.search([5, 1, 3, 1, 5], mode="correlation", duration=(30, 120)).plot()

A Shapeseek server does all the matching. NumPy, pandas and matplotlib are used where they are installed.
"""

from ._discovery import Anomalies, Anomaly, Motif, Motifs, Window
from ._errors import BadInput, Busy, Conflict, ConnectionFailed, NotFound, ShapeseekError, ShapeseekWarning, Timeout
from ._index import Index, connect, open
from ._results import Changes, FirstSeen, Hit, Indexed, Outcome, Points, Result, SeriesInfo, Stretch
from ._watches import Alert, Alerts, Watch

__all__ = [
    "Alert",
    "Alerts",
    "Anomalies",
    "Anomaly",
    "BadInput",
    "Busy",
    "Changes",
    "Conflict",
    "ConnectionFailed",
    "FirstSeen",
    "Hit",
    "Index",
    "Indexed",
    "Motif",
    "Motifs",
    "NotFound",
    "Outcome",
    "Points",
    "Result",
    "SeriesInfo",
    "ShapeseekError",
    "ShapeseekWarning",
    "Stretch",
    "Timeout",
    "Watch",
    "Window",
    "connect",
    "open",
]
