"""A likely parent is marked in the explorer, and settled in its review queue."""

from playwright.sync_api import expect

from tests.api.explorer.helpers import ingest_rows, tree_row, unit_id
from tests.api.servers import TOKEN

PUBLICATIONS = {
    "Department of Chemistry, Faculty of Science": 5,
    "Department of Surgery, Faculty of Medicine": 5,
    "Department of Physics": 4,
    "Department of Urology": 3,
}


def with_likely_parents(graph, settings):
    rows = [
        {"title": f"Study {n} at {text}", "affiliation": f"{text}, Aldermoor University, Leeds, UK"}
        for text, count in PUBLICATIONS.items()
        for n in range(count)
    ]
    ingest_rows(graph, settings, rows, likely=True)


def test_a_likely_parent_is_marked_explained_and_settled(shared_graph, page, api):
    shared_graph(with_likely_parents)
    page.add_init_script("localStorage.setItem('affilgraph.curator', 'Research office')")
    page.goto(f"/#token={TOKEN}")
    page.wait_for_url("**/#/")

    page.goto(f"/#/unit/{unit_id(api, 'Faculty of Science')}")
    expect(tree_row(page, "Department of Physics").locator(".tag")).to_have_text("likely")
    expect(tree_row(page, "Department of Chemistry").locator(".tag")).to_have_count(0)
    page.goto(f"/#/unit/{unit_id(api, 'Department of Physics')}?tab=evidence")
    expect(page.get_by_role("main")).to_contain_text("Only likely in Faculty of Science")
    expect(page.get_by_role("main")).to_contain_text("Nothing states it, but it is")

    page.goto("/#/review?kind=likely")
    for name, button, parent in (
        ("Department of Physics", "Confirm", "Faculty of Science"),
        ("Department of Urology", "In no faculty", "Aldermoor University"),
    ):
        case = page.get_by_role("article").filter(has=page.locator("h3", has_text=name))
        case.get_by_role("button", name=button).click()
        expect(case).to_have_count(0)
        [edge] = api.get(f"/api/units/{unit_id(api, name)}").json()["parents"]
        assert (edge["name"], edge["source"]) == (parent, "curator")
