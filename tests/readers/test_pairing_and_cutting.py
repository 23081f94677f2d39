"""Where one address ends, whose it is, and which of a record's addresses count."""

import json
from pathlib import Path

import pytest

from affilgraph.errors import InputError
from affilgraph.graph.counts.document_types import type_of

FILES = Path(__file__).with_name("files")
OTAGO = "Department of Geology, University of Otago, Dunedin, New Zealand"
TRIER = "Department of Psychology, University of Trier, Trier, Germany"


def who(paper):
    return dict(zip(paper.affiliations, paper.authors, strict=True))


def wos(year, reprint):
    return (
        "FN Web of Science\nVR 1.0\nPT J\nAU MARSH, A\n   REED, B\n"
        f"C1 UNIV TRIER,DEPT PSYCHOL,TRIER,GERMANY.\nRP MARSH, A (reprint author), {reprint}.\n"
        f"PY {year}\nUT WOS:1\nER\nEF\n"
    )


def wos_as_ris(year, reprint):
    return (
        "TY  - JOUR\nAU  - MARSH, A\nAU  - REED, B\nAD  - UNIV TRIER,DEPT PSYCHOL,TRIER,GERMANY.\n"
        f"MARSH, A (reprint author), {reprint}.\nPY  - {year}\nER  - \n"
    )


@pytest.mark.parametrize("export", [wos, wos_as_ris])
@pytest.mark.parametrize(
    ("year", "reprint", "addresses"),
    [
        (1994, "UNIV OTAGO,DEPT GEOL,DUNEDIN,NEW ZEALAND", 2),
        (1994, "UNIV TRIER,DEPT BIOL,TRIER,GERMANY", 2),
        (1994, "Univ Trier, Dept Psychol, POB 3825, D-54286 Trier, Germany", 1),
        (2004, "Univ Trier, Fachbereich 1, Trier, Germany", 1),
    ],
)
def test_an_old_reprint_address_is_added_once(read, export, year, reprint, addresses):
    [paper] = read(export(year, reprint))
    assert len(paper.affiliations) == addresses


def medline(field, *names):
    return "PMID- 7\n" + "".join(f"FAU - {name}\nAD  - {field}\n" for name in names)


def test_initials_that_two_authors_share_pair_neither(read):
    field = f"{OTAGO} (A.M.); {TRIER} (J.-P.v.R.)."
    [paper] = read(medline(field, "Marsh, Ada", "Moor, Alf", "van Reed, Jean-Paul"))
    assert who(paper) == {OTAGO: (), TRIER: (3,)}


def test_one_authors_copy_of_the_field_may_end_in_an_email_address(read):
    field = f"{OTAGO} (A.M.); {TRIER} (B.R.)."
    [paper] = read(f"{medline(field, 'Marsh, Ada', 'Reed, Ben').rstrip()} reed@example.org.\n")
    assert who(paper) == {OTAGO: (1,), TRIER: (2,)}


def test_a_country_in_brackets_is_nobodys_initials(read):
    field = "Brink Hospital, Leeds (U.K.)."
    [paper] = read(medline(field, "Marsh, Ada", "Reed, Ben"))
    assert who(paper) == {field: (1, 2)}


def test_a_lettered_unit_shares_the_next_institution(read):
    [paper] = read(medline(f"aDepartment of Botany b{OTAGO}.", "Marsh, Ada", "Reed, Ben"))
    assert paper.affiliations == (OTAGO.replace("Geology", "Botany"), OTAGO)


def test_dimensions_still_parts_whole_addresses(read):
    cell = f"Marsh, Ada (Brink Hospital; {OTAGO}; Law School; Univ Trier; Trier, Germany)"
    [paper] = read(f'Authors,Authors (Raw Affiliation)\n"Marsh, Ada","{cell}"\n', "export.csv")
    assert paper.affiliations == ("Brink Hospital", OTAGO, "Law School; Univ Trier; Trier, Germany")


def test_scival_without_institutions_names_its_columns(read):
    with pytest.raises(InputError, match=r"no affiliations.* Title, Authors, Year, DOI"):
        read((FILES / "scival_no_institutions.csv").read_bytes(), "export.csv")


