"""Times Index.add against `shapeseek index` on the same ten million points. It needs NumPy and pandas."""

import subprocess
import tempfile
import time
from pathlib import Path

import numpy
import pandas

import shapeseek

POINTS = 10_000_000
ROUNDS = 3
LAUNCHER = Path(__file__).resolve().parents[1] / "shapeseek"


def compare(title: str, frame: pandas.DataFrame) -> None:
    with tempfile.TemporaryDirectory() as folder:
        file = f"{folder}/data.csv"
        frame.to_csv(file, index=isinstance(frame.index, pandas.DatetimeIndex))
        for round in range(ROUNDS):
            started = time.perf_counter()
            subprocess.run([LAUNCHER, "index", file, f"--index={folder}/a{round}"], check=True, capture_output=True)
            indexed = time.perf_counter()
            with shapeseek.open(f"{folder}/b{round}") as index:
                assert index.add(frame, name="data").points == POINTS
                added = time.perf_counter()
            print(f"{title}: index {indexed - started:.1f} s, open and add {added - indexed:.1f} s", flush=True)


def main() -> None:
    walk = numpy.random.default_rng(1).normal(size=POINTS).cumsum().round(2)
    minutes = pandas.date_range("2020-01-01", periods=POINTS // 10, freq="min", name="time")
    compare("one column", pandas.DataFrame({"value": walk}))
    compare("wide", pandas.DataFrame(walk.reshape(10, -1).T, index=minutes, columns=list("abcdefghij")))
    symbols = numpy.repeat(list("abcdefghij"), len(minutes))
    compare("long", pandas.DataFrame({"time": numpy.tile(minutes, 10), "symbol": symbols, "close": walk}))


if __name__ == "__main__":
    main()
