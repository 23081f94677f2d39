import pytest

from affilgraph.errors import InputError
from affilgraph.people.staff_file import Post, read_staff
from affilgraph.readers.office.file import OfficeFile


def read(folder, text):
    (folder / "staff.csv").write_text(text, encoding="utf-8")
    return read_staff(OfficeFile(folder / "staff.csv"))


def test_a_table_as_an_office_keeps_it(tmp_path):
    text = (
        "Staff of 2024\n\nLast name;First name;Faculty;Department;ORCID iD;E-mail;Start date;End\n"
        "Quill;Marta;Science;Chemistry;https://orcid.org/0000-0002-1825-0097;M@a.example;1.9.2015;\n"
        "Roe;Ned;Arts;;;;2010-01-01;2018\nRoe;Ned;Arts;;;;2010;2018\n"
    )
    assert read(tmp_path, text) == [
        Post(
            name="Quill, Marta",
            unit="Science > Chemistry",
            orcid="0000-0002-1825-0097",
            email="m@a.example",
            first_year=2015,
        ),
        Post(name="Roe, Ned", unit="Arts", first_year=2010, last_year=2018),
    ]


@pytest.mark.parametrize(
    ("years", "expected"),
    [
        ("2015-2019", (2015, 2019)),
        ("2015-", (2015, None)),
        ("2015", (2015, 2015)),
        ("Sep 2015 to present", (2015, None)),
        ("2015/16", (2015, 2016)),
    ],
)
def test_years_in_one_column(tmp_path, years, expected):
    [post] = read(tmp_path, f"name,unit,years\nQuill MT,Arts,{years}\n")
    assert (post.name, post.first_year, post.last_year) == ("Quill, MT", *expected)


@pytest.mark.parametrize(
    ("start", "end", "expected"),
    [
        ("01-Sep-2010", "ongoing", (2010, None)),
        ("1 September 2010", "31.12.9999", (2010, None)),
        ("n/a", "09/30/2018", (None, 2018)),
        ("01-Sep-98", "30/06/18", (1998, 2018)),
        ("40422", "20180630", (2010, 2018)),
    ],
)
def test_dates_as_people_write_them(tmp_path, start, end, expected):
    [post] = read(tmp_path, f"Name,Unit,Valid from,Date of leaving\nNed Roe,Arts,{start},{end}\n")
    assert (post.first_year, post.last_year) == expected


@pytest.mark.parametrize(
    ("text", "name", "unit"),
    [
        ("Name,First name,Dept\nJohnson,John,Chem", "Johnson, John", "Chem"),
        ("Name,First name,Dept\nJohn Johnson,John,Chem", "John Johnson", "Chem"),
        ("Surname,Initials,Dept\nQuill,M.T.,Chem", "Quill, M.T.", "Chem"),
        ("Nachname;Vorname;Institut\nMüller;Dr. Jörg;Chemie", "Müller, Jörg", "Chemie"),
        ("Employee name,Dept,ORCID,Email\nProf. Dr. Ned Roe,Chem,n/a,-", "Ned Roe", "Chem"),
        ("Name,School,College,Campus\nNed Roe,Chem,Science,City", "Ned Roe", "Science > Chem"),
        ("PersonID,FirstName,LastName,OrganizationID\n1,Ned,Roe,1002", "Roe, Ned", "1002"),
        ("Author,Scopus Author ID,Tags\nRoe N.,10000000001,Chem", "Roe, N.", "Chem"),
        ("Name (as published),School/Centre\nNed Roe,Chem", "Ned Roe", "Chem"),
        ("Name,,Dept\nFirst name,Surname,Dept\nNed,Roe,Chem", "Roe, Ned", "Chem"),
        ("Surname,Forename,Staff no.,Unit\nSum,Ada,12,Chem", "Sum, Ada", "Chem"),
    ],
)
def test_other_offices_headers(tmp_path, text, name, unit):
    assert read(tmp_path, text) == [Post(name=name, unit=unit)]


@pytest.mark.parametrize(
    ("rows", "is_one_person"),
    [
        (",Ned Roe,Arts; Law", True),
        ("7,Ned Roe,Arts\n7,Ned Roe,Law", True),
        ("7,Ned Roe,Arts\n8,Ned Roe,Law", False),
        (",Ned Roe,Arts\n,Ned Roe,Law", False),
    ],
)
def test_one_row_or_one_staff_number_is_one_person(tmp_path, rows, is_one_person):
    posts = read(tmp_path, f"Staff ID,Name,Unit\n{rows}\n")
    assert [(p.unit, p.is_one_person) for p in posts] == [
        ("Arts", is_one_person),
        ("Law", is_one_person),
    ]


def test_a_merged_cell_holds_for_its_rows_but_a_blank_one_does_not(write_workbook):
    rows = [
        [None, "Unit", "Name"],
        [None, "Arts", "A Roe"],
        [None, None, "B Roe"],
        [None, None, "C Roe"],
    ]
    file = OfficeFile(
        write_workbook(
            {"2025": [[], *rows], "2026": [[], *rows[:1], [None, "Law", "D Roe"]]}, ["B3:B4"]
        )
    )
    posts = [(post.name, post.unit) for post in read_staff(file)]
    assert posts == [("A Roe", "Arts"), ("B Roe", "Arts"), ("D Roe", "Law")]
    assert [*map(str, file.skipped)] == ["sheet 2025, row 5: it names no unit (C Roe)"]


@pytest.mark.parametrize(
    ("row", "reason", "posts"),
    [
        ("Marta Quill,,,,,,50000", "it names no unit", 1),
        ("Marta Quill,Arts,,,2020,2010,50000", "is after the last", 1),
        ("Marta Quill,Arts,,,soon,,50000", "not a year", 1),
        ("Total: 2,,,,,,50000", "a note or a total", 1),
        ("Marta Quill,Arts,12345,,,,50000", "not an ORCID. Only that is left out", 2),
        ("Marta Quill,Arts,,at home,,,50000", "not an e-mail address. Only that", 2),
    ],
)
def test_a_fault_is_listed_without_the_columns_that_are_not_read(write, row, reason, posts):
    file = OfficeFile(write(f"name,unit,orcid,email,from,to,salary\nNed Roe,Arts\n{row}\n"))
    assert len(read_staff(file)) == posts
    [skipped] = map(str, file.skipped)
    assert skipped.startswith("line 3") and reason in skipped and "50000" not in skipped


@pytest.mark.parametrize(
    ("text", "complaint"),
    [("name,room\nNed Roe,4\n", "columns 'name' and 'unit'"), ("name,unit\n", "no rows")],
)
def test_a_file_without_a_post_is_refused(tmp_path, text, complaint):
    with pytest.raises(InputError, match=complaint):
        read(tmp_path, text)


def test_the_encoding_may_be_named(write):
    path = write("name,unit\nŁukasz Wąs,Law\n".encode("iso8859-2"))
    assert read_staff(OfficeFile(path, encoding="iso8859-2"))[0].name == "Łukasz Wąs"
