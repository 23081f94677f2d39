"""What must hold of the release's graph under any later code, however the hierarchy improves."""

import json

import pytest

from tests.release.program import ABROAD, CENTRE, CENTRE_STRING, FACULTY, MERGER, UNIVERSITY, run

INSTITUTIONS = UNIVERSITY, ABROAD, MERGER, "0zbrnk133", "0zcrvn115", "0zmntc156"
PLACED = "Aldermoor Univ, Dept Psychol, Leeds LS2 7QT, W Yorkshire, England"
CHOSEN = "Tallgrass State University, USA"
REJECTED = "Univ Belrive, INSM, LPMS, UMR 9942, F-69007 Lyon, France"
SPLIT_OFF = "University of Aldermoor, Leeds, UK"
PSYCHOLOGY, MATHEMATICS, INFORMATICS = "876afa34c32a861e", "u8d474f1ee30ff3", "u5a8dceadc7adcb"
SOCIOLOGY, ROBOTICS, OPTICS = "u2e0815cbfedac6", "u6eab42bd92bc19", "u59b7f3255b54b3"

DECISIONS = [
    f"move {CENTRE} '{FACULTY}' --note 'Since 2015'",
    f"merge {MATHEMATICS} {INFORMATICS}",
    f"rename {ROBOTICS} 'Laboratory of Autonomous Machines'",
    f"create 'Falkenried Graduate School' {ABROAD}",
    f"move {SOCIOLOGY} 'Falkenried Graduate School'",
    f"place '{PLACED}' {PSYCHOLOGY}",
    f"split {UNIVERSITY} 'Central Services' '{SPLIT_OFF}' --parent {UNIVERSITY}",
    f"separate {ROBOTICS} {OPTICS}",
    f"choose '{CHOSEN}' 0ztgrs115",
    f"accept '{CENTRE_STRING}' {CENTRE}",
    f"reject '{REJECTED}' 0zbrve223",
]
UNDONE = f"rename {OPTICS} 'A Mistake'"
STAFF = 'name,unit\n"Author, A.","Department of Economics, Faculty of Social Sciences"\n'
BATCH = [
    {"action": "create", "name": "Hoshimori School of Culture", "parent_ids": ["0zhshm146"]},
    {"action": "rename", "unit_id": "0zmntc156", "name": "Monte Caro"},
]


def figures_of(graph, id):
    """Return the figures of an institution that do not depend on the units beneath it."""
    metrics = graph.metrics(id, predecessors=True)
    return {
        "publications": metrics.publications,
        "citations": metrics.citations,
        "h_index": metrics.h_index,
        "2019-2023": graph.metrics(id, from_year=2019, to_year=2023).publications,
    }


def check_unit_ids(graph, released, but=()):
    for id in released["units"].keys() - set(but):
        assert graph.unit(id).name, id


def check_figures(graph, released):
    assert {id: figures_of(graph, id) for id in INSTITUTIONS} == released["figures"]
    overview, institutions = graph.overview(), graph.ranking().items
    assert overview.publications.total == 432
    shares = sum(each.address_fractional for each in institutions)
    assert shares + overview.unplaced_fractional == pytest.approx(432, abs=0.01)

    subtree = graph.subtree(UNIVERSITY)
    counts = {node.id: node.publications for node in subtree.nodes}
    assert all(counts[edge.child] <= counts[edge.parent] for edge in subtree.edges)
    faculty = graph.metrics(FACULTY).publications
    assert faculty == graph.publications(FACULTY).total == counts[graph.unit(FACULTY).id]
    assert faculty >= 148  # What the strings and the chart give it, without the centre.


def check_decisions(graph):
    def id_of(unit):
        return graph.unit(unit).id

    def above(unit):
        return {each.id for each in graph.ancestors(unit).items}

    def units_of(string):
        return [unit.id for unit in graph.match(string).units]

    log = [json.loads(line) for line in run("decisions -o -").splitlines()]
    assert sum(entry["status"] == "applied" and entry["action"] != "undo" for entry in log) >= len(
        DECISIONS
    )
    assert {entry["status"] for entry in log} == {"applied", "undone"}

    assert id_of(FACULTY) in above(CENTRE)
    assert id_of(FACULTY) in above("Department of Mathematics, Aldermoor University")  # The chart.
    assert id_of(MATHEMATICS) == id_of(INFORMATICS)
    assert graph.unit(ROBOTICS).name == "Laboratory of Autonomous Machines"
    assert above(SOCIOLOGY) == {id_of("Falkenried Graduate School"), ABROAD}
    assert units_of(PLACED) == [id_of(PSYCHOLOGY)]
    assert units_of(SPLIT_OFF) == [id_of("Central Services")]
    assert id_of(ROBOTICS) != id_of(OPTICS)
    assert graph.match(CHOSEN).ror_ids == ["https://ror.org/0ztgrs115"]
    assert (CENTRE, "curator") in [
        (o.id, o.method) for o in graph.match(CENTRE_STRING).organizations
    ]
    assert "https://ror.org/0zbrve223" not in graph.match(REJECTED).ror_ids
    assert graph.unit(OPTICS).name != "A Mistake"


def check_staff_and_batch(graph):
    listed = graph.publications("Department of Economics, Aldermoor University", basis="people")
    assert any("staff list" in reason for each in listed.items for reason in each.reasons)
    assert [each.id for each in graph.unit(BATCH[0]["name"]).parents] == BATCH[0]["parent_ids"]
    assert graph.unit(BATCH[1]["unit_id"]).name == BATCH[1]["name"]
