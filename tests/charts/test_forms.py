from itertools import permutations

import pytest
import xlsxwriter

from affilgraph.charts.rows import read_chart
from affilgraph.errors import InputError
from affilgraph.readers.office.file import OfficeFile

UNIVERSITY = "Aldermoor University"
SCIENCE, LAW = "Faculty of Science", "Faculty of Law"
CHEMISTRY, PHYSICS = "Department of Chemistry", "Department of Physics"
OPTICS = "Optics Lab"
EDGES = {
    (SCIENCE, UNIVERSITY),
    (CHEMISTRY, SCIENCE),
    (PHYSICS, SCIENCE),
    (OPTICS, PHYSICS),
    (LAW, UNIVERSITY),
}
NAMES = {"U": UNIVERSITY, "S": SCIENCE, "L": LAW, "C": CHEMISTRY, "P": PHYSICS, "O": OPTICS}
WHOLE = {
    "parents.csv": "Name,Parent\n{O},{P}\n{U},\n{S},{U}\n{C},{S}\n{P},{S}\n{L},{U}\n",
    "unlisted_top.csv": "Unit;Part of\n{O};{P}\n{S};{U}\n{C};{S}\n{P};{S}\n{L};{U}\n",
    "filled.csv": "University,Faculty,Department,Lab\n{U},{S},{C},\n{U},{S},{P},{O}\n{U},{L},,\n",
    "as_above.csv": "Institution,Faculty,Department,Lab\n{U},{S},{C},\n,,{P},\n,,,{O}\n,{L},,\n",
    "mixed.csv": "University,Faculty,Dept,Lab\n{U},{S},{C},\n{U},,{P},{O}\n{U},{L},,\n",
    "numbered.tsv": "Level 1\tLevel 2\tLevel 3\tLevel 4\n{U}\t{S}\t{C}\n\t\t{P}\t{O}\n\t{L}\n",
    "spaces.txt": "{U}\n  {S}\n    {C}\n    {P}\n      {O}\n\n  {L}\n",
    "titled.txt": "Our units\n=========\n{U}\n {S}\n  {C}\n  {P}\n   {O}\n {L}\n",
    "fenced.csv": "```\nname,parent\n{O},{P}\n{S},{U}\n{C},{S}\n{P},{S}\n{L},{U}\n```\n",
    "tabs.txt": "{U}\n\t{S}\n\t\t{C}\n\t\t{P}\n\t\t\t{O}\n\t{L}\n",
    "bullets.md": "{U}\n- {S}\n  * {C}\n  * {P}\n    • {O}\n- {L}\n",
    "headings.md": "# {U}\n## {S}\n- {C}\n- {P}\n  - {O}\n## {L}\n",
    "outline.txt": "{U}\n1. {S}\n1.1 {C}\n1.2. {P}\n1.2.1 {O}\n2. {L}\n",
    "columns.csv": "{U},,,\n,{S},,\n,,{C},\n,,{P},\n,,,{O}\n,{L},,\n",
    "tree.txt": (
        "1,204  {U}  [8f0c2a1b9d3e4f56]\n  900  ├─ {S}\n   80  │  ├─ {C}\n   70  │  └─ {P}\n"
        "    3  │     └─ {O}\n   12  └─ {L}\n\nWhole counts, all years.\n"
    ),
}
WITHOUT_INSTITUTION = {
    "levels.csv": "Faculty,Department,Research group\n{S},{C},\n,{P},{O}\n{L},-,\n",
    "upwards.csv": "Lab,Dept name,Head of dept,Faculty\n,{C},A,{S}\n{O},{P},B,{S}\n,,,{L}\n",
    "german.csv": "Fakultät;Institut;Arbeitsgruppe\n{S};{C};\n{S};{P};{O}\n{L};{L};\n",
    "parents.csv": "name,parent\n{S},\n{L},\n{C},{S}\n{P},{S}\n{O},{P}\n",
    "list.txt": "{S}\n  {C}\n  {P}\n    {O}\n{L}\n",
}


@pytest.fixture
def read(tmp_path):
    """It keeps the last file as `read.file`."""

    def read_text(text, name="chart.csv", columns=None, **options):
        (tmp_path / name).write_text(text.format(**NAMES), encoding="utf-8")
        read_text.file = OfficeFile(tmp_path / name, columns)
        return read_chart(read_text.file, **options)

    return read_text


def edges(rows):
    names = {row.id: row.name for row in rows}
    return {(row.name, names[parent]) for row in rows for parent in row.parents}


def ids(rows):
    return {row.name: row.id for row in rows}


@pytest.mark.parametrize("name", WHOLE)
def test_every_form_gives_the_same_rows(read, name):
    rows = read(WHOLE[name], name)
    assert edges(rows) == EDGES
    assert rows == read(WHOLE["parents.csv"]) == read(WHOLE[name], name, institution=UNIVERSITY)


