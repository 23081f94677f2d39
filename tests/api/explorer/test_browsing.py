import csv
import re

import pytest
from playwright.sync_api import expect

from tests.api.explorer.helpers import (
    ALDERMOOR,
    example_publications,
    figure,
    section,
    tree_row,
    unit_id,
)
from tests.pipelines import EXAMPLES

pytestmark = pytest.mark.usefixtures("examples")


def test_the_overview_says_what_is_loaded_and_leads_to_institutions(page):
    page.goto("/")
    expect(figure(page, "Publications")).to_have_text("432")
    expect(section(page, "Sources")).to_contain_text("savedrecs.txt")
    expect(section(page, "Linked and placed")).to_contain_text("17 organisations")

    section(page, "Largest institutions").locator("tbody a").first.click()
    expect(page).to_have_title("Aldermoor University – affilgraph")


def test_search_works_by_keyboard_and_says_when_it_finds_nothing(page):
    page.goto("/")
    page.keyboard.press("/")
    page.keyboard.insert_text("zzzzqq")
    expect(page.get_by_role("listbox")).to_have_text("Nothing is called “zzzzqq”.")

    page.get_by_role("combobox").fill("green catalysis")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", level=1)).to_have_text("Laboratory of Green Catalysis")
    expect(page.get_by_role("navigation", name="Path").get_by_role("link")).to_have_text(
        ["Aldermoor University", "Faculty of Science", "Department of Chemistry"]
    )


def test_the_slider_sets_the_years_and_the_address_keeps_them(page):
    def aldermoor(first_year, last_year):
        return str(len(example_publications("aldermo", first_year, last_year)))

    page.goto(f"/#/unit/{ALDERMOOR}?from=2015&to=2018")
    expect(figure(page, "Publications")).to_have_text(aldermoor(2015, 2018))

    page.get_by_label("From year").press("ArrowRight")
    expect(figure(page, "Publications")).to_have_text(aldermoor(2016, 2018))
    expect(page.get_by_label("From year")).to_be_focused()
    expect(page.locator(".columns a:not(.pale)")).to_have_count(3)

    page.reload()
    expect(figure(page, "Publications")).to_have_text(aldermoor(2016, 2018))
    page.go_back()
    expect(figure(page, "Publications")).to_have_text(aldermoor(2015, 2018))


def test_new_years_leave_no_error_in_a_picture_that_is_still_loading(page):
    held = []
    page.route(re.compile("/subtree.*(depth=2|from_year=2016)"), lambda route: held.append(route))
    with page.expect_request(re.compile("depth=2")):
        page.goto(f"/#/unit/{ALDERMOOR}?from=2015&to=2018")
    page.get_by_label("From year").press("ArrowRight")
    expected = len(example_publications("aldermo", 2016, 2018))
    expect(figure(page, "Publications")).to_have_text(str(expected))
    expect(section(page, "Units")).not_to_contain_text("still running")


def test_the_tree_works_by_keyboard_and_the_address_keeps_it_open(page):
    page.goto(f"/#/unit/{ALDERMOOR}?open=none")
    page.get_by_role("treeitem").first.press("ArrowRight")
    expect(tree_row(page, "Department of Biology")).to_be_visible()

    page.reload()
    science = page.get_by_role("treeitem").first
    expect(tree_row(page, "Department of Biology")).to_be_visible()
    science.press("ArrowLeft")
    expect(tree_row(page, "Department of Biology")).to_be_hidden()

    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", level=1)).to_have_text("Faculty of Engineering")


def test_the_picture_is_sized_by_publications_and_zooms(page):
    page.goto(f"/#/unit/{ALDERMOOR}")

    def area_per_publication(name):
        frame = page.locator(".treemap .frame", has_text=name)
        box = frame.bounding_box()
        return box["width"] * box["height"] / int(frame.locator(".caption span").last.inner_text())

    assert area_per_publication("Faculty of Science") == pytest.approx(
        area_per_publication("Medicine"), rel=0.05
    )

    picture = page.locator(".treemap")
    picture.get_by_role("link", name="Faculty of Science").click()
    expect(picture).to_contain_text("Quantum Optics Group")
    expect(picture).not_to_contain_text("Faculty of Engineering")

    page.get_by_role("navigation", name="Zoom").get_by_text("Aldermoor University").click()
    expect(picture).to_contain_text("Faculty of Engineering")


