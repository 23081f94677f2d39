"""Against a server that stands where OpenAlex's API would."""

from dataclasses import replace

import pytest
from click.testing import CliRunner

from affilgraph.cli.commands.fetch import command
from affilgraph.errors import InputError, NotFoundError, SetupError
from affilgraph.fetch import openalex
from affilgraph.fetch.download import fetch_works
from affilgraph.fetch.openalex import Selection
from affilgraph.readers import Reader
from affilgraph.settings import Settings
from tests.fetch.stand_in import KEY, serving_works, work
from tests.pipelines import EXAMPLE_REGISTRY

ALDERMOOR = Selection("0zadmr112", 2015, 2020)


@pytest.fixture
def server(monkeypatch):
    with serving_works([work(n, 130 if n == 120 else 1) for n in range(250)]) as server:
        server.pauses = []
        monkeypatch.setattr(openalex, "time", type("Clock", (), {"sleep": server.pauses.append}))
        server.settings = replace(Settings.from_environment(), **server.as_settings)
        yield server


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


def test_any_server_error_and_a_dropped_connection_are_tried_again(server, output):
    server.failures = {"100": [520, None, 507]}
    assert fetch_works(server.settings, ALDERMOOR, output) == 250
    assert server.pauses == [1, 2, 4]


def test_works_are_asked_for_in_an_order_that_citations_do_not_change(server, output, caplog):
    fetch_works(server.settings, ALDERMOOR, output)
    pages = [query for path, query in server.requests if path == "/works"]
    assert {query["sort"] for query in pages} == {"publication_date"}
    assert not caplog.records


def test_a_download_begun_in_another_order_starts_afresh(server, output):
    server.pauses_asked = {"100": ["30000"]}
    with pytest.raises(SetupError):
        fetch_works(server.settings, ALDERMOOR, output)
    marker = output.with_name("works.jsonl.cursor")
    marker.write_text(marker.read_text().replace('"sort":"publication_date",', ""))
    server.requests.clear()
    assert fetch_works(server.settings, ALDERMOOR, output) == 250
    assert server.requests[0][1]["cursor"] == "*"


def test_fewer_works_than_openalex_counts_give_a_warning(server, output, caplog):
    server.unsent = 3
    assert fetch_works(server.settings, ALDERMOOR, output) == 250
    assert "counts 253 works, but sent 250" in caplog.text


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
