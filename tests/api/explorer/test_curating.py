"""Each test corrects other units and strings of one small graph, so their order does not matter."""

import pytest
from playwright.sync_api import expect

from tests.api.explorer.helpers import ALDERMOOR, figure, ingest_rows, unit_id
from tests.api.servers import TOKEN
from tests.curation.desk import DOUBT_FLUIDS

IN_LEEDS = "Aldermoor University, Leeds, UK"
HOSPITAL = "St Brannock's Hospital, Leeds, UK"
COMPANY = "Corvane Therapeutics, Cambridge, UK"
STRAY = "Independent researcher, Leeds, UK"
PUBLICATIONS = {
    f"Department of Chemistry, Faculty of Science, {IN_LEEDS}": 5,
    f"Department of Economics, Faculty of Law, {IN_LEEDS}": 4,
    f"Department of Mathematics, {IN_LEEDS}": 3,
    f"Department of Geology, {IN_LEEDS}": 3,
    "Aldermoor Univ, Dept Geol, Leeds, England": 2,
    f"Department of History, {IN_LEEDS}": 2,
    f"Department of Archaeology, {IN_LEEDS}": 1,
    f"Department of Music, {IN_LEEDS}": 1,
    f"Department of Fluid Mechanics, {IN_LEEDS}": 7,
    f"Department of Fluid Dynamics, {IN_LEEDS}": 3,
    HOSPITAL: 2,
    COMPANY: 1,
    STRAY: 1,
}


def small_university(graph, settings):
    rows = [
        {"title": f"Study {number} at {text}", "year": 2020, "affiliation": text}
        for text, count in PUBLICATIONS.items()
        for number in range(count)
    ]
    ingest_rows(graph, settings, rows)


@pytest.fixture(autouse=True)
def curated_graph(shared_graph):
    return shared_graph(small_university)


@pytest.fixture
def curator(page):
    """A tab that was opened at the address that `serve` prints, by someone it knows."""
    page.add_init_script("localStorage.setItem('affilgraph.curator', 'Research office')")
    page.goto(f"/#token={TOKEN}")
    page.wait_for_url("**/#/")
    return page


def correct(page, api, name, action):
    page.goto(f"/#/unit/{unit_id(api, name)}")
    expect(page.get_by_role("heading", level=1)).to_have_text(name)
    page.locator("summary", has_text="Correct").click()
    page.get_by_role("button", name=action).click()
    return page.get_by_role("dialog")


def pick(dialog, name):
    dialog.get_by_role("combobox").fill(name)
    dialog.get_by_role("option").get_by_text(name, exact=True).first.click()


def path_of(page):
    return page.get_by_role("navigation", name="Path").get_by_role("link")


def test_a_decision_needs_the_token_and_is_logged_with_its_author(page, api):
    name = '<b class="planted">Music</b> & Sound'
    dialog = correct(page, api, "Department of Music", "Rename")
    dialog.get_by_label("Name", exact=True).fill(name)
    dialog.get_by_label("Your name").fill("The library")
    dialog.get_by_label("token").fill("not the token")
    page.keyboard.press("Enter")
    expect(dialog.get_by_role("alert")).to_contain_text("token")

    dialog.get_by_label("token").fill(TOKEN)
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", level=1)).to_have_text(name)

    page.get_by_role("link", name="Decisions").click()
    entry = page.get_by_role("row", name=name).last
    expect(entry).to_contain_text("The library")
    expect(page.locator(".planted")).to_have_count(0)

    entry.get_by_role("button", name="Undo").click()
    expect(entry).to_contain_text("Undone")


def test_a_move_changes_the_path_and_a_cycle_is_refused(curator, api):
    dialog = correct(curator, api, "Department of Mathematics", "Move")
    dialog.get_by_role("button", name="Remove Aldermoor University").click()
    pick(dialog, "Faculty of Science")
    dialog.get_by_role("button", name="Move", exact=True).click()
    expect(path_of(curator)).to_have_text(["Aldermoor University", "Faculty of Science"])

    dialog = correct(curator, api, "Faculty of Science", "Move")
    pick(dialog, "Department of Chemistry")
    dialog.get_by_role("button", name="Move", exact=True).click()
    expect(dialog.get_by_role("alert")).to_contain_text("Department of Chemistry")

    curator.go_back()
    expect(dialog).to_have_count(0)


