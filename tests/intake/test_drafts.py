import pytest

from affilgraph.errors import InputError
from affilgraph.intake.drafts import Draft
from affilgraph.intake.kinds import kind_of
from affilgraph.intake.messages import for_a_page
from affilgraph.intake.uploads import Upload
from affilgraph.link.boosted_trees.linker import BoostedTreesLinker
from affilgraph.readers.office.file import OfficeFile
from affilgraph.ror.records import read_organizations
from affilgraph.ror.registry import Registry
from affilgraph.settings import Settings
from tests.pipelines import EXAMPLE_FILES, EXAMPLE_REGISTRY, EXAMPLES


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("chart", "Faculty,Department\nScience,Chemistry\n"),
        ("chart", "Name,Faculty\nOrganic Chemistry,Science\n"),
        ("chart", "OrganizationID,OrganizationName,ParentOrgaID,Address\n1,Aldermoor,,Leeds\n"),
        ("chart", "Aldermoor University\n  Faculty of Law\n    Public Law\n"),
        ("staff", "Name,Faculty\nMarta Okafor,Science\n"),
        ("staff", "Title,First name,Last name,Department\nDr,Mark,Field,Chemistry\n"),
        ("staff", 'name,unit,affiliation\n"Okafor, Ben",Chemistry,Aldermoor Univ\n'),
        ("publications", "author,department,affiliation,year\nBen Okafor,Chem,Aldermoor,2020\n"),
        ("publications", "institution,department,doi\nAldermoor University,Chem,10.5555/1\n"),
        ("publications", "Dept Chem, Aldermoor Univ\n Dept Phys, Aldermoor Univ\n"),
        ("publications", '{"id": 1, "name": "Ben Okafor", "affiliation": "Aldermoor Univ"}\n'),
    ],
)
def test_the_content_tells_the_kind(write, kind, text):
    assert kind_of(OfficeFile(write(text))) == kind


def test_the_examples_are_told_apart():
    kinds = [kind_of(OfficeFile(path)) for path in (*EXAMPLE_FILES, EXAMPLES / "org_chart.csv")]
    assert kinds == ["publications", "publications", "chart"]


@pytest.mark.parametrize("kind", ["chart", "staff"])
def test_an_export_is_neither_a_chart_nor_a_list(kind):
    upload = Upload(EXAMPLES / "savedrecs.txt", "export.txt", kind, "Aldermoor University")
    with pytest.raises(InputError, match=r"^export.txt: it holds publications \(Web of Science"):
        Draft(upload).check()


def test_a_staff_list_that_is_taken_as_a_chart_gets_a_warning(write):
    draft = Draft(Upload(write("Name,Faculty\nBen Okafor,Law\n"), "a.csv", "chart", "Aldermoor"))
    draft.check()
    assert draft.file.warnings == ["It looks like a staff list, not an org chart."]


@pytest.mark.parametrize(
    ("said", "shown"),
    [
        (
            "a.csv was read as cp1252. If letters look wrong, give --encoding.",
            "a.csv was read as cp1252.",
        ),
        ("Say whose it is with --institution.", "Say whose it is."),
        ("There is no key 'a'; see --column", "There is no key 'a'"),
        ("It is gone. Run `a b`, or `a c --no-registry`.", "It is gone. Run `a b`."),
        ("Cannot write HOME/downloads/a.jsonl: full.", "Cannot write a.jsonl: full."),
        ("No unit has the name '--all'.", "No unit has the name '--all'."),
    ],
)
def test_a_page_gets_no_option_and_no_folder(tmp_path, said, shown):
    settings = Settings(home=tmp_path / "my home", cache=tmp_path / "cache")
    assert for_a_page(said.replace("HOME", str(settings.home)), settings) == shown


def test_a_flat_list_takes_the_given_institution(write):
    linker = BoostedTreesLinker(Registry.of(read_organizations(EXAMPLE_REGISTRY)))
    path = write("Faculty of Art, Media and Design\nFaculty of Law\n", "a.txt")
    draft = Draft(Upload(path, "a.txt", "chart", "0zadmr112"))
    chart = draft.chart(linker)
    assert (chart.institutions, chart.size) == ({"0zadmr112": "Aldermoor University"}, 3)
    assert draft.file.skipped == draft.file.columns == []
