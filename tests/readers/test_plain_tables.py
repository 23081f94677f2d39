"""The user's own tables, as people really save them."""

import csv
import io
import json
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from xlsxwriter import Workbook

from affilgraph.errors import InputError
from affilgraph.readers import Reader, values

ROWS = [
    ["id", "year", "citations", "affiliation"],
    ["a", "2019", "1234", "Institut für Physik, Universität Zürich"],
    ["b", "2020", "0", 'Dépt. de Chimie; Université "Laval"'],
]


def delimited(rows, delimiter=",", end="\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=end).writerows(rows)
    return text.getvalue()


def workbook(*sheets):
    stream = io.BytesIO()
    with Workbook(stream, {"default_date_format": "yyyy-mm-dd"}) as book:
        for rows in sheets:
            sheet = book.add_worksheet()
            for number, row in enumerate(rows):
                sheet.write_row(number + 2, 1, row)
    return stream.getvalue()


CLEAN = delimited(ROWS)
OBJECTS = [dict(zip(ROWS[0], row, strict=True)) for row in ROWS[1:]]
SAVED = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": delimited(ROWS, "\t", "\r\n").encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-le"),
    "Windows": delimited(ROWS, ";", "\r\n").encode("cp1252"),
    "old Mac": delimited(ROWS, end="\r").encode("mac_roman"),
    "header case": delimited([[" ID", "Year ", "Citations", " AFFILIATION "], *ROWS[1:]]),
    "empty rows": delimited([[], ROWS[0], [""] * 4, ROWS[1], [], ROWS[2]]),
    "title": "Affiliations\nExported on 1 May, by hand\n\n" + CLEAN,
    "separator line": "sep=;\n" + delimited(ROWS, ";"),
    "numbers": CLEAN.replace("2019,1234", '2019.0,"1,234"').replace("2020", "31/12/2020"),
    "total": CLEAN + "Total,,1234,\n",
    "joined files": delimited(ROWS[:2]) + "\ufeff" + delimited(ROWS[::2]),
    "workbook": workbook(
        [["Notes"]], [["Title"], ROWS[0], ["a", date(2019, 5, 1), 1234.0, ROWS[1][3]], ROWS[2]]
    ),
    "JSON Lines": "\n\n".join(map(json.dumps, OBJECTS)),
    "JSON": json.dumps({"data": OBJECTS}, indent=1).encode("utf-16"),
}


@pytest.mark.parametrize("how", SAVED)
def test_a_table_reads_the_same_however_it_was_saved(read, how):
    papers = read(SAVED[how])
    assert [[p.id, str(p.year), str(p.citations), *p.affiliations] for p in papers] == ROWS[1:]
    assert not read.report.skipped


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Wydział Fizyki, Uniwersytet Łódzki", "cp1250"),
        ("Boğaziçi Üniversitesi, Fizik Bölümü", "cp1254"),
        ("Московский университет", "cp1251"),
        ("東京大学 理学部", "cp932"),
        ("北京大学 物理学院", "gbk"),
        ("Høgskolen på Ås", "cp1252"),
    ],
)
def test_code_pages_are_recognised_and_named(read, caplog, text, encoding):
    padding = "x,Univ A\n" * 15_000  # the first letter beyond ASCII may come late
    papers = read(f'id,affiliation\n{padding}y,"{text}"\n'.encode(encoding))
    assert papers[-1].affiliations == (text,)
    assert "--encoding" in caplog.text


def test_a_given_encoding_is_used(read):
    [paper] = read("affiliation\nŠiauliai ė\n".encode("cp1257"), encoding="cp1257")
    assert paper.affiliations == ("Šiauliai ė",)
    with pytest.raises(InputError, match="not an encoding"):
        Reader(encoding="klingon")


def test_a_stray_byte_leaves_the_rest_of_utf8_alone(read):
    [paper] = read("Université de Genève, Zürich ".encode() + b"\x96 CH\n")
    assert paper.affiliations == ("Université de Genève, Zürich – CH",)


