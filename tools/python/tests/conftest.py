import os
from pathlib import Path

import pytest

import shapeseek

ROOT = Path(__file__).resolve().parents[3]
os.environ["SHAPESEEK"] = os.environ.get("SHAPESEEK_TEST_LAUNCHER", str(ROOT / "tools/shapeseek"))
os.environ["SHAPESEEK_RESIDENT"] = "0"
os.environ["MPLBACKEND"] = "agg"
# These servers end before the optimizing JIT compiler would pay off.
os.environ["SHAPESEEK_JAVA_OPTS"] = "-XX:TieredStopAtLevel=1"


@pytest.fixture(scope="session")
def index(tmp_path_factory):
    """One real server for most tests. Each test keeps to series of its own."""
    with shapeseek.open(tmp_path_factory.mktemp("an index")) as opened:
        yield opened
