"""Folders and archives, and files that are broken or not what they should be."""

import gzip
import io
import json
import zipfile

import pytest
from click.testing import CliRunner
from hypothesis import given, settings
from hypothesis import strategies as st

from affilgraph.cli.main import main
from affilgraph.errors import InputError
from affilgraph.readers import Reader, limits
from tests.readers import test_other_databases as others
from tests.readers import test_plain_tables as plain
from tests.readers import test_vendor_formats as vendors


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


def table(id):
    return f"id,affiliation\n{id},Univ A\n".encode()


def test_folders_and_archives_are_read_and_stray_files_named(write, tmp_path, caplog):
    write(gzip.compress(table("a")), "in/a.gz")
    members = {
        "b.csv": table("b"),
        "c.csv.gz": gzip.compress(table("c")),
        "d.xlsx": plain.workbook([["id", "affiliation"], ["d", "Univ A"]]),
        "__MACOSX/._b.csv": b"\0\0\0",
    }
    write(zipped(members), "in/deep/b.zip")
    write("What these files are\n", "in/README.txt")
    write(b"%PDF-1.7", "in/paper.pdf")
    rejects = write(table("old"), "in/skipped.jsonl")
    with Reader(rejects=rejects) as reader:
        assert [paper.id for paper in reader.publications([tmp_path / "in"])] == list("abcd")
    assert reader.report.skipped.total() == 2
    assert "README.txt" in caplog.text
    assert "paper.pdf" in caplog.text


def test_a_path_with_nothing_to_read_is_an_error(write, tmp_path):
    with pytest.raises(InputError, match="does not exist"):
        next(Reader().inputs([write(table("a")), tmp_path / "missing.csv"]))
    with pytest.raises(InputError, match="holds no file"):
        list(Reader().publications([write(b"%PDF", "in/a.pdf").parent]))


def test_the_digest_follows_content_and_options_but_not_packing(write):
    def digest(content, name, **options):
        [found] = [source.digest for source in Reader(**options).inputs([write(content, name)])]
        return found

    same = digest(table("a"), "a.csv")
    assert (
        same == digest(gzip.compress(table("a")), "b.gz") == digest(zipped({"c": table("a")}), "c")
    )
    assert same != digest(table("b"), "a.csv")
    assert same != digest(table("a"), "a.csv", column="id")


@pytest.mark.parametrize(
    ("content", "line", "reason"),
    [
        ('id,affiliation\na,"Two\nlines"\nx,"Univ A\nb,Univ B\n', 4, "quote is not closed"),
        ('id,affiliation\na,A\nx,"Univ A\nb,"Univ B, York"\n', 3, "quote is not closed"),
        ("id,affiliation\na,A\nx,Dept X, Univ A\nb,B\n", 3, "more cells"),
        ("id,affiliation\na,A\nx\nb,B\n", 3, "ends before"),
        ('{"id":"x",\n{"id":"a","affiliation":"A"}\n{"id":"b","affiliation":"B"}\n', 1, "JSON"),
        ('{"id":"a","affiliation":"A"}\n7\n{"id":"b","affiliation":"B"}\n', 2, "type"),
        (
            '{"id":"a","affiliation":"A"}\n{"affiliation":"\\ud800"}\n{"id":"b","aff":"B"}',
            2,
            "JSON",
        ),
        ("PT J\nC1 A\nUT a\nER\nPT J\nC1 X\nPT J\nC1 B\nUT b\nER\n", 5, "no end"),
    ],
)
def test_a_broken_record_is_skipped_and_kept(read, tmp_path, content, line, reason):
    rejects = tmp_path / "rejects"
    assert [paper.id for paper in read(content, rejects=rejects)] == ["a", "b"]
    kept = json.loads(rejects.read_text(encoding="utf-8"))
    assert (kept["file"], kept["line"]) == (str(tmp_path / "export"), line)
    assert reason in kept["reason"]
    assert kept["text"]
    with pytest.raises(InputError, match=f"line {line}: .*{reason}"):
        read(content, strict=True)