@pytest.mark.parametrize("name", WITHOUT_INSTITUTION)
def test_a_chart_without_its_institution_needs_the_option(read, name):
    text = WITHOUT_INSTITUTION[name]
    assert read(text, name, institution=UNIVERSITY) == read(WHOLE["parents.csv"])
    with pytest.raises(InputError, match=r"line \d: .* lies in no institution.*--institution"):
        read(text, name)


@pytest.mark.parametrize("text", [WHOLE["spaces.txt"], WITHOUT_INSTITUTION["list.txt"]])
def test_the_institution_may_be_a_ror_id(read, text):
    rows = read(text, "list.txt", institution="https://ror.org/0zadmr112")
    assert (len(rows), rows[0].ror_id) == (6, "0zadmr112")


def test_a_spreadsheet_may_be_indented_by_columns(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "chart.xlsx") as book:
        sheet = book.add_worksheet()
        for row, (column, name) in enumerate(zip((1, 2, 3, 3, 4, 2), "USCPOL", strict=True)):
            sheet.write(row, column, NAMES[name])
            sheet.write(row, 6, 12)
    assert edges(read_chart(OfficeFile(tmp_path / "chart.xlsx"))) == EDGES


def test_a_blank_is_no_parent_in_a_column_that_repeats_its_names(read):
    rows = read("Faculty,Department\n{S},{C}\n{S},{P}\n,Library\n", institution=UNIVERSITY)
    assert ("Library", UNIVERSITY) in edges(rows)
    assert "the column 'Faculty' is blank, the unit has no such level" in read.file.warnings[0]


def test_a_level_may_be_skipped(read):
    rows = read("Faculty,Department,Lab\n{S},{C},\n{S},,{O}\n", institution=UNIVERSITY)
    assert (OPTICS, SCIENCE) in edges(rows)


def test_other_columns_describe_the_lowest_unit_of_their_row(read):
    rows = read("Faculty,Department,Acronym,First year\n{S},{C},DoC,1962\n", institution=UNIVERSITY)
    assert [(row.other_names, row.first_year) for row in rows[1:]] == [((), None), (("DoC",), 1962)]


def test_ids_outlast_new_rows_moves_and_retyping(read):
    before = ids(read(WHOLE["spaces.txt"], "old.txt"))
    after = ids(read("{U}\n New\n FACULTY OF LAW\n  {P}\n   {O}\n {S}\n  {C}\n", "new.txt"))
    assert set(before.values()) < set(after.values())


def test_namesakes_are_two_units_that_a_path_tells_apart(read):
    rows = read("name,parent\n{O},{L} > {C}\n{S},{U}\n{L},{U}\n{C},{S}\n{C},{L}\n")
    by_id = {row.id: row for row in rows}
    [chemistry] = by_id[ids(rows)[OPTICS]].parents
    assert len(rows) == 6
    assert by_id[chemistry].parents == (ids(rows)[LAW],)


def test_a_joint_unit_of_the_printed_tree_has_both_parents(read):
    text = (
        "9  {U}  [0zadmr112]\n5  ├─ {S}\n2  │  └─ {O}\n4  └─ {L}\n2     └─ {O} (joint, see above)\n"
    )
    rows = read(text, "tree.txt")
    assert (len(rows), rows[0].ror_id) == (4, "0zadmr112")
    assert {(OPTICS, SCIENCE), (OPTICS, LAW)} < edges(rows)


def test_an_exported_chart_takes_new_rows_and_new_names(read):
    rows = read("id,name,parents,other_names\nu,{U},,\ns,Sciences,{U},{S}\n,{C},{S},\n")
    assert edges(rows) == {("Sciences", UNIVERSITY), (CHEMISTRY, "Sciences")}


@pytest.mark.parametrize(
    ("name", "text", "reason", "kept"),
    [
        ("a.csv", "name,parent\n{U},\n{C},Sience\n", "line 3: its parent 'Sience' is no row's", 1),
        ("a.csv", "name,parent\nA,{U}\nB,{U}\nC,A\nC,B\nD,C\n", "line 6: 2 units are called", 5),
        ("a.csv", "name,parent\n{U},\nA,B\nB,A\n", "lies beneath itself: a > b > a", 1),
        ("a.csv", "id,name,parent\n1,{U},\n2,{S},9\n3,{C},2\n", f"{SCIENCE!r} was left out", 1),
        ("a.txt", "{U}\n    {S}\n  {L}\n    {C}\n", "line 3: it is indented less", 3),
        ("a.txt", "{U}\n  {S}\nLast updated 1 May 2025\n", "line 3: it is taken for a note", 2),
    ],
)
def test_a_faulty_row_is_listed_and_costs_only_what_lies_beneath_it(read, name, text, reason, kept):
    assert len(read(text, name)) == kept
    assert reason in " ".join(map(str, read.file.skipped))


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.csv", "name,parent\nA,B\nB,A\n", "no row can be read. At line 2: it lies beneath"),
        ("a.txt", "{S}\n{L}\n", "Nor is it an indented list"),
        ("a.csv", "{U},{S},{C}\n,,{P}\n", "or with one for each level"),
    ],
)
def test_a_file_without_a_chart_is_refused(read, name, text, message):
    with pytest.raises(InputError, match=message):
        read(text, name)


