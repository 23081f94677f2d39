"""ROR's dumps in each form, and their download from a server that stands where Zenodo would."""

import csv
import gzip
import hashlib
import io
import json
import threading
import zipfile
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, HTTPServer
from importlib.metadata import version
from types import SimpleNamespace

import pytest

from affilgraph.errors import InputError, SetupError
from affilgraph.ror import zenodo
from affilgraph.ror.organization import Name, Organization, Site
from affilgraph.ror.records import read_organizations
from affilgraph.ror.source import registry_file, update_registry
from affilgraph.settings import Settings

EXPECTED = Organization(
    id="0zadmr112",
    name="Aldermoor University",
    names=(
        Name("Aldermoor University", ("ror_display", "label")),
        Name("Prifysgol; Aldermoor", ("label",), "cy"),
        Name("AU", ("acronym",)),
    ),
    types=("education", "funder"),
    established=1901,
    sites=(Site("GB", "United Kingdom", "ENG", "England", "Leeds", 2644688, 53.8, -1.5),),
    website="https://example.org",
    external_ids=(("grid", "grid.1"), ("isni", "2"), ("isni", "1")),
    parents=("0zparent1",),
    children=("0zchild01", "0zchild02"),
)
RELATIONSHIPS = [
    {"type": kind, "id": f"https://ror.org/{id}"}
    for kind, id in (("parent", "0zparent1"), ("child", "0zchild01"), ("child", "0zchild02"))
]
PLACE = {
    "country_code": "GB",
    "country_name": "United Kingdom",
    "country_subdivision_code": "ENG",
    "country_subdivision_name": "England",
    "name": "Leeds",
    "lat": 53.8,
    "lng": -1.5,
}
COMMON = {"id": "https://ror.org/0zadmr112", "status": "active", "established": 1901}
SCHEMA_2 = COMMON | {
    "names": [{"value": n.value, "types": n.types, "lang": n.lang} for n in EXPECTED.names],
    "types": ["education", "funder"],
    "locations": [{"geonames_id": 2644688, "geonames_details": PLACE}],
    "links": [{"type": "website", "value": "https://example.org"}],
    "external_ids": [
        {"type": "grid", "all": ["grid.1"], "preferred": None},
        {"type": "isni", "all": ["1", "2"], "preferred": "2"},
    ],
    "relationships": RELATIONSHIPS,
}
CITY = {"id": 2644688, "geonames_admin1": {"code": "GB.ENG", "name": "England"}}
SCHEMA_1 = COMMON | {
    "name": "Aldermoor University",
    "labels": [{"label": "Prifysgol; Aldermoor", "iso639": "cy"}],
    "acronyms": ["AU"],
    "types": ["Education", "Funder"],
    "country": {"country_code": "GB", "country_name": "United Kingdom"},
    "addresses": [{"city": "Leeds", "lat": 53.8, "lng": -1.5, "geonames_city": CITY}],
    "links": ["https://example.org"],
    "external_ids": {
        "GRID": {"all": "grid.1"},
        "ISNI": {"all": ["1", "2"], "preferred": "2"},
        "UKPRN": {"all": ["9"]},
    },
    "relationships": [r | {"type": r["type"].title()} for r in RELATIONSHIPS],
}
CSV_ROW = COMMON | {
    "names.types.ror_display": "Aldermoor University",
    "ror_display_lang": "no_lang_code",
    "names.types.label": "no_lang_code: Aldermoor University; cy: Prifysgol; Aldermoor",
    "names.types.acronym": "no_lang_code: AU",
    "types": "education; funder",
    "locations.geonames_id": 2644688,
    **{f"locations.geonames_details.{field}": value for field, value in PLACE.items()},
    "links.type.website": "https://example.org",
    "external_ids.type.grid.all": "grid.1",
    "external_ids.type.isni.all": "1;2",
    "external_ids.type.isni.preferred": "2",
    "relationships": "child: https://ror.org/0zchild01, https://ror.org/0zchild02; "
    "parent: https://ror.org/0zparent1",
}


def csv_dump(row=CSV_ROW):
    text = io.StringIO()
    csv.writer(text).writerows([row.keys(), row.values()])
    return text.getvalue()


def official_zip():
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("v1.50-ror-data_schema_v2.json", json.dumps([SCHEMA_2]))
        archive.writestr("v1.50-ror-data.json", json.dumps([SCHEMA_1 | {"name": "Older"}]))
        archive.writestr("v1.50-ror-data_schema_v2.csv", "")
    return stream.getvalue()


ZIP = official_zip()
FORMS = {
    "schema 2": json.dumps([SCHEMA_2]).encode("utf-8-sig"),
    "schema 1": json.dumps([SCHEMA_1]),
    "gzip": gzip.compress(json.dumps([SCHEMA_2]).encode()),
    "a page of the API": json.dumps({"items": [SCHEMA_2]}),
    "CSV": csv_dump(),
    "zip": ZIP,
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_organisation(write, form):
    assert list(read_organizations(write(FORMS[form]))) == [EXPECTED]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (json.dumps([SCHEMA_2] * 2)[:-50], "cut short after 1 records"),
        (ZIP[:-50], "damaged"),
        ('[{"affiliation": "Univ A"}]', "Record 1 .* not a ROR record"),
        ("id,name\n1,A\n", "holds no ROR records"),
    ],
    ids=range(4),
)
def test_a_wrong_registry_file_gets_its_cause(write, content, cause):
    with pytest.raises(InputError, match=cause):
        list(read_organizations(write(content)))


