"""Runs the default method on a handful of strings, which need no linker."""

from collections import Counter, defaultdict
from functools import partial
from types import SimpleNamespace

import orjson
import pytest

from affilgraph.hierarchy.consensus.method import ConsensusMethod
from affilgraph.link.result import Links, Match
from affilgraph.parse.parser import parse
from affilgraph.ror.organization import Name, Organization, Site
from affilgraph.ror.registry import Registry

CHART = """
MERGE (block:Block {id: $block})
SET block:PendingBlock
CREATE (:Chart {id: randomUUID()})-[:DESCRIBES {charts: $charts}]->(block)
"""
UNITS = "MATCH (unit:Unit) RETURN unit"
REASONS = """
MATCH (:Affiliation {id: $text})-[:REPRESENTED_BY]->(written)-[member:MEMBER_OF]->(unit)
RETURN unit.id AS id, coalesce(
  member.reason, head([(written)-[step:RESOLVES_TO]->({unit_id: unit.id}) | step.reason])) AS reason
"""
EVIDENCE = """
MATCH (:Resolved {name: $name})-[same:SAME_AS {outcome: 'contracted'}]->()
RETURN same.reason AS reason
"""
CITY_IDS = {"Lyon": 2996944, "Nantes": 2990969}


def organization(id, name, *other_names, kind="education", parents=(), children=(), city="Lyon"):
    return Organization(
        id=id,
        name=name,
        names=tuple(Name(value, ("alias",)) for value in (name, *other_names)),
        types=(kind,),
        sites=(Site("FR", city=city, geonames_id=CITY_IDS[city]),),
        parents=parents,
        children=children,
    )


REGISTRY = Registry.of(
    [
        organization("0aldermoo", "Aldermoor University", children=("0oceanctr", "0softlab0")),
        organization("0belrive0", "Belrive University", children=("0softlab0",)),
        organization(
            "0tallgras", "Tallgrass University System", children=("0east0000", "0west0000")
        ),
        organization("0east0000", "Eastgrass University", parents=("0tallgras",)),
        organization("0west0000", "Westgrass University", parents=("0tallgras",), city="Nantes"),
        organization("0brannock", "Brannock Hospital", "BRH", kind="healthcare"),
        organization(
            "0oceanctr",
            "Centre for Ocean Research",
            "ACOR",
            kind="facility",
            parents=("0aldermoo",),
        ),
        organization(
            "0softlab0",
            "Soft Matter Laboratory",
            kind="facility",
            parents=("0aldermoo", "0belrive0"),
        ),
    ]
)


def link_display_names(parsed):
    """Links a string to the organisations whose display name it has, to the letter."""
    return Links(
        tuple(
            Match(
                id=record.id,
                name=record.name,
                score=1.0,
                method="exact",
                registry_name=record.name,
                text=record.name,
                span=(start, start + len(record.name)),
                place="unknown",
            )
            for record in REGISTRY
            if (start := parsed.text.find(record.name)) >= 0
        )
    )


def written_blocks(strings, linked):
    """Give each string with what it says, by block."""
    registry = REGISTRY if linked else None
    for text in strings:
        parsed = parse(text)
        links = link_display_names(parsed) if linked else Links()
        yield from ((text, each) for each in ConsensusMethod().represent(parsed, links, registry))


class Hierarchy:
    """What the method makes of strings, given with their numbers of publications."""

    def __init__(self, stage, strings, *, linked=True, charts=(), authors=None, years=None):
        strings, self._cypher = Counter(strings), stage.cypher
        stage.reset()
        stage.use("default", ConsensusMethod(), REGISTRY if linked else None)
        rows = [
            {
                "text": text,
                "block": written.block,
                "path": written.path,
                "publication": f"{text}{n}",
            }
            | dict(zip(("year", "last_year"), (years or {}).get(text, ()), strict=False))
            | {"authors": sorted((authors or {}).get(text, ())) or None}
            for text, written in written_blocks(strings, linked)
            for n in range(strings[text])
        ]
        stage.store_rows(rows)
        for chart in charts:
            stage.cypher(CHART, block=chart.block, charts=orjson.dumps([chart]).decode())
        stage.update()
        self.units = {row["unit"]["id"]: as_written(row["unit"]) for row in stage.cypher(UNITS)}
        self.parents = defaultdict(dict)
        for (child, parent), edge in stage.edges().items():
            self.parents[child][parent] = SimpleNamespace(**edge)

    def reasons(self, text):
        """The keys of a string's units, each with the reason for putting it there."""
        return {row["id"]: row["reason"] for row in self._cypher(REASONS, text=text)}

    def evidence(self, name):
        """Why a name has joined another."""
        [row] = self._cypher(EVIDENCE, name=name)
        return row["reason"]

    def score(self, name):
        """How probable it is that a name is another's variant."""
        query = "MATCH (:Resolved {name: $name})-[same:SAME_AS]->() RETURN same.score AS score"
        return max((row["score"] for row in self._cypher(query, name=name)), default=0)

    def key(self, text):
        (key,) = self.reasons(text)
        return key

    def path(self, text):
        """The names from beneath the institution down to a string's only unit."""
        key, names = self.key(text), []
        while self.parents[key]:
            names.insert(0, self.units[key].name)
            (key,) = self.parents[key]
        return names


def as_written(unit):
    """These tests are about structure, so they know a unit by the name that their strings use."""
    return SimpleNamespace(**unit | {"name": unit["variants"][0]} if "expanded" in unit else unit)


@pytest.fixture
def hierarchy(stage):
    return partial(Hierarchy, stage)


@pytest.fixture
def aldermoor(stage):
    """Like `hierarchy`, for strings to which the university's name is still to be added."""

    class Aldermoor(Hierarchy):
        def __init__(self, strings, **options):
            whole = {self.whole(text): uses for text, uses in Counter(strings).items()}
            for name in {"authors", "years"} & options.keys():
                options[name] = {self.whole(text): each for text, each in options[name].items()}
            super().__init__(stage, whole, **options)

        def reasons(self, text):
            return super().reasons(self.whole(text))

        @staticmethod
        def whole(text):
            return f"{text}, Aldermoor University, Lyon, France"

    return Aldermoor