def test_a_joint_count_leads_to_the_publications_behind_it(page):
    ours = example_publications("aldermo", 2014, 2024)
    joint = [row for row in example_publications("falkenried", 2014, 2024) if row in ours]
    page.goto(f"/#/unit/{ALDERMOOR}?from=2014&to=2024")

    row = section(page, "Top collaborators").get_by_role("row", name="Falkenried University")
    row.get_by_role("link", name=str(len(joint))).click()
    listing = section(page, "Publications")
    expect(listing).to_contain_text(f"{len(joint)} publications with Falkenried University")

    page.get_by_role("link", name="Next").click()
    expect(listing.locator("tbody tr")).to_have_count(len(joint) - 25)

    page.get_by_role("button", name="Most cited").click()
    most_cited = max(joint, key=lambda publication: publication["citations"])
    expect(listing.locator("tbody tr").first).to_contain_text(most_cited["title"])


def test_predecessors_can_be_counted_in(page):
    words = "vesterhavn", "fjellstad", "solvik"
    own, *earlier = ({row["id"] for row in example_publications(w, 2014, 2024)} for w in words)
    page.goto("/#/unit/0zvstr064?from=2014&to=2024")
    expect(figure(page, "Publications")).to_have_text(str(len(own)))

    page.get_by_role("button", name="With its predecessors").click()
    expect(figure(page, "Publications")).to_have_text(str(len(own.union(*earlier))))
    with page.expect_download() as download:
        page.get_by_role("button", name="Report", exact=True).click()
    report = download.value.path().read_text(encoding="utf-8")
    assert f"<dt>Publications</dt><dd>{len(own.union(*earlier))}</dd>" in report


def test_a_unit_shows_its_spellings_and_why_it_stands_there(page, api):
    page.goto(f"/#/unit/{unit_id(api, 'Department of Chemical Engineering')}?tab=spellings")
    row = page.get_by_role("row", name="Aldermoor Univ, Fac Engn, Dept Chem Engn").first
    expect(row).to_contain_text("As written")

    page.get_by_role("link", name="Evidence").click()
    row = section(page, "Why it stands here").get_by_role("row", name="Faculty of Engineering")
    expect(row).to_contain_text("Authors write the two together.")


def test_a_download_holds_the_chosen_years(page):
    page.goto(f"/#/unit/{ALDERMOOR}?from=2015&to=2016&tab=evidence")
    page.get_by_text("Download", exact=True).click()
    with page.expect_download() as started:
        page.get_by_role("group", name="Publications", exact=True).get_by_text("CSV").click()

    assert re.fullmatch(r"Aldermoor.*2015.2016\.csv", started.value.suggested_filename)
    with started.value.path().open(encoding="utf-8-sig", newline="") as file:
        titles = {row["title"] for row in csv.DictReader(file)}
    assert titles == {row["title"] for row in example_publications("aldermo", 2015, 2016)}


def test_a_download_that_vosviewer_would_refuse_comes_with_a_warning(page, api):
    for unit, warnings in (ALDERMOOR, 0), (unit_id(api, "Department of Biology"), 1):
        page.goto(f"/#/unit/{unit}?tab=evidence")
        expect(page.get_by_role("heading", level=1)).to_have_text(
            api.get(f"/api/units/{unit}").json()["name"]
        )
        page.get_by_text("Download", exact=True).click()
        with page.expect_download():
            page.get_by_role("button", name="VOSviewer").click()

        expect(page.get_by_text("Downloaded")).to_contain_text("units.json")
        expect(page.get_by_text("VOSviewer Online will not open")).to_have_count(warnings)


def test_pasted_strings_show_their_parts_organisation_and_unit(page):
    page.goto("/#/match")
    # The first character is one code point to Python, and two units to JavaScript.
    page.get_by_role("textbox").fill(
        "𠮷 Hall, Dept Biol, Aldermoor Univ, Leeds, England\n\nNowhere"
    )
    page.get_by_role("button", name="Match").click()

    known, unknown = page.get_by_role("article").first, page.get_by_role("article").last
    expect(known.locator("mark[data-label=department]")).to_have_text("Dept Biol")
    expect(known.locator("mark[data-label=university]")).to_have_text("Aldermoor Univ")
    expect(known.locator(".path a")).to_have_text(
        ["Aldermoor University", "Faculty of Science", "Department of Biology"]
    )
    expect(unknown).to_contain_text("None in the registry")

    page.reload()
    expect(page.get_by_role("article")).to_have_count(2)


