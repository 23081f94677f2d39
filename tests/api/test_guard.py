"""Who gets in, and the limits."""

from dataclasses import replace

import pytest
from fastapi import Depends

from affilgraph import cypher
from affilgraph.api.app import create_app
from affilgraph.api.dependencies import require_token
from affilgraph.api.guard import LARGEST_BODY
from affilgraph.errors import InputError
from affilgraph.query.arguments import LARGEST_BATCH, LONGEST_AFFILIATION
from affilgraph.settings import Settings
from tests.api.servers import TOKEN, served

UNIT = "/api/units/0zadmr112"
KEY = "a-key-for-other-tools"
WITH_TOKEN = {"Authorization": f"Bearer {TOKEN}"}


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "elsewhere.example"},
        {"Host": "127.0.0.1.elsewhere.example:8000"},
        {"Origin": "https://elsewhere.example"},
        {"Origin": "http://localhost.elsewhere.example"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "image"},
    ],
)
@pytest.mark.parametrize("path", [UNIT, "/reconcile"])
def test_other_web_pages_are_refused(api, path, headers):
    response = api.get(path, headers=headers)
    assert (response.status_code, response.json()["error"]["code"]) == (403, "forbidden")
    assert "access-control-allow-origin" not in response.headers


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "localhost:8000", "Origin": "http://localhost:8000"},
        {"Host": "[::1]:8000"},
        {"Sec-Fetch-Site": "same-origin", "Sec-Fetch-Dest": "empty"},
        {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"},
    ],
)
def test_its_own_page_and_followed_links_are_answered(api, headers):
    assert api.get(UNIT, headers=headers).status_code == 200


def test_a_local_openrefine_may_reconcile_and_nothing_else(api):
    openrefine = {"Origin": "http://127.0.0.1:3333"}
    allowed = api.get("/reconcile", headers=openrefine).headers["access-control-allow-origin"]
    assert allowed == openrefine["Origin"]
    assert api.get(UNIT, headers=openrefine).status_code == 403


@pytest.mark.parametrize("token", [TOKEN, None])
def test_a_write_needs_the_token(demo_graph, settings, token):
    app = create_app(demo_graph, replace(settings, api_token=token))
    app.post("/api/write", dependencies=[Depends(require_token)])(lambda: "written")
    with served(app) as client:
        for given in "", "Bearer", "Bearer None", "Bearer wrong", TOKEN, b"Bearer \xe9":
            assert client.post("/api/write", headers={"Authorization": given}).status_code == 401
        assert client.post("/api/write", headers=WITH_TOKEN).is_success == bool(token)


def test_beyond_loopback_every_question_needs_the_token(demo_graph, settings):
    app = create_app(demo_graph, replace(settings, api_token=TOKEN), public=True)
    open_to_all = set()
    with served(app) as client:
        for path, operations in app.openapi()["paths"].items():
            open_to_all |= {
                path for method in operations if client.request(method, path).status_code != 401
            }
        assert client.get(UNIT, headers=WITH_TOKEN | {"Host": "library.example"}).is_success
        assert client.get("/").is_success
    assert open_to_all == {"/health"}


def test_the_key_opens_the_look_ups_of_other_tools_and_nothing_else(demo_graph, settings):
    app = create_app(demo_graph, replace(settings, api_token=TOKEN, tools_key=KEY), public=True)
    with served(app) as client:
        manifest = client.get(f"/key/{KEY}/reconcile", headers={"Origin": "http://127.0.0.1:3333"})
        assert manifest.headers["access-control-allow-origin"] == "http://127.0.0.1:3333"
        suggest = manifest.json()["suggest"]["entity"]
        assert client.get(suggest["service_url"] + suggest["service_path"]).is_success
        assert client.get(
            manifest.json()["preview"]["url"].replace("{{id}}", "0zadmr112")
        ).is_success
        assert KEY not in manifest.json()["view"]["url"] + manifest.json()["identifierSpace"]
        answer = client.post(
            f"/key/{KEY}/reconcile/", data={"queries": '{"q": {"query": "Aldermoor Univ"}}'}
        )
        assert answer.json()["q"]["result"][0]["id"] == "0zadmr112"
        assert client.get(f"/key/{KEY}/ror/heartbeat").text == "OK"

        for path in "/reconcile", "/key/wrong/reconcile", f"/key/{TOKEN}/reconcile":
            assert client.get(path).status_code == 401
        assert client.get(UNIT, headers={"Authorization": f"Bearer {KEY}"}).status_code == 401
        for path, operations in app.openapi()["paths"].items():
            if not path.startswith(("/reconcile", "/ror")):
                for method in operations:
                    for way in path, f"/reconcile/%2e%2e{path}":
                        assert client.request(method, f"/key/{KEY}{way}").status_code in (404, 405)


def test_without_a_key_no_url_opens_anything(demo_graph, settings):
    with served(create_app(demo_graph, replace(settings, api_token=TOKEN), public=True)) as client:
        assert client.get("/key/None/reconcile").status_code == 401


@pytest.mark.parametrize("key", ["short", "with/a/slash/in/the/key", KEY])
def test_a_weak_key_or_the_token_itself_is_refused(key):
    with pytest.raises(InputError, match="AFFILGRAPH_TOOLS_KEY"):
        Settings.from_environment({"AFFILGRAPH_TOOLS_KEY": key, "AFFILGRAPH_TOKEN": KEY})


def test_strings_up_to_the_limit_are_matched(api):
    longest = ("Universität Falkenried; " * LONGEST_AFFILIATION)[:LONGEST_AFFILIATION]
    assert api.post("/api/match", json={"affiliations": [longest]}).status_code == 200
    refusal = api.get("/api/match", params={"affiliation": "x" * (LONGEST_AFFILIATION + 1)})
    assert refusal.status_code == 422
    assert str(LONGEST_AFFILIATION) in refusal.text
    assert len(refusal.text) < 200


def test_too_large_a_batch_is_refused(api):
    batch = {"affiliations": ["Aldermoor University"] * (LARGEST_BATCH + 1)}
    assert api.post("/api/match", json=batch).status_code == 422


@pytest.mark.parametrize("announced", [True, False])
def test_too_large_a_body_is_refused(api, announced):
    body = b" " * (LARGEST_BODY + 1)
    response = api.post(
        "/api/match",
        content=body if announced else iter([body]),
        headers={"Content-Type": "application/json"},
    )
    assert (response.status_code, response.json()["error"]["code"]) == (413, "too_large")


def test_half_a_surrogate_pair_is_refused(api):
    body = '{"affiliations": ["Univ \\ud800"]}'
    response = api.post("/api/match", content=body, headers={"Content-Type": "application/json"})
    assert response.status_code == 422


def test_a_query_that_takes_too_long_is_ended(demo_graph, settings, monkeypatch):
    endless = "UNWIND range(1, 100000) AS a UNWIND range(1, 100000) AS b RETURN sum(a + b)"
    text = cypher.text
    monkeypatch.setattr(
        cypher, "text", lambda name: endless if name == "units/details" else text(name)
    )
    monkeypatch.setattr("affilgraph.api.app.QUERY_SECONDS", 0.2)
    with served(create_app(demo_graph, settings)) as client:
        response = client.get(UNIT)
    assert (response.status_code, response.json()["error"]["code"]) == (504, "timeout")
