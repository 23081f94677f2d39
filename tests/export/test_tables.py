"""Tables, read back by other libraries than wrote them."""

import csv
import gzip
import io
import json
import sys
import zipfile

import pytest
from pyarrow import parquet
from python_calamine import load_workbook

from affilgraph.errors import InputError, SetupError
from affilgraph.export import tables
from affilgraph.export.linked_table import linked_table
from affilgraph.export.tables import save_table
from affilgraph.link.result import Links, Match
from affilgraph.readers import Reader

COLUMNS = {"name": str, "count": int, "share": float, "top": bool, "ids": list}
ROWS = [
    {"name": 'Université "A",\nLyon', "count": 3, "share": 0.5, "top": True, "ids": ["a", "b"]},
    {"name": "B", "count": None, "share": -1.5, "top": False, "ids": []},
]
FORMULAS = ["=1+1", "+33 Lab", "-Dept", "@home", " =A1", "{=A1}"]


def csv_rows(path):
    return list(csv.reader(io.StringIO(path.read_bytes().decode("utf-8-sig"), newline="")))


def sheets(path):
    book = load_workbook(path)
    return [book.get_sheet_by_name(name).to_python() for name in book.sheet_names]


@pytest.mark.parametrize("rows", [ROWS, []])
@pytest.mark.parametrize(
    ("name", "load"),
    [
        ("a.jsonl", lambda path: list(map(json.loads, path.read_bytes().splitlines()))),
        ("a.JSON.gz", lambda path: json.loads(gzip.decompress(path.read_bytes()))),
        ("a.parquet", lambda path: parquet.read_table(path).to_pylist()),
    ],
)
def test_typed_formats_give_the_rows_back(tmp_path, name, load, rows):
    assert save_table(iter(rows), COLUMNS, tmp_path / name) == len(rows)
    assert load(tmp_path / name) == rows


def test_csv_and_excel(tmp_path):
    save_table(ROWS, COLUMNS, tmp_path / "a.csv")
    save_table(ROWS, COLUMNS, tmp_path / "a.xlsx")
    assert csv_rows(tmp_path / "a.csv") == [
        list(COLUMNS),
        [ROWS[0]["name"], "3", "0.5", "True", "a; b"],
        ["B", "", "-1.5", "False", ""],
    ]
    assert sheets(tmp_path / "a.xlsx") == [
        [list(COLUMNS), [ROWS[0]["name"], 3, 0.5, True, "a; b"], ["B", "", -1.5, False, ""]]
    ]


def test_text_like_a_formula_stays_text(tmp_path):
    rows = [{"=name": text} for text in FORMULAS]
    save_table(rows, {"=name": str}, tmp_path / "a.xlsx")
    assert sheets(tmp_path / "a.xlsx") == [[[text] for text in ["=name", *FORMULAS]]]
    with zipfile.ZipFile(tmp_path / "a.xlsx") as book:
        assert b"</f>" not in book.read("xl/worksheets/sheet1.xml")
    save_table(rows[:-1], {"=name": str}, tmp_path / "a.csv")
    assert csv_rows(tmp_path / "a.csv") == [[f"'{text}"] for text in ["=name", *FORMULAS[:-1]]]


def test_excels_limits_cost_no_row(tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(tables, "SHEET_ROWS", 2)
    save_table([{"a": text} for text in ("x", "y", "z" * 40_000)], {"a": str}, tmp_path / "a.xlsx")
    assert sheets(tmp_path / "a.xlsx") == [[["a"], ["x"], ["y"]], [["a"], ["z" * 32_767]]]
    assert "shortened" in caplog.text


@pytest.mark.parametrize("name", ["a.csv", "a.tsv", "a.xlsx", "a.json"])
def test_lists_of_affiliations_can_be_read_again(tmp_path, name):
    lists = [("Univ A, Leeds", "Univ B"), ("Dept X; Univ A",)]
    rows = [{"id": f"p{n}", "affiliations": texts} for n, texts in enumerate(lists)]
    save_table(rows, {"id": str, "affiliations": list}, tmp_path / name)
    assert [paper.affiliations for paper in Reader().publications([tmp_path / name])] == lists


def test_a_failure_leaves_the_earlier_file(tmp_path, monkeypatch):
    path = tmp_path / "a.parquet"
    path.write_bytes(b"earlier")
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    with pytest.raises(SetupError, match=r"affilgraph\[parquet\]"):
        save_table(ROWS, COLUMNS, path)
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"earlier"]


@pytest.mark.parametrize(
    ("name", "cause"), [("a.xls", "end it in"), ("file/a.csv", "Cannot write")]
)
def test_a_path_that_cannot_be_written(tmp_path, name, cause):
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match=cause):
        save_table(ROWS, COLUMNS, tmp_path / name)


def test_a_linked_table_keeps_its_rows_and_columns(tmp_path):
    source = tmp_path / "staff.csv"
    source.write_text(
        'Name;ror_ids;Affiliations;Year\nOne;mine;"A;B;A";2019\nTwo;;;\nThree;;B;\n',
        encoding="utf-8",
    )
    asked = []

    def link(strings):
        asked.extend(strings)
        evidence = {"method": "", "registry_name": "", "text": "", "span": (0, 0), "place": ""}
        return [Links((Match(id=t, name=f"Univ {t}", score=0.9, **evidence),)) for t, _ in strings]

    save_table(*linked_table(Reader().records([source]), link), tmp_path / "out.csv")
    assert asked == [("A", 2019), ("B", 2019), ("A", 2019), ("B", None)]
    header, one, two, three = csv_rows(tmp_path / "out.csv")
    assert header == [
        "Name",
        "ror_ids",
        "Affiliations",
        "Year",
        "ror_ids_2",
        "ror_names",
        "ror_scores",
    ]
    assert one[:4] == ["One", "mine", "A;B;A", "2019"]
    assert one[4:] == ["https://ror.org/A; https://ror.org/B", "Univ A; Univ B", "0.9; 0.9"]
    assert two == ["Two", *[""] * 6]
    assert three[4:] == ["https://ror.org/B", "Univ B", "0.9"]
