"""A user's program, written against release 9ef9d2c: all that its manual documents.

It finds its graph through the environment, and runs under that release as under today's code.
Each function returns its answers as JSON values, by the question. Never adapt it to a change.
"""

import csv
import json
import os
import re
import shlex
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import httpx
from click.testing import CliRunner

import affilgraph
from affilgraph.cli.main import main

UNIVERSITY, CENTRE, ABROAD, MERGER = "0zadmr112", "0zadmr209", "0zfknr184", "0zvstr064"
FACULTY = "Faculty of Science, Aldermoor University"
STRING = "Aldermoor Univ, Dept Chem, Leeds, England"
CENTRE_STRING = "ACOR, Aldermoor University, Leeds, UK"
YEARS = {"from_year": 2015, "to_year": 2024}
PAGE = {**YEARS, "limit": 50, "offset": 0}
TABLE_FORMATS = "csv", "tsv", "xlsx", "parquet", "jsonl"
NETWORK_FORMATS = "graphml", "vosviewer", "dot", "svg"

FILES = {
    "strings.csv": f'Works at,year\n"{STRING}",2020\n"{CENTRE_STRING}",2021\n',
    "links.csv": f'affiliation,ror_ids,split\n"{STRING}",{UNIVERSITY},test\nNone,{ABROAD},test\n',
    "paths.csv": f'affiliation,path\n"{CENTRE_STRING}",A > B\n"{STRING}",A > C\n',
    "verified.csv": f'affiliation,ror_ids\n"Aldermoor Univ, Leeds, UK",{UNIVERSITY}\n',
    "chart.csv": "id,name,parent_ids\nH,Hoshimori University,\nL,Faculty of Letters,H\n",
}
_YEARS = "--from-year 2015 --to-year 2024"
_READING = "strings.csv --column 'Works at' --encoding cp1250 --strict --rejects rejects"
QUESTIONS = [
    f"read {_READING} -o out.jsonl",
    f"link {_READING} --method default --threshold precise --workers 1 -o out.jsonl",
    f"link {_READING} --method 3sa --workers 1 -o out.csv",
    f"link {_READING} --method affro --workers 1 -o out.csv",
    "evaluate links links.csv --split test --threshold 0.5 --errors out.jsonl",
    "evaluate links links.csv --method default --json",
    "evaluate hierarchy paths.csv --json",
    f"search chemistry --country GB --within {UNIVERSITY} --limit 5 {_YEARS} -o out.jsonl",
    f"tree {UNIVERSITY} --depth 2 --min-publications 0 --shape tree --ids --limit 0 {_YEARS}",
    f"tree {UNIVERSITY} --output out.jsonl",
    f"tree {UNIVERSITY} -o out.json",
    f"tree {UNIVERSITY} -o out.svg",
    f"strings {UNIVERSITY} --direct --limit 5 {_YEARS} -o out.jsonl",
    f"publications {MERGER} --direct --predecessors --order citations --limit 5 -o out.csv",
    f"publications {UNIVERSITY} --with-unit {ABROAD} --with-country DE {_YEARS} -o out.jsonl",
    f"metrics {MERGER} --predecessors {_YEARS} -o out.jsonl",
    f"metrics {UNIVERSITY} {ABROAD} -o out.jsonl",
    f"rank '{FACULTY}' --by h_index --limit 5 {_YEARS} -o out.xlsx",
    "rank --country GB --city Leeds --umbrellas --predecessors -o out.jsonl",
    f"collaborators {UNIVERSITY} --by country --limit 5 {_YEARS} -o out.jsonl",
    f"network {UNIVERSITY} --limit 5 {_YEARS} -o out.jsonl",
    "network --country GB --city Leeds -o out.json",
    f"network --unit {UNIVERSITY} --unit {ABROAD} -o out.graphml",
    "network --countries -o out.dot",
    f"supersets 'UNI:{{Aldermoor}}' --limit 5 {_YEARS} -o out.jsonl",
    f"match '{STRING}' --by text --year 2020 -o out.jsonl",
    "export affiliations -o out.jsonl",
    "export affiliations -o out.parquet",
    "export thesaurus -o out.txt",
    "review --kind link --threshold 1 --limit 5 --offset 1 --json",
    f"review --within {UNIVERSITY}",
    f"review string '{CENTRE_STRING}' --json",
    "decisions --status applied --limit 0 -o out.jsonl",
    "decisions export -o out.json",
    "charts",
    "sources",
    "browse",
    "db start",
    "db status",
    "doctor",
    "registry update --download-only",
    "--version",
]
_HOSHIMORI = "Hoshimori Univ, Fac Letters, Sendai, Japan"
CHANGES = [
    "backup before.zip",
    "decisions export -o decisions.json",
    "decisions import decisions.json",
    "ingest later.txt --method default --workers 1",
    "import-chart chart.csv --name letters --country JP --workers 1",
    f"curate reject '{_HOSHIMORI}' 0zhshm146 --who Library --note Why",
    f"curate accept '{_HOSHIMORI}' 0zhshm146",
    f"curate choose '{_HOSHIMORI}' 0zhshm146",
    "curate create Annex 0zhshm146 --kind centre",
    f"curate place '{_HOSHIMORI}' Annex",
    f"curate split Annex Outpost '{_HOSHIMORI}' --parent 0zhshm146",
    "curate separate Annex Outpost",
    "curate rename Annex Lodge",
    "curate move Lodge --to-top",
    "curate merge Lodge Outpost",
    "decisions learn verified.csv",
    "charts remove letters --workers 1",
    "sources remove later.txt --workers 1",
    "registry update --workers 1",
    "rebuild --workers 1",
    "restore before.zip --replace --workers 1",
]


