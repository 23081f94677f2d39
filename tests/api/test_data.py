"""Files come in and go out through the API, as jobs in the background."""

import time
from dataclasses import replace

import pytest

from affilgraph.api.app import create_app
from affilgraph.graph.state import writer_lock
from tests.api.servers import TOKEN, served
from tests.fetch.stand_in import KEY, serving_works, work
from tests.pipelines import EXAMPLE_REGISTRY, EXAMPLES

AUTHORISED = {"Authorization": f"Bearer {TOKEN}"}
EXPORT = (EXAMPLES / "savedrecs.txt").read_bytes()


@pytest.fixture
def openalex():
    with serving_works([work(number) for number in range(120)]) as server:
        yield server


@pytest.fixture
def api(graph, settings, openalex):
    settings = replace(settings, api_token=TOKEN, ror_file=EXAMPLE_REGISTRY, **openalex.as_settings)
    with served(create_app(graph, settings)) as client:
        client.headers.update(AUTHORISED)
        yield client


def upload(api, content, name, **parameters):
    return api.post("/api/uploads", params={"name": name, **parameters}, content=content)


def finished(api, path, body):
    assert api.post(path, json=body).raise_for_status().json()["id"]
    for _ in range(1_200):
        if (job := api.get("/api/job").json()["job"])["status"] != "running":
            return job
        time.sleep(0.1)
    pytest.fail("The job never ended.")


def held(api):
    return {each["name"]: each for each in api.get("/api/files").json()["items"]}


def test_files_are_previewed_added_and_removed(api, settings):
    export = upload(api, EXPORT, "../../savedrecs.txt").json()
    assert (export["format"], export["records"], export["last_year"]) == (
        "Web of Science export",
        12,
        2025,
    )
    assert held(api) == {}

    chart = upload(
        api,
        b"Faculty,Department\nFaculty of Art,Department of Glass\n",
        "units.csv",
        kind="chart",
        institution="0zadmr112",
    ).json()
    staff = upload(
        api, b"name,unit\nQuimby Ada,Department of Glass\n", "staff.csv", kind="staff"
    ).json()
    job = finished(
        api, "/api/files", {"upload_ids": [each["id"] for each in (staff, chart, export)]}
    )
    assert job["outcome"].startswith("Publications: 12."), job
    assert {name: each["kind"] for name, each in held(api).items()} == {
        "savedrecs.txt": "publications",
        "units": "chart",
        "staff": "staff",
    }
    assert list((settings.home / "uploads").iterdir()) == []

    for each in held(api).values():
        job = finished(api, "/api/files/remove", {"kind": each["kind"], "id": each["id"]})
    assert job["outcome"].startswith("Publications: 0.")
    assert held(api) == {}


def test_a_fetch_that_runs_out_of_budget_goes_on_and_adds_the_works(api, openalex):
    fetch = {"institution": "Aldermoor University, Leeds", "from_year": 2015, "to_year": 2020}
    assert api.post("/api/fetch/openalex", json=fetch | {"to_year": 2014}).status_code == 422

    openalex.pauses_asked["100"] = ["20000"]
    stopped = finished(api, "/api/fetch/openalex", fetch)
    assert (stopped["status"], held(api)) == ("failed", {})

    job = finished(api, "/api/fetch/openalex", fetch)
    assert job["outcome"].startswith("Publications: 120."), job
    assert [each["records"] for each in held(api).values()] == [120]
    assert [query["cursor"] for _, query in openalex.requests].count("*") == 1
    assert all("0zadmr112" in query["filter"] for _, query in openalex.requests)
    assert KEY not in str([stopped, job])


def test_a_bad_file_gets_its_cause_by_its_own_name_and_is_not_kept(api, settings):
    refusal = upload(api, b"%PDF-1.7\n\x00\x01", "paper.pdf")
    assert refusal.status_code == 422
    assert "paper.pdf" in refusal.json()["error"]["message"]
    assert str(settings.home) not in refusal.text
    assert list((settings.home / "uploads").iterdir()) == []


def test_an_upload_needs_the_token_and_has_a_limit(api, monkeypatch, settings):
    monkeypatch.setattr("affilgraph.api.guard.LARGEST_UPLOAD", len(EXPORT) - 1)
    assert upload(api, EXPORT, "a.txt").status_code == 413
    assert upload(api, iter([EXPORT]), "a.txt").status_code == 413
    assert list((settings.home / "uploads").iterdir()) == []

    del api.headers["Authorization"]
    assert upload(api, b"x", "a.txt").status_code == 401
    for path in "files", "files/remove", "uploads/discard", "fetch/openalex":
        assert api.post(f"/api/{path}", json={}).status_code == 401


def test_a_job_that_cannot_run_says_why_and_changes_nothing(api, graph, settings):
    chosen = {"upload_ids": [upload(api, EXPORT, "a.txt").json()["id"]]}
    with writer_lock(graph, settings):
        job = finished(api, "/api/files", chosen)
    assert (job["status"], held(api)) == ("failed", {})
    assert "Another affilgraph command" in job["outcome"]
