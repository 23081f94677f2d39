"""Random hierarchies with publications, and their counts by brute force.

Only `recount` uses the product's counting. Fractions are exact, and every path is walked.
"""

import json
import random
from collections import defaultdict
from dataclasses import dataclass, field, replace
from fractions import Fraction

from affilgraph.ingest.context import Context
from affilgraph.ingest.stages import counts
from affilgraph.ingest.update import Update
from affilgraph.ingest.workers import Run

COUNTRIES = ["DE", "FR", "JP"]
TYPES = {
    None: "unknown",
    "Article; Early Access": "article",
    "journal-article": "article",
    "Review": "review",
    "Meeting Abstract": "meeting_abstract",
}

STORE = """
CALL () { UNWIND $units AS row CREATE (unit:Unit) SET unit = row
          WITH unit WHERE unit.top_level OR unit.umbrella SET unit:Organization }
CALL () { UNWIND $edges AS row MATCH (child:Unit {id: row[0]}), (parent:Unit {id: row[1]})
          CREATE (child)-[:PART_OF {source: row[2], support: 1}]->(parent) }
CALL () { UNWIND $mergers AS row MATCH (old:Unit {id: row[0]}), (new:Unit {id: row[1]})
          CREATE (old)-[:SUCCEEDED_BY]->(new) }
CALL () { UNWIND $strings AS row
          CREATE (string:Affiliation {id: row.id, text: row.id, countries: row.countries})
          WITH row, string UNWIND row.units AS id MATCH (unit:Unit {id: id})
          CREATE (string)-[:REPRESENTED_BY]->(:Representation:Written {id: row.id + id})
                 -[:MEMBER_OF]->(unit) }
"""
STORE_PUBLICATIONS = """
MERGE (source:Source {id: 'file', name: 'file', complete: true})
WITH source
UNWIND $publications AS row
CREATE (publication:Publication {id: row.id, year: row.year, citations: row.citations,
                                 address_count: size(row.addresses), document_type: row.type})
CREATE (publication)-[:READ_FROM {record: row.record}]->(source)
WITH row, publication
CALL (row, publication) {
  UNWIND row.placements AS placement MATCH (unit:Unit {id: placement[1]})
  CREATE (publication)-[:PLACED_BY_AUTHOR {
    affiliation_id: placement[0], likely: placement[2], author: 'Quill, M.', support: 2
  }]->(unit)
}
UNWIND row.addresses AS address
MATCH (string:Affiliation {id: address[0]})
CREATE (publication)-[:HAS_AFFILIATION {author_share: address[1]}]->(string)
"""


@dataclass
class Paper:
    id: str
    year: int | None
    citations: int | None
    strings: list[str]
    authors: list[Fraction] | None
    type: str | None = None
    placements: list[tuple[str, str, bool]] = field(default_factory=list)
    """A string, the unit in which an author places it, and whether that is only likely."""

    def within(self, from_year=None, to_year=None):
        if from_year is None and to_year is None:
            return True
        return self.year is not None and (from_year or 0) <= self.year <= (to_year or 9999)

    def row(self):
        shares = map(float, self.authors) if self.authors else [None] * len(self.strings)
        addresses = [list(pair) for pair in zip(self.strings, shares, strict=True)]
        return {
            "id": self.id,
            "year": self.year,
            "citations": self.citations,
            "addresses": addresses,
            "type": self.type,
            "record": json.dumps({"id": self.id, "database": "wos", "document_type": self.type}),
            "placements": self.placements,
        }


