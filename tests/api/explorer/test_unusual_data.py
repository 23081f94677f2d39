"""Markup in the data, and an institution with more units than a page can show."""

from itertools import product

import pytest
from playwright.sync_api import expect

from tests.api.explorer.helpers import ALDERMOOR, ingest_rows, section

MARKUP = '<img src="static/favicon.svg" class="planted"><b class="planted">bold</b>'
MARKED = f"Department of Botany {MARKUP}, Aldermoor University, Leeds, UK"
FIRST_WORDS = "Marine", "Urban", "Molecular", "Clinical", "Forensic", "Polar", "Digital", "Tropical"
SUBJECTS = "Biology", "History", "Chemistry", "Economics", "Geology", "Law", "Physics", "Ethics"
DEPARTMENTS = [f"Department of {a} {b}" for a, b in product(FIRST_WORDS, SUBJECTS)]


def unusual(graph, settings):
    rows = [{"year": 2020, "title": MARKUP, "affiliation": MARKED}]
    rows += [
        {"year": 2021, "affiliation": f"{name}, Aldermoor University, Leeds, UK"}
        for name in DEPARTMENTS
    ]
    ingest_rows(graph, settings, rows)


@pytest.fixture(autouse=True)
def unusual_graph(shared_graph):
    return shared_graph(unusual)


def test_markup_stays_text(page):
    def shows_as_text(locator):
        expect(locator).to_contain_text(MARKUP)
        expect(page.locator(".planted")).to_have_count(0)

    page.goto(f"/#/unit/{ALDERMOOR}?tab=publications&to=2020")
    shows_as_text(section(page, "Publications"))

    page.get_by_role("link", name="Spellings").click()
    shows_as_text(section(page, "Affiliation strings"))

    page.get_by_role("link", name=MARKED).click()
    expect(page.get_by_role("textbox")).to_have_value(MARKED)
    expect(page.get_by_role("article")).to_contain_text("Department of Botany")
    expect(page.locator(".planted")).to_have_count(0)


def test_a_long_level_of_the_tree_comes_a_page_at_a_time(page):
    page.goto(f"/#/unit/{ALDERMOOR}?from=2021")
    names = page.get_by_role("tree").get_by_role("link")
    expect(names).to_have_count(50)

    page.get_by_role("treeitem").first.press("End")
    page.keyboard.press("Enter")
    expect(names).to_have_count(len(DEPARTMENTS))
    assert sorted(names.all_inner_texts()) == sorted(DEPARTMENTS)
