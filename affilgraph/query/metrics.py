"""A unit's figures for some years."""

from collections.abc import Mapping, Sequence

from affilgraph.graph.client import Row, Transaction
from affilgraph.graph.counts.tally import Tally
from affilgraph.graph.counts.years import UNKNOWN, Years
from affilgraph.query.counts import Counts
from affilgraph.query.coverage import DECIMALS, coverage, ratio
from affilgraph.query.results.figures import Comparison, Metrics, UnitFigures, YearFigures
from affilgraph.query.results.units import Coverage, UnitName
from affilgraph.query.units import find_by_ids

Predecessors = Mapping[str, list[UnitName]]
"""The predecessors to roll into each unit that has any."""


def metrics(counts: Counts, id: str, predecessors: bool = False) -> Metrics:
    years = counts.years
    merged = find_predecessors(counts.transaction, [id]) if predecessors else {}
    tally = tallies(counts, [id], merged)[id]
    return Metrics(
        **figures(tally, years),
        unit=find_by_ids(counts, [id])[0],
        from_year=years.from_year,
        to_year=years.to_year,
        without_year=tally.year_publications[0] if UNKNOWN in tally.years else 0,
        predecessors=merged.get(id, []),
        by_year=[
            YearFigures(year=year or None, **figures(part, years))
            for year, part in tally.by_year().items()
            if year in years
        ],
        coverage=_joint_coverage(counts, {id: tally}, merged)[id],
        filters=counts.filters(with_predecessors([id], merged)),
    )


def compare(counts: Counts, ids: Sequence[str], predecessors: bool = False) -> Comparison:
    merged = find_predecessors(counts.transaction, ids) if predecessors else {}
    rows = unit_figures(counts, tallies(counts, ids, merged), merged)
    return Comparison(
        items=[UnitFigures(**row) for row in rows],
        from_year=counts.years.from_year,
        to_year=counts.years.to_year,
        filters=counts.filters(with_predecessors(ids, merged)),
    )


def unit_figures(counts: Counts, counted: Mapping[str, Tally], merged: Predecessors) -> list[Row]:
    """The fields of `UnitFigures`, in the order of `counted`."""
    coverages = _joint_coverage(counts, counted, merged)
    return [
        unit
        | figures(counted[unit["id"]], counts.years)
        | _shares_covered(coverages[unit["id"]])
        | {"predecessors": merged.get(unit["id"], [])}
        for unit in counts.describe(counted)
    ]


def find_predecessors(transaction: Transaction, ids: Sequence[str]) -> Predecessors:
    found = {id: transaction.run("counts/predecessors", id=id) for id in ids}
    return {id: [UnitName(**row) for row in rows] for id, rows in found.items() if rows}


def with_predecessors(ids: Sequence[str], merged: Predecessors) -> list[str]:
    return [*ids, *(each.id for id in ids for each in merged.get(id, ()))]


def tallies(counts: Counts, ids: Sequence[str], merged: Predecessors) -> dict[str, Tally]:
    """Return each unit's tally, with its predecessors if `merged` has any.

    A unit and its predecessors may share publications, so those are counted afresh.
    """
    groups = {id: with_predecessors([id], merged) for id in ids if id in merged}
    return counts.tallies(ids) | counts.together(groups)


def figures(tally: Tally, years: Years) -> Row:
    """Compute the fields of `Figures` from a tally, for some years."""
    known = citations = h_index = 0
    for times, year, publications in tally.cited():
        if year in years:
            known += publications
            citations += times * publications
            h_index = max(h_index, min(times, known))
    author_shares = tally.year_author_shares or tally.year_address_shares
    return tally.whole_counts(years) | {
        "address_fractional": round(tally.total(tally.year_address_shares, years), DECIMALS),
        "author_fractional": round(tally.total(author_shares, years), DECIMALS),
        "with_authors": tally.total(tally.year_with_authors, years),
        "citations": citations if known else None,
        "with_citations": known,
        "mean_citations": ratio(citations, known),
        "h_index": h_index if known else None,
    }


def _joint_coverage(
    counts: Counts, counted: Mapping[str, Tally], merged: Predecessors
) -> Mapping[str, list[Coverage]]:
    """Return each unit's coverage, over the publications of its predecessors too.

    An institution and its predecessors are covered as one. A unit below the top level adds the
    institutions in which its predecessors lay.
    """
    joint = {id: tally for id, tally in counted.items() if id in merged}
    found = coverage(counts, set(with_predecessors(list(counted), merged)), joint)
    for id in joint:
        if itself := [each for each in found[id] if each.institution.id == id]:
            found[id] = itself
        else:
            every = (each for unit in with_predecessors([id], merged) for each in found[unit])
            found[id] = list({each.institution.id: each for each in every}.values())
    return found


def _shares_covered(coverages: Sequence[Coverage]) -> Row:
    publications = sum(each.publications for each in coverages)
    return {
        "coverage": ratio(sum(each.placed for each in coverages), publications),
        "first_level_coverage": ratio(sum(each.first_level for each in coverages), publications),
    }
