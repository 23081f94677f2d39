"""A small graph, and the means to decide about it and look at it."""

import json

from pydantic import TypeAdapter

from affilgraph.curation.curator import Curator
from affilgraph.curation.history import History
from affilgraph.curation.review import review_queue, review_string
from affilgraph.decisions.requests import Request, Signed
from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.query.session import Session
from affilgraph.query.window import Window
from tests import pipelines

ALDERMOOR, HOSPITAL = "0zadmr112", "0zbrnk133"
AT_ALDERMOOR = "Aldermoor University, Leeds, United Kingdom"

CHEMISTRY = f"Department of Chemistry, Faculty of Science, {AT_ALDERMOOR}"
CHEMISTRY_ABRIDGED = "Aldermoor Univ, Dept Chem, Leeds, England"
SURGERY = f"Department of Surgery, Faculty of Medicine, {AT_ALDERMOOR}"
MATHEMATICS = f"Department of Mathematics, {AT_ALDERMOOR}"
FLUIDS = f"Department of Fluid Mechanics, {AT_ALDERMOOR}"
MORE_FLUIDS = f"Department of Fluid Dynamics, {AT_ALDERMOOR}"
BARE = AT_ALDERMOOR
KILIMA = "Kilima Institute of Tropical Agriculture, Arusha, Tanzania"
NOWHERE = "Room 12, Leeds"
USUAL = {
    CHEMISTRY: 6,
    CHEMISTRY_ABRIDGED: 2,
    SURGERY: 5,
    MATHEMATICS: 4,
    FLUIDS: 7,
    MORE_FLUIDS: 3,
    BARE: 1,
    KILIMA: 9,
    NOWHERE: 10,
}
"""Each string with its number of publications."""
EVERYTHING = Window()
DOUBT_FLUIDS = """
MATCH (rare:Resolved {name: 'Department of Fluid Dynamics'}),
      (usual:Resolved {name: 'Department of Fluid Mechanics'})
MERGE (rare)-[same:SAME_AS]->(usual)
SET same = {score: 0.4, reason: 'renamed or translated', outcome: 'too weak'}
"""
"""Makes two units a case for review, whatever a newly fitted model thinks of them."""


class Desk:
    def __init__(self, graph, settings, folder, *, likely=False):
        self.graph, self.settings, self.folder = graph, settings, folder
        self.likely = likely
        self.pipeline = pipelines.pipeline_for(graph, settings, likely=likely)
        self.ask = AffiliationGraph(Session(graph, settings))

    @property
    def curator(self):
        return Curator(self.pipeline)

    def ingest(self, strings=USUAL, name="usual.jsonl", registry=pipelines.EXAMPLE_REGISTRY):
        rows = (
            {"id": f"{name} {text} {number}", "year": 2020, "affiliation": text}
            for text, publications in strings.items()
            for number in range(publications)
        )
        path = self.folder / name
        path.write_text("\n".join(map(json.dumps, rows)), encoding="utf-8")
        self.pipeline = pipelines.ingest(
            self.graph, self.settings, path, registry=registry, likely=self.likely
        )
        return self

    def decide(self, action, **fields):
        request = TypeAdapter(Request).validate_python({"action": action, "who": "desk", **fields})
        return self.curator.decide(request)

    def undo(self, decision):
        return self.curator.undo(decision.id, Signed(who="desk"))

    def count(self, unit):
        return self.ask.unit(unit).publications

    def parents(self, unit):
        return sorted(parent.name for parent in self.ask.unit(unit).parents)

    def log(self, status=None):
        registry = self.pipeline.run.context.registry
        return self.graph.reading(lambda tx: History(tx, registry).page(status, EVERYTHING)).items

    def queue(self, settings=None, window=EVERYTHING, **scope):
        context, settings = self.pipeline.run.context, settings or self.settings
        return self.graph.reading(lambda tx: review_queue(tx, context, settings, window, **scope))

    def review(self, text):
        context = self.pipeline.run.context
        return self.graph.reading(lambda tx: review_string(tx, context, self.settings, text))
