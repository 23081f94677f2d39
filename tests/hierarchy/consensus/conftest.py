"""Runs the default method on a handful of strings, with no graph."""

from collections import Counter, defaultdict
from itertools import count

import pytest

from affilgraph.hierarchy.consensus.method import ConsensusMethod
from affilgraph.hierarchy.model import Observed
from affilgraph.hierarchy.outline import Outline
from affilgraph.link.result import Links, Match
from affilgraph.parse.parser import parse
from affilgraph.ror.organization import Name, Organization, Site
from affilgraph.ror.registry import Registry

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


def as_written(unit):
    """These tests are about structure, so they know a unit by the name that their strings use."""
    return unit._replace(name=unit.variants[0]) if unit.expanded else unit


class Hierarchy:
    """What the method makes of strings, given with their numbers of publications."""

    def __init__(self, strings, *, linked=True, charts=(), authors=None, years=None):
        method, registry, numbers = ConsensusMethod(), REGISTRY if linked else None, count()
        self.written, use = {}, {}
        blocks = defaultdict(lambda: defaultdict(set), {chart.block: {} for chart in charts})
        for text, uses in Counter(strings).items():
            parsed = parse(text)
            links = link_display_names(parsed) if linked else Links()
            self.written[text] = method.represent(parsed, links, registry)
            publications = {next(numbers) for _ in range(uses)}
            for written in self.written[text]:
                span, people = (years or {}).get(text, (None, None)), (authors or {}).get(text, ())
                use[written.path] = *span, frozenset(people)
                blocks[written.block].setdefault(written.path, set()).update(publications)
        self.units, self.parents, self.placements = {}, defaultdict(dict), {}
        self.synonyms = []
        for block, paths in sorted(blocks.items()):
            observed = [
                Observed(block + path, path, frozenset(p), *use[path]) for path, p in paths.items()
            ]
            own_charts = [chart for chart in charts if chart.block == block]
            outline = Outline.of(method.resolve(block, observed, registry, own_charts))
            self.units |= {key: as_written(unit) for key, unit in outline.resolved.items()}
            self.synonyms += outline.synonyms.values()
            self.placements |= outline.places
            for key, parents in outline.parents.items():
                self.parents[key] |= parents

    def reasons(self, text):
        """The keys of a string's units, each with the reason for putting it there."""
        places = (self.placements[each.block + each.path] for each in self.written[text])
        return {key: reason for place in places for key, reason in place.items()}

    def evidence(self, name):
        """Why a name has joined another."""
        (reason,) = (each.evidence.reason for each in self.synonyms if each.resolved.name == name)
        return reason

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


@pytest.fixture(scope="session")
def hierarchy():
    return Hierarchy


@pytest.fixture(scope="session")
def aldermoor():
    """Like `hierarchy`, for strings to which the university's name is still to be added."""

    class Aldermoor(Hierarchy):
        def __init__(self, strings, **options):
            whole = {self.whole(text): uses for text, uses in Counter(strings).items()}
            for name in {"authors", "years"} & options.keys():
                options[name] = {self.whole(text): each for text, each in options[name].items()}
            super().__init__(whole, **options)

        def reasons(self, text):
            return super().reasons(self.whole(text))

        @staticmethod
        def whole(text):
            return f"{text}, Aldermoor University, Lyon, France"

    return Aldermoor
