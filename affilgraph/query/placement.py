"""The known units that a string belongs to, found without writing anything."""

from collections.abc import Sequence

from affilgraph.graph.client import Row, Transaction
from affilgraph.parse.model import Address, Label, Part
from affilgraph.query import lucene
from affilgraph.query.counts import Counts
from affilgraph.query.results.matches import Basis, MatchedUnit
from affilgraph.query.results.units import UnitName
from affilgraph.query.units import Ancestry

MOST_PARTS = 12
MOST_NAMESAKES = 200


def known_units(
    transaction: Transaction, affiliation_id: str | None, written_ids: Sequence[str]
) -> dict[str, Basis] | None:
    """Return the units of a string that the graph has, or of which it has all representations.

    For any other string it is None. Curators' moves count here.
    """
    [row] = transaction.run(
        "units/of_string", affiliation_id=affiliation_id, written_ids=written_ids
    )
    if row["of_string"] is not None:
        return dict.fromkeys(row["of_string"], "string")
    if written_ids and len(row["of_representations"]) == len(written_ids):
        return {id: "representation" for ids in row["of_representations"] for id in ids}
    return None


def units_by_parts(
    transaction: Transaction, address: Address, institutions: Sequence[str]
) -> set[str]:
    """The units that the parts of an address name beyond doubt, within its institutions.

    Without any, the institution is the discovered one that a part names in the same country.
    """
    parts = address.parts[:MOST_PARTS]
    found: set[str] = set()
    if not institutions:
        for namesakes in _namesakes(transaction, parts, None, address.location.country).values():
            tops = [unit["id"] for unit in namesakes if unit["top_level"]]
            found.update(tops if len(tops) == 1 else ())
    choices = []
    for institution in institutions or sorted(found):
        named = _namesakes(transaction, parts, institution, None)
        choices.append({part: {u["id"] for u in named[part]} - {institution} for part in parts})
    if every := sorted({id for each in choices for ids in each.values() for id in ids}):
        ancestry = Ancestry(transaction, every)
        found.update(*(_unambiguous(each, ancestry) for each in choices))
    return found


def matched_units(counts: Counts, bases: dict[str, Basis]) -> list[MatchedUnit]:
    """The most specific of some units, largest first, each with its paths."""
    if not bases:
        return []
    ancestry = Ancestry(counts.transaction, list(bases), likely=counts.selection.likely)
    above = {edge.parent for edges in ancestry.edges.values() for edge in edges}
    units = counts.describe(sorted(bases.keys() - above))
    return [
        MatchedUnit(**unit, basis=bases[unit["id"]], paths=ancestry.paths(UnitName(**unit)))
        for unit in sorted(units, key=lambda unit: -unit["publications"])
    ]


def _namesakes(
    transaction: Transaction, parts: Sequence[Part], institution: str | None, country: str | None
) -> dict[Part, list[Row]]:
    if not parts:
        return {}
    tokens = {part: lucene.whole_names(part.text) for part in parts}
    wanted = sorted(set().union(*tokens.values()))
    [row] = transaction.run(
        "search/units",
        text=lucene.for_whole_names(wanted, institution),
        whole_names=wanted,
        options={},
        limit=MOST_NAMESAKES,
        country=country,
        within=None,
    )
    return {
        part: [unit for unit in row["units"] if set(tokens[part]) & set(unit["spellings"])]
        for part in parts
    }


def _unambiguous(namesakes: dict[Part, set[str]], ancestry: Ancestry) -> set[str]:
    """Of each part's namesakes, the only one that the other parts allow."""
    every = set().union(*namesakes.values())
    above = {id: set(ancestry.depths(id)) - {id} for id in every}
    kinds = {
        id: u["kind"] for id, u in ancestry.above.items() if not (u["top_level"] or u["umbrella"])
    }

    def contradicts(other: Part, id: str) -> bool:
        """The string names another faculty, say, than the one that this unit lies in."""
        of_that_kind = {each for each in above[id] if kinds.get(each) == other.label}
        known = other.label is not Label.UNKNOWN
        return known and bool(of_that_kind) and of_that_kind.isdisjoint(every)

    certain: set[str] = set()
    for part, ids in namesakes.items():
        allowed = [id for id in ids if not any(contradicts(o, id) for o in namesakes if o != part)]
        confirmed = [id for id in allowed if above[id] & (every - ids)] or allowed
        certain.update(confirmed if len(confirmed) == 1 else ())
    return certain
