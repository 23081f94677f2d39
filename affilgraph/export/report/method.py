"""The paragraph on a report's method, ready to be cited."""

from datetime import date
from importlib.metadata import version
from pathlib import PurePath

from affilgraph.export.report.content import Report

_NAMED_SOURCES = 8


def method_paragraph(report: Report) -> str:
    sentences = [
        f"Counted with affilgraph {version('affilgraph')} on {date.today().isoformat()}.",
        _sources(report),
        _linking(report),
        f"The report covers {period(report)}.",
        *_predecessors(report),
        "A publication counts once for a unit if one of its addresses names that unit or one "
        "beneath it, so the counts of several units do not add up.",
        *_grounds(report),
        *(
            report.metrics.filters.sentences()
            if report.metrics.filters
            else ["Nothing else was filtered."]
        ),
        _hierarchy(report),
    ]
    return " ".join(sentences)


def period(report: Report) -> str:
    first, last = report.metrics.from_year, report.metrics.to_year
    if first and last:
        return str(first) if first == last else f"{first} to {last}"
    return f"{first} onwards" if first else f"the years up to {last}" if last else "all years"


def _predecessors(report: Report) -> list[str]:
    names = ", ".join(each.name for each in report.metrics.predecessors)
    said = f"Its totals and years include its predecessors ({names}), but its units and "
    return [said + "collaborators are its own."] if names else []


def _sources(report: Report) -> str:
    names = [PurePath(source.name).name for source in report.overview.sources]
    more = f" and {len(names) - _NAMED_SOURCES:,} more" if len(names) > _NAMED_SOURCES else ""
    return (
        f"The data are {_some(report.overview.publications.total, 'publication')} from "
        f"{_some(len(names), 'file')} ({', '.join(names[:_NAMED_SOURCES])}{more})."
    )


def _linking(report: Report) -> str:
    if not report.overview.registry:
        return "Institutions were found in the addresses alone, without a registry."
    named = f"{report.registry}, " if report.registry else ""
    return (
        "Addresses were linked to the Research Organization Registry "
        f"({named}fingerprint {report.overview.registry})."
    )


def _grounds(report: Report) -> list[str]:
    filters, figures = report.metrics.filters, report.metrics
    by_people = filters and filters.basis == "people"
    said = [
        "The basis is people: authors' other addresses and staff lists count too."
        if by_people
        else "The basis is the address alone."
    ]
    if any(line.unit.likely for line in report.lines):
        said.append("A department that no address puts in a faculty counts for its likely one.")
    if figures.without_year and (figures.from_year or figures.to_year):
        said.append(f"Left out for want of a year: {figures.without_year:,}.")
    return said


def _hierarchy(report: Report) -> str:
    corrections = [(report.charts, "org chart"), (report.decisions, "decision")]
    if made := " and ".join(_some(number, noun) for number, noun in corrections if number):
        return f"The hierarchy was found in the addresses, and corrected by {made}."
    return "The hierarchy was found in the addresses, with no org chart and no decisions."


def _some(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}" if number else f"no {noun}s"
