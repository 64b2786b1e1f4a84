"""A private server, as a child process."""

from __future__ import annotations

import os
import re
import secrets
import shutil
import subprocess
import threading
import weakref
from collections import deque
from pathlib import Path

from ._errors import ShapeseekError

_STOP_SECONDS = 20

# It has one client, which waits for its own searches and uploads as long as it likes.
_NO_LIMITS = ["--max-upload=999999G", f"--timeout-ms={2**31 - 1}", f"--client-timeout-ms={2**31 - 1}"]
_DISCOVERY_LIMIT = "--discovery-timeout-ms"

_running: weakref.WeakSet[subprocess.Popen[bytes]] = weakref.WeakSet()


def _launcher() -> str:
    checkout = Path(__file__).resolve().parents[2] / "shapeseek"
    found = os.environ.get("SHAPESEEK") or shutil.which("shapeseek") or (checkout.is_file() and str(checkout))
    if not found:
        raise ShapeseekError(
            "the shapeseek program was not found; put it on the PATH, or set SHAPESEEK to its path, "
            "such as tools/shapeseek in a checkout"
        )
    return found


class PrivateServer:
    """Serves one index on loopback, to whoever has its token.

    It stops when its standard input ends. The system closes that pipe however Python ends, even by SIGKILL.
    """

    def __init__(self, folder: str):
        self.token = secrets.token_hex(24)
        command = [_launcher(), "serve", f"--index={folder}", "--port=0", "--stop-with-input", *_NO_LIMITS]
        try:
            self._start([*command, f"{_DISCOVERY_LIMIT}={2**31 - 1}"])
        except ShapeseekError as refusal:
            if f'unknown option "{_DISCOVERY_LIMIT}' not in str(refusal):
                raise
            self._start(command)  # An older program has no anomalies or motifs.

    def _start(self, command: list[str]) -> None:
        try:
            # In a session of its own, it outlives the Ctrl-C that only interrupts a notebook's cell.
            process = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                env={**os.environ, "SHAPESEEK_TOKEN": self.token},
                start_new_session=True,
            )
        except OSError as cause:
            raise ShapeseekError(f"{command[0]} cannot be run: {cause.strerror}") from cause
        _running.add(process)
        self.close = weakref.finalize(self, _stop, process, os.getpid())
        try:
            self.url = _await_address(process)
        except BaseException:
            self.close()
            raise
        threading.Thread(target=_discard_output, args=[process], name="shapeseek-log", daemon=True).start()


def _await_address(process: subprocess.Popen[bytes]) -> str:
    assert process.stdout
    said: deque[str] = deque(maxlen=20)
    for line in process.stdout:
        said.append(line.decode(errors="replace").rstrip())
        if address := re.match(r"Shapeseek is at (\S+)", said[-1]):
            return address[1]
    process.stdout.close()
    raise ShapeseekError("the server did not start: " + "\n".join(said))


def _discard_output(process: subprocess.Popen[bytes]) -> None:
    """The server logs each request, and would stall on a full pipe."""
    assert process.stdout
    while os.read(process.stdout.fileno(), 1 << 16):
        pass
    process.stdout.close()


def _stop(process: subprocess.Popen[bytes], owner: int) -> None:
    assert process.stdin
    process.stdin.close()
    if os.getpid() == owner:
        try:
            process.wait(_STOP_SECONDS)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()


def _release_pipes() -> None:
    """A forked worker must not keep a server alive once its parent has gone."""
    for process in _running:
        if process.stdin:
            process.stdin.close()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_release_pipes)
