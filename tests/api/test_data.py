"""Files come in and go out through the API, as jobs in the background."""

import threading
import time
from contextlib import ExitStack, suppress
from dataclasses import replace

import pytest

from affilgraph.api.app import create_app
from affilgraph.graph.state import publish_steps, updating, writer_lock
from tests.api.servers import TOKEN, served
from tests.fetch.stand_in import KEY, serving_works, work
from tests.pipelines import EXAMPLE_REGISTRY, EXAMPLES

AUTHORISED = {"Authorization": f"Bearer {TOKEN}"}
WRITING_ROUTES = (
    *("files", "files/remove", "files/settle", "uploads/discard"),
    *("fetch/openalex", "job/finish", "job/cancel"),
)
EXPORT = (EXAMPLES / "savedrecs.txt").read_bytes()


@pytest.fixture
def openalex():
    with serving_works([work(number) for number in range(120)]) as server:
        yield server


@pytest.fixture
def serve(graph, settings, openalex):
    """Starts a server on the test's home."""
    settings = replace(settings, api_token=TOKEN, ror_file=EXAMPLE_REGISTRY, **openalex.as_settings)

    def start():
        client = running.enter_context(served(create_app(graph, settings)))
        client.headers.update(AUTHORISED)
        return client

    with ExitStack() as running:
        yield start


@pytest.fixture
def api(serve):
    return serve()


def upload(api, content, name, **parameters):
    return api.post("/api/uploads", params={"name": name, **parameters}, content=content)


def finished(api, path, body):
    assert api.post(path, json=body).raise_for_status().json()["id"]
    return ended(api)


def ended(api):
    for _ in range(1_200):
        if (job := api.get("/api/job").json()["job"])["status"] != "running":
            return job
        time.sleep(0.1)
    pytest.fail("The job never ended.")


def added(api, *previews):
    return finished(api, "/api/files", {"upload_ids": [each["id"] for each in previews]})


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
    for path in WRITING_ROUTES:
        assert api.post(f"/api/{path}", json={}).status_code == 401


def test_a_job_that_cannot_run_says_why_and_changes_nothing(api, graph, settings):
    chosen = {"upload_ids": [upload(api, EXPORT, "a.txt").json()["id"]]}
    with writer_lock(graph, settings):
        job = finished(api, "/api/files", chosen)
    assert (job["status"], held(api)) == ("failed", {})
    assert "Another affilgraph command" in job["outcome"]


def test_an_upload_keeps_its_ending_and_a_file_its_own_institution(api):
    levels = b"Faculty,Department\nFaculty of Art,Department of Glass\n"
    assert upload(api, levels, "units.csv", kind="publications").status_code == 422
    asking = upload(api, levels, "units.csv", lenient=True).json()
    assert (asking["kind"], asking["needs_institution"]) == ("chart", True)
    assert "--" not in asking["problem"]

    own = "Universität Falkenried\n  Institut für Glas\n".encode()
    seen = upload(api, own, "list.txt", institution="0zadmr112").json()
    assert [line["name"] for line in seen["tree"]] == [
        "Universität Falkenried",
        "Institut für Glas",
    ]
    assert "'0zadmr112' is not used" in seen["warnings"][0]


def test_a_chart_replaces_only_what_its_preview_names_and_makes_no_namesakes(api):
    def chart(name, *departments, institution="0zadmr112", **said):
        rows = "".join(f"Faculty of Science,Department of {each}\n" for each in departments)
        text = f"Faculty,Department\n{rows}".encode()
        return upload(api, text, name, institution=institution, **said).json()

    def faculties():
        children = api.get("/api/units/0zadmr112/children").json()["items"]
        return {unit["id"]: unit["publications"] for unit in children}

    first, others = (
        chart("units.csv", "Chemistry"),
        chart("units.csv", "Chemistry", institution="0zfknr184"),
    )
    added(api, upload(api, EXPORT, "a.txt").json(), first, others)
    before = faculties()
    assert held(api).keys() == {"a.txt", "units", "units-2"}
    assert all(file["added"] for file in held(api).values())

    copy, later = chart("copy.csv", "Chemistry"), chart("2026.csv", "Chemistry", "Glass")
    assert (copy["copy_of"], later["replaces"]) == ("units", None)
    assert (later["revises"]["id"], later["revises"]["added"]) == ("units", ["Department of Glass"])
    added(api, copy, later)
    assert held(api).keys() == {"a.txt", "units", "units-2", "2026"}
    assert faculties() == before

    newest = chart("2027.csv", "Chemistry", "Glass", "Clay", replace=True)
    assert newest["replaces"] == "2026"
    added(api, newest)
    assert (held(api)["2026"]["records"], "2027" in held(api)) == (5, False)
    asked = {"kind": "chart", "id": "2026", "outcome": "not found"}
    unnamed = api.get("/api/files/outcomes", params=asked).json()["items"]
    assert {row["name"] for row in unnamed} == {"Department of Glass", "Department of Clay"}


