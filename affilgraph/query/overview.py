"""What the graph holds. This reads every string and publication, so callers keep the answer."""

from collections import Counter

from affilgraph.graph.client import Transaction
from affilgraph.graph.counts.document_types import DocumentType, type_of
from affilgraph.query.counts import Counts
from affilgraph.query.coverage import DECIMALS
from affilgraph.query.results.overview import Overview, Reach, YearCount

STEPS = "linked", "in_unit", "placed"


def overview(transaction: Transaction) -> Overview:
    [contents] = transaction.run("overview/contents")
    by_year = [YearCount(**row) for row in transaction.run("overview/years")]
    groups = transaction.run("overview/reach")
    reached = {step: [group for group in groups if group[step]] for step in STEPS}
    total = sum(each.publications for each in by_year)
    years = [each.year for each in by_year if each.year is not None]
    return Overview(
        **contents,
        publications=Reach(
            total=total,
            **{
                step: len(set().union(*(group["publications"] for group in reached[step])))
                for step in STEPS
            },
        ),
        strings=Reach(
            total=sum(group["strings"] for group in groups),
            **{step: sum(group["strings"] for group in reached[step]) for step in STEPS},
        ),
        mentions=sum(group["mentions"] for group in groups),
        first_year=min(years, default=None),
        last_year=max(years, default=None),
        without_year=sum(each.publications for each in by_year if each.year is None),
        by_year=by_year,
        by_type=_by_type(transaction),
        unplaced_fractional=max(0.0, round(total - contents["fractional"], DECIMALS)),
    )


def _by_type(transaction: Transaction) -> dict[DocumentType, int]:
    publications: Counter[DocumentType] = Counter()
    for row in Counts(transaction).run("counts/all_publications"):
        publications[type_of(row["document_type"])] += row["publications"]
    return dict(sorted(publications.items(), key=lambda item: (-item[1], item[0])))
