"""The units follow from the evidence in the graph, whoever has put it there."""

import pytest

from affilgraph.ingest.stages import counts, units
from affilgraph.ingest.update import Update
from tests.curation.desk import ALDERMOOR, AT_ALDERMOOR, Desk

STRINGS = {
    f"Department of Chemistry, Faculty of Science, {AT_ALDERMOOR}": 6,
    f"Department of Chemsitry, Faculty of Science, {AT_ALDERMOOR}": 1,
    f"Department of Physics, Faculty of Science, {AT_ALDERMOOR}": 5,
    f"Department of Geology, Faculty of Science, {AT_ALDERMOOR}": 4,
    f"Department of Botany, Faculty of Science, {AT_ALDERMOOR}": 3,
    f"Department of Surgery, Faculty of Medicine, {AT_ALDERMOOR}": 8,
    f"Department of Physics, Faculty of Medicine, {AT_ALDERMOOR}": 2,
    f"Department of Anatomy, Faculty of Medicine, {AT_ALDERMOOR}": 7,
    "Department of Zoology, Kilima Institute of Tropical Agriculture, Arusha, Tanzania": 9,
}
PAIR = "MATCH (a:Resolved {name: $a}), (b:Resolved {name: $b}) "


class Evidence(Desk):
    def __init__(self, graph, settings, folder, run_cypher):
        super().__init__(graph, settings, folder)
        self.cypher = run_cypher

    def same(self, a, b, score=0.9):
        query = PAIR + "CREATE (a)-[:SAME_AS {reason: 'test', score: $score}]->(b)"
        self.cypher(query, a=department(a), b=department(b), score=score)

    def resolve(self):
        ids = [row["id"] for row in self.cypher("MATCH (each:Resolved) RETURN each.id AS id")]
        update = Update(self.graph, self.pipeline.run, resolved={"all": ids})
        units.run(update)
        counts.run(update)

    def outcomes(self):
        rows = self.cypher(
            "MATCH (a)-[same:SAME_AS {reason: 'test'}]->() RETURN a.name, same.outcome"
        )
        return {row["a.name"].split()[-1]: row["same.outcome"] for row in rows}

    def children(self, unit):
        return {each.name.split()[-1]: each.publications for each in self.ask.children(unit).items}


def department(subject):
    return subject if " " in subject else f"Department of {subject}"


@pytest.fixture
def evidence(graph, settings, tmp_path, run_cypher):
    return Evidence(graph, settings, tmp_path, run_cypher).ingest(STRINGS)


def test_one_edge_makes_or_unmakes_a_unit(evidence):
    science = {"Chemistry": 7, "Physics": 5, "Geology": 4, "Botany": 3}
    assert evidence.children("Faculty of Science") == science

    [typo] = evidence.cypher(
        "MATCH (typo)-[same:SAME_AS]->({name: 'Department of Chemistry'}) "
        "WITH typo, same, same.reason AS reason DELETE same RETURN reason, typo.key AS id"
    )
    evidence.resolve()
    assert typo["reason"].startswith("misspelt")
    assert evidence.children("Faculty of Science") == science | {"Chemistry": 6, "Chemsitry": 1}

    evidence.same("Chemsitry", "Geology")
    evidence.resolve()
    assert evidence.children("Faculty of Science") == science | {"Chemistry": 6, "Geology": 5}
    assert evidence.ask.unit(typo["id"]).name == "Department of Geology"


def test_joining_parents_joins_their_namesake_children_until_they_are_parted(evidence):
    evidence.same("Faculty of Medicine", "Faculty of Science")
    evidence.resolve()
    assert evidence.children(ALDERMOOR) == {"Science": 36}
    assert evidence.children("Faculty of Science")["Physics"] == 7

    evidence.cypher("MATCH (a)-[same:SAME_AS {reason: 'test'}]->() DELETE same")
    evidence.resolve()
    assert evidence.children("Faculty of Science")["Physics"] == 5
    assert evidence.children("Faculty of Medicine") == {"Surgery": 8, "Anatomy": 7, "Physics": 2}


