import hashlib
import os
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from affilgraph.errors import SetupError
from affilgraph.graph.server import distribution
from affilgraph.graph.server.distribution import Bundle, Jar, fetch

CORE = Jar("org.example", "core", "1.0")
NATIVE = Jar("org.example", "native", "2.0", "linux")
CORE_PATH = "/org/example/core/1.0/core-1.0.jar"
NATIVE_PATH = "/org/example/native/2.0/native-2.0-linux.jar"
CONTENT = {CORE: b"core" * 1000, NATIVE: b"native" * 1000}


class Repository(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.files = {CORE_PATH: CONTENT[CORE], NATIVE_PATH: CONTENT[NATIVE]}
        self.cut_short = set()
        self.served = []


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        content = self.server.files.get(self.path)
        if content is None:
            self.send_error(404)
            return
        self.server.served.append(self.path)
        self.send_response(200)
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        self.wfile.write(content[:100] if self.path in self.server.cut_short else content)

    def log_message(self, *_):
        pass


@pytest.fixture
def repository(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))  # No Maven.
    with Repository() as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        yield server
        server.shutdown()


@pytest.fixture
def bundle(tmp_path):
    pins = {jar: hashlib.sha256(content).hexdigest() for jar, content in CONTENT.items()}
    return Bundle(tmp_path / "cache" / "lib", pins)


def contents(bundle):
    return {jar: bundle.file(jar).read_bytes() for jar in bundle.pins if bundle.file(jar).exists()}


def test_jars_are_fetched_without_maven(repository, bundle):
    fetch(bundle, repository.url)
    assert contents(bundle) == CONTENT


def test_a_download_cut_short_is_reported_and_then_resumed(repository, bundle):
    repository.cut_short.add(NATIVE_PATH)
    with pytest.raises(SetupError, match="run the command again"):
        fetch(bundle, repository.url)
    assert contents(bundle) == {CORE: CONTENT[CORE]}

    repository.cut_short.clear()
    fetch(bundle, repository.url)
    assert contents(bundle) == CONTENT
    assert repository.served.count(CORE_PATH) == 1


def test_an_altered_jar_is_discarded(repository, bundle):
    repository.files[NATIVE_PATH] = b"something else"
    with pytest.raises(SetupError, match=r"native-2\.0-linux\.jar was cut short or altered"):
        fetch(bundle, repository.url)
    assert list(bundle.missing()) == [NATIVE]


@pytest.mark.skipif(os.name == "nt", reason="The stand-in for Maven is a shell script.")
def test_what_maven_delivers_is_checked_too(repository, bundle, tmp_path):
    maven = tmp_path / "mvn"
    maven.write_text(
        "#!/bin/sh\n/bin/mkdir copied\n"
        f"printf {CONTENT[CORE].decode()} > copied/{CORE.filename}\n"
        f"printf wrong > copied/{NATIVE.filename}\n",
        encoding="utf-8",
    )
    maven.chmod(0o700)
    fetch(bundle, repository.url)
    assert contents(bundle) == CONTENT
    assert repository.served == [NATIVE_PATH]


def test_the_server_can_do_without_neo4j_browser(repository, tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(distribution, "fetch", lambda bundle: fetch(bundle, repository.url))
    assert distribution.fetch_browser(tmp_path) is None
    assert "Everything else works without it" in caplog.text


def test_a_jar_damaged_in_the_cache_is_discarded(tmp_path):
    bundle = distribution.server_bundle(tmp_path)
    jar = next(iter(bundle.pins))
    bundle.folder.mkdir(parents=True)
    bundle.file(jar).write_bytes(b"damaged")
    assert distribution.discard_damaged(tmp_path)
    assert jar in bundle.missing()
