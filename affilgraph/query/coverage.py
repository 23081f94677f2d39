"""How many of an institution's publications reach a unit beneath it, and how many a faculty."""

from collections import defaultdict
from collections.abc import Collection, Mapping

from affilgraph.graph.client import Row
from affilgraph.graph.counts.selection import EVERYTHING
from affilgraph.graph.counts.tally import Tally
from affilgraph.query.counts import Counts
from affilgraph.query.results.units import Coverage, UnitName

DECIMALS = 6
LEAST_SHARE_IN_FACULTIES = 1 / 3
"""A hospital's authors also write their university's faculty, which makes it no level there."""


def coverage(
    counts: Counts, ids: Collection[str], merged: Mapping[str, Tally] | None = None
) -> defaultdict[str, list[Coverage]]:
    """Return, for each unit, the coverage of each of its institutions.

    `merged` has the tallies of units that are counted together with their predecessors.
    """
    rows = counts.transaction.run("counts/institutions", ids=list(ids))
    institutions = [row["institution"]["id"] for row in rows]
    unfiltered = _unfiltered_tallies(counts, institutions)
    tallies = unfiltered if counts.selection.is_stored else counts.tallies(institutions)
    found = defaultdict(list)
    for row in rows:
        institution = row["institution"]
        with_faculties = _has_faculties(institution, unfiltered[institution["id"]])
        alone = _coverage(counts, institution, tallies[institution["id"]], with_faculties)
        for id in row["ids"]:
            joint = merged.get(id) if merged and id == institution["id"] else None
            found[id].append(
                _coverage(counts, institution, joint, with_faculties) if joint else alone
            )
    return found


def ratio(part: int, whole: int) -> float | None:
    return round(part / whole, DECIMALS) if whole else None


def _unfiltered_tallies(counts: Counts, ids: list[str]) -> dict[str, Tally]:
    stored = counts if counts.selection.is_stored else Counts(counts.transaction, EVERYTHING)
    tallies = stored.tallies(ids)
    # Format 1 did not store which publications reach a faculty.
    outdated = (id for id in ids if tallies[id].year_placed and not tallies[id].year_in_faculties)
    return tallies | stored.together({id: [id] for id in outdated})


def _has_faculties(institution: Row, unfiltered: Tally) -> bool:
    """Tell whether faculties are an institution's first level. No filter changes that."""
    in_faculties, placed = sum(unfiltered.year_in_faculties), sum(unfiltered.year_placed)
    least = 0 if institution["kind"] == "university" else LEAST_SHARE_IN_FACULTIES * placed
    return in_faculties > least


def _coverage(counts: Counts, institution: Row, tally: Tally, has_faculties: bool) -> Coverage:
    publications = tally.total(tally.year_publications, counts.years)
    placed = tally.total(tally.year_placed, counts.years)
    reached = tally.total(tally.year_in_faculties, counts.years) if has_faculties else placed
    return Coverage(
        institution=UnitName(**institution),
        publications=publications,
        placed=placed,
        share=ratio(placed, publications),
        has_faculties=has_faculties,
        first_level=reached,
        first_level_share=ratio(reached, publications),
        floating=placed - reached,
        floating_share=ratio(placed - reached, publications),
    )