@pytest.mark.parametrize(
    ("content", "name", "cause"),
    [
        (b"", "a.csv", "is empty"),
        (bytes(range(256)), "a.txt", "format is unknown"),
        ("# Notes\nSome prose.", "a.md", "format is unknown"),
        ("<!DOCTYPE html><html>Sign in</html>", "a.txt", "web page"),
        ("%0 Journal Article\n%T Waves\n", "a.txt", "export as RIS"),
        ('<?xml version="1.0"?><xml><records/></xml>', "a.xml", "neither PubMed's nor JATS"),
        ('[\n{"affiliation": "A" "B"}]', "a.json", "line 2: the JSON is not valid"),
        (zipped({"a.csv": table("a")})[:-30], "a.zip", "damaged or cut short"),
        (zipped({"[Content_Types].xml": ""}), "a.docx", "not a workbook"),
        (gzip.compress(gzip.compress(gzip.compress(gzip.compress(b"a")))), "a.gz", "nested"),
    ],
    # An archive holds the time, and the test processes must agree on the ids.
    ids=lambda value: "bytes" if isinstance(value, bytes) else None,
)
def test_a_file_that_cannot_be_read_gets_its_cause(read, content, name, cause):
    with pytest.raises(InputError, match=cause):
        read(content, name)


def test_a_truncated_gzip_keeps_the_rows_before_the_cut(read, caplog):
    rows = "".join(f'{{"affiliations": ["Univ {n}"]}}\n' for n in range(2000))
    papers = read(gzip.compress(rows.encode())[:-500])
    assert 1000 < len(papers) < 2000
    assert [paper.affiliations for paper in papers] == [(f"Univ {n}",) for n in range(len(papers))]
    assert "cut short" in caplog.text


def test_xml_entities_are_not_expanded(read, write):
    other_file = write("from another file", "other.txt").as_uri()
    doctype = f'<!DOCTYPE article [<!ENTITY a "inner"><!ENTITY b SYSTEM "{other_file}">]>'
    article = vendors.jats("<aff>Univ &a; &b; X</aff>").partition(">")[2]
    assert read(doctype + article)[0].affiliations == ("Univ &a; &b; X",)


@pytest.mark.parametrize(
    ("limit", "pack", "cause"),
    [
        ("UNPACKED_BYTES", gzip.compress, "unpacks to over"),
        ("UNPACKED_BYTES", lambda content: zipped({"a": content}), "unpacks to over"),
        ("WORKBOOK_BYTES", lambda _: plain.SAVED["workbook"], "unpacks to over"),
        ("LINE_CHARACTERS", bytes, "a line has over"),
        ("AFFILIATION_CHARACTERS", bytes, "an affiliation has over"),
    ],
)
def test_limits(read, monkeypatch, limit, pack, cause):
    monkeypatch.setattr(limits, limit, 100)
    with pytest.raises(InputError, match=cause):
        read(pack(b"affiliation\n" + b"x" * 200))


DEEP = 200_000


@pytest.mark.parametrize(
    "content",
    [
        "[" * DEEP + "]" * DEEP,
        '{"a":' * DEEP + "1" + "}" * DEEP,
        f'{{"affiliation": {"[" * 900}{"]" * 900}}}\n' * 2,
        "<article>" + "<a>" * DEEP,
        "@article{a, title = " + "{" * DEEP,
    ],
    ids=["array", "object", "lines", "xml", "bibtex"],
)
def test_deep_nesting_is_refused(read, content):
    with pytest.raises(InputError, match=r"export.*nested more than 256 deep"):
        read(content)


def test_brackets_and_quotes_within_strings_are_no_nesting(read):
    text = 'Univ [{ \\" \\' * 5000
    assert len(read(json.dumps([{"affiliation": text}] * 9), strict=True)) == 9