@pytest.mark.parametrize(
    ("header", "lines"),
    [
        ("Faculty,Department", ["{S},{C}", ",Library", "{L},Public Law", "FACULTY OF SCIENCE,{P}"]),
        ("Department,Faculty", ["{C},{S}", "Library,", "Public Law,{L}"]),
        ("Name,Faculty,Type", ["{C},{S},Dept", "Library,,Service", "Public Law,{L},Dept"]),
        ("id,name,parent,to", ["s,{S},,", "l,{L},,", "c,{C},l,2018", "c,{C},s,", "b,Library,,"]),
    ],
)
def test_the_order_of_rows_makes_no_difference(read, header, lines):
    orders = ("\n".join([header, *order]) for order in permutations(lines))
    first, *others = (read(text, institution=UNIVERSITY) for text in orders)
    assert all(rows == first for rows in others)
    assert {("Library", UNIVERSITY), (CHEMISTRY, SCIENCE)} <= edges(first)
    assert (CHEMISTRY, LAW) not in edges(first)


@pytest.mark.parametrize(
    "text",
    [
        "OrganizationID,OrganizationName,ParentOrgaID,\n1,{U},0\n2,{S},1\n3,{C},2\n",
        "Code;Title;Parent unit code\nAU;{U};n/a\nSCI;{S};AU\nCHE;{C};SCI\n",
        "Faculty (code),Faculty (en),Faculty (de),Department\n1,{S},Naturwissenschaften,{C}\n",
        "Department,Reports to\n{C},{S}\n{S},{U}\n",
        "Faculty,Dean,Department,Director,Office,Campus\n{S},Prof. Quill,{C},Dr Lee,2.14,City\n",
        "Units\n\nFaculty,Dept\n{S},{C}\nFaculty,Dept\nTotal,1\n\nKept by HR in Leeds\n",
    ],
)
def test_an_offices_own_headers_and_footers(read, text):
    assert edges(read(text, institution=UNIVERSITY)) == {
        (SCIENCE, UNIVERSITY),
        (CHEMISTRY, SCIENCE),
    }


def test_a_cell_may_hold_several_units_and_a_name_a_semicolon(read):
    text = 'Faculty,Department\n{S}; {L},{O}\n{S},"{C}\n{P}"\n{L},Dept of Tort; R&amp;D Law\n'
    assert edges(read(text, institution=UNIVERSITY)) - EDGES == {
        (OPTICS, SCIENCE),
        (OPTICS, LAW),
        ("Dept of Tort; R&D Law", LAW),
    }


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("Team,Area\n{C},{S}\n", {"area": "level1", "TEAM": "level2"}),
        ("{C},{S}\n", {"2": "level1", "1": "level2"}),
        ("Faculty,Department,Group\n{S},{C},Academic\n", {"Group": "ignore"}),
    ],
)
def test_the_user_may_say_which_column_is_which(read, text, columns):
    rows = read(text, columns=columns, institution=UNIVERSITY)
    assert edges(rows) == {(SCIENCE, UNIVERSITY), (CHEMISTRY, SCIENCE)}


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"Tema": "name"}, "no column 'Tema' among: Team, Area"),
        ({"Team": "boss"}, "cannot be 'boss'"),
    ],
)
def test_a_wrong_choice_of_column_is_refused(read, columns, message):
    with pytest.raises(InputError, match=message):
        read("Team,Area\n{C},{S}\n", columns=columns)


@pytest.mark.parametrize(
    "sheets",
    [
        {
            "A": [["Faculty", "Dept"], [SCIENCE, CHEMISTRY]],
            "B": [["Faculty", "Lab"], [LAW, OPTICS]],
        },
        {SCIENCE: [["Department", "Head"], [CHEMISTRY, "Quill"]], LAW: [["Name"], [OPTICS]]},
        {SCIENCE: [[CHEMISTRY]], LAW: [[OPTICS]]},
        {"List": [[SCIENCE], ["", CHEMISTRY], [LAW], ["", OPTICS]]},
    ],
)
def test_every_sheet_is_read_and_the_others_are_named(write_workbook, sheets):
    staff = [["Name", "Department"], ["Quill, Marta", CHEMISTRY]]
    others = {"Cover": [["Org chart"], ["Planning"]]} | ({"Staff": staff} if "A" in sheets else {})
    file = OfficeFile(write_workbook(others | sheets))
    found = edges(read_chart(file, institution=UNIVERSITY))
    assert found == {(SCIENCE, UNIVERSITY), (LAW, UNIVERSITY), (CHEMISTRY, SCIENCE), (OPTICS, LAW)}
    assert [warning.split("'")[1] for warning in file.warnings] == list(others)