def test_a_record_that_lost_its_start_and_end_is_still_reported(read):
    whole = f"TY  - JOUR\nTI  - Pebbles\nAD  - {OTAGO}\nER  - \n"
    assert len(read(f"{whole}AU  - Reed, B\nTI  - Stones\nAD  - {TRIER}\n{whole}")) == 2
    assert read.report.skipped == {"a record has no end (ER)": 1}


def test_web_of_science_records_within_a_reply(read):
    records = (FILES / "wos_api.xml").read_text(encoding="utf-8")
    reply = (
        '<response xmlns="http://www.isinet.com/xrpc42"><map><map name="Data">'
        f'<val name="Records"><![CDATA[{records}]]></val></map><map name="QueryResult"><map>'
        '<val name="RecordsFound">1</val></map></map></map></response>'
    )
    assert read(reply) == read(records) != []


def test_grobid_leaves_an_unpaired_address_to_no_author(read):
    orphan = "<author><affiliation><orgName>Brink Hospital</orgName></affiliation></author>"
    written = (FILES / "grobid.tei.xml").read_text(encoding="utf-8")
    second = "<author><persName><surname>Reed</surname></persName></author>"
    doi = '<idno type="MD5">ABC</idno><idno type="DOI">10.5555/peb.10</idno>'
    [paper] = read(written.replace("</analytic>", f"{second}{orphan}</analytic>{doi}"))
    assert who(paper) == {OTAGO: (1,), "Brink Hospital": ()}
    assert (paper.doi, paper.author_count) == ("10.5555/peb.10", 2)


def test_arxivs_atom_feed(read):
    [paper] = read(
        '<feed xmlns="http://www.w3.org/2005/Atom" xmlns:arxiv="http://arxiv.org/schemas/atom">'
        "<entry><id>http://arxiv.org/abs/hep-th/9901999v2</id><published>1999-01-31</published>"
        f"<title>Pebbles</title><author><name>Ada Marsh</name><arxiv:affiliation>{OTAGO}"
        "</arxiv:affiliation></author></entry></feed>"
    )
    assert (paper.id, paper.year, paper.affiliations) == ("arXiv:hep-th/9901999", 1999, (OTAGO,))


def test_inspires_reply_with_only_names_of_institutions(read, caplog):
    author = {"full_name": "Marsh, Ada", "affiliations": [{"value": "Otago U."}]}
    work = {"control_number": 9, "titles": [{"title": "Pebbles"}], "authors": [author]}
    [paper] = read(json.dumps({"hits": {"hits": [{"id": "9", "metadata": work}], "total": 1}}))
    assert (paper.id, paper.affiliations, paper.partial) == ("INSPIRE:9", ("Otago U.",), True)
    assert "no faculty or department" in caplog.text


def test_scielo_pairs_by_keys(read):
    article = {
        "v12": [{"_": "Pebbles"}],
        "v10": [{"s": "Marsh", "1": "a02"}, {"s": "Reed", "1": "A01 A02"}],
        "v70": [{"i": "A01", "_": "Univ Otago"}, {"i": "A02", "_": "Univ Trier"}],
    }
    [paper] = read(json.dumps({"meta": {}, "objects": [{"code": "S1", "article": article}]}))
    assert who(paper) == {"Univ Otago": (2,), "Univ Trier": (1, 2)}


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ("PT  - Journal\nDT  - Review-Book", "book_review"),
        ("PT  - Journal Article\nPT  - Review\nDT  - 20200131", "review"),
    ],
)
def test_ovids_document_type(read, fields, expected):
    [paper] = read(f"<1>\nTI  - Pebbles\nIN  - {OTAGO}\n{fields}\n")
    assert type_of(paper.document_type) == expected


@pytest.mark.parametrize(
    ("identifier", "expected"),
    [
        ("IET Conferences", "conference_paper"),
        ("MIT Press eBook Chapters", "chapter"),
        ("IEEE Early Access Articles", "article"),
    ],
)
def test_ieee_types_of_any_publisher(read, identifier, expected):
    header = "Document Title,Authors,Author Affiliations,Document Identifier"
    [paper] = read(f'{header}\nPebbles,A. Marsh,"{OTAGO}",{identifier}\n', "export.csv")
    assert type_of(paper.document_type) == expected
