import pytest
import xlsxwriter

from affilgraph.charts.rows import read_chart
from affilgraph.errors import InputError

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
    def read_text(text, name="chart.csv", **options):
        (tmp_path / name).write_text(text.format(**NAMES), encoding="utf-8")
        return read_chart(tmp_path / name, **options)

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
    assert edges(read_chart(tmp_path / "chart.xlsx")) == EDGES


def test_a_blank_is_no_parent_in_a_column_that_repeats_its_names(read, caplog):
    rows = read("Faculty,Department\n{S},{C}\n{S},{P}\n,Library\n", institution=UNIVERSITY)
    assert ("Library", UNIVERSITY) in edges(rows)
    assert "line 4: the blank cell is not read as 'Faculty of Science'" in caplog.text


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
    ("name", "text", "message"),
    [
        ("a.csv", "name,parent\n{U},\n{C},Sience\n", "line 3: .* 'Sience', which is no row's"),
        ("a.csv", "name,parent\nA,{U}\nB,{U}\nC,A\nC,B\nD,C\n", "line 6: 2 units are called 'C'"),
        ("a.csv", "name,parent\nA,B\nB,A\n", "lie beneath themselves: a > b > a"),
        ("a.txt", "{U}\n    {S}\n  {L}\n", "line 3: .* lines up with no earlier one"),
        ("a.txt", "{S}\n{L}\n", "Nor is it an indented list"),
        ("a.csv", "{U},{S},{C}\n,,{P}\n", "or with one for each level"),
    ],
)
def test_a_faulty_chart_is_refused(read, name, text, message):
    with pytest.raises(InputError, match=message):
        read(text, name)