def test_a_set_of_files_that_ends_in_an_error_adds_none(api, snapshot):
    def chart(department):
        text = f"Faculty,Department\nArt,{department}\n".encode()
        return upload(api, text, "units.csv", institution="0zadmr112").json()

    added(api, chart("Glass"))
    before = snapshot()
    nobodys = upload(api, b"name,unit\nAda Quimby,Basketry\n", "staff.csv").json()
    job = added(api, upload(api, EXPORT, "a.txt").json(), chart("Clay"), nobodys)
    assert (job["status"], job["outcome"][:10]) == ("failed", "staff.csv:")
    assert snapshot() == before


def test_a_staff_list_takes_the_ids_of_its_chart_and_its_open_rows_are_settled(api):
    def outcomes():
        answer = api.get("/api/files/outcomes", params={"kind": "staff", "id": "people"}).json()
        return {row["name"]: row for row in answer["items"]}, answer["skipped"]

    def people(*more):
        rows = [
            "FirstName,LastName,OrganizationID,Institution",
            "Mia,Quill,2,",
            "Ned,Roe,9,",
            *more,
        ]
        return upload(api, "\n".join(rows).encode(), "people.csv").json()

    works = "PT\tAU\tAF\tC1\tUT\nJ\tQuill, M\tQuill, Marta\tAldermoor Univ, Leeds, England\tWOS:1"
    units = b"OrganizationID,OrganizationName,ParentOrgaID\n1,Aldermoor University,\n2,Art,1\n"
    namesake = b"id,name,parent,ror\nf,Falkenried,,0zfknr184\na,Art,f,\n"
    larger = b"id,affiliation\n1,Univ Falkenried Kassel\n2,Univ Falkenried Kassel\n"
    files = (
        upload(api, text, "a.csv").json() for text in (works.encode(), units, namesake, larger)
    )
    added(api, people("Al,Lost,2,Atlantis"), *files)
    rows, [skipped] = outcomes()
    quill, roe = rows.pop("Quill, Mia"), rows.pop("Roe, Ned")
    assert (quill["outcome"], roe["outcome"], rows) == ("not found", "unit not found", {})
    assert quill["candidates"] == [{"name": "Quill, Marta", "publications": 1}]
    assert "Atlantis" in skipped

    elsewhere = {"id": "people", "unit": "9", "unit_id": "0zfknr184"}
    assert api.post("/api/files/settle", json=elsewhere).status_code == 409
    for said in (
        {"unit": "Art", "name": "Quill, Mia", "authors": ["Quill, Marta"]},
        {"unit": "9", "unit_id": quill["unit_id"]},
    ):
        api.post("/api/files/settle", json={"id": "people", **said}).raise_for_status()
    added(api, people("Ida,Voss,2,"))
    rows, _ = outcomes()
    assert (rows["Roe, Ned"]["unit_name"], len(rows)) == ("Art", 3)
    art = api.get(f"/api/units/{quill['unit_id']}", params={"basis": "people"}).json()
    assert art["by_people"] == 1


def test_a_fetch_is_cancelled_and_a_new_server_offers_to_finish_it(api, serve, openalex):
    asked, may_answer = threading.Event(), threading.Event()

    class HeldBack(list):
        def append(self, request):
            asked.set()
            may_answer.wait()

    openalex.requests = HeldBack()
    assert api.post("/api/job/cancel").status_code == 409
    try:
        api.post("/api/fetch/openalex", json={"institution": "0zadmr112"}).raise_for_status()
        assert asked.wait(60)
        restarted = serve()
        api.post("/api/job/cancel").raise_for_status()
    finally:
        may_answer.set()
    assert (ended(api)["status"], held(api)) == ("cancelled", {})

    assert restarted.get("/api/job").json()["job"]["status"] == "interrupted"
    assert finished(restarted, "/api/job/finish", {})["outcome"].startswith("Publications: 120.")
    assert restarted.post("/api/job/finish").status_code == 409


def test_an_update_that_a_command_left_unfinished_is_finished(api, graph, settings):
    with suppress(KeyboardInterrupt), updating(graph, settings):
        publish_steps(graph)
        raise KeyboardInterrupt
    assert api.get("/api/overview").status_code == 503
    assert api.get("/api/job").json()["job"]["status"] == "interrupted"
    assert finished(api, "/api/job/finish", {})["status"] == "done"
    assert api.get("/api/overview").status_code == 200