@dataclass
class World:
    parents: dict[str, list[str]] = field(default_factory=dict)
    institutions: list[str] = field(default_factory=list)
    umbrellas: list[str] = field(default_factory=list)
    successors: dict[str, list[str]] = field(default_factory=dict)
    strings: dict[str, list[str]] = field(default_factory=dict)
    countries: dict[str, list[str]] = field(default_factory=dict)
    papers: list[Paper] = field(default_factory=list)
    sources: dict[tuple[str, str], str] = field(default_factory=dict)
    """Of the edges that are not `written`."""
    kinds: dict[str, str] = field(default_factory=dict)

    def filtered(self, type=(), max_addresses=None, basis="address", likely=True):
        """The world in which plain counts are those of this one under the filters."""
        world = replace(self, strings=dict(self.strings), countries=dict(self.countries), papers=[])
        if not likely:
            world.parents = {unit: self._sure_parents(unit) for unit in self.parents}
        for paper in self.papers:
            if (type and TYPES[paper.type] not in type) or len(paper.strings) > (
                max_addresses or 99
            ):
                continue
            strings = list(paper.strings)
            for string, unit, only_likely in paper.placements if basis == "people" else ():
                if likely or not only_likely:
                    own = strings[paper.strings.index(string)] = f"{string} on {paper.id}"
                    world.strings[own] = [*{*world.strings.get(own, self.strings[string]), unit}]
                    world.countries[own] = self.countries[string]
            world.papers.append(replace(paper, strings=strings))
        return world

    def _sure_parents(self, unit):
        """A likely parent leaves only its institution, or the umbrella that it lies beneath."""

        def institutions_at(each):
            if not each.startswith("u"):
                return [each]
            return [top for parent in self.parents[each] for top in institutions_at(parent)]

        found = set()
        for parent in self.parents[unit]:
            is_likely = self.sources.get((unit, parent)) == "likely"
            found.update(institutions_at(parent) if is_likely else [parent])
        return sorted(found)

    def faculties(self, institution):
        return [
            unit
            for unit in self.parents
            if unit != institution and institution in self.line(unit)
            if self.kinds.get(unit) == "faculty"
            or any(self.sources.get((unit, top)) == "chart" for top in self.institutions)
        ]

    def paths(self, unit):
        """Every way from a unit up to a root."""
        above = [path for parent in self.parents[unit] for path in self.paths(parent)]
        return [[unit, *path] for path in above or [[]]]

    def line(self, unit):
        return {unit}.union(*map(self.line, self.parents[unit]))

    def units_of(self, paper):
        return {u for string in paper.strings for n in self.strings[string] for u in self.line(n)}

    def papers_of(self, *units, **years):
        return [p for p in self.papers if p.within(**years) and self.units_of(p) & set(units)]

    def placed(self, unit, **years):
        children = [child for child, parents in self.parents.items() if unit in parents]
        return len(self.papers_of(*children, **years))

    def countries_of(self, paper):
        return {country for string in paper.strings for country in self.countries[string]}

    def pieces(self, string):
        """Each (fraction, institution or None, the units on the ways up through it)."""
        named = self.strings[string]
        specific = [u for u in named if not any(u in self.line(o) for o in named if o != u)]
        inside = defaultdict(list)
        for unit in specific:
            for institution in self.line(unit) & set(self.institutions) or [None]:
                ways = [p for p in self.paths(unit) if institution is None or institution in p]
                inside[institution].append({each for way in ways for each in way})
        return [
            (Fraction(1, len(inside) * len(ways)), institution, units)
            for institution, ways in inside.items()
            for units in ways
        ]

    def fraction(self, paper, units, by_author=False):
        equal = [Fraction(1, len(paper.strings))] * len(paper.strings)
        weights = paper.authors if by_author and paper.authors else equal
        return sum(
            weight * share
            for string, weight in zip(paper.strings, weights, strict=True)
            for share, _, receivers in self.pieces(string)
            if receivers & set(units)
        )

    def unplaced(self):
        """What reaches no institution: no address, no unit, or only an umbrella."""

        def lost(string):
            return 1 - sum(share for share, inside, _ in self.pieces(string) if inside)

        return sum(
            sum(map(lost, paper.strings)) / Fraction(len(paper.strings)) if paper.strings else 1
            for paper in self.papers
        )

    def figures(self, *units, **years):
        papers = self.papers_of(*units, **years)
        cited = [paper.citations for paper in papers if paper.citations is not None]
        h_index = max(h for h in range(len(cited) + 1) if sum(c >= h for c in cited) >= h)
        return {
            "publications": len(papers),
            "address_fractional": float(sum(self.fraction(p, units) for p in papers)),
            "author_fractional": float(sum(self.fraction(p, units, True) for p in papers)),
            "with_authors": sum(paper.authors is not None for paper in papers),
            "citations": sum(cited) if cited else None,
            "with_citations": len(cited),
            "mean_citations": sum(cited) / len(cited) if cited else None,
            "h_index": h_index if cited else None,
        }

    def store(self, run_cypher):
        run_cypher(
            STORE,
            units=[self._unit(id) for id in self.parents],
            edges=[
                [child, p, self.sources.get((child, p), "written")]
                for child, parents in self.parents.items()
                for p in parents
            ],
            mergers=[[old, new] for old, later in self.successors.items() for new in later],
            strings=[
                {"id": id, "units": units, "countries": self.countries[id]}
                for id, units in self.strings.items()
            ],
        )
        run_cypher(STORE_PUBLICATIONS, publications=[paper.row() for paper in self.papers])

    def _unit(self, id):
        is_charted = any(self.sources.get((id, top)) == "chart" for top in self.institutions)
        return {
            "id": id,
            "name": f"Name of {id}",
            "kind": "university" if id in self.institutions else self.kinds.get(id),
            "top_level": id in self.institutions,
            "umbrella": id in self.umbrellas,
            "first_level": is_charted or None,
            "status": "inactive" if id in self.successors else "active",
            "country": self.country(id),
            "top_level_ids": sorted(self.line(id) & set(self.institutions)) or [id],
        }

    def country(self, unit):
        return COUNTRIES[int(unit[1:]) % len(COUNTRIES)]