def test_a_merge_leads_to_the_surviving_unit_and_can_be_undone(curator, api):
    dialog = correct(curator, api, "Department of Archaeology", "Merge")
    pick(dialog, "Department of History")
    dialog.get_by_role("button", name="Merge", exact=True).click()
    expect(curator.get_by_role("heading", level=1)).to_have_text("Department of History")
    expect(figure(curator, "Publications")).to_have_text("3")

    curator.get_by_role("button", name="Undo").click()
    expect(figure(curator, "Publications")).to_have_text("2")


def test_a_split_makes_a_unit_of_the_ticked_strings(curator, api):
    dialog = correct(curator, api, "Department of Geology", "Split")
    dialog.get_by_label("Aldermoor Univ, Dept Geol").check()
    dialog.get_by_label("Name of the new unit").fill("Geological Survey")
    dialog.get_by_role("button", name="Split", exact=True).click()
    expect(curator.get_by_role("heading", level=1)).to_have_text("Geological Survey")
    expect(figure(curator, "Publications")).to_have_text("2")


def test_a_created_unit_takes_an_unplaced_string(curator, api):
    dialog = correct(curator, api, "Faculty of Law", "Create")
    dialog.get_by_label("Name", exact=True).fill("Visiting Scholars")
    dialog.get_by_role("button", name="Create", exact=True).click()
    expect(figure(curator, "Publications")).to_have_text("0")
    created = curator.url

    curator.goto("/#/review?kind=unplaced")
    case = curator.get_by_role("article").filter(has_text=STRAY)
    case.get_by_role("button", name="Place in a unit").click()
    pick(dialog, "Visiting Scholars")
    dialog.get_by_role("button", name="Place", exact=True).click()
    expect(case).to_have_count(0)

    curator.goto(created)
    expect(figure(curator, "Publications")).to_have_text("1")
    expect(path_of(curator)).to_have_text(["Aldermoor University", "Faculty of Law"])


def test_an_accepted_link_leaves_the_queue(curator):
    curator.goto("/#/review?kind=link&threshold=1")
    case = curator.get_by_role("article").filter(has_text=HOSPITAL)
    case.get_by_role("button", name="Accept").first.click()
    expect(case).to_have_count(0)
    expect(curator.get_by_role("status")).to_contain_text("St Brannock's Hospital")


def test_a_likely_duplicate_is_kept_apart_or_merged(curator, api, run_cypher):
    run_cypher(DOUBT_FLUIDS)
    curator.goto("/#/review?kind=duplicate")
    case = curator.get_by_role("article").filter(has_text="Fluid Dynamics")
    case.get_by_role("button", name="Not the same").click()
    expect(case).to_have_count(0)

    curator.get_by_role("button", name="Undo").click()
    case.get_by_role("button", name="Merge into this").click()
    expect(case).to_have_count(0)

    curator.goto(f"/#/unit/{unit_id(api, 'Department of Fluid Mechanics')}")
    expect(figure(curator, "Publications")).to_have_text("10")


def test_a_link_is_rejected_and_another_chosen(curator):
    curator.goto("/#/unit/0zcrvn115?tab=spellings")
    curator.get_by_role("row", name=COMPANY).get_by_role("link", name="Correct").click()
    case = curator.get_by_role("article")
    case.get_by_role("button", name="Reject").first.click()
    expect(curator.get_by_role("button", name="Undo")).to_be_visible()
    expect(case.get_by_text("linked now")).to_have_count(0)

    case.get_by_role("button", name="Choose another").click()
    dialog = curator.get_by_role("dialog")
    pick(dialog, "Hoshimori University")
    dialog.get_by_role("button", name="Choose", exact=True).click()
    expect(dialog).to_have_count(0)

    curator.goto("/#/unit/0zhshm146")
    expect(figure(curator, "Publications")).to_have_text("1")


def test_the_log_is_exported_and_imported(curator, api):
    request = {"action": "create", "who": "A script", "name": "Press", "parent_ids": [ALDERMOOR]}
    api.post("/api/decisions", json=request, headers={"Authorization": f"Bearer {TOKEN}"})

    curator.goto("/#/decisions")
    with curator.expect_download() as started:
        curator.get_by_role("button", name="Export").click()
    file = started.value.path()
    assert "A script" in file.read_text(encoding="utf-8")

    curator.get_by_role("button", name="Import").click()
    curator.get_by_label("An exported file").set_input_files(file)
    curator.get_by_role("dialog").get_by_role("button", name="Import").click()
    expect(curator.locator("#notices")).to_contain_text("Added 0 decisions. The log held")
