"""What proposes candidates: n-grams and the web."""

import json
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qs, urlsplit

import pytest

from affilgraph.curation.exchange import read_decision_file
from affilgraph.curation.ngrams import NgramModel
from affilgraph.curation.web.overlap import sim_url_base, sim_url_dist
from affilgraph.curation.web.saved import SavedResults
from affilgraph.curation.web.searxng import search_missing
from affilgraph.errors import InputError, SetupError
from affilgraph.settings import Settings

A, B, C = ["url1", "url2", "url3"], ["url1", "url4", "url2"], ["url2", "url3", "url5"]
PAIRS = (A, B), (A, C), (B, C)


def test_url_overlap_gives_table_2_of_the_paper():
    assert [[sim_url_base(*pair, k) for pair in PAIRS] for k in (1, 2, 3)] == [
        [1, 0, 0],
        [1, 1, 0],
        [1, 1, 1],
    ]
    # The paper prints 1/2 for (A, C), but (4/3 + 1/2) / 3 is 11/18.
    assert [sim_url_dist(*pair, 3) for pair in PAIRS] == pytest.approx([7 / 9, 11 / 18, 1 / 3])
    assert sim_url_dist(A, ["url9"]) == 0


def test_shorter_grams_are_only_a_fallback():
    model = NgramModel([("red barn north gate", "long"), ("barn north", "short")])

    assert [each.label for each in model.propose("the red barn at the north gate")] == ["long"]
    assert {each.label for each in model.propose("old barn north wing")} == {"long", "short"}
    assert model.propose("barn") == []


def test_one_frequent_gram_does_not_outweigh_several_rare_ones():
    common = "School of Civil Engineering Design"
    model = NgramModel([(common, "large")] * 50 + [(f"Ketterby Marsh Lane {common}", "small")])
    best, second = model.propose(f"Ketterby Marsh Lane {common}")

    assert (best.label, second.label) == ("small", "large")
    assert best.score + second.score == pytest.approx(1)


@pytest.fixture
def searxng():
    """It finds one page for any query, and answers a query that is a number with that status."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            url = urlsplit(self.path)
            [query], [format] = (parse_qs(url.query)[name] for name in ("q", "format"))
            server.requests.append((url.path, format, query))
            self.send_response(int(query) if query.isdigit() else 200)
            self.end_headers()
            answer = {"results": [{"url": f"https://www.example.org/{query}/"}]}
            self.wfile.write(b"<html>" if query == "page" else json.dumps(answer).encode())

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests = []
        thread = threading.Thread(target=server.serve_forever, args=[0.01])
        thread.start()
        yield server
        server.shutdown()
        thread.join()


@pytest.fixture
def searching(searxng, tmp_path):
    address = f"http://127.0.0.1:{searxng.server_port}/"
    return Settings(home=tmp_path, cache=tmp_path, searxng_url=address)


def test_searches_are_spaced_and_sent_once(searxng, searching, monkeypatch):
    pauses = []
    monkeypatch.setattr("affilgraph.curation.web.searxng.time.sleep", pauses.append)
    assert search_missing(searching, ["one", "two", "one", "!three"], pause=0.05) == 3
    assert search_missing(searching, ["ONE", "two"], pause=0.05) == 0

    assert pauses == [0, 0.05, 0.05]
    assert searxng.requests == [("/search", "json", query) for query in ("one", "two", "three")]
    assert SavedResults(searching).get("two") == ["example.org/two"]


@pytest.mark.parametrize(
    ("query", "advice"), [("403", "search.formats"), ("429", "--pause"), ("page", "as SearXNG")]
)
def test_a_failed_search_stops_the_run_and_loses_no_answer(searxng, searching, query, advice):
    with pytest.raises(SetupError, match=advice):
        search_missing(searching, ["one", query, "two"], pause=0)

    assert len(searxng.requests) == 2
    saved = SavedResults(searching)
    assert (saved.get("one"), saved.get(query)) == (["example.org/one"], None)


def test_the_web_is_off_unless_configured(searching, tmp_path):
    search_missing(searching, ["one"], pause=0)
    unconfigured = Settings(home=tmp_path, cache=tmp_path)

    assert not SavedResults(unconfigured)
    with pytest.raises(SetupError, match="AFFILGRAPH_SEARXNG_URL"):
        search_missing(unconfigured, ["two"], pause=0)


def test_damaged_files_are_refused_with_the_place(tmp_path):
    file = tmp_path / "file.json"
    file.write_text('{"query": "one", "urls": []}\n{"query": "two"}', encoding="utf-8")
    with pytest.raises(InputError, match="line 2"):
        SavedResults(Settings(home=tmp_path, cache=tmp_path, web_results=file))

    file.write_text('{"format": 1, "decisions": [{"id": "x"}]}', encoding="utf-8")
    with pytest.raises(InputError, match=r"decisions\.0\.id"):
        read_decision_file(file)