def test_filters_change_the_figures_say_what_they_left_out_and_travel_along(page, api):
    def metrics(**filters):
        return api.get(f"/api/units/{ALDERMOOR}/metrics", params=filters).json()

    page.goto(f"/#/unit/{ALDERMOOR}")
    page.get_by_label("At most").fill("1")
    page.keyboard.press("Enter")
    single = metrics(max_addresses=1)
    expect(figure(page, "Publications")).to_have_text(str(single["publications"]))
    lost = single["filters"]["left_out"]["too_many_addresses"]
    expect(page.get_by_text(f"Left out: {lost} with more addresses.")).to_be_visible()

    page.get_by_text("All types").click()
    page.get_by_label("Article", exact=True).check()
    page.get_by_label("Unknown").check()
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Also by people").click()
    page.get_by_label("Count likely parents").uncheck()
    expect(page.get_by_text("by address and by people; without likely parents")).to_be_visible()

    chosen = metrics(max_addresses=1, type=["article", "unknown"], basis="people", likely=False)
    in_faculty = chosen["coverage"][0]["first_level"]
    figure(page, "In a faculty").get_by_role("link").click()
    expect(section(page, "Publications")).to_contain_text(
        f"{in_faculty} publications that reach a faculty"
    )
    expect(section(page, "Publications")).to_contain_text("only article or unknown")


def downloaded_rows(page, button):
    with page.expect_download() as download:
        button.click()
    with download.value.path().open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_a_download_has_the_rows_that_the_screen_counts(page):
    def download(title):
        page.get_by_text("Download", exact=True).click()
        group = page.get_by_role("group", name=title, exact=True)
        return downloaded_rows(page, group.get_by_role("button", name="CSV"))

    page.goto(f"/#/unit/{ALDERMOOR}")
    partners = section(page, "Top collaborators")
    partners.get_by_role("button", name="Show all").click()
    expect(partners.locator("tbody tr")).to_have_count(len(download("Collaborators")))
    partners.get_by_role("button", name="Countries").click()
    joint = partners.get_by_role("row", name="Germany").get_by_role("link")
    expect(joint).to_have_count(1)  # The institutions' table, which it replaces, has two.
    shown = joint.inner_text()
    assert {row["name"]: row["joint_publications"] for row in download("Collaborators")}[
        "Germany"
    ] == shown
    joint.click()
    expect(page.get_by_text(f"{shown} publications with Germany")).to_be_visible()
    assert len(download("Publications")) == int(shown)


def test_a_typed_limit_reaches_a_ranking_that_is_sorted_and_downloaded(page, api):
    page.goto(f"/#/unit/{ALDERMOOR}?from=2018")
    page.get_by_label("At most").press_sequentially("2")
    page.get_by_role("link", name="Spellings").click()
    page.get_by_role("link", name="Overview").click()
    ranking = section(page, "Largest institutions")
    ranking.get_by_role("link", name="Citations").click()

    asked = {"from_year": 2018, "max_addresses": 2, "by": "citations"}
    names = [unit["name"] for unit in api.get("/api/rankings", params=asked).json()["items"]]
    assert names != [unit["name"] for unit in api.get("/api/rankings").json()["items"]]
    expect(ranking.locator("tbody a")).to_have_text(names)
    expect(ranking).to_contain_text("at most 2 addresses")
    rows = downloaded_rows(page, ranking.get_by_role("button", name="CSV"))
    assert [row["name"] for row in rows] == names


def test_no_page_scrolls_sideways_on_a_phone_or_shows_a_folder(page):
    page.set_viewport_size({"width": 360, "height": 740})
    unit = f"unit/{ALDERMOOR}"
    for path in "", "data", f"organise/{ALDERMOOR}", "review", f"{unit}?tab=spellings", unit:
        page.goto(f"/#/{path}")
        expect(page.locator("main :is(tbody, .loose, .card):visible").first).to_be_visible()
        expect(page.locator("[aria-busy=true]")).to_have_count(0)
        if path == unit:
            page.get_by_text("Download", exact=True).click()
        assert page.evaluate("document.documentElement.scrollWidth") == 360, path
        assert str(EXAMPLES) not in page.inner_text("main")
