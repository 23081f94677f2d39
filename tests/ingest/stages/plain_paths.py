"""Runs the hierarchy stage on paths given outright, so that no test depends on a parser."""

import json
from collections import defaultdict
from types import SimpleNamespace

from affilgraph.graph.redirects import derived_unit_ids, leave_redirects
from affilgraph.hierarchy.backes.method import PaperMethod
from affilgraph.hierarchy.model import Evidence, Placement, Reason, Resolved
from affilgraph.hierarchy.order import covers
from affilgraph.ingest.stages import counts, evidence, units
from affilgraph.ingest.update import Update
from affilgraph.ingest.workers import Run

STORE = """
UNWIND $rows AS row
MERGE (publication:Publication {id: row.publication})
MERGE (affiliation:Affiliation {id: row.text})
MERGE (written:Representation {id: row.block + row.path})
MERGE (block:Block {id: row.block})
MERGE (publication)-[address:HAS_AFFILIATION]->(affiliation)
MERGE (affiliation)-[:REPRESENTED_BY]->(written)
SET written:Written, written.block = row.block, written.path = row.path,
    publication.address_count = 1, address.author_keys = row.authors,
    affiliation.first_year = row.year, affiliation.last_year = coalesce(row.last_year, row.year)
"""
REMOVE = """
MATCH (affiliation:Affiliation {id: $text})-[:REPRESENTED_BY]->(written)-[:MEMBER_OF]->(unit)
WITH affiliation, collect(written.block) AS blocks, collect(unit.id) AS units
DETACH DELETE affiliation
RETURN blocks, units
"""
NODES = """
MATCH (node) WHERE node:Representation OR node:Unit OR node:Block
RETURN labels(node) AS labels, properties(node) AS properties
"""
EDGES = """
MATCH (start)-[edge:RESOLVES_TO|SUBSET_OF|MEMBER_OF|PART_OF]->(end)
RETURN start.id AS start, type(edge) AS type, end.id AS end, properties(edge) AS properties
"""


class PlainPaths:
    """A path lists names from the top down, and a name in capitals is the same unit everywhere.

    A path of two names is completed if longer ones put its second name in exactly one place.
    """

    def weigh(self, block, observed, registry, charts):
        paths = {one.id: tuple(json.loads(one.path)) for one in observed}
        full = {path[:3] for path in paths.values() if len(path) > 2}
        for id, path in paths.items():
            places = [longer for longer in full if (longer[0], longer[2]) == path]
            paths[id] = places[0] if len(places) == 1 else path

        parents, support = defaultdict(set), defaultdict(set)
        for one in observed:
            keys = self.keys(paths[one.id])
            for depth, key in enumerate(keys):
                # The first path to name a unit places it, which keeps a block acyclic.
                parents.setdefault(
                    key, frozenset(keys[:depth]).union(*map(parents.get, keys[:depth]))
                )
                support[key] |= one.publications
        subsets = covers({key: above | {key} for key, above in parents.items()})
        resolved = [
            Resolved(
                key=key,
                terms=tuple(f"other:{k.split('.')[-1].lower()}" for k in sorted({key, *above})),
                name=key.split(".")[-1],
                kind="unit",
                variants=(f"{key} in {block}",),
                subsets={parent: Reason("written", len(support[key])) for parent in subsets[key]},
            )
            for key, above in parents.items()
        ]
        placed = {id: Placement({self.keys(path)[-1]: "written"}) for id, path in paths.items()}
        return Evidence(resolved, placed)

    @staticmethod
    def keys(path):
        return [name if name.isupper() else ".".join(path[: n + 1]) for n, name in enumerate(path)]


class Stage:
    def __init__(self, graph, run_cypher):
        self.graph = graph
        self.cypher = run_cypher
        self.use("default")

    def use(self, method_name, method=None, registry=None):
        method = method or (PlainPaths() if method_name == "default" else PaperMethod())
        context = SimpleNamespace(
            method=method, method_name=method_name, registry=registry, linker=None, likely=True
        )
        self.work = Update(self.graph, Run(context))

    def store(self, *texts, year=None):
        """A text is a path such as "U/science/physics", or several with " + " between them."""
        self.store_written(
            (text, path.split("/")[0], json.dumps(path.split("/")), year)
            for text in texts
            for path in text.split(" + ")
        )

    def store_written(self, rows):
        names = "text", "block", "path", "year"
        self.store_rows([dict(zip(names, row, strict=True), publication=row[0]) for row in rows])

    def store_rows(self, rows):
        self.cypher(STORE, rows=rows)
        self.work.blocks.update(row["block"] for row in rows)
        self.work.strings.update(row["text"] for row in rows)

    def add(self, *texts):
        self.store(*texts)
        self.update()

    def unstore(self, *texts):
        for text in texts:
            for row in self.cypher(REMOVE, text=text):
                self.work.blocks.update(row["blocks"])
                self.work.to_count.update(row["units"])

    def remove(self, *texts):
        self.unstore(*texts)
        self.update()

    def update(self, *, is_total=False):
        work, self.work = self.work, Update(self.graph, self.work.run)
        if is_total:
            work = Update(self.graph, work.run, is_total=True)
        for stage in evidence, units, counts:
            stage.run(work)

    def start_over(self):
        leave_redirects(self.graph, derived_unit_ids(self.graph), strict=False)

    def reset(self):
        self.cypher("MATCH (node) WHERE NOT node:AffilgraphState DETACH DELETE node")

    def unit(self, id):
        rows = self.cypher("MATCH (unit:Unit {id: $id}) RETURN unit", id=id)
        return rows[0]["unit"] if rows else None

    def edges(self, by="id"):
        rows = self.cypher(
            "MATCH (a)-[edge:PART_OF]->(b) RETURN a[$by] AS a, b[$by] AS b, edge {.*} AS edge",
            by=by,
        )
        assert len({(row["a"], row["b"]) for row in rows}) == len(rows)
        return {(row["a"], row["b"]): row["edge"] for row in rows}

    def units_of(self, text):
        query = (
            "MATCH (:Affiliation {id: $text})-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(unit) "
            "RETURN unit.id AS id"
        )
        return {row["id"] for row in self.cypher(query, text=text)}

    def snapshot(self):
        nodes = [row | {"labels": sorted(row["labels"])} for row in self.cypher(NODES)]
        return sorted(json.dumps(row, sort_keys=True) for row in nodes + self.cypher(EDGES))
