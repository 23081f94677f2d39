"""A user's program, written against release a8921b6: all that its manual adds to `program.py`.

It finds its graph through the environment, and runs under that release as under today's code.
Each function returns its answers as JSON values, by the question. Never adapt it to a change.
"""

import json
import time
from pathlib import Path

import affilgraph
from tests.release.program import ABROAD, FACULTY, STRING, UNIVERSITY, _json, _take_file, run

FILTERS = {"type": ["article", "unknown"], "max_addresses": 9, "basis": "people", "likely": False}
_FILTERS = "--type article --type unknown --max-addresses 9 --basis people --no-likely"
_RENAME = {"action": "rename", "who": "Library", "unit_id": "0zcrvn115", "name": "Corvane"}
_LATER = "Hoshimori Univ, Fac Letters, Sendai, Japan", "Hoshimori Univ, Dept Hist, Sendai, Japan"

FILES = {
    "batch.json": json.dumps([_RENAME]),
    "guests.csv": 'name,unit,years\n"Guest, Ada",Department of Biology,2015-2019\n',
    "letters.csv": "Faculty,Department\nFaculty of Letters,Department of History\n",
    "later.txt": "\n".join(_LATER),
}
QUESTIONS = [
    f"tree {UNIVERSITY} {_FILTERS} -o out.jsonl",
    f"search chemistry {_FILTERS} -o out.jsonl",
    f"strings '{FACULTY}' {_FILTERS} -o out.jsonl",
    f"publications '{FACULTY}' --counted-as written {_FILTERS} -o out.jsonl",
    f"publications {UNIVERSITY} --reach first_level --likely -o out.csv",
    f"metrics '{FACULTY}' {_FILTERS} -o out.jsonl",
    f"rank {UNIVERSITY} {_FILTERS} -o out.jsonl",
    f"collaborators {UNIVERSITY} {_FILTERS} -o out.jsonl",
    f"network {UNIVERSITY} {_FILTERS} -o out.jsonl",
    f"supersets 'UNI:{{Aldermoor}}' {_FILTERS} -o out.jsonl",
    f"match '{STRING}' --from-year 2015 --to-year 2024 {_FILTERS} -o out.jsonl",
    f"export chart {UNIVERSITY} --min-publications 1 -o out.csv",
    f"export publications --from-year 2015 --to-year 2024 {_FILTERS} -o out.jsonl",
    "export affiliations -o out.jsonl",
    f"report '{FACULTY}' --depth 2 --min-publications 1 {_FILTERS} -o out.html",
    f"report {UNIVERSITY} --from-year 2015 --to-year 2024 -o out.xlsx",
    f"organise {ABROAD} --min-confidence 0 --limit 5 --json",
    "review --grouped --json",
    "staff",
    "staff show staff -o out.jsonl",
]
CHANGES = [
    "backup before.zip",
    "ingest later.txt --no-likely --workers 1",
    "import-chart letters.csv --institution 0zhshm146 --workers 1",
    f"import-staff guests.csv --name guests --institution {UNIVERSITY} --workers 1",
    "staff remove guests --workers 1",
    "curate batch batch.json --who Library --note Why",
    f"curate accept '{_LATER[0]}' 0zhshm146 --also '{_LATER[1]}'",
    "rebuild --likely --workers 1",
    "restore before.zip --replace --workers 1",
]


