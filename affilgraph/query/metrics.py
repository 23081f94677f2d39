"""A unit's figures for some years, from its stored counts."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from affilgraph.graph.client import Row, Transaction
from affilgraph.graph.counts.counter import count, stored_tallies
from affilgraph.graph.counts.tally import Tally
from affilgraph.graph.counts.years import UNKNOWN, Years
from affilgraph.query.results.figures import Comparison, Metrics, UnitFigures, YearFigures
from affilgraph.query.results.units import Coverage, UnitName
from affilgraph.query.units import describe, find_by_ids

DECIMALS = 6

Predecessors = Mapping[str, list[UnitName]]
"""The predecessors to roll into each unit that has any."""


def metrics(transaction: Transaction, id: str, years: Years, predecessors: bool = False) -> Metrics:
    merged = find_predecessors(transaction, [id]) if predecessors else {}
    tally = tallies(transaction, [id], merged)[id]
    return Metrics(
        **figures(tally, years),
        unit=find_by_ids(transaction, [id], years)[0],
        from_year=years.from_year,
        to_year=years.to_year,
        without_year=tally.year_publications[0] if UNKNOWN in tally.years else 0,
        predecessors=merged.get(id, []),
        by_year=[
            YearFigures(year=year or None, **figures(part, years))
            for year, part in tally.by_year().items()
            if year in years
        ],
        coverage=_joint_coverage(transaction, {id: tally}, merged, years)[id],
    )


def compare(
    transaction: Transaction, ids: Sequence[str], years: Years, predecessors: bool = False
) -> Comparison:
    merged = find_predecessors(transaction, ids) if predecessors else {}
    rows = unit_figures(transaction, tallies(transaction, ids, merged), merged, years)
    items = [UnitFigures(**row) for row in rows]
    return Comparison(items=items, from_year=years.from_year, to_year=years.to_year)


def unit_figures(
    transaction: Transaction, counted: Mapping[str, Tally], merged: Predecessors, years: Years
) -> list[Row]:
    """The fields of `UnitFigures`, in the order of `counted`."""
    coverages = _joint_coverage(transaction, counted, merged, years)
    return [
        unit
        | figures(counted[unit["id"]], years)
        | {
            "predecessors": merged.get(unit["id"], []),
            "coverage": ratio(
                sum(each.placed for each in coverages[unit["id"]]),
                sum(each.publications for each in coverages[unit["id"]]),
            ),
        }
        for unit in describe(transaction, counted, years)
    ]


def find_predecessors(transaction: Transaction, ids: Sequence[str]) -> Predecessors:
    found = {id: transaction.run("counts/predecessors", id=id) for id in ids}
    return {id: [UnitName(**row) for row in rows] for id, rows in found.items() if rows}


def tallies(transaction: Transaction, ids: Sequence[str], merged: Predecessors) -> dict[str, Tally]:
    """Return each unit's tally, with its predecessors if `merged` has any.

    A unit and its predecessors may share publications, so those are counted afresh.
    """
    stored = stored_tallies(transaction, ids)
    together = {id: [id, *(each.id for each in merged[id])] for id in ids if id in merged}
    return stored | count(transaction, together) if together else stored


def figures(tally: Tally, years: Years) -> Row:
    """Compute the fields of `Figures` from a tally, for some years."""
    chosen = [index for index, year in enumerate(tally.years) if year in years]

    def total(column: Sequence[float]) -> float:
        return round(sum(column[index] for index in chosen), DECIMALS) if column else 0

    known = citations = h_index = 0
    for times, year, publications in tally.cited():
        if year in years:
            known += publications
            citations += times * publications
            h_index = max(h_index, min(times, known))
    return {
        "publications": total(tally.year_publications),
        "address_fractional": total(tally.year_address_shares),
        "author_fractional": total(tally.year_author_shares or tally.year_address_shares),
        "with_authors": total(tally.year_with_authors),
        "citations": citations if known else None,
        "with_citations": known,
        "mean_citations": ratio(citations, known),
        "h_index": h_index if known else None,
    }


def coverage(
    transaction: Transaction, ids: Sequence[str], years: Years
) -> defaultdict[str, list[Coverage]]:
    """Return, for each unit, the coverage of each of its institutions."""
    found = defaultdict(list)
    for row in transaction.run("counts/coverage", ids=ids, **years.bounds):
        covered = Coverage(**row, share=ratio(row["placed"], row["publications"]))
        for id in row["ids"]:
            found[id].append(covered)
    return found


def _joint_coverage(
    transaction: Transaction, counted: Mapping[str, Tally], merged: Predecessors, years: Years
) -> defaultdict[str, list[Coverage]]:
    """Return each unit's coverage, over the publications of its predecessors too.

    An institution and its predecessors are covered as one. A unit below the top level adds the
    institutions in which its predecessors lay.
    """
    earlier = {id: [each.id for each in merged[id]] for id in counted if id in merged}
    found = coverage(transaction, list({*counted}.union(*earlier.values())), years)
    for id, predecessor_ids in earlier.items():
        if itself := next((each for each in found[id] if each.institution.id == id), None):
            found[id] = [_tally_coverage(itself.institution, counted[id], years)]
        else:
            every = (each for unit in (id, *predecessor_ids) for each in found[unit])
            found[id] = list({each.institution.id: each for each in every}.values())
    return found


def _tally_coverage(institution: UnitName, tally: Tally, years: Years) -> Coverage:
    publications, placed = (
        sum(count for year, count in zip(tally.years, column, strict=False) if year in years)
        for column in (tally.year_publications, tally.year_placed)
    )
    share = ratio(placed, publications)
    return Coverage(institution=institution, publications=publications, placed=placed, share=share)


def ratio(part: int, whole: int) -> float | None:
    return round(part / whole, DECIMALS) if whole else None