def random_world(seed, papers=70):
    """It has diamonds, joint units, mergers, umbrellas named alone, and much that is unknown."""
    dice = random.Random(seed)
    world = World(umbrellas=["g0", "g1"], institutions=[f"i{n}" for n in range(7)])
    world.parents = {"g0": [], "g1": ["g0"]}
    for id in world.institutions:
        world.parents[id] = dice.sample(world.umbrellas, dice.choice([0, 0, 1, 2]))
    world.successors = {"i0": ["i1"], "i1": ["i2"], "i3": ["i2", "i4"]}
    for n in range(16):
        choices = list(world.parents)[0 if n % 8 == 7 else 2 :]
        world.parents[f"u{n}"] = dice.sample(choices, dice.choice([1, 1, 2, 3]))
    for n in range(45):
        world.strings[f"s{n}"] = dice.sample(list(world.parents), dice.choice([0, 1, 1, 1, 2, 3]))
        world.countries[f"s{n}"] = dice.sample(COUNTRIES, dice.choice([0, 1, 1, 1, 2]))
    world.papers = [random_paper(dice, f"p{n}", world) for n in range(papers)]
    world.institutions.append("i7")  # Nothing is known of its one paper's citations.
    world.parents["i7"], world.strings["s"], world.countries["s"] = [], ["i7"], []
    world.papers.append(Paper("p", 2016, None, ["s"], None))
    _add_what_filters_select(random.Random(-seed), world)
    return world


def _add_what_filters_select(dice, world):
    lower = [unit for unit in world.parents if unit[0] == "u"]
    world.kinds = {unit: dice.choice(["faculty", "department", "department"]) for unit in lower}
    for unit in lower:
        for parent in world.parents[unit]:
            if dice.random() < (0.5 if parent in lower else 0.2):
                world.sources[unit, parent] = "likely" if parent in lower else "chart"

    def institutions(*units):
        return {each for unit in units for each in world.line(unit) if each not in lower}

    for paper in world.papers:
        paper.type = dice.choice(list(TYPES))
        for string in paper.strings:
            inside = [u for u in lower if institutions(u) <= institutions(*world.strings[string])]
            for unit in dice.sample(inside, min(len(inside), dice.choice([0, 1, 1, 2]))):
                paper.placements.append((string, unit, dice.random() < 0.2))


def random_paper(dice, id, world):
    strings = dice.sample(list(world.strings), dice.choice([0, 1, 1, 2, 3, 6]))
    weights = [dice.randint(1, 4) for _ in strings]
    return Paper(
        id,
        year=dice.choice([None, *range(2014, 2020)]),
        citations=dice.choice([None, 0, 0, 1, 2, 3, 5, 8, 40]),
        strings=strings,
        authors=[Fraction(w, sum(weights)) for w in weights] if dice.random() < 0.4 else None,
    )


def recount(graph):
    """Count every unit, as an update does for those that it has touched."""
    with graph._session("READ") as session:
        units, publications = (
            set(session.run(f"MATCH (node:{label}) RETURN node.id").value())
            for label in ("Unit", "Publication")
        )
    counts.run(Update(graph, Run(Context(None)), publications=publications, to_count=units))
