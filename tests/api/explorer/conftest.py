"""Chromium, in front of the real API and a real Neo4j."""

import shutil
from dataclasses import replace

import pytest
from playwright.sync_api import expect, sync_playwright

from affilgraph.api.app import create_app
from affilgraph.graph.connect import open_graph
from tests.api.servers import TOKEN, served
from tests.pipelines import ingest_examples

BROWSERS = "chromium", "chromium-browser", "google-chrome", "chrome", "msedge"
QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
PATIENCE_MILLISECONDS = 60_000


@pytest.fixture(scope="module")
def browser():
    """Not for the whole session: while Playwright runs, no other event loop can."""
    executable = next(filter(None, map(shutil.which, BROWSERS)), None)
    if not executable:
        pytest.fail("The explorer's tests need Chromium or Chrome on the PATH.")
    expect.set_options(timeout=PATIENCE_MILLISECONDS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable, args=QUIET)


@pytest.fixture(scope="module")
def api(session_settings):
    settings = replace(session_settings, api_token=TOKEN)
    with open_graph(settings) as graph, served(create_app(graph, settings)) as client:
        yield client


@pytest.fixture
def examples(shared_graph):
    return shared_graph(ingest_examples)


@pytest.fixture
def page(browser, api):
    """A fresh tab. A script error, a breach of the policy or a foreign request fails the test."""
    origin = str(api.base_url)
    problems = []

    def on_console(message):
        if message.type == "error" and not message.text.startswith("Failed to load resource"):
            problems.append(message.text)

    def on_request(request):
        if not request.url.removeprefix("blob:").startswith(origin):
            problems.append(request.url)

    with browser.new_context(base_url=origin, viewport={"width": 1280, "height": 900}) as context:
        context.set_default_timeout(PATIENCE_MILLISECONDS)
        page = context.new_page()
        page.on("pageerror", problems.append)
        page.on("console", on_console)
        page.on("request", on_request)
        yield page
    assert problems == []
