"""From an empty home to a downloaded report, without a terminal."""

from dataclasses import replace

import pytest
from playwright.sync_api import expect

from affilgraph.api.app import create_app
from tests.api.explorer.helpers import GRIP, figure
from tests.api.servers import TOKEN, served
from tests.pipelines import EXAMPLE_FILES, EXAMPLE_REGISTRY

FLOATING = "Aldermoor Centre for Ocean Research"


@pytest.fixture
def api(graph, settings):
    settings = replace(settings, api_token=TOKEN, ror_file=EXAMPLE_REGISTRY)
    with served(create_app(graph, settings)) as client:
        yield client


def test_from_nothing_to_a_faculty_report(page, tmp_path):
    broken = tmp_path / "paper.pdf"
    broken.write_bytes(b"%PDF-1.7\n\x00\x01")
    page.goto(f"/#token={TOKEN}")
    page.get_by_role("link", name="Add your publications").click()
    page.get_by_label("Choose files").set_input_files([*EXAMPLE_FILES, broken])

    expect(page.get_by_role("article", name="savedrecs.txt")).to_contain_text("12 records")
    expect(page.get_by_role("alert")).to_contain_text("paper.pdf")
    page.get_by_role("button", name="Add 2 files to the graph").click()
    expect(page.get_by_role("heading", name="Adding 2 files")).to_be_visible()

    page.reload()  # The job belongs to the server, not to the tab.
    page.get_by_role("link", name="Organise the units").click()
    faculty = page.get_by_role("listitem", name="Faculty of Science", exact=True)
    before = faculty.locator(".count").inner_text()
    page.get_by_role("listitem", name=FLOATING, exact=True).drag_to(faculty, source_position=GRIP)
    page.get_by_label("Your name").fill("The library")
    page.keyboard.press("Enter")
    expect(faculty.locator(".count")).not_to_have_text(before)
    after = faculty.locator(".count").inner_text()
    assert int(after) > int(before)

    faculty.get_by_role("link").click()
    expect(figure(page, "Publications")).to_have_text(after)
    with page.expect_download() as download:
        page.get_by_role("button", name="Report", exact=True).click()

    report = download.value.path().read_text(encoding="utf-8")
    assert "<h1>Faculty of Science</h1>" in report
    assert "432 publications from 2 files (publications.jsonl, savedrecs.txt)" in report
    assert "1 decision" in report


def test_an_offices_table_is_explained_added_and_settled(page, tmp_path):
    def drop(name, text):
        (tmp_path / name).write_text(text, encoding="utf-8")
        page.get_by_label("Choose files").set_input_files(tmp_path / name)
        return page.get_by_role("article", name=name)

    def at_rest():
        expect(page.locator("[aria-busy=true]")).to_have_count(0)

    page.goto(f"/#token={TOKEN}")
    page.get_by_role("link", name="Data").click()
    chart = drop("teams.csv", "Who,Where\nGlass Studio,Faculty of Art\nTotal,1\n")
    for label, value in ("It holds", "chart"), ("Column Where", "level1"), ("Column Who", "level2"):
        chart.get_by_label(label).select_option(value)
        at_rest()
    chart.get_by_label("Institution").fill("Aldermoor University")
    page.keyboard.press("Enter")
    expect(chart.get_by_role("list", name="Units").get_by_role("listitem")).to_have_text(
        ["Aldermoor University", "Faculty of Art", "Glass Studio"]
    )
    expect(chart).to_contain_text("line 3: it is taken for a note or a total")
    staff = drop("staff.csv", "Name,Unit\nAda Quimby,Glass Studio\nNed Roe,Kiln\n")
    expect(staff.get_by_label("Institution")).to_be_empty()
    page.get_by_role("button", name="Add 2 files to the graph").dblclick()

    page.get_by_role("link", name="See what was found of staff").click()
    roe = page.get_by_role("row", name="Ned Roe")
    roe.get_by_role("button", name="Choose the unit").click()
    page.get_by_role("combobox", name="Unit", exact=True).fill("Glass")
    page.get_by_role("option").click()
    page.get_by_role("button", name="Save").click()
    expect(roe).to_contain_text("Kiln → Glass Studio")

    page.get_by_role("link", name="Your data").click()
    later = drop("2026.csv", "Name,Unit\nAda Quimby,Glass Studio\n")
    expect(later.get_by_label("Replace staff")).to_be_checked()
    expect(later).to_contain_text("It lacks 1: Ned Roe")
