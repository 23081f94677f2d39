import pytest

from affilgraph.errors import InputError
from affilgraph.people.staff_file import Post, read_staff


def read(folder, text):
    (folder / "staff.csv").write_text(text, encoding="utf-8")
    return read_staff(folder / "staff.csv")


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
    [("2015-2019", (2015, 2019)), ("2015-", (2015, None)), ("2015", (2015, 2015))],
)
def test_years_in_one_column(tmp_path, years, expected):
    [post] = read(tmp_path, f"name,unit,years\nQuill MT,Arts,{years}\n")
    assert (post.name, post.first_year, post.last_year) == ("Quill, MT", *expected)


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("name,room\nNed Roe,4\n", "columns 'name' and 'unit'"),
        ("name,unit\n", "no rows"),
        ("name,unit\nNed Roe,Arts\nMarta Quill,\n", "line 3: every row needs a name and a unit"),
        ("name,unit,orcid\nNed Roe,Arts,12345\n", "not an ORCID"),
        ("name,unit,email\nNed Roe,Arts,none\n", "not an e-mail address"),
        ("name,unit,from,to\nNed Roe,Arts,2020,2010\n", "is after the last"),
        ("name,unit,from\nNed Roe,Arts,soon\n", "not a year"),
    ],
)
def test_a_fault_refuses_the_file(tmp_path, text, complaint):
    with pytest.raises(InputError, match=complaint):
        read(tmp_path, text)
