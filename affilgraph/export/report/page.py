"""The report as one HTML file. It is built as elements, so text from the data stays text."""

from collections.abc import Iterable, Iterator, Sequence
from importlib.resources import files
from typing import BinaryIO

from lxml import etree
from lxml.builder import E

from affilgraph.export.network import printable
from affilgraph.export.report import charts
from affilgraph.export.report.content import Line, Report
from affilgraph.export.report.method import method_paragraph, period
from affilgraph.query.results.figures import Collaborators
from affilgraph.query.results.units import Coverage

Element = etree._Element
Content = Element | str

POLICY = "default-src 'none'; style-src 'unsafe-inline'"


def write_page(report: Report, stream: BinaryIO) -> None:
    unit = report.metrics.unit
    scope = ", with its predecessors" if report.metrics.predecessors else ""
    head = E.head(
        E.meta(charset="utf-8"),
        E.meta({"http-equiv": "Content-Security-Policy"}, content=POLICY),
        E.meta(name="viewport", content="width=device-width, initial-scale=1"),
        _tag("title", f"{unit.name}: publications, {period(report)}"),
        E.style(files(__package__).joinpath("report.css").read_text(encoding="utf-8")),
    )
    header = E.header(
        _tag("p.above", ", ".join(map(str, unit.institutions))),
        _tag("h1", unit.name),
        _tag("p", f"Publications, {period(report)}{scope}"),
    )
    page = E.html(head, E.body(header, _key_figures(report), *_sections(report)), lang="en")
    stream.write(etree.tostring(page, method="html", encoding="utf-8", doctype="<!doctype html>"))


def _key_figures(report: Report) -> Element:
    figures = report.metrics
    shown = {
        "Publications": f"{figures.publications:,}",
        "Fractional count": f"{figures.address_fractional:,.1f}",
        "Citations": figures.citations is not None and f"{figures.citations:,}",
        "h-index": figures.h_index is not None and str(figures.h_index),
        "International": _percent(report.countries.international_share),
    }
    return _tag("dl", *(E.div(E.dt(name), E.dd(value)) for name, value in shown.items() if value))


def _sections(report: Report) -> Iterator[Element]:
    if len(report.years) > 1:
        yield _section(
            "Publications per year", charts.columns(report.years, report.lines[0].by_year)
        )
    if coverage := [_coverage(each) for each in report.metrics.coverage if each.publications]:
        yield _section("How complete these counts are", *coverage)
    yield _section("Units", _tag("p.note", _legend(report)), _units(report), style="long")
    partners = [
        _partners("Institution", report.institutions),
        _partners("Country", report.countries),
    ]
    if report.institutions.items or report.countries.items:
        yield _section("Collaborators", _tag("div.pair", *partners))
    yield _section("Method", _tag("p", method_paragraph(report)))


def _coverage(covered: Coverage) -> Element:
    level = "a faculty" if covered.has_faculties else "one of its units"
    floating = f" Another {_percent(covered.floating_share)} reach only a unit in no faculty."
    return _tag(
        "p",
        f"Of the {covered.publications:,} publications of {covered.institution}, "
        f"{_percent(covered.first_level_share)} reach {level}.{floating * bool(covered.floating)} "
        f"The other {_percent(1 - (covered.share or 0))} could not be placed in any unit. So a "
        "unit's count is a lower bound.",
    )


def _units(report: Report) -> Element:
    grounds = {"Likely": "likely", "By people": "by_people"}
    grounds = {
        title: name
        for title, name in grounds.items()
        if any(getattr(line.unit, name) for line in report.lines)
    }
    has_trend = len(report.years) > 1
    span = [f"{report.years[0]}–{report.years[-1]}", "Change"] if has_trend else []

    def cells(line: Line) -> list[Content]:
        name = _tag("div", line.unit.name, *([_tag("small", "likely")] * line.is_likely))
        name.set("style", f"margin-left: {1.1 * line.unit.depth:.1f}em")
        parts = [f"{n:,}" if (n := getattr(line.unit, each)) else "" for each in grounds.values()]
        change = "" if line.change is None else f"{line.change:+,.0%}".replace("-", "−")
        trend: list[Content] = [charts.sparkline(line.by_year), change] if has_trend else []
        return [name, f"{line.unit.publications:,}", *parts, *trend]

    table = _table(["Unit", "Publications", *grounds, *span], map(cells, report.lines))
    for row, line in zip(table[1], report.lines, strict=True):
        row.set("class", f"depth-{line.unit.depth}")
    return table


def _legend(report: Report) -> str:
    said = ["Each count includes everything beneath the unit."]
    if report.min_publications > 1:
        said.append(f"Units with fewer than {report.min_publications} publications are not listed.")
    if any(line.unit.likely for line in report.lines):
        said.append("Likely: of those, the ones that count only through an estimated parent.")
    if any(line.unit.by_people for line in report.lines):
        said.append("By people: the ones that only their authors place here.")
    if half := len(report.years) // 2:
        earlier, later = (_span(years) for years in (report.years[:half], report.years[-half:]))
        said.append(f"Change compares {later} with {earlier}, where there is enough to compare.")
    return " ".join(said)


def _partners(title: str, partners: Collaborators) -> Element:
    rows = ([p.name, f"{p.joint_publications:,}", _percent(p.share)] for p in partners.items)
    return _table([title, "Joint", "Share"], rows)


def _table(titles: Sequence[str], rows: Iterable[Sequence[Content]]) -> Element:
    head = _tag("thead", _tag("tr", *(_tag("th", title) for title in titles)))
    body = (_tag("tr", *(_tag("td", cell) for cell in row)) for row in rows)
    return _tag("table", head, _tag("tbody", *body))


def _section(title: str, *content: Element, style: str = "short") -> Element:
    return _tag(f"section.{style}", _tag("h2", title), *content)


def _tag(selector: str, *content: Content) -> Element:
    tag, _, style = selector.partition(".")
    children = (printable(each) if isinstance(each, str) else each for each in content)
    element: Element = E(tag, {"class": style} if style else {}, *children)
    return element


def _span(years: range) -> str:
    return f"{years[0]}–{years[-1]}" if len(years) > 1 else str(years[0])


def _percent(share: float | None) -> str:
    return "" if share is None else f"{share:.0%}"
