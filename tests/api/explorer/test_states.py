import pytest
from playwright.sync_api import expect

from affilgraph.graph.state import publish_steps, updating
from tests.api.explorer.helpers import ALDERMOOR, figure
from tests.pipelines import ingest


@pytest.mark.usefixtures("examples")
def test_a_wrong_address_says_what_is_wrong(page):
    page.goto("/#/unit/nothing")
    expect(page.get_by_role("alert")).to_contain_text("Not found")

    page.goto(f"/#/unit/{ALDERMOOR}?from=2020&to=2010&tab=publications")
    expect(page.get_by_role("alert")).to_contain_text("2020")

    page.goto("/#/constructor")
    expect(page.get_by_role("main")).to_contain_text("There is no such page")


def test_the_page_waits_for_an_update_and_then_carries_on(page, examples, session_settings):
    with updating(examples, session_settings):
        publish_steps(examples)
        page.goto("/")
        expect(page.get_by_role("main")).to_contain_text("The graph is being updated")
    expect(figure(page, "Publications")).to_have_text("432")


@pytest.mark.usefixtures("examples")
def test_the_page_waits_for_a_lost_server_and_then_carries_on(page):
    page.goto("/#/match")
    page.context.set_offline(True)
    page.get_by_role("link", name="Overview").click()
    expect(page.get_by_role("main")).to_contain_text("The server is not answering")

    page.context.set_offline(False)
    expect(figure(page, "Publications")).to_have_text("432")


@pytest.mark.usefixtures("graph")
def test_an_empty_graph_says_how_to_fill_it(page):
    page.goto("/")
    expect(page.get_by_role("main")).to_contain_text("affilgraph ingest FILE")


def test_a_graph_without_a_registry_says_so_and_how_to_mend_it(page, graph, settings, write_rows):
    ingest(graph, settings, write_rows("a.jsonl", [{"affiliation": "Univ Otago"}]), registry=None)
    page.goto("/")
    expect(page.get_by_role("note")).to_contain_text("Nothing is linked to ROR")
    expect(page.get_by_role("note")).to_contain_text("affilgraph registry update")
