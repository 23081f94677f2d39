"""ROR's shape, and the reconciliation protocol as OpenRefine speaks it."""

import json

import pytest

from tests.pipelines import EXAMPLE_REGISTRY

CHEMISTRY = "Dept Chem, Aldermoor Univ, Leeds, England"


@pytest.fixture
def reconcile(api):
    def results(**queries):
        response = api.post("/reconcile", data={"queries": json.dumps(queries)})
        assert response.status_code == 200, response.text
        return {key: answer["result"] for key, answer in response.json().items()}

    return results


def test_ror_gets_its_own_record_back(get):
    answer = get("/ror/v2/organizations", affiliation="Dept Chem, Aldermoor University, Leeds, UK")
    assert answer["number_of_results"] == len(answer["items"])
    first = answer["items"][0]
    assert (first["chosen"], first["substring"], first["matching_type"]) == (
        True,
        "Aldermoor University",
        "PHRASE",
    )
    record = json.loads(EXAMPLE_REGISTRY.read_text(encoding="utf-8"))[0]
    for field in "id", "names", "types", "status", "established", "domains", "links":
        assert first["organization"][field] == record[field]
    assert all(each in first["organization"]["relationships"] for each in record["relationships"])
    details = first["organization"]["locations"][0]["geonames_details"]
    assert details.items() <= record["locations"][0]["geonames_details"].items()


@pytest.mark.parametrize(
    ("affiliation", "chosen"),
    [
        ("Aldermoor University, Leeds, UK; Hoshimori University, Sendai, Japan", 1),
        ("Retired", 0),
        ("", 0),
    ],
)
def test_at_most_one_item_is_chosen(get, affiliation, chosen):
    items = get("/ror/v2/organizations", affiliation=affiliation)["items"]
    assert sum(item["chosen"] for item in items) == chosen
    assert len(items) >= 2 * chosen


@pytest.mark.parametrize("base", ["/ror", "/ror/v2"])
def test_ror_clients_find_their_routes_with_a_version_or_without(api, get, base):
    assert api.get(f"{base}/heartbeat").text == "OK"
    [match, *_] = get(f"{base}/organizations", affiliation="Aldermoor University")["items"]
    for id in "0zadmr112", "ror.org/0zadmr112", "https://ror.org/0zadmr112":
        assert get(f"{base}/organizations/{id}") == match["organization"]
        assert get(f"{base}/organizations", query=id)["items"] == [match["organization"]]
    assert api.get(f"{base}/organizations/0zzzzzz00").status_code == 404


@pytest.mark.parametrize(
    "query", ["Aldermoor University", '"aldermoor university"', "Aldermor Univercity"]
)
def test_a_query_finds_the_record_of_that_name_first(get, query):
    answer = get("/ror/organizations", query=query)
    assert answer["items"][0]["id"] == "https://ror.org/0zadmr112"
    assert answer["number_of_results"] == len(answer["items"])


def test_records_are_filtered_counted_and_paged(api, get, monkeypatch):
    records = json.loads(EXAMPLE_REGISTRY.read_text(encoding="utf-8"))
    wanted = sorted(
        record["id"]
        for record in records
        if record["status"] == "active"
        and "education" in record["types"]
        and record["locations"][0]["geonames_details"]["country_code"] in ("GB", "DE", "JP")
    )
    monkeypatch.setattr("affilgraph.query.registry_search.PAGE_SIZE", 2)
    filter = "types:Education," + ",".join(f"country.country_code:{c}" for c in ("gb", "DE", "JP"))
    second = get("/ror/organizations", filter=filter, page=2)
    assert [item["id"] for item in second["items"]] == wanted[2:4] != []
    assert second["meta"]["statuses"] == [{"id": "active", "title": "active", "count": len(wanted)}]
    assert get("/ror/organizations", all_status="")["number_of_results"] == len(records)
    assert get("/ror/organizations", query="?!")["number_of_results"] == 0
    for unknown in {"query.advanced": "names.value:A"}, {"filter": "size:large"}:
        assert api.get("/ror/organizations", params=unknown).status_code == 422


def test_the_manifest_leads_to_working_services(api, get):
    manifest = get("/reconcile")
    assert "0.2" in manifest["versions"]
    assert {"name", "identifierSpace", "schemaSpace"} <= manifest.keys()
    assert "{{id}}" in manifest["view"]["url"]
    preview = api.get(manifest["preview"]["url"].replace("{{id}}", "0zbrnk133"))
    assert "<b>St Brannock&#x27;s Hospital</b>" in preview.text
    for kind, prefix, id in (
        ("entity", "alderm", "0zadmr112"),
        ("type", "ror", "organization"),
        ("property", "cou", "country"),
    ):
        service = manifest["suggest"][kind]
        assert (
            get(service["service_url"] + service["service_path"], prefix=prefix)["result"][0]["id"]
            == id
        )


def test_suggestions_go_on_from_a_cursor(get):
    first = get("/reconcile/suggest/entity", prefix="department")["result"]
    assert (
        get("/reconcile/suggest/entity", prefix="department", cursor=4)["result"][:3] == first[4:7]
    )


def test_a_string_reconciles_to_its_unit_or_its_organisation(reconcile, get):
    results = reconcile(
        q0={"query": CHEMISTRY}, q1={"query": CHEMISTRY, "type": "organization", "limit": 1}
    )
    assert (results["q0"][0]["name"], results["q0"][0]["match"]) == (
        "Department of Chemistry",
        True,
    )
    assert not any(candidate["match"] for candidate in results["q0"][1:])
    assert [(each["id"], each["match"]) for each in results["q1"]] == [("0zadmr112", True)]
    assert (
        get("/reconcile", queries=json.dumps({"q0": {"query": CHEMISTRY}}))["q0"]["result"]
        == results["q0"]
    )


def test_other_columns_settle_a_doubtful_name(reconcile):
    institution = {"pid": "institution", "v": {"id": "0zadmr112", "name": "Aldermoor University"}}
    results = reconcile(
        alone={"query": "Department of Chemistry"},
        settled={"query": "Department of Chemistry", "properties": [institution]},
    )
    assert results["alone"]
    assert not any(candidate["match"] for candidate in results["alone"])
    assert results["settled"][0]["match"]


@pytest.mark.parametrize(
    ("queries", "status"),
    [("{", 422), ('{"q0": {"limit": 0}}', 422), (json.dumps({n: {} for n in range(101)}), 413)],
    ids=["broken", "invalid", "too many"],
)
def test_bad_batches_are_refused(api, queries, status):
    assert api.post("/reconcile", data={"queries": queries}).status_code == status
