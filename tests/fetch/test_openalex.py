"""Against a server that stands where OpenAlex's API would."""

import json
import threading
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl, urlsplit

import pytest
from click.testing import CliRunner

from affilgraph.cli.commands.fetch import command
from affilgraph.errors import InputError, NotFoundError, SetupError
from affilgraph.fetch import openalex
from affilgraph.fetch.download import fetch_works
from affilgraph.fetch.openalex import Selection
from affilgraph.readers import Reader
from affilgraph.settings import Settings
from tests.pipelines import EXAMPLE_REGISTRY

KEY = "s3cret"
ALDERMOOR = Selection("0zadmr112", 2015, 2020)


def work(number, authors=1):
    authorships = [
        {"raw_affiliation_strings": [f"Lab {n}, Aldermoor Univ"]} for n in range(authors)
    ]
    return {
        "id": f"https://openalex.org/W{number}",
        "title": f"No. {number}",
        "authorships": authorships,
    }


class Api(BaseHTTPRequestHandler):
    def do_GET(self):
        server, url = self.server, urlsplit(self.path)
        query = dict(parse_qsl(url.query))
        server.requests.append((url.path, query))
        if self.headers["Authorization"] != f"Bearer {KEY}":
            self.answer(401, {})
        elif pauses := server.pauses_asked.get(query.get("cursor")):
            self.answer(429, {}, {"Retry-After": pauses.pop()})
        elif url.path == "/works":
            start = int(query["cursor"].replace("*", "0"))
            end = start + int(query["per_page"])
            works = [w | {"authorships": w["authorships"][:100]} for w in server.works[start:end]]
            meta = {"count": len(server.works), "next_cursor": str(end) if works else None}
            self.answer(200, {"meta": meta, "results": works})
        elif url.path.startswith("/works/W"):
            self.answer(200, server.works[int(url.path.removeprefix("/works/W"))])
        else:
            self.answer(200, {"id": "https://openalex.org/I42"})

    def answer(self, status, body, headers=()):
        self.send_response(status)
        for name, value in dict(headers).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(json.dumps(body).encode())

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch):
    with HTTPServer(("127.0.0.1", 0), Api) as server:
        server.works = [work(n, 130 if n == 120 else 1) for n in range(250)]
        server.requests, server.pauses_asked, server.pauses = [], {}, []
        monkeypatch.setattr(openalex, "time", type("Clock", (), {"sleep": server.pauses.append}))
        url = f"http://127.0.0.1:{server.server_port}"
        server.settings = replace(Settings.from_environment(), openalex_url=url, openalex_key=KEY)
        thread = threading.Thread(target=server.serve_forever, args=[0.01])
        thread.start()
        yield server
        server.shutdown()
        thread.join()


@pytest.fixture
def output(tmp_path):
    return tmp_path / "works.jsonl"


def read(path):
    with Reader() as reader:
        return list(reader.publications([path]))


def test_every_work_is_saved_with_all_of_its_authors(server, output):
    assert fetch_works(server.settings, ALDERMOOR, output) == 250

    assert [len(each.affiliations) for each in read(output)] == [1] * 120 + [130] + [1] * 129
    assert server.requests[0][1]["filter"] == (
        "authorships.institutions.ror:0zadmr112,publication_year:>2014,publication_year:<2021"
    )
    assert list(output.parent.iterdir()) == [output]


def test_children_are_asked_for_by_lineage(server, output):
    fetch_works(server.settings, Selection("0zadmr112", with_children=True), output)
    assert server.requests[0][0] == "/institutions/ror:0zadmr112"
    assert server.requests[1][1]["filter"] == "authorships.institutions.lineage:I42"


def test_a_short_pause_is_waited_out(server, output):
    server.pauses_asked = {"100": ["3", "7"]}
    assert fetch_works(server.settings, ALDERMOOR, output) == 250
    assert server.pauses == [7, 3]


def test_a_spent_budget_says_when_to_go_on_and_nothing_is_fetched_twice(server, output):
    server.pauses_asked = {"200": ["30000"]}
    with pytest.raises(SetupError, match=r"Go on after \d{4}-.* 200 works are saved"):
        fetch_works(server.settings, ALDERMOOR, output)
    assert not output.exists()
    assert not any(KEY in file.read_text() for file in output.parent.iterdir())

    with output.with_name("works.jsonl.part").open("a") as unfinished:
        unfinished.write('{"id": "half a li')
    server.requests.clear()
    fetch_works(server.settings, ALDERMOOR, output)
    assert [query["cursor"] for _, query in server.requests] == ["200", "300"]
    assert [each.title for each in read(output)] == [f"No. {n}" for n in range(250)]


def test_another_selection_starts_afresh(server, output):
    server.pauses_asked = {"100": ["30000"]}
    with pytest.raises(SetupError):
        fetch_works(server.settings, ALDERMOOR, output)
    assert fetch_works(server.settings, replace(ALDERMOOR, to_year=2021), output) == 250
    assert len(read(output)) == 250


@pytest.mark.parametrize(("key", "kind"), [("wr0ng", SetupError), ("wr0ng\n", InputError)])
def test_a_wrong_key_is_explained_and_not_repeated(server, output, key, kind):
    with pytest.raises(kind, match="OPENALEX_API_KEY") as raised:
        fetch_works(replace(server.settings, openalex_key=key), ALDERMOOR, output)
    assert "wr0ng" not in str(raised.value)


def test_no_works_make_no_file(server, output):
    server.works = []
    with pytest.raises(NotFoundError):
        fetch_works(server.settings, ALDERMOOR, output)
    assert list(output.parent.iterdir()) == []


def test_the_command_takes_a_name(server, output):
    settings = replace(server.settings, ror_file=EXAMPLE_REGISTRY)
    arguments = ["openalex", "Aldermoor University", "-o", str(output)]
    assert CliRunner().invoke(command, arguments, obj=settings).exit_code == 0
    assert server.requests[0][1]["filter"] == "authorships.institutions.ror:0zadmr112"
