"""The manual's Python runs as printed."""

import re
import subprocess
from datetime import datetime
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]


def run(page):
    names = {}
    for block in re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.S):
        exec(block, names)
    return names["result"]


def test_the_examples_find_the_planted_double_bottoms(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    subprocess.run([ROOT / "tools/shapeseek", "demo", "--save", "samples"], check=True)
    planted = {
        "prices/SOUTH": datetime(2022, 7, 15),
        "prices/NORTH": datetime(2020, 4, 10),
        "prices/EAST": datetime(2023, 9, 25),
    }
    for page in ("docs/recipes.md", "docs/python.md"):
        assert [hit.series for hit in run(page).hits[:3] if hit.from_ < planted[hit.series] < hit.to] == list(planted)
    assert (tmp_path / "double-bottoms.png").stat().st_size > 10_000