@pytest.mark.parametrize(
    ("limit", "content", "cause"),
    [
        ("VALUE_CHARACTERS", lambda: json.dumps([{"a": '"' * 10**6}]), "a value has over"),
        ("VALUE_CHARACTERS", lambda: '[{"a": ' + "1" * 10**6, "a value has over"),
        ("VALUE_CHARACTERS", lambda: "TY  - JOUR\nAD  - " + "a" * 2000, "a value has over"),
        ("VALUE_CHARACTERS", lambda: "affiliation,a\nA," + "a" * 2000, "a value has over"),
        (
            "VALUE_CHARACTERS",
            lambda: zipped({"[Content_Types].xml": "", "xl/sharedStrings.xml": "a" * 10**6}),
            "a value has over",
        ),
        ("NESTING", lambda: "<article>" + "a" * 11_000_000 + "</article>", "a value has over"),
        ("RECORD_BYTES", lambda: json.dumps([{"a": [1] * 2000}]), "a record has over"),
        ("RECORD_BYTES", lambda: "<article>" + "<entry/>" * 2000, "a record has over"),
        ("RECORD_LINES", lambda: "PMID- 1\n" + "      a\n" * 2000, "over 1,000 lines"),
        ("RECORD_LINES", lambda: 'id,affiliation\n1,"' + "a\n" * 2000, "over 1,000 lines"),
    ],
)
def test_limits_on_one_value_or_record(read, monkeypatch, limit, content, cause):
    monkeypatch.setattr(limits, limit, 1000)
    with pytest.raises(InputError, match=f"export.*{cause}"):
        read(content())


def test_a_stray_quote_costs_one_row_however_many_follow(read, monkeypatch):
    monkeypatch.setattr(limits, "RECORD_LINES", 10)
    assert len(read('id,affiliation\nx,"A\n' + "".join(f"p{n},A\n" for n in range(50)))) == 50


SAMPLES = [
    *others.SAME_PAPER.values(),
    *(path.read_bytes() for path in sorted(others.FILES.iterdir())),
    *(vendors.WOS_TEXT, vendors.WOS_TAB, vendors.WOS_EXCEL, vendors.WOS_BIBTEX, vendors.MEDLINE),
    *(vendors.PUBMED_XML, vendors.jats("<aff><label>1</label>A</aff>"), json.dumps([vendors.WORK])),
    *(json.dumps(vendors.CROSSREF), "TY  - JOUR\nAU  - One, A\nAD  - [One, A] Univ A.\nER  - \n"),
    *plain.SAVED.values(),
    gzip.compress(plain.CLEAN.encode(), mtime=0),
    zipped({zipfile.ZipInfo("a.csv"): plain.CLEAN}),
]


@settings(max_examples=800)
@given(st.sampled_from(SAMPLES), st.floats(0, 1), st.integers(0, 40), st.binary(max_size=4))
def test_damage_anywhere_gives_records_or_a_message(tmp_path_factory, sample, where, cut, junk):
    content = sample.encode() if isinstance(sample, str) else sample
    at = int(where * len(content))
    path = tmp_path_factory.getbasetemp() / "damaged"
    path.write_bytes(content[:at] + junk + content[at + cut :])
    try:
        papers = list(Reader().publications([path]))
    except InputError as error:
        assert str(path) in str(error)
    else:
        assert all(paper.id and all(paper.affiliations) for paper in papers)


def test_the_command_reads_standard_input_and_sums_up(tmp_path):
    output = tmp_path / "out.jsonl"
    rows = "id,year,affiliation\n1,2019,Univ A\n2,2020,a,b\n1,2019,Univ B\n"
    result = CliRunner().invoke(main, ["read", "-", "-o", str(output)], input=rows)
    row = json.loads(output.read_text(encoding="utf-8"))
    assert (row["id"], row["year"], row["affiliations"]) == ("1", 2019, ["Univ A", "Univ B"])
    assert "Read 2 records from 1 file" in result.stderr
    assert f"Skipped 1, listed in {output}.rejects" in result.stderr
    assert "(standard input, line 3)" in result.stderr


def test_the_command_never_writes_one_id_twice(write):
    files = [write(f"id,affiliation\n1,Univ {name}\n", name) for name in "AB"]
    result = CliRunner().invoke(main, ["read", *map(str, files)])
    assert len({json.loads(line)["id"] for line in result.stdout.splitlines()}) == 2


def test_the_command_overwrites_nothing_by_mistake(write):
    source, earlier = write(table("a"), "a.csv"), write("earlier", "out.jsonl")
    for arguments in (
        [source, "-o", source],
        [source, "--rejects", source],
        [source, write(b"%PDF", "b.pdf"), "-o", earlier],
    ):
        assert CliRunner().invoke(main, ["read", *map(str, arguments)]).exit_code == 1
    assert (source.read_bytes(), earlier.read_bytes()) == (table("a"), b"earlier")
