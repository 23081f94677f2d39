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
