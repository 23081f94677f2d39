"""The routes on the examples. tests/query checks the counting itself."""

import csv
import io
import re
import socket
from dataclasses import replace

import pytest
from python_calamine import CalamineWorkbook

from affilgraph.api.app import create_app
from affilgraph.graph.connect import Login, connect
from affilgraph.graph.state import publish_steps, updating
from tests.api.servers import TOKEN, served
from tests.pipelines import ingest_examples

ALDERMOOR = "/api/units/0zadmr112"
CHEMISTRY = "Aldermoor Univ, Fac Sci, Dept Chem, Leeds LS2 7QT, W Yorkshire, England"


def error_of(response):
    assert response.json().keys() == {"error"}
    assert response.json()["error"].keys() == {"code", "message"}
    return response.status_code, response.json()["error"]["code"]


def test_health(get):
    assert get("/health") == {"status": "ok"}


def test_every_route_agrees_on_the_count_of_a_range(get):
    years = {"from_year": 2019, "to_year": 2021}
    counts = {
        get("/api/units", q="Aldermoor University", **years)["items"][0]["publications"],
        get(ALDERMOOR, **years)["publications"],
        get(f"{ALDERMOOR}/subtree", **years)["nodes"][0]["publications"],
        get(f"{ALDERMOOR}/metrics", **years)["publications"],
        get(f"{ALDERMOOR}/publications", **years)["total"],
        get(f"{ALDERMOOR}/collaborators", **years)["unit"]["publications"],
        get("/api/compare", id="0zadmr112", **years)["items"][0]["publications"],
        get("/api/rankings", city="leeds", **years)["items"][0]["publications"],
        get("/api/collaboration", country="GB", **years)["nodes"][0]["publications"],
        get("/api/supersets", representation="UNI:{Aldermoor}", **years)["items"][0][
            "publications"
        ],
    }
    assert len(counts) == 1
    assert 0 < counts.pop() < get(ALDERMOOR)["publications"]


def test_a_subtree_has_departments_beneath_faculties(get):
    subtree = get(f"{ALDERMOOR}/subtree")
    names = {node["id"]: node["name"] for node in subtree["nodes"]}
    edges = {(names[edge["child"]], names[edge["parent"]]) for edge in subtree["edges"]}
    assert ("Department of Chemistry", "Faculty of Science") in edges
    assert ("Faculty of Science", "Aldermoor University") in edges
    assert 0 < subtree["coverage"][0]["share"] <= 1


def test_a_joint_lab_has_a_path_through_each_institution(get):
    lab = get("/api/units/0zbrve320")
    assert {path[0]["id"] for path in lab["paths"]} == {"0zbrve126", "0zbrve223"}
    assert "LPMS" in lab["variants"]
    assert lab["ror_id"] == "https://ror.org/0zbrve320"
    assert {each["id"] for each in get("/api/units/0zbrve320/ancestors")["items"]} >= {"0zbrve223"}


def test_a_chart_begins_at_the_institution_and_names_the_parents(get):
    top, first, *_ = get("/api/units/0zadmr112/chart")["items"]
    assert (top["ror_id"], top["parents"]) == ("https://ror.org/0zadmr112", [])
    assert (first["depth"], first["parents"]) == (1, [top["name"]])


def test_predecessors_and_successors(get):
    merged = get("/api/units/0zvstr064")
    assert [each["id"] for each in merged["predecessors"]] == ["0zvstr161", "0zvstr258"]
    assert [each["id"] for each in get("/api/units/0zvstr161")["successors"]] == ["0zvstr064"]
    rolled_up = get("/api/units/0zvstr064/metrics", predecessors=True)
    assert rolled_up["publications"] > merged["publications"]


def test_strings_say_why_they_are_there(get):
    strings = get(f"{ALDERMOOR}/strings", limit=1000)["items"]
    assert {"written", "completed"} <= {reason for each in strings for reason in each["reasons"]}


def test_match_gives_spans_organisations_and_the_path(get):
    match = get("/api/match", affiliation=CHEMISTRY)
    assert [match["text"][p["start"] : p["end"]] for p in match["parts"]] == CHEMISTRY.split(", ")[
        :3
    ]
    assert match["ror_ids"] == ["https://ror.org/0zadmr112"]
    [[path]] = [unit["paths"] for unit in match["units"]]
    assert [step["name"] for step in path] == [
        "Aldermoor University",
        "Faculty of Science",
        "Department of Chemistry",
    ]


def test_a_batch_is_answered_in_order(api):
    strings = ["Hoshimori University", "", CHEMISTRY]
    items = api.post("/api/match", json={"affiliations": strings}).json()["items"]
    assert [item["affiliation"] for item in items] == strings
    assert [len(item["units"]) for item in items] == [1, 0, 1]


