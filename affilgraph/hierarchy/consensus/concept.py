"""The statements of one institution, and the names in them that mean the same."""

from dataclasses import dataclass, field

from affilgraph.hierarchy.consensus.families import Family
from affilgraph.hierarchy.consensus.path import Name
from affilgraph.hierarchy.consensus.weights import Weights, add_weights, no_weights
from affilgraph.hierarchy.consensus.wording import Wording
from affilgraph.hierarchy.model import Evidence, Observed


@dataclass(eq=False, slots=True)
class Statement:
    """A written representation, decoded."""

    observed: Observed
    names: tuple[Name, ...]
    domains: tuple[str, ...]
    city_id: int | None
    weight: int
    """Its publications, or 1 for a string that is looked up by itself."""
    institution: Name | None = None
    """Its name, if it has no ROR record."""
    site: int | None = None
    """The town of its site or campus, if the institution has one there."""


@dataclass(eq=False, slots=True)
class Join:
    """How some names came into a concept."""

    identity: str
    """Of the concept that they would form by themselves."""
    evidence: Evidence
    into: "Join | None" = None
    """The names that they joined, unless those founded the concept."""


@dataclass(eq=False, slots=True)
class Concept:
    """Synonymous names. They denote one unit, or namesakes in several places."""

    wording: Wording
    """Of the most used name."""
    weight: int = 0
    spellings: Weights[Name] = field(default_factory=no_weights)
    statements: set[Statement] = field(default_factory=set)
    beside: Weights[Family] = field(default_factory=no_weights)
    """How often it is written together with a name of each family."""
    departments: set[frozenset[str]] = field(default_factory=set)
    """For a faculty, the subjects of the departments that are written with it."""
    official: tuple[str, ...] = ()
    """The keys of the ROR organisations or chart units of this name."""
    official_short_forms: set[str] = field(default_factory=set)
    """The acronyms and codes among their names."""
    joins: dict[Name, Join] = field(default_factory=dict)
    """For all but its founding names."""
    lookalikes: "list[tuple[Concept, Evidence, str]]" = field(default_factory=list)
    """Concepts that it is worded like, each with what forbids joining them."""
    family: Family = field(init=False)
    identity: str = field(init=False)

    def __post_init__(self) -> None:
        self.family = self.wording.family
        self.identity = identity_of(self.wording, self.official)

    def absorb(self, other: "Concept", evidence: Evidence | None) -> None:
        """Take over another concept's names. Without evidence, they count as founding names."""
        if evidence and other.identity != self.identity:
            join = Join(other.identity, evidence)
            for earlier in other.joins.values():
                earlier.into = earlier.into or join
            self.joins |= dict.fromkeys(other.spellings, join)
        self.joins |= other.joins
        self.weight += other.weight
        add_weights(self.spellings, other.spellings)
        self.statements |= other.statements
        add_weights(self.beside, other.beside)
        self.departments |= other.departments

    def weight_with(self, other: "Concept") -> int:
        """How often one string names both."""
        return sum(statement.weight for statement in self.statements & other.statements)

    @property
    def codes(self) -> Weights[str]:
        codes: Weights[str] = no_weights()
        for name, weight in self.spellings.items():
            for code in name.codes:
                codes[code] += weight
        return codes


def identity_of(wording: Wording, official: tuple[str, ...] = ()) -> str:
    """Spell out what a unit's id is made from. Released ids depend on it."""
    return " ".join((wording.family.name, *sorted(wording.terms), *official))


def by_use(concept: Concept) -> tuple[int, float, str]:
    """Sorts the most used first, and equals by value."""
    return -concept.weight, concept.family, concept.identity
