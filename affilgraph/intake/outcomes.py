"""What became of each row of an org chart or a staff list, as the graph now stands."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Literal, get_args

from pydantic import Field

from affilgraph.charts.entries import plain
from affilgraph.charts.store import charts_by_name
from affilgraph.graph.client import Row, Transaction
from affilgraph.hierarchy.chart import Chart
from affilgraph.intake.held import HeldFile
from affilgraph.people import staff, staff_report
from affilgraph.people.staff_lists import read_staff_lists, the_staff_list
from affilgraph.query.charts import left_out
from affilgraph.query.counts import Counts
from affilgraph.query.results.base import Page, Result
from affilgraph.query.subtree import subtree
from affilgraph.query.units import current_id
from affilgraph.query.window import Window

Outcome = Literal[staff.Outcome, "not in chart"]


class Candidate(Result):
    """An author who may be the person in a row."""

    name: str
    publications: int

    def __str__(self) -> str:
        return self.name


class RowOutcome(Result):
    name: str
    """Of the unit, or of the person."""
    outcome: Outcome
    publications: int
    unit: str
    """The person's unit as the list writes it, or the unit's parents."""
    unit_id: str | None = None
    unit_name: str | None = None
    """What the row's unit is in the graph."""
    institution_id: str
    candidates: list[Candidate] = Field(default_factory=list)
    is_unit_chosen: bool = False
    authors: list[str] = Field(default_factory=list)
    """The names that the user has said are this person's."""


class Outcomes(Page[RowOutcome]):
    file: HeldFile
    counts: dict[Outcome, int]
    skipped: list[str]
    """The file's rows and cells that were left out."""


def outcomes(
    transaction: Transaction, file: HeldFile, outcome: Outcome | None, window: Window
) -> Outcomes:
    """List the rows, those that need settling first."""
    if file.kind == "chart":
        rows = chart_outcomes(transaction, file.id)
        [origin] = transaction.run("charts/skipped", id=file.id)
    else:
        staff_list = the_staff_list(read_staff_lists(transaction), file.id)
        rows = [*map(_post_outcome, staff_report.report(transaction, staff_list))]
        origin = dict(staff_list.origin)
    rows.sort(key=lambda row: (row.outcome in ("found", "not found"), row.outcome == "found"))
    counts = Counter(row.outcome for row in rows)
    chosen = [row for row in rows if outcome in (None, row.outcome)]
    return Outcomes(
        items=list(window.of(chosen)),
        total=len(chosen),
        offset=window.offset,
        file=file,
        counts={each: counts[each] for each in get_args(Outcome) if counts[each]},
        skipped=origin.get("skipped") or [],
    )


def chart_outcomes(transaction: Transaction, id: str) -> list[RowOutcome]:
    """Describe a chart's units and the highest ones that no chart has, the largest first."""
    by_name = charts_by_name(transaction, id)
    keys = {u.key for charts in by_name.values() for c in charts for u in (c.root, *c.units)}
    units = _units_by_key(transaction, keys)
    charted = {unit["id"] for unit in units.values()}
    rows: list[RowOutcome] = []
    for chart in (each for each in by_name.get(id, ()) if each.root.key in units):
        institution_id = units[chart.root.key]["id"]
        rows += _charted(chart, units, institution_id)
        tree = subtree(Counts(transaction), institution_id, Window())
        rows += (
            RowOutcome(
                name=unit.name,
                outcome="not in chart",
                publications=unit.publications,
                unit=parent.name,
                unit_id=unit.id,
                unit_name=unit.name,
                institution_id=institution_id,
            )
            for unit, parent in left_out(tree, charted)
        )
    return sorted(rows, key=lambda row: -row.publications)


def _units_by_key(transaction: Transaction, keys: set[str]) -> dict[str, Row]:
    """A row's unit may have been merged into another."""
    counts = Counts(transaction)
    units = {unit["id"]: unit for unit in counts.describe(keys, with_context=False)}
    for key in keys - units.keys():
        if id := current_id(transaction, key):
            [units[key]] = counts.describe([id], with_context=False)
    return units


def _charted(chart: Chart, units: Mapping[str, Row], institution_id: str) -> Iterator[RowOutcome]:
    names = {unit.key: unit.name for unit in chart.units}
    names[chart.root.key] = units[chart.root.key]["name"]
    bearers = Counter(name for name, _ in {(plain(u.name), _id(units, u.key)) for u in chart.units})
    for row in chart.units:
        unit = units.get(row.key, {})
        found: Outcome = "found" if unit.get("publications") else "not found"
        yield RowOutcome(
            name=row.name,
            outcome="ambiguous" if bearers[plain(row.name)] > 1 else found,
            publications=unit.get("publications", 0),
            unit=", ".join(names.get(parent, "") for parent in row.parents),
            unit_id=unit.get("id"),
            unit_name=unit.get("name"),
            institution_id=institution_id,
        )


def _id(units: Mapping[str, Row], key: str) -> str:
    return str(units[key]["id"]) if key in units else key


def _post_outcome(row: Row) -> RowOutcome:
    found = {
        "candidates": [Candidate(name=name, publications=n) for name, n in row["candidates"]],
        "unit_id": row["unit_ids"][-1] if row["unit_ids"] else None,
        "unit_name": " > ".join(row["unit_names"]) or None,
    }
    return RowOutcome.model_validate(row | found)