def run(line):
    """Run a command line in the current folder, and return what it printed."""
    result = CliRunner().invoke(main, shlex.split(line), catch_exceptions=False)
    assert result.exit_code == 0, f"affilgraph {line}\n{result.output}"
    return result.stdout


def ask_python():
    with affilgraph.connect() as graph:
        results = {
            "link_strings": affilgraph.link_strings(
                [STRING, None], method="default", threshold=0.5
            ),
            "overview": graph.overview(),
            "search": graph.search("chemistry", country="GB", within=UNIVERSITY, limit=10, **YEARS),
            "unit": graph.unit(f"https://ror.org/{MERGER}", **YEARS),
            "ancestors": graph.ancestors(FACULTY, **YEARS),
            "children": graph.children(UNIVERSITY, min_publications=1, **PAGE),
            "subtree": graph.subtree(UNIVERSITY, depth=2, min_publications=1, shape="dag", **PAGE),
            "strings": graph.strings(UNIVERSITY, direct=True, **PAGE),
            "publications": graph.publications(
                UNIVERSITY,
                direct=False,
                predecessors=True,
                with_unit=ABROAD,
                with_country="DE",
                order="year",
                **PAGE,
            ),
            "metrics": graph.metrics(MERGER, predecessors=True, **YEARS),
            "compare": graph.compare([UNIVERSITY, MERGER], predecessors=True, **YEARS),
            "ranking": graph.ranking(parent=UNIVERSITY, by="publications", **PAGE),
            "ranking of a place": graph.ranking(
                country="GB", city="Leeds", umbrellas=True, predecessors=True
            ),
            "collaborators": graph.collaborators(UNIVERSITY, by="institution", **PAGE),
            "collaboration": graph.collaboration([UNIVERSITY, ABROAD], **YEARS),
            "collaboration of children": graph.collaboration(parent=UNIVERSITY, limit=50),
            "collaboration in a place": graph.collaboration(country="GB", city="Leeds"),
            "collaboration of countries": graph.collaboration(countries=True),
            "supersets": graph.supersets("UNI:{Aldermoor}", **PAGE),
            "match": graph.match(STRING, by="text", year=2020, **YEARS),
            "match_many": graph.match_many([STRING, CENTRE_STRING], by=None, year=2020, **YEARS),
        }
        subgraph = graph.py2neo_subgraph(UNIVERSITY, depth=2, from_year=2015)
    answers = {name: result.model_dump(mode="json") for name, result in results.items()}
    for name in results.keys() - {"overview", "unit", "match"}:
        answers[f"{name}.rows"] = json.loads(json.dumps(list(results[name].rows())))
        answers[f"{name}.to_frame"] = dict.fromkeys(results[name].to_frame().columns)
    answers["py2neo_subgraph"] = {
        "nodes": [{str(node.labels): dict(node)} for node in subgraph.nodes],
        "edges": [{type(edge).__name__: dict(edge)} for edge in subgraph.relationships],
    }
    return json.loads(json.dumps(answers))


@contextmanager
def serving():
    """Yield a client of `affilgraph serve` that has its token."""
    command = [
        sys.executable,
        "-P",
        "-m",
        "affilgraph",
        "serve",
        "--host",
        "127.0.0.1",
        "--port",
        "0",
    ]
    environment = os.environ | {"AFFILGRAPH_TOKEN": "a-token"}
    with subprocess.Popen(command, env=environment, stderr=subprocess.PIPE, text=True) as server:
        try:
            urls = (re.search(r"http://127\.0\.0\.1:\d+/", line) for line in server.stderr)
            url, headers = next(filter(None, urls))[0], {"Authorization": "Bearer a-token"}
            with httpx.Client(base_url=url, headers=headers, timeout=120, trust_env=False) as api:
                yield api
        finally:
            server.terminate()