@pytest.mark.parametrize(
    ("kind", "names"),
    [
        ("acronym", ["AU", "UoA"]),
        ("label", ["Institute of Stone, Sand and Clay", "Aldermoor University", "Old Moor"]),
        ("alias", ["Aldermoor College of Mining", "Aldermoor Mining School"]),
        ("alias", ["University of Aldermoor, Leeds", "奥尔德大学", "奥大"]),
        ("alias", ["Department of Geology, University of Leeds"]),
        ("alias", ["Aldermoor Instruments, Inc."]),
    ],
)
def test_the_names_that_the_csv_joins_are_parted_where_that_is_safe(write, caplog, kind, names):
    row = CSV_ROW | {f"names.types.{kind}": f"en: {', '.join(names)}"}
    [organization] = read_organizations(write(csv_dump(row)))
    parted = [name.value for name in organization.names if name.lang == "en"]
    assert parted == [name for name in names if name != organization.name]
    assert "Use the JSON" in caplog.text


class Zenodo(BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        server.agents.add(self.headers["User-Agent"])
        if refusals := server.refusals.get(self.path):
            status, headers = refusals.pop(0)
            self.answer(status, b"", **headers)
        elif self.path == "/concept":
            self.answer(server.status, b"", Location="/newest")
        elif self.path == "/newest":
            file = {
                "key": server.file_name,
                "size": len(ZIP),
                "checksum": f"md5:{hashlib.md5(ZIP).hexdigest()}",
                "links": {"self": f"{server.url}/content"},
            }
            self.answer(200, json.dumps({"files": [file]}).encode())
        else:
            start = int(self.headers.get("Range", "bytes=0-")[6:-1]) * server.resumes
            server.starts.append(start)
            cut = server.cuts.pop(0) if server.cuts else None
            self.answer(206 if start else 200, server.content[start:], cut)

    def answer(self, status, body, cut=None, **headers):
        self.send_response(status)
        for name, value in {"Content-Length": len(body), **headers}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body[:cut])

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch):
    with HTTPServer(("127.0.0.1", 0), Zenodo) as server:
        server.url = f"http://127.0.0.1:{server.server_port}"
        server.status, server.file_name, server.content = 302, "v2.9-ror-data.zip", ZIP
        server.resumes, server.cuts, server.starts = True, [], []
        server.agents, server.refusals, server.pauses = set(), {}, []
        clock = SimpleNamespace(sleep=server.pauses.append, time=lambda: 0)
        monkeypatch.setattr(zenodo, "time", clock)
        monkeypatch.setattr("affilgraph.web.time", clock)
        monkeypatch.setattr(zenodo, "NEWEST_RECORD", f"{server.url}/concept")
        thread = threading.Thread(target=server.serve_forever, args=[0.01])
        thread.start()
        yield server
        server.shutdown()
        thread.join()


@pytest.fixture
def fresh(tmp_path):
    return Settings(home=tmp_path / "home", cache=tmp_path / "cache")


def test_the_dump_is_downloaded_once_and_replaced_by_a_newer(server, fresh):
    first = registry_file(fresh)
    assert first.read_bytes() == ZIP
    assert registry_file(fresh) == update_registry(fresh) == first
    assert server.starts == [0]
    server.file_name = "v2.10-ror-data.zip"
    assert update_registry(fresh).name == registry_file(fresh).name == server.file_name
    assert not first.exists()


@pytest.mark.parametrize(("resumes", "starts"), [(True, [0, 100, 150]), (False, [0, 0, 0])])
def test_a_download_cut_short_is_finished(server, fresh, resumes, starts):
    server.resumes, server.cuts = resumes, [100, 50]
    assert update_registry(fresh).read_bytes() == ZIP
    assert server.starts == starts


def test_a_busy_server_is_asked_again_when_it_says(server, fresh):
    server.refusals = {
        "/concept": [(429, {"Retry-After": "7"}), (504, {})],
        "/content": [(503, {"Retry-After": "Thu, 01 Jan 1970 00:00:30 GMT"})],
    }
    assert update_registry(fresh).read_bytes() == ZIP
    assert server.pauses == [7, 2, 30]
    assert server.agents == {f"affilgraph/{version('affilgraph')}"}


@pytest.mark.parametrize(
    ("refusal", "pauses", "cause"),
    [
        ((504, {"Retry-After": "soon"}), [1, 2, 4], "504"),
        ((429, {"Retry-After": "3600"}), [], "429.*wait 60 min"),
        ((403, {}), [], "403"),
    ],
)
def test_patience_has_an_end(server, fresh, refusal, pauses, cause):
    server.refusals = {"/concept": [refusal] * 9}
    with pytest.raises(SetupError, match=cause):
        update_registry(fresh)
    assert server.pauses == pauses


def test_a_corrupt_download_never_replaces_the_cached_one(server, fresh):
    good = update_registry(fresh)
    server.file_name, server.content = "v2.10-ror-data.zip", ZIP[::-1]
    with pytest.raises(SetupError, match="checksum"):
        update_registry(fresh)
    assert registry_file(fresh) == good


def test_without_an_answer_there_is_no_registry_and_a_warning(server, fresh, caplog):
    server.status = 503
    assert registry_file(fresh) is None
    assert "NO REGISTRY" in caplog.text
    assert "503" in caplog.text
    server.shutdown()
    server.server_close()
    with pytest.raises(SetupError, match="cannot be reached"):
        update_registry(fresh)


def test_the_users_own_file_comes_first(server, fresh, write, tmp_path):
    own = write(ZIP)
    assert registry_file(replace(fresh, ror_file=own)) == own
    with pytest.raises(SetupError, match="AFFILGRAPH_ROR"):
        registry_file(replace(fresh, ror_file=tmp_path / "missing"))
    assert server.starts == []