def ask_python():
    with affilgraph.connect() as graph:
        results = {
            "chart": graph.chart(UNIVERSITY),
            "unit": graph.unit(FACULTY, **FILTERS),
            "ancestors": graph.ancestors(FACULTY, **FILTERS),
            "children": graph.children(UNIVERSITY, **FILTERS),
            "subtree": graph.subtree(UNIVERSITY, **FILTERS),
            "strings": graph.strings(FACULTY, **FILTERS),
            "publications": graph.publications(FACULTY, counted_as="written", **FILTERS),
            "publications that reach": graph.publications(UNIVERSITY, reach="first_level"),
            "metrics": graph.metrics(FACULTY, **FILTERS),
            "compare": graph.compare([UNIVERSITY, ABROAD], **FILTERS),
            "ranking": graph.ranking(parent=UNIVERSITY, **FILTERS),
            "collaborators": graph.collaborators(UNIVERSITY, **FILTERS),
            "collaboration": graph.collaboration([UNIVERSITY, ABROAD], **FILTERS),
            "match": graph.match(STRING, **FILTERS),
        }
    return {name: result.model_dump(mode="json") for name, result in results.items()}


def ask_routes(api):
    unit = f"/api/units/{UNIVERSITY}"
    questions = [
        (f"{unit}/chart", {"min_publications": 1}),
        (f"{unit}/subtree", FILTERS),
        (f"{unit}/metrics", FILTERS),
        (f"{unit}/publications", {"counted_as": "written", "reach": "first_level", **FILTERS}),
        (f"/api/units/{ABROAD}/organise", {"min_confidence": 0, "limit": 5, "offset": 0}),
        ("/api/review", {"grouped": True}),
        ("/api/files", {}),
        ("/api/job", {}),
        ("/ror/v2/organizations", {"query": "Aldermoor", "filter": "types:education", "page": 1}),
        (f"/ror/organizations/{UNIVERSITY}", {}),
    ]
    answers = {
        f"GET {path} {' '.join(parameters)}": _json(api.get(path, params=parameters))
        for path, parameters in questions
    }
    for path in f"{unit}/report?format=html&depth=2", f"{unit}/report?format=xlsx":
        answers[f"GET {path}"] = {api.get(path).raise_for_status().headers["content-type"]: None}
    api.get("/ror/v2/heartbeat").raise_for_status()
    return answers


def change_by_routes(api):
    """Make a batch and undo it. Add a file of each kind, and remove it."""
    batch = _json(api.post("/api/decisions/batches", json={"decisions": [_RENAME]}))
    undone = api.post(f"/api/decisions/batches/{batch['id']}/undo", json={"who": "Library"})
    answers = {"POST /api/decisions/batches": batch, "POST its undo": _json(undone)}

    def upload(name, **options):
        parameters = {"name": name, **options}
        answer = _json(api.post("/api/uploads", params=parameters, content=FILES[name]))
        answers[f"POST /api/uploads {name}"] = answer
        return answer["id"]

    def run_job(path, body):
        answers[f"POST {path}"] = _json(api.post(path, json=body))
        while (job := _json(api.get("/api/job"))["job"])["status"] == "running":
            time.sleep(0.1)
        assert job["status"] == "done", job

    before = _json(api.get("/api/files"))["items"]
    discarded = {"upload_ids": [upload("later.txt")]}
    answers["POST /api/uploads/discard"] = _json(api.post("/api/uploads/discard", json=discarded))
    uploads = [
        upload("later.txt", kind="publications"),
        upload("letters.csv", kind="chart", institution="0zhshm146"),
        upload("guests.csv", kind="staff", institution=UNIVERSITY),
    ]
    run_job("/api/files", {"upload_ids": uploads})
    added = [file for file in _json(api.get("/api/files"))["items"] if file not in before]
    assert len(added) == len(uploads)
    for file in added:
        run_job("/api/files/remove", {"kind": file["kind"], "id": file["id"]})
    return answers


def ask_commands():
    answers = {}
    for line in QUESTIONS:
        printed, last_word = run(line), line.split()[-1]
        if last_word == "--json":
            answers[line] = json.loads(printed)
        elif last_word.startswith("out."):
            answers[line] = _take_file(Path(last_word))
    return answers


def change_by_commands():
    """Make every new kind of change, and then restore the graph to what it was."""
    for name, text in FILES.items():
        Path(name).write_text(text, encoding="utf-8")
    for line in CHANGES:
        run(line)