TEXTS = st.text(st.characters(exclude_categories=["Cs", "Cc", "Cf"]) | st.sampled_from('",;\t\n |'))


@settings(max_examples=60)
@given(st.lists(TEXTS, min_size=1, max_size=6), st.sampled_from([",", ";", "\t", "json"]))
def test_strings_come_back_exactly_and_in_order(tmp_path_factory, texts, form):
    texts = [*texts, texts[0]]
    if form == "json":
        content = "\n".join(json.dumps({"affiliation": text}) for text in texts)
    else:
        content = delimited([["id", "affiliation", "x"], *(["a", t, "x"] for t in texts)], form)
    path = tmp_path_factory.mktemp("exact") / "table"
    path.write_bytes(content.encode())
    assert [record.strings() for record in Reader(strict=True).records([path])] == [
        [t] for t in texts
    ]


@pytest.mark.parametrize(
    "cell",
    ["R&amp;D, Univ A; Univ B", '["R&amp;D, Univ A", "Univ B"]', "['R&amp;D, Univ A', 'Univ B']"],
)
def test_a_plural_column_holds_a_list(read, cell):
    [paper] = read(delimited([["id", "Affiliations"], ["a", cell]]))
    assert paper.affiliations == ("R&amp;D, Univ A", "Univ B")


def test_numbered_columns(read):
    [paper] = read("id,Affiliation 1,Affiliation 2,Affiliation 3\na,Univ A,Univ B,\n")
    assert paper.affiliations == ("Univ A", "Univ B")


def test_a_single_column_needs_no_quotes(read):
    lines = ["Dept X, Institution, Leeds", '"Sapienza" University, Rome']
    papers = read("\n".join(["affiliation", *lines, '"Univ B, York"']), "a.csv")
    assert [paper.affiliations[0] for paper in papers] == [*lines, "Univ B, York"]


def test_no_line_of_a_list_passes_for_a_header(read):
    lines = [
        "Univ Idaho, Moscow, ID",
        "Trade, Organization, Geneva",
        " Univ B ",
        "Univ C",
        "Address",
    ]
    assert [paper.affiliations[0] for paper in read("\n".join(lines), "a.txt")] == lines


@pytest.mark.parametrize(
    "content", ["name,Works at\nA,Univ A\n", '{"name": "A", "works_at": "Univ A"}\n']
)
def test_a_column_of_another_name_must_be_given(read, content):
    with pytest.raises(InputError, match=r"name, [wW]orks.at.*--column"):
        read(content)
    with pytest.raises(InputError, match="'Lives at'"):
        read(content, column="Lives at")
    assert read(content, column="works at")[0].affiliations == ("Univ A",)


def test_a_year_that_cannot_be_understood_costs_only_the_year(read, caplog):
    [paper] = read("id,year,affiliation\na,in press,Univ A\n")
    assert (paper.year, paper.affiliations) == (None, ("Univ A",))
    assert "(line 2), the year cannot be understood" in caplog.text


def test_the_nan_of_pandas_is_a_missing_value(read):
    rows = [{"affiliation": 'said "a": NaN', "year": float("nan")}] * 2
    for content in json.dumps(rows), "\n".join(map(json.dumps, rows)):
        assert [(p.year, *p.affiliations) for p in read(content)] == [(None, 'said "a": NaN')] * 2


@pytest.mark.parametrize(
    "written", [2019, 2019.0, "2019,0", " 2 019", "2019-05-01", "1.5.2019", "May 2019", "20190501"]
)
def test_years(written):
    assert values.year(written) == 2019


@pytest.mark.parametrize("written", ["19", "43466", "1/2/19", True])
def test_an_ambiguous_year_is_not_guessed(written):
    with pytest.raises(ValueError, match=str(written)):
        values.year(written)


@pytest.mark.parametrize(
    "written", ["10.5555/A(1)", "doi: 10.5555/a(1) ", "https://dx.doi.org/10.5555%2FA%281%29"]
)
def test_dois(written):
    assert values.doi(written) == "10.5555/a(1)"
