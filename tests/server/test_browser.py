"""Neo4j Browser itself, in Chromium, as `affilgraph browse` hands it to a user."""

import shutil
from dataclasses import replace
from urllib.parse import urlsplit
from zipfile import ZipFile

import pytest
from playwright.sync_api import sync_playwright

from affilgraph.graph.browser import cookbook
from affilgraph.graph.browser.location import browser_url
from affilgraph.graph.connect import Login
from tests.pipelines import ingest_examples

NO_OTHER_HOST = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"


@pytest.fixture
def page():
    names = ("chromium", "chromium-browser", "google-chrome")
    executable = next(filter(None, map(shutil.which, names)), None)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=executable, args=[NO_OTHER_HOST])
        page = browser.new_page()
        page.set_default_timeout(120_000)
        yield page
        browser.close()


def printed(output, label):
    return next(line for line in output.splitlines() if line.startswith(label)).split()[-1]


def run_shown_query(page):
    page.locator("pre.runnable:visible").first.click()
    page.get_by_test_id("editor-Run").click()


def test_the_guide_leads_to_a_captioned_hierarchy(shared_graph, neo4j_server, run_cli, page):
    shared_graph(ingest_examples)
    output = run_cli("browse", NEO4J_URI="", AFFILGRAPH_HOME=neo4j_server.folder.parent).stdout
    hosts = set()

    def note_host(route):
        hosts.add(urlsplit(route.request.url).hostname)
        route.abort()

    page.route(lambda url: urlsplit(url).hostname != "127.0.0.1", note_host)
    page.goto(printed(output, "Neo4j Browser"))
    page.get_by_test_id("password").fill(printed(output, "Password"))
    page.get_by_test_id("connect").click()
    page.get_by_text("Run this first").wait_for()
    run_shown_query(page)
    page.get_by_text('"0zadmr112"').wait_for()
    for _ in range(4):
        page.get_by_test_id("guideNextSlide").click()
    page.get_by_text("What lies beneath").wait_for()
    run_shown_query(page)

    university = page.locator("g.node", has_text="Aldermoor University")
    assert university.locator("circle[fill='#1F5F8B']").get_attribute("r") == "50"
    assert hosts == set()


def test_a_server_of_the_users_own_gets_files_to_import(graph, settings, run_cli):
    result = run_cli("browse")
    assert settings.neo4j_password not in result.stdout + result.stderr
    favourites, style = (line.strip() for line in result.stdout.splitlines()[-2:])
    with ZipFile(favourites) as archive:
        assert len(archive.namelist()) == 1 + len(cookbook.recipes())
    assert style.endswith(".grass")


@pytest.mark.parametrize(
    ("uri", "url"),
    [
        (
            "bolt://db.example:7687",
            "http://db.example:7474/browser/?dbms=bolt://me@db.example:7687",
        ),
        ("neo4j+s://db.example", "https://browser.neo4j.io/?dbms=neo4j%2Bs://me@db.example"),
    ],
)
def test_the_address_for_a_remote_server(settings, uri, url):
    assert browser_url(replace(settings, neo4j_uri=uri), Login(uri, "me", "secret", None)) == url