def test_weak_evidence_does_not_chain_and_a_loop_keeps_one_unit(evidence):
    evidence.same("Botany", "Geology", 0.7)
    evidence.same("Geology", "Chemistry", 0.7)
    evidence.same("Anatomy", "Surgery")
    evidence.same("Surgery", "Anatomy")
    evidence.resolve()

    outcomes = evidence.outcomes()
    assert (outcomes["Botany"], outcomes["Geology"]) == ("too weak", "contracted")
    assert evidence.children("Faculty of Science") == {"Chemistry": 11, "Physics": 5, "Botany": 3}
    assert sorted(evidence.children("Faculty of Medicine").values()) == [2, 15]


def test_what_forbids_a_join_holds_through_a_third_name(evidence):
    evidence.same("Botany", "Chemistry", 0.8)
    evidence.same("Geology", "Chemistry", 0.9)
    query = PAIR + "CREATE (a)-[:DISTINCT_FROM {reason: 'test'}]->(b)"
    evidence.cypher(query, a=department("Botany"), b=department("Geology"))
    evidence.resolve()

    assert evidence.outcomes() == {"Botany": "distinct", "Geology": "contracted"}


def test_separation_keeps_institutions_places_and_levels_apart(evidence):
    evidence.cypher(
        "MATCH (anatomy:Resolved {name: 'Department of Anatomy'}), (town:Place {name: 'Arusha'}) "
        "MATCH (surgery:Resolved {name: 'Department of Surgery'}) "
        "CREATE (anatomy)-[:LOCATED_IN]->(town) SET anatomy.located = true, surgery.located = true"
    )
    evidence.same("Anatomy", "Surgery")
    evidence.same("Zoology", "Botany")
    evidence.same("Geology", "Aldermoor University")
    evidence.resolve()

    assert evidence.outcomes() == {
        "Anatomy": "other place",
        "Zoology": "other institution",
        "Geology": "cycle",
    }
    assert evidence.ask.unit("Department of Anatomy").city == "Arusha"


def may_hold(evidence, child, share=0.1, **probabilities):
    """Cut a department's written edge, and give it candidates instead."""
    evidence.cypher(
        "MATCH (top {minimal: true})-[:SUBSET_OF*]->()-[cover:SUBSET_OF]->(unit {name: $name}) "
        "DELETE cover CREATE (top)-[:SUBSET_OF {source: 'written'}]->(unit)",
        name=department(child),
    )
    for parent, probability in probabilities.items():
        evidence.cypher(
            "MATCH (a:Resolved WHERE a.name ENDS WITH $a), (b:Resolved {name: $b}) CREATE (a)-"
            "[:MAY_HOLD {source: 'likely', probability: $probability, share: $share, "
            "reasons: ['a test']}]->(b)",
            **{"a": parent, "b": department(child), "probability": probability, "share": share},
        )
    evidence.resolve()
    return evidence.parents(department(child))


def test_the_likeliest_parent_that_is_sure_enough_is_chosen_and_the_lowest_of_a_line(evidence):
    assert may_hold(evidence, "Botany", Science=0.7, Medicine=0.8) == ["Faculty of Medicine"]
    assert may_hold(evidence, "Geology", Science=0.55) == ["Aldermoor University"]
    assert may_hold(evidence, "Anatomy", Medicine=0.9, Surgery=0.7) == ["Department of Surgery"]


def test_a_guess_must_be_the_surer_the_more_of_its_parent_it_would_be(evidence):
    assert may_hold(evidence, "Botany", share=0.9, Science=0.7) == ["Aldermoor University"]
    assert may_hold(evidence, "Geology", share=0.9, Science=0.9) == ["Faculty of Science"]


def test_of_parents_that_hold_each_other_the_less_likely_yields(evidence):
    may_hold(evidence, "Botany", Geology=0.9)
    assert may_hold(evidence, "Geology", Botany=0.8) == ["Aldermoor University"]
    assert evidence.parents("Department of Botany") == ["Department of Geology"]
