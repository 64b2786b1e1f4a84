"""The package as it is installed, and the private server's life."""

import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path
from urllib.parse import urlsplit

import pytest

import shapeseek

# It runs without site-packages, so without NumPy. Its forked worker outlives it, until the test closes their input.
SCRIPT = """
import os, sys
sys.path.insert(0, sys.argv[1])
import shapeseek
index = shapeseek.open(sys.argv[2])
index.add([2, 3, 1, 2, 5], name="oil")
if os.fork() > 0:
    print(index._server.url, index.search([9, 4, 5], mode="exact").hits[0].values, flush=True)
sys.stdin.read()
"""


def is_listening(url):
    with socket.socket() as probe:
        return probe.connect_ex((urlsplit(url).hostname, urlsplit(url).port)) == 0


def test_installed_from_git_it_needs_no_other_package_and_its_server_dies_with_python(tmp_path):
    repository, packages = tmp_path / "repository", tmp_path / "packages"
    shutil.copytree(
        Path(__file__).parents[1],
        repository / "tools/python",
        ignore=shutil.ignore_patterns(".*", "__pycache__", "build"),
    )
    for command in (
        ["init"],
        ["add", "."],
        ["-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "-m", "Add"],
    ):
        subprocess.run(["git", *command], cwd=repository, check=True)
    pip = [sys.executable, "-m", "pip", "install", "--no-index", "--no-build-isolation", "--target", packages]
    subprocess.run([*pip, f"git+{repository.as_uri()}#subdirectory=tools/python"], check=True)
    assert (packages / "shapeseek/py.typed").exists()

    command = [sys.executable, "-S", "-I", "-c", SCRIPT, packages, tmp_path / "index"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as python:
        url, values = python.stdout.readline().split(" ", 1)
        assert values == "[3.0, 1.0, 2.0]\n" and url.startswith("http://127.0.0.1:") and is_listening(url)
        python.kill()
        for _ in range(600):
            if not is_listening(url):
                break
            time.sleep(0.1)
        assert not is_listening(url)


def test_a_server_that_cannot_start_says_why(tmp_path, monkeypatch):
    (tmp_path / "notes.txt").write_text("mine")
    with pytest.raises(shapeseek.ShapeseekError, match=f"did not start: shapeseek: .*{tmp_path.name}"):
        shapeseek.open(tmp_path)
    monkeypatch.setenv("SHAPESEEK", str(tmp_path / "nothing"))
    with pytest.raises(shapeseek.ShapeseekError, match="nothing cannot be run"):
        shapeseek.open(tmp_path)