def ask_routes(api):
    unit, queries = f"/api/units/{UNIVERSITY}", json.dumps({"q0": {"query": STRING}})
    questions = [
        ("/health", {}),
        ("/api/overview", {}),
        ("/api/units", {"q": "chem", "country": "GB", "within": UNIVERSITY, "limit": 200, **YEARS}),
        (f"/api/units/{CENTRE}", YEARS),
        (f"/api/units/{CENTRE}/ancestors", YEARS),
        (f"{unit}/children", {"min_publications": 0, **PAGE}),
        (f"{unit}/subtree", {"depth": 100, "min_publications": 0, "shape": "tree", **PAGE}),
        (f"{unit}/strings", {"direct": True, **PAGE}),
        (f"{unit}/publications", {"with_unit": ABROAD, "with_country": "DE", "order": "citations"}),
        (f"/api/units/{MERGER}/publications", {"direct": True, "predecessors": True, **PAGE}),
        (f"/api/units/{MERGER}/metrics", {"predecessors": True, **YEARS}),
        ("/api/compare", {"id": [UNIVERSITY, MERGER], "predecessors": True, **YEARS}),
        ("/api/rankings", {"parent": UNIVERSITY, "by": "h_index", **PAGE}),
        ("/api/rankings", {"country": "GB", "city": "Leeds", "umbrellas": True}),
        (f"{unit}/collaborators", {"by": "unit", **PAGE}),
        ("/api/collaboration", {"id": [UNIVERSITY, ABROAD], **YEARS}),
        ("/api/collaboration", {"countries": True}),
        ("/api/supersets", {"representation": "UNI:{Aldermoor}", **PAGE}),
        ("/api/match", {"affiliation": STRING, "by": "text", "year": 2020, **YEARS}),
        ("/api/review", {"kind": "link", "within": UNIVERSITY, "threshold": 1, "limit": 200}),
        ("/api/review/string", {"affiliation": CENTRE_STRING}),
        ("/api/decisions", {"status": "applied", "limit": 100, "offset": 0}),
        ("/api/decisions/export", {}),
        ("/ror/v2/organizations", {"affiliation": STRING}),
        ("/reconcile", {}),
        ("/reconcile", {"queries": queries}),
        ("/reconcile/suggest/entity", {"prefix": "alderm"}),
        ("/reconcile/suggest/type", {}),
        ("/reconcile/suggest/property", {}),
    ]
    answers = {
        f"GET {path} {' '.join(parameters)}": _json(api.get(path, params=parameters))
        for path, parameters in questions
    }
    answers["POST /api/match"] = _json(api.post("/api/match", json={"affiliations": [STRING]}))
    answers["POST /reconcile"] = _json(api.post("/reconcile", data={"queries": queries}))
    answers["not found"] = _json(api.get("/api/units/0zzzzzz00"), 404)
    answers["unknown parameter"] = _json(api.get(f"{unit}/metrics?year_from=2015"), 422)
    downloads = [f"{unit}/subtree?format={each}" for each in TABLE_FORMATS + NETWORK_FORMATS]
    for path in "/", "/docs", f"/reconcile/preview?id={UNIVERSITY}", *downloads:
        answers[f"GET {path}"] = {api.get(path).raise_for_status().headers["content-type"]: None}
    return answers


def change_by_routes(api):
    """Rename a unit and undo it twice: through the API, and by the command."""
    rename = {"action": "rename", "who": "Library", "unit_id": "0zcrvn115", "name": "Corvane"}
    decided = _json(api.post("/api/decisions", json=rename))
    undone = _json(api.post(f"/api/decisions/{decided['id']}/undo", json={"who": "Library"}))
    run(f"decisions undo {_json(api.post('/api/decisions', json=rename))['id']} --who Library")
    log = _json(api.get("/api/decisions/export"))
    return {
        "POST /api/decisions": decided,
        "POST /api/decisions/{id}/undo": undone,
        "POST /api/decisions/import": _json(api.post("/api/decisions/import", json=log)),
    }


def ask_commands():
    _write_files()
    answers = {}
    for line in QUESTIONS:
        printed, last_word = run(line), line.split()[-1]
        if last_word == "--json":
            answers[line] = json.loads(printed)
        elif last_word.startswith("out."):
            answers[line] = _take_file(Path(last_word))
    return answers


def change_by_commands():
    """Make every kind of change, and then restore the graph to what it was."""
    _write_files()
    for line in CHANGES:
        run(line)


def _write_files():
    for name, text in (FILES | {"later.txt": _HOSHIMORI}).items():
        Path(name).write_text(text, encoding="utf-8")


def _json(response, status=200):
    assert response.status_code == status, f"{response.url}\n{response.text}"
    return response.json()


def _take_file(path):
    content = path.read_bytes()
    path.unlink()
    assert content
    if path.suffix == ".jsonl":
        return [json.loads(line) for line in content.splitlines()]
    if path.suffix == ".csv":
        return list(csv.DictReader(content.decode("utf-8-sig").splitlines()))
    return json.loads(content) if path.suffix == ".json" else None
