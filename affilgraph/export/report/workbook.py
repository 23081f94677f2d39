"""The report as a workbook: its units, their publications, and its method."""

from typing import BinaryIO

from affilgraph.export.report.content import Line, Report
from affilgraph.export.report.method import method_paragraph
from affilgraph.export.tables import Row, Sheet, write_workbook
from affilgraph.query.results.columns import columns_of, flatten
from affilgraph.query.results.units import CountedPublication

_COUNTS = ("depth", "publications", "written", "likely", "by_people", "direct")


def write_report_workbook(report: Report, stream: BinaryIO) -> None:
    years = [str(year) for year in report.years]
    unit_columns = {"unit": str, "parent": str, "parent_is_likely": bool, "id": str}
    unit_columns |= dict.fromkeys([*_COUNTS, *years], int) | {"change": float}
    publications = (
        {"unit": line.unit.name, "unit_id": line.unit.id, **flatten(publication)}
        for line in report.lines
        for publication in report.publications[line.unit.id]
    )
    publication_columns = {"unit": str, "unit_id": str} | columns_of(CountedPublication)
    sheets = [
        Sheet("Units", (_unit(line, years) for line in report.lines), unit_columns),
        Sheet("Publications", publications, publication_columns),
        Sheet("Method", [{"method": method_paragraph(report)}], {"method": str}),
    ]
    write_workbook(sheets, stream)


def _unit(line: Line, years: list[str]) -> Row:
    return {
        "unit": line.unit.name,
        "parent": line.parent,
        "parent_is_likely": line.is_likely,
        "id": line.unit.id,
        **{name: getattr(line.unit, name) for name in _COUNTS},
        **dict(zip(years, line.by_year, strict=True)),
        "change": line.change and round(line.change, 3),
    }
