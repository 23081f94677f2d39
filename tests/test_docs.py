"""The manual's links lead somewhere, and the README leads to every page."""

import re
from pathlib import Path
from urllib.parse import urlsplit

import pytest

ROOT = Path(__file__).resolve().parent.parent
README = ROOT / "README.md"
MANUAL = sorted((ROOT / "docs").rglob("*.md"))
PAGES = [README, ROOT / "examples" / "README.md", *MANUAL]


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL | re.M)


def anchors(page):
    """The page's headings, as GitHub turns them into anchors."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def relative_links(page):
    """The file and the anchor of each link within the project."""
    urls = map(urlsplit, re.findall(r"\]\(([^)\s]+)\)", re.sub(r"`[^`]*`", "", prose(page))))
    return [
        ((page.parent / url.path).resolve() if url.path else page, url.fragment)
        for url in urls
        if not url.scheme
    ]


def broken_links(page):
    return [
        (target.name, anchor)
        for target, anchor in relative_links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_every_link_leads_to_a_file_and_a_heading(page):
    assert broken_links(page) == []


def test_a_missing_file_or_heading_is_noticed(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# It's `here`\n[a](#its-here) [b](#gone) [c](gone.md) [d](https://ror.org)")
    assert broken_links(page) == [("page.md", "gone"), ("gone.md", "")]


def test_the_readme_links_to_every_page():
    assert set(MANUAL) - {target for target, _ in relative_links(README)} == set()


def test_the_source_files_that_pages_name_exist():
    named = {
        path
        for page in PAGES
        for path in re.findall(
            r"(?<![\w/.])(?:affilgraph|benchmarks|tests|tools|training)/[\w/-]+(?:\.[\w.]*\w|/)",
            page.read_text(encoding="utf-8"),
        )
    }
    assert named
    assert {path for path in named if not (ROOT / path).exists()} == set()
