"""A real server behind a proxy that fails on purpose."""

import json
import threading
import urllib.request
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

import shapeseek

DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))
MAX_UPLOAD = 300

# The rest of a reply that stops after one line.
CUT_STREAMS = {
    "chunked": lambda line: b"Transfer-Encoding: chunked\r\n\r\n%x\r\n%b\r\n" % (len(line), line),
    "short of its length": lambda line: b"Content-Length: 9999\r\n\r\n" + line,
    "within a line": lambda line: b"\r\n" + line + line[:9],
    "unframed": lambda line: b"\r\n" + line,
    "ended by a proxy": lambda line: b"Content-Length: %d\r\n\r\n%b" % (len(line), line),
}


class Proxy(BaseHTTPRequestHandler):
    """Passes requests on. Each POST takes the next of the server's faults, if there is one."""

    protocol_version = "HTTP/1.1"

    def do_GET(self):
        reply = self.forward(None)
        if "/stats" in self.path:
            reply = json.dumps({**json.loads(reply), "limits": {"maxUpload": MAX_UPLOAD}}).encode()
        self.answer(200, reply)

    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        self.server.sizes.append(len(body))
        fault = self.server.faults.pop(0) if self.server.faults else None
        if self.server.refuses_end and "?end=" in self.path:
            return self.answer(400, b'{"error": {"code": "bad_input", "message": "unknown", "field": "end"}}')
        reply = b"" if fault == "busy" else self.forward(body)
        if fault in ("busy", "busy afterwards"):
            self.answer(503, b'{"error": {"code": "busy", "message": "too many at once"}}')
        elif fault in CUT_STREAMS:
            self.wfile.write(b"HTTP/1.1 200 OK\r\n" + CUT_STREAMS[fault](reply.splitlines(keepends=True)[0]))
            self.close_connection = True
        elif fault != "lost":
            self.answer(200, reply)

    def forward(self, body):
        headers = {"Authorization": self.headers["Authorization"]}
        with DIRECT.open(urllib.request.Request(self.server.target + self.path, body, headers)) as reply:
            return reply.read()

    def answer(self, status, body):
        self.wfile.write(b"HTTP/1.1 %d X\r\nRetry-After: 0\r\nContent-Length: %d\r\n\r\n%b" % (status, len(body), body))


@pytest.fixture
def proxy(index):
    with ThreadingHTTPServer(("127.0.0.1", 0), Proxy) as server:
        server.target, server.faults, server.sizes = index._server.url, [], []
        server.refuses_end = False
        server.index = shapeseek.connect(f"127.0.0.1:{server.server_port}", token=index._server.token, patience=1)
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


def test_a_busy_server_is_waited_out(proxy):
    proxy.faults += ["busy afterwards", None, "busy", "busy", None, "busy afterwards", None]
    proxy.index.add([1], name="busy")
    proxy.index.append([2], name="busy")
    proxy.index.append([3], name="busy", times=[9])
    assert (proxy.faults, proxy.index.points("busy").values.tolist()) == ([], [1, 2, 3])
    proxy.faults += ["busy"] * 99
    with pytest.raises(shapeseek.Busy, match="too many at once"):
        proxy.index.search([1, 2])


@pytest.mark.parametrize("fault, error", [("busy afterwards", shapeseek.Busy), ("lost", shapeseek.ConnectionFailed)])
def test_points_without_times_are_never_appended_twice(proxy, tmp_path, fault, error):
    proxy.index.add([1], name="once")
    (tmp_path / "once.txt").write_text("3\n")
    proxy.faults += [fault, fault]
    with pytest.raises(error):
        proxy.index.append([2], name="once")
    with pytest.raises(error):
        proxy.index.add_file(tmp_path / "once.txt", append=True)
    assert proxy.index.points("once").values.tolist() == [1, 2, 3]


@pytest.mark.parametrize(
    "fault, refuses_end", [(fault, False) for fault in CUT_STREAMS] + [(fault, True) for fault in list(CUT_STREAMS)[:3]]
)
def test_a_stream_that_is_cut_off_does_not_pass_for_whole(proxy, fault, refuses_end):
    proxy.refuses_end = refuses_end
    proxy.index.add([1, 2, 3], name="cut")
    assert [hit.start for hit in proxy.index.search_all(contour="U", series="cut")] == [0, 1]
    proxy.faults += [None] * refuses_end + [fault]
    hits = proxy.index.search_all(contour="U", series="cut")
    assert next(hits).start == 0
    with pytest.raises(shapeseek.ConnectionFailed):
        next(hits)


@pytest.mark.filterwarnings("ignore:.*same time")
@pytest.mark.parametrize("times", [None, [row // 3 for row in range(50)]])
def test_data_over_the_upload_limit_goes_in_parts(proxy, times):
    assert proxy.index.add({"a": range(50), "b": range(50, 100)}, name="parts", times=times) == shapeseek.Indexed(
        2, 100, 0, 0
    )
    assert len(proxy.sizes) > 2 and max(proxy.sizes) <= MAX_UPLOAD
    assert proxy.index.points("parts/b").values.tolist() == list(range(50, 100))
    assert proxy.index.points("parts/b").times == (times or list(range(50)))


def test_the_private_server_wants_its_token(index):
    with pytest.raises(shapeseek.ShapeseekError, match="token") as caught:
        shapeseek.connect(index._server.url).series()
    assert caught.value.status == 401
    with pytest.raises(shapeseek.BadInput, match="ASCII"):
        shapeseek.connect(index._server.url, token="€")


@pytest.mark.parametrize("fault", CUT_STREAMS)
def test_progress_that_stops_before_the_answer_raises(proxy, index, fault):
    index.add(range(50), name="cut progress")
    proxy.faults.append(fault)
    with pytest.raises(shapeseek.ConnectionFailed):
        proxy.index.anomalies("cut progress")