def test_a_download_has_every_row(api, get):
    total = get(f"{ALDERMOOR}/publications")["total"]
    assert total > len(get(f"{ALDERMOOR}/publications")["items"])
    response = api.get(f"{ALDERMOOR}/publications?format=csv")
    assert response.headers["content-disposition"] == 'attachment; filename="publications.csv"'
    assert len(list(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig"))))) == total
    workbook = api.get(f"{ALDERMOOR}/publications?format=xlsx").content
    assert (
        CalamineWorkbook.from_filelike(io.BytesIO(workbook)).get_sheet_by_index(0).height
        == total + 1
    )


@pytest.mark.parametrize("path", [f"{ALDERMOOR}/subtree", "/api/collaboration"])
@pytest.mark.parametrize(
    ("format", "mark"),
    [("graphml", "<graphml"), ("svg", "<svg"), ("dot", "graph"), ("vosviewer", '"network"')],
)
def test_networks_download(api, path, format, mark):
    text = api.get(path, params={"format": format}).text
    assert mark in text
    assert "Aldermoor University" in text


@pytest.mark.parametrize(
    ("path", "error"),
    [
        ("/api/units/0zzzzzz00", (404, "not_found")),
        ("/api/units/Aldermore/metrics", (404, "not_found")),
        ("/api/rankings?parent=0zzzzzz00", (404, "not_found")),
        ("/api/nothing", (404, "not_found")),
        (f"{ALDERMOOR}/subtree?from_year=2021&to_year=2019", (422, "invalid")),
        (f"{ALDERMOOR}/metrics?from_year=last", (422, "invalid")),
        (f"{ALDERMOOR}/metrics?year_from=2019", (422, "invalid")),
        (f"{ALDERMOOR}/metrics?format=svg", (422, "invalid")),
        (f"{ALDERMOOR}/subtree?depth=101", (422, "invalid")),
        ("/api/rankings?country=UK", (422, "invalid")),
        ("/api/collaboration?countries=true&parent=0zadmr112", (422, "invalid")),
        ("/api/supersets?representation=Trier", (422, "invalid")),
        ("/api/match", (422, "invalid")),
    ],
)
def test_errors_have_one_shape(api, path, error):
    assert error_of(api.get(path)) == error


def test_readers_are_turned_away_during_a_large_update(api, get, demo_graph, settings):
    with updating(demo_graph, settings):
        publish_steps(demo_graph)
        for path in f"{ALDERMOOR}/metrics", "/api/overview", "/api/match?affiliation=Aldermoor":
            assert error_of(api.get(path)) == (503, "updating")
        assert get("/health") == {"status": "updating"}
    assert get(f"{ALDERMOOR}/metrics")["publications"]


def test_neo4j_being_down_is_503(settings, monkeypatch):
    monkeypatch.setattr("affilgraph.graph.connect.RETRY_SECONDS", 0)
    with socket.socket() as never_listening:
        never_listening.bind(("127.0.0.1", 0))
        login = Login(
            f"bolt://127.0.0.1:{never_listening.getsockname()[1]}", "neo4j", "secret", None
        )
        with connect(login) as graph, served(create_app(graph, settings)) as client:
            for path in "/health", ALDERMOOR:
                assert error_of(client.get(path)) == (503, "unavailable")


def test_the_openapi_page_needs_no_other_server(api):
    sources = re.findall(r'(?:src|href)="([^"]+)"', api.get("/docs").text)
    assert len(sources) >= 2
    assert all(source.startswith("/") and api.get(source).is_success for source in sources)


def test_match_follows_a_curator_at_once(graph, settings):
    ingest_examples(graph, settings)
    with served(create_app(graph, replace(settings, api_token=TOKEN))) as client:
        string = client.get("/api/units/0zhshm146/strings").json()["items"][0]["affiliation"]

        def ror_ids():
            return client.get("/api/match", params={"affiliation": string}).json()["ror_ids"]

        assert ror_ids() == ["https://ror.org/0zhshm146"]
        decision = {
            "action": "choose",
            "who": "a test",
            "affiliation": string,
            "ror_ids": ["0zcrvn115"],
        }
        headers = {"Authorization": f"Bearer {TOKEN}"}
        client.post("/api/decisions", json=decision, headers=headers).raise_for_status()
        assert ror_ids() == ["https://ror.org/0zcrvn115"]


@pytest.mark.parametrize(("format", "opening"), [("html", b"<!doctype html>"), ("xlsx", b"PK")])
def test_a_report_is_a_download(api, format, opening):
    response = api.get("/api/units/0zadmr112/report", params={"format": format, "depth": 1})
    assert response.headers["content-disposition"] == f'attachment; filename="report.{format}"'
    assert response.content.startswith(opening)
