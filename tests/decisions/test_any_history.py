"""Whatever ingests, charts, decisions and undos follow each other, the graph stays truthful."""

import os
import random
from contextlib import suppress

import pytest

from affilgraph.charts.rows import ChartRow
from affilgraph.charts.store import store_chart
from affilgraph.errors import ConflictError
from tests.curation.desk import ALDERMOOR, AT_ALDERMOOR, HOSPITAL, KILIMA, Desk
from tests.ingest.snapshots import snapshot_of

HISTORIES = int(os.environ.get("DECISION_HISTORIES", "3"))
FACULTIES = ["Faculty of Science", "Faculty of Medicine", "Faculty of Law"]
DEPARTMENTS = [f"Department of {name}" for name in ("Chemistry", "Psychology", "History", "Botany")]
INSTITUTIONS = [AT_ALDERMOOR] * 5 + [KILIMA, "St Brannock's Hospital, Leeds, United Kingdom"]
NEW_NAMES = [f"Department of {name}" for name in ("Glass", "Music", "Geology", "Robotics", "Soil")]
UNITS_OF_STRINGS = """
MATCH (affiliation:Affiliation)
RETURN affiliation.text AS text,
       [(affiliation)-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(unit) | unit.id] AS ids
"""


class Story:
    def __init__(self, desk, run_cypher, seed):
        self.desk, self.cypher, self.dice = desk, run_cypher, random.Random(seed)
        self.made = {}
        """By id, what each decision in force asked for."""
        self.files = 0
        self.names = self.dice.sample(NEW_NAMES, len(NEW_NAMES))

    def ingest(self, strings=None):
        self.files += 1
        strings = strings or {self._string(): self.dice.randint(1, 6) for _ in range(6)}
        self.desk.ingest(strings, f"{self.files}.jsonl")

    def chart(self):
        faculty, department = self.dice.choice(FACULTIES), self.dice.choice(DEPARTMENTS)
        rows = [
            ChartRow(id="AU", name="Aldermoor University", country="GB"),
            ChartRow(id=faculty, name=faculty, parents=("AU",)),
            ChartRow(id=department, name=department, parents=(faculty,)),
        ]
        with self.desk.pipeline.changing():
            store_chart(self.desk.graph, "chart", rows)

    def move(self):
        unit = self._unit("department") if self.dice.random() < 0.8 else HOSPITAL
        self._decide("move", unit_id=unit, parent_ids=[self._unit("faculty")])

    def merge(self):
        kind = self.dice.choice(["department", "department", "faculty"])
        self._decide("merge", unit_id=self._unit(kind), into_id=self._unit(kind))

    def rename(self):
        if self.names:
            self._decide("rename", unit_id=self._unit("department"), name=self.names.pop())

    def create(self):
        if self.names:
            self._decide("create", name=self.names.pop(), parent_ids=[self._unit("faculty")])

    def undo(self):
        if self.made:
            id = self.dice.choice(list(self.made))
            self.desk.undo(next(each for each in self.desk.log() if each.id == id))
            del self.made[id]

    def agree(self):
        """Write a curated unit as it now stands."""
        for entry in [each for each in self.desk.log("applied") if each.id in self.made][:1]:
            unit = self.desk.ask.unit(entry.unit_id)
            top, *path = unit.paths[0]
            if top.id == ALDERMOOR and unit.id != HOSPITAL:
                more = self.dice.choice([1, 20])
                self.ingest({", ".join([*(u.name for u in path[::-1]), AT_ALDERMOOR]): more})
                [entry] = (each for each in self.desk.log() if each.id == entry.id)
                assert self.desk.count(entry.unit_id) >= unit.publications, entry.summary

    def check(self):
        ask = self.desk.ask
        overview = ask.overview()
        ranked = sum(each.address_fractional for each in ask.ranking().items)
        assert ranked + overview.unplaced_fractional == pytest.approx(overview.publications.total)

        strings = self.cypher(UNITS_OF_STRINGS)
        for row, match in zip(
            strings, ask.match_many([r["text"] for r in strings]).items, strict=True
        ):
            found = {unit.id for unit in match.units}
            above = {step.id for unit in match.units for path in unit.paths for step in path}
            assert found <= set(row["ids"]) <= above, row["text"]

        for entry in self.desk.log("applied"):
            if entry.id in self.made:
                self._check_in_effect(entry, self.made[entry.id])

    def _check_in_effect(self, entry, fields):
        unit = self.desk.ask.unit(entry.unit_id)
        if entry.action == "rename":
            assert unit.name == fields["name"], entry.summary
        elif entry.action == "move":
            [parent] = unit.parents
            assert fields["parent"] in {parent.name, *self.desk.ask.unit(parent.id).variants}
        elif entry.action == "merge":
            assert fields["name"] in {unit.name, *unit.variants}, entry.summary

    def _decide(self, action, **fields):
        name = self.desk.ask.unit(fields["unit_id"]).name if "unit_id" in fields else None
        parent = self.desk.ask.unit(fields["parent_ids"][0]).name if action == "move" else None
        with suppress(ConflictError):
            id = self.desk.decide(action, **fields).id
            self.made[id] = {"name": name, "parent": parent} | fields

    def _unit(self, kind):
        query = "MATCH (unit:Unit {kind: $kind}) RETURN unit.id AS id ORDER BY unit.name, id"
        return self.dice.choice(self.cypher(query, kind=kind))["id"]

    def _string(self):
        institution = self.dice.choice(INSTITUTIONS)
        has_faculty = institution == AT_ALDERMOOR and self.dice.random() < 0.6
        faculty = [self.dice.choice(FACULTIES)] if has_faculty else []
        return ", ".join([self.dice.choice(DEPARTMENTS), *faculty, institution])


@pytest.mark.parametrize("seed", range(HISTORIES))
def test_any_history(graph, settings, tmp_path, run_cypher, seed):
    story = Story(Desk(graph, settings, tmp_path, likely=seed % 2 == 0), run_cypher, seed)
    story.ingest(
        {f"{d}, {f}, {AT_ALDERMOOR}": 3 for d, f in zip(DEPARTMENTS, FACULTIES, strict=False)}
    )
    story.ingest()
    deciding = [story.move, story.move, story.merge, story.rename, story.create]
    for _ in range(5):
        for step in (
            story.dice.choice(deciding),
            story.dice.choice([story.ingest, story.chart, story.undo, story.agree, story.agree]),
        ):
            step()
            story.check()

    grown = snapshot_of(run_cypher)
    story.desk.pipeline.rebuild()
    assert snapshot_of(run_cypher) == grown
