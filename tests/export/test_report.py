from io import BytesIO

import pytest
from lxml import html
from python_calamine import CalamineWorkbook

from affilgraph.errors import InputError
from affilgraph.export.report.content import read_report
from affilgraph.export.report.formats import WRITERS
from affilgraph.query.session import Session
from tests.curation.desk import ALDERMOOR
from tests.pipelines import ingest_examples

MARKUP = '=1+1 <script src="x">&</script>'


def written(session, unit, format, **options):
    stream = BytesIO()
    WRITERS[format](read_report(session, unit, format, **options), stream)
    return stream.getvalue()


def sheet(content, name):
    header, *rows = (
        CalamineWorkbook.from_filelike(BytesIO(content)).get_sheet_by_name(name).to_python()
    )
    return [dict(zip(header, row, strict=True)) for row in rows]


@pytest.fixture
def session(shared_graph, session_settings):
    return Session(shared_graph(ingest_examples), session_settings)


def test_the_page_has_the_counts_of_the_tree_and_asks_for_nothing(demo, session):
    filters = {"from_year": 2016, "to_year": 2021, "max_addresses": 2, "min_publications": 9}
    page = html.fromstring(written(session, ALDERMOOR, "html", depth=1, **filters))

    rows = page.xpath("//section[h2='Units']//tbody/tr")
    shown = {row[0][0].text: int(row[1].text) for row in rows}
    tree = demo.subtree(ALDERMOOR, depth=1, shape="tree", **filters)
    assert shown == {node.name: node.publications for node in tree.nodes}

    del filters["min_publications"]
    by_year = [each.publications for each in demo.metrics(ALDERMOOR, **filters).by_year]
    assert rows[0][-1].text == f"{sum(by_year[3:]) / sum(by_year[:3]) - 1:+,.0%}".replace("-", "−")
    method = page.xpath("string(//section[h2='Method']/p)")
    for fact in (
        "savedrecs.txt",
        "2016 to 2021",
        "at most 2 addresses",
        "registry.json",
        "no decisions",
    ):
        assert fact in method
    assert page.xpath("//*[@src or @href] | //script") == []


def test_the_workbook_lists_the_publications_behind_each_count(session):
    content = written(session, "Faculty of Science, Aldermoor University", "xlsx", from_year=2020)
    listed = [row["unit_id"] for row in sheet(content, "Publications")]
    units = sheet(content, "Units")

    assert len(units) > 3
    assert [listed.count(unit["id"]) for unit in units] == [unit["publications"] for unit in units]


def test_years_without_publications_still_give_a_report(session):
    page = html.fromstring(written(session, ALDERMOOR, "html", to_year=1900))
    assert page.xpath("string(//dl/div[dt='Publications']/dd)") == "0"
    with pytest.raises(InputError, match="reversed"):
        written(session, ALDERMOOR, "html", from_year=2020, to_year=2010)


def test_a_name_stays_text_in_both(desk):
    desk.decide("rename", unit_id="Dept Chem", name=MARKUP)
    session = Session(desk.graph, desk.settings)

    page = html.fromstring(written(session, ALDERMOOR, "html"))
    assert MARKUP in page.xpath("//td/div/text()")
    assert "corrected by 1 decision." in page.text_content()
    assert MARKUP in [row["unit"] for row in sheet(written(session, ALDERMOOR, "xlsx"), "Units")]


def test_a_workbook_with_predecessors_lists_their_publications(demo, session):
    merged = demo.metrics("0zvstr064", predecessors=True).publications
    content = written(session, "0zvstr064", "xlsx", predecessors=True, depth=0)
    assert (
        sheet(content, "Units")[0]["publications"] == len(sheet(content, "Publications")) == merged
    )
    assert merged > demo.metrics("0zvstr064").publications
    assert "include its predecessors" in sheet(content, "Method")[0]["method"]
