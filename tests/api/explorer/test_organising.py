"""The Organise screen and a grouped case. Each test undoes what it decides."""

import pytest
from playwright.sync_api import expect

from tests.api.explorer.helpers import GRIP
from tests.api.servers import TOKEN
from tests.curation.university import university


@pytest.fixture
def page(page, shared_graph):
    shared_graph(university)
    page.add_init_script("localStorage.setItem('affilgraph.curator', 'Research office')")
    page.goto(f"/#token={TOKEN}")
    page.get_by_role("link", name="Organise").click()
    return page


def row(page, name):
    return page.get_by_role("listitem", name=name, exact=True)


def expect_loose(page, count):
    expect(page.locator(".loose > li")).to_have_count(count)
    expect(page.locator("[aria-busy=true], .changing")).to_have_count(0)


def test_several_units_are_moved_by_key_and_by_dragging(page):
    coverage = page.get_by_role("group", name="Coverage")
    expect(coverage).to_contain_text("51 of 55 publications")
    page.get_by_role("checkbox", name="Department of Physics").focus()
    for key in "ArrowDown", "Shift+ArrowDown", "m":
        page.keyboard.press(key)
    expect(page.get_by_role("dialog")).to_contain_text("Move 2 units")
    page.get_by_label("To the faculty").select_option(label="Faculty of Medicine")
    page.get_by_role("button", name="Move", exact=True).click()
    expect(coverage).to_contain_text("53 of 55 publications")

    expect_loose(page, 1)
    page.keyboard.press("Control+z")
    page.get_by_role("button", name="Undo all 2").click()
    expect_loose(page, 3)
    page.get_by_role("checkbox", name="Department of Urology").click()
    page.get_by_role("checkbox", name="Department of Music").click(modifiers=["Shift"])
    music, physics = row(page, "Department of Music"), row(page, "Department of Physics")
    music.drag_to(physics, source_position=GRIP)
    page.get_by_role("button", name="Merge", exact=True).click()
    expect(physics.locator(".count")).to_have_text("11")

    page.get_by_role("main").get_by_role("button", name="Undo").click()
    page.get_by_role("button", name="Undo all 2").click()
    expect_loose(page, 3)


def test_confident_suggestions_are_listed_accepted_and_undone_from_the_log(page):
    page.get_by_role("button", name="Accept all").click()
    dialog = page.get_by_role("dialog")
    dialog.get_by_label("Least confidence").fill("60")
    expect(dialog.get_by_role("listitem")).to_contain_text(["Physics", "Urology"])
    dialog.get_by_role("button", name="Accept").click()
    expect_loose(page, 1)

    page.get_by_role("link", name="Decisions").click()
    page.get_by_role("button", name="Undo its batch").first.click()
    page.get_by_role("dialog", name="Undo 2 decisions?").get_by_role("button", name="Undo").click()
    expect(page.locator("#notices")).to_contain_text("Undid: Made 2 decisions.")


def test_one_click_settles_a_group_of_strings_with_the_effect_shown(page):
    page.goto("/#/review?kind=unplaced")
    case = page.get_by_role("article")
    expect(case).to_contain_text("The same answer settles 1 more string")
    medical = case.locator(".candidates > li", has_text="+2 for Faculty of Medicine")
    medical.get_by_role("button", name="Place here").click()
    expect(page.locator("#notices")).to_contain_text("Placed 2 strings")
    expect(case).to_have_count(0)

    page.get_by_role("button", name="Undo").click()
    page.get_by_role("button", name="Undo all 2").click()
    expect(case).to_have_count(1)


def test_an_impatient_curator_with_two_tabs_decides_once_and_keeps_their_place(page, api):
    def logged():
        return api.get("/api/decisions").json()["total"]

    expect_loose(page, 3)
    before, held_back = logged(), []
    page.route("**/api/decisions/batches", lambda route: held_back.append(route))
    music = page.get_by_role("checkbox", name="Department of Music")
    page.get_by_role("checkbox", name="Department of Physics").focus()
    with page.expect_request("**/api/decisions/batches"):
        page.keyboard.press("Enter")
    page.keyboard.press("Enter")
    row(page, "Department of Urology").get_by_role("button").first.click()
    music.check()
    [route] = held_back
    route.continue_()
    expect_loose(page, 2)
    expect(music).to_be_checked()
    expect(music).to_be_focused()
    assert logged() == before + 1

    log = page.context.new_page()
    log.goto(f"/#token={TOKEN}")
    log.get_by_role("link", name="Decisions").click()
    log.get_by_role("button", name="Undo", exact=True).dblclick()
    expect_loose(page, 3)
    expect(page.get_by_role("main").get_by_role("button", name="Undo")).to_be_disabled()
    assert logged() == before + 2


def test_a_move_needs_a_parent_and_offers_no_likely_one(page):
    row(page, "Department of Physics").get_by_role("link").click()
    page.get_by_text("Correct", exact=True).click()
    page.get_by_role("button", name="Move…").click()
    page.get_by_role("button", name="Move", exact=True).click()
    expect(page.get_by_role("dialog").get_by_role("alert")).to_have_text("Choose its new parent.")

    for name in "Faculty of Science", "Faculty of Medicine":
        page.get_by_role("combobox", name="Directly beneath").fill(name)
        page.keyboard.press("Enter")
        expect(page.get_by_role("dialog").get_by_role("listitem")).to_contain_text([name])
    expect(page.get_by_role("dialog").get_by_role("listitem")).to_have_count(1)
