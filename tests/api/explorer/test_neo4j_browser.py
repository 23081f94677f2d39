"""Neo4j Browser itself, in Chromium, as `affilgraph browse` hands it to a user."""

from urllib.parse import urlsplit

from tests.pipelines import ingest_examples


def printed(output, label):
    return next(line for line in output.splitlines() if line.startswith(label)).split()[-1]


def run_shown_query(page):
    page.locator("pre.runnable:visible").first.click()
    page.get_by_test_id("editor-Run").click()


def test_the_guide_leads_to_a_captioned_hierarchy(shared_graph, neo4j_server, run_cli, browser):
    shared_graph(ingest_examples)
    output = run_cli("browse", NEO4J_URI="", AFFILGRAPH_HOME=neo4j_server.folder.parent).stdout
    hosts = set()
    page = browser.new_page()
    page.set_default_timeout(180_000)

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
