"""Databases beyond the largest six, each in the shapes that its real files have."""

import json
from pathlib import Path

import pytest

from affilgraph.errors import InputError
from affilgraph.readers import Reader, identity

FILES = Path(__file__).with_name("files")
EXPECTED = json.loads((FILES / "expected.json").read_text(encoding="utf-8"))

OTAGO = "Department of Geology (GEOL), University of Otago, Dunedin, New Zealand"
LEEDS = "School of Chemistry, University of Leeds, Leeds, United Kingdom"
ORCID = "0000-0002-1825-0097"


@pytest.mark.parametrize("name", sorted(EXPECTED.keys() - {"cochrane.txt"}))
def test_sample_files(name):
    expected = EXPECTED[name]
    papers = list(identity.publications(Reader(strict=True).publications([FILES / name])))
    first = papers[0]
    assert len(papers) == expected["records"]
    assert sum(bool(paper.affiliations) for paper in papers) == expected["with_affiliations"]
    assert first.affiliations[0].startswith(expected["first_affiliation"])
    assert len(first.affiliations) == expected.get("affiliations_in_first_record", 1) or (
        "affiliations_in_first_record" not in expected
    )
    pairing = list(map(list, first.authors))
    assert pairing == expected.get("authors_in_first_record", pairing)
    assert first.title == expected.get("first_title", first.title)
    assert first.citations == expected.get("first_citations", first.citations)
    assert first.year


def ris(body):
    return f"TY  - JOUR\nT1  - Pebbles\nY1  - 2023//\n{body}\nER  - \n"


def ebsco(notes):
    return ris(
        f"AU  - Quill, Mara\nAU  - Dos Tovin, Ede\nN1  - Accession Number: 17; {notes}; Source "
        "Info: 4/3/2023, Vol. 19, p1; Subject Term: STONE\nL3  - 10.5555/a\nDP  - EBSCOhost"
    )


def wos_name(number, name):
    return {"seq_no": number, "role": "author", "full_name": name}


WOS = {
    "UID": "WOS:1",
    "static_data": {
        "summary": {
            "pub_info": {"pubyear": 2023},
            "titles": {
                "title": [
                    {"type": "source", "content": "J"},
                    {"type": "item", "content": "Pebbles"},
                ]
            },
            "names": {
                "name": [
                    wos_name(1, "Quill, Mara"),
                    wos_name(2, "Dos Tovin, Ede"),
                    {"role": "book_editor"},
                ]
            },
        },
        "fullrecord_metadata": {
            "addresses": {
                "address_name": [
                    {"address_spec": {"full_address": OTAGO}, "names": {"name": {"seq_no": 1}}},
                    {
                        "address_spec": {"full_address": LEEDS},
                        "names": {"name": [{"seq_no": 1}, {"seq_no": 2}]},
                    },
                ]
            }
        },
    },
    "dynamic_data": {
        "cluster_related": {"identifiers": {"identifier": {"type": "doi", "value": "10.5555/a"}}}
    },
}
SCOPUS_CORE = {
    "eid": "2-s2.0-1",
    "dc:title": "Pebbles",
    "prism:coverDate": "2023-05-01",
    "prism:doi": "10.5555/a",
}
SCOPUS_ABSTRACT = {
    "coredata": SCOPUS_CORE,
    "affiliation": {"@id": "6", "affilname": "University of Otago"},
    "authors": {
        "author": [
            {"@seq": "1", "ce:surname": "Quill", "ce:given-name": "Mara"},
            {"@seq": "2", "ce:surname": "Dos Tovin", "ce:initials": "E."},
        ]
    },
    "item": {
        "bibrecord": {
            "head": {
                "author-group": [
                    {"author": [{"@seq": "1"}], "affiliation": {"ce:source-text": OTAGO}},
                    {
                        "author": [{"@seq": "1"}, {"@seq": "2"}],
                        "affiliation": {
                            "organization": [
                                {"$": "School of Chemistry"},
                                {"$": "University of Leeds"},
                            ],
                            "city": "Leeds",
                            "country": "United Kingdom",
                        },
                    },
                ]
            }
        }
    },
}
SCOPUS_SEARCH = SCOPUS_CORE | {
    "affiliation": [
        {"afid": "6", "affilname": OTAGO},
        {"afid": "7", "affilname": LEEDS, "affiliation-city": None},
    ],
    "author": [
        {"@seq": "1", "authname": "Quill M.", "afid": [{"$": "6"}, {"$": "7"}]},
        {"@seq": "2", "authname": "Dos Tovin E.", "afid": [{"$": "7"}]},
    ],
}
EUROPE_PMC = {
    "id": "5",
    "source": "MED",
    "doi": "10.5555/a",
    "title": "Pebbles",
    "pubYear": "2023",
    "affiliation": OTAGO,
    "authorList": {
        "author": [
            {
                "fullName": "Quill M",
                "authorId": {"type": "ORCID", "value": ORCID},
                "authorAffiliationDetailsList": {
                    "authorAffiliation": [{"affiliation": OTAGO}, {"affiliation": LEEDS}]
                },
            },
            {"lastName": "Dos Tovin", "firstName": "Ede", "affiliation": LEEDS},
        ]
    },
}
DATACITE = {
    "id": "10.5555/a",
    "type": "dois",
    "attributes": {
        "titles": [{"title": "Pebbles"}],
        "publicationYear": 2023,
        "creators": [
            {"name": "Quill, Mara", "affiliation": [OTAGO, LEEDS]},
            {"familyName": "Dos Tovin", "givenName": "Ede", "affiliation": [{"name": LEEDS}]},
        ],
    },
}
LENS = {
    "lens_id": "000-1",
    "title": "Pebbles",
    "year_published": 2023,
    "external_ids": [{"type": "magid", "value": "1"}, {"type": "doi", "value": "10.5555/a"}],
    "authors": [
        {
            "last_name": "Quill",
            "first_name": "Mara",
            "affiliations": [{"name": "Otago", "name_original": OTAGO}, {"name": LEEDS}],
        },
        {"last_name": "Dos Tovin", "initials": "E", "affiliations": [{"name_original": LEEDS}]},
    ],
}
ADS = {
    "bibcode": "2023Shore...4....1Q",
    "title": ["Pebbles"],
    "doi": ["10.5555/a"],
    "author": ["Quill, Mara", "Dos Tovin, Ede"],
    "aff": [f"{OTAGO}; {LEEDS}; <EMAIL>mq@example.org</EMAIL>", LEEDS],
}
EMBASE = (
    f"(Quill M., mq@example.org) {OTAGO}.",
    f"(Quill M., mq@example.org; Dos Tovin E.) {LEEDS}.",
)
OVID_EMBASE = f"(Quill) {OTAGO}", f"(Quill, Dos Tovin) {LEEDS}"

SAME_PAPER = {
    "Embase by column": "Title,Author Names,Author Addresses,Publication Year,DOI\n"
    f'Pebbles,"Quill M., Dos Tovin E.","{" , ".join(EMBASE)}",2023,10.5555/a\n',
    "Embase by row": '"SEARCH QUERY","x"\n---\n\n"TITLE","Pebbles"\n"AUTHOR NAMES","Quill M.",'
    f'"Dos Tovin E."\n"AUTHOR ADDRESSES","{EMBASE[0]}","{EMBASE[1]}"\n"PUBLICATION YEAR","2023"\n',
    "Embase text": "RECORD 1\nTITLE\n  Pebbles\nAUTHOR NAMES\n  Quill M.; Dos Tovin E.\n"
    f"AUTHOR ADDRESSES\n  {EMBASE[0]}\n  {EMBASE[1]}\n"
    "SOURCE\n  J (2023). Date of Publication: 2023\n",
    "Embase RIS": ris(
        f"A1  - Quill, M.\nA1  - Dos Tovin, E.\nM1  - {EMBASE[0]}\nM1  - {EMBASE[1]}\n"
        f"AD  - E. Dos Tovin, {LEEDS}"
    ),
    "Ovid Embase RIS": "1. \n"
    + ris(f"A1  - Quill M.\nA1  - Dos Tovin E.\nAD  - {OVID_EMBASE[0]}\nAD  - {OVID_EMBASE[1]}"),
    "Ovid MEDLINE RIS": ris(
        f"A1  - Quill, Mara T\nA1  - Dos Tovin, Ede\nCY  - England\nM2  - Quill, Mara T. {OTAGO}.\n"
        f"M2  - Quill, Mara T. {LEEDS}.\nM2  - Dos Tovin, Ede. {LEEDS}. "
        "Electronic address: e@x.org.\nM1  - vwt, 1307333"
    ),
    "Ovid PsycInfo RIS": ris(
        "A1  - Quill, Mara\nA1  - Dos Tovin, Ede\nCY  - US\nPB  - Wall Books\n"
        f"AD  - Quill, Mara: {OTAGO}\nAD  - Quill, Mara: {LEEDS}\nAD  - Dos Tovin, Ede: {LEEDS}\n"
        "AD  - Quill, Mara: mq@example.org\n"
        "M1  - Quill, M. (2000). Stones. Burlington: University of Vermont, United States"
    ),
    "EBSCO RIS with spaces": ebsco(
        "Quill, Mara 1,2; Email Address: mq@example.org Dos Tovin, Ede 2; "
        f"Affiliation:  1: {OTAGO}  2: {LEEDS}"
    ),
    "EBSCO RIS with semicolons": ebsco(
        f"Authors:Quill, Mara 1,2; Dos Tovin, Ede 2; Affiliations: 1 : {OTAGO}; 2 : {LEEDS}"
    ),
    "OpenAlex RIS": "TY  - JOUR\nTI  - Pebbles\nPY  - 2023\nDO  - 10.5555/a\nDOI - 10.5555/a\n"
    f"URL  - https://doi.org/10.5555/a\nAU  - Mara Quill\nC1  - {OTAGO}\nC1  - {LEEDS}\n"
    f"AU  - Ede Dos Tovin\nC1  - {LEEDS}\nAB - Text\nER  -\n",
    "Ovid tagged": "<1. >\nVN  - Ovid Technologies\nTI  - Pebbles\nAU  - Quill M.\n"
    f"AU  - Dos Tovin E.\nIN  - {OVID_EMBASE[0]}\n      {OVID_EMBASE[1]}\nYR  - 2023\n",
    "Ovid text after a long search": "Database: Ovid MEDLINE(R)\nSearch Strategy:\n"
    + "1  pebble.ti. (20)\n" * 40
    + "\n<1>\nUnique Identifier\n  5\nTitle\n  Pebbles\nSource\n  J. 4:1999-2005, 2023 May.\n"
    "Authors\n  Quill M; Dos Tovin E\nAuthors Full Name\n  Quill, Mara; Dos\n  Tovin, Ede.\n"
    f"Institution\n  Quill, Mara. {OTAGO}. Quill,\n  Mara. {LEEDS}.\n  Dos Tovin, Ede. {LEEDS}.\n",
    "Ovid journals": "<1>\nAuthor\n  Quill, Mara 1,2; Dos Tovin, Ede 2\nTitle\n  Pebbles\n"
    f"Institution\n  (1){OTAGO}\n  (2){LEEDS}\nYear of Publication\n  2023\n",
    "Ovid Excel": f'ORN,VN,TI,AU,IN,YR\n1,Ovid,Pebbles,"Quill M.\nDos Tovin E.","{OVID_EMBASE[0]}'
    f'\n\n{OVID_EMBASE[1]}",2023\n',
    "ProQuest": f"Report from ProQuest\n{'_' * 60}\n\nTable of contents\n\n1. Pebbles\n{'_' * 60}\n"
    "\nDocument 1 of 1\n\nAuthor: Quill, Mara 1,2 ; Dos Tovin, Ede 2\n\nTitle: Pebbles\n\n"
    f"Author affiliation: 1 {OTAGO}  2 {LEEDS}\n\nPublication year: 2023\n{'_' * 60}\nContact us\n",
    "pybliometrics": "eid,title,afid,affilname,author_names,author_afids,coverDate\n"
    f'2-s2.0-1,Pebbles,6;7,"{OTAGO};{LEEDS}","Quill, Mara;Dos Tovin, Ede",6-7;7,2023-05-01\n',
    "Web of Science API": json.dumps({"Data": {"Records": {"records": {"REC": [WOS]}}}}),
    "Web of Science API, one record": json.dumps({"Records": {"records": {"REC": WOS}}}, indent=1),
    "Web of Science XML": '<records xmlns="http://x.org/"><REC><UID>WOS:1</UID><static_data>'
    '<summary><pub_info pubyear="2023"/><titles><title type="item">Pebbles</title></titles><names>'
    '<name seq_no="1" role="author"><full_name>Quill, Mara</full_name></name><name seq_no="2" '
    'role="author"><full_name>Dos Tovin, Ede</full_name></name></names></summary>'
    f"<fullrecord_metadata><addresses><address_name><address_spec><full_address>{OTAGO}"
    '</full_address></address_spec><names><name seq_no="1"/></names></address_name><address_name>'
    f'<address_spec><full_address>{LEEDS}</full_address></address_spec><names><name seq_no="1"/>'
    '<name seq_no="2"/></names></address_name></addresses></fullrecord_metadata></static_data>'
    "</REC></records>",
    "Scopus search": json.dumps({"search-results": {"link": [], "entry": [SCOPUS_SEARCH]}}),
    "Scopus abstract": json.dumps({"abstracts-retrieval-response": SCOPUS_ABSTRACT}),
    "Europe PMC": json.dumps({"hitCount": 1, "resultList": {"result": [EUROPE_PMC]}}),
    "DataCite list": json.dumps({"data": [DATACITE]}),
    "DataCite single": json.dumps({"data": DATACITE}),
    "DataCite XML, harvested": '<OAI-PMH xmlns="http://x.org/"><record><metadata><resource>'
    f"<creators><creator><creatorName>Quill, Mara</creatorName><affiliation>{OTAGO}</affiliation>"
    f"<affiliation>{LEEDS}</affiliation></creator><creator><creatorName>Dos Tovin, Ede"
    f"</creatorName><affiliation>{LEEDS}</affiliation></creator></creators><titles><title>Pebbles"
    "</title></titles><publicationYear>2023</publicationYear></resource></metadata></record>"
    "</OAI-PMH>",
    "Lens": json.dumps({"total": 1, "data": [LENS]}),
    "ADS": json.dumps({"responseHeader": {}, "response": {"docs": [ADS]}}),
}


@pytest.mark.parametrize("form", SAME_PAPER)
def test_each_database_says_who_has_which_address(read, form):
    [paper] = read(SAME_PAPER[form], strict=True)
    assert [text.removesuffix(".") for text in paper.affiliations] == [OTAGO, LEEDS]
    assert paper.authors == ((1,), (1, 2))
    assert (paper.title, paper.year, paper.author_count) == ("Pebbles", 2023, 2)
    assert "Quill" in paper.people[0].name
    assert "Dos Tovin" in paper.people[1].name
    assert paper.doi == ("10.5555/a" if "10.5555/a" in SAME_PAPER[form] else None)


@pytest.mark.parametrize(
    "content",
    [
        "%0 Journal Article\n%A 林小舟\n%A 何青禾\n%+ 厦门大学,福建厦门;兰州大学;\n"
        "%T 卵石\n%D 2021\n",
        "RT Journal Article\nA1 林小舟;何青禾;\nAD 厦门大学,福建厦门;兰州大学;\nT1 卵石\nYR 2021\n",
        "{Reference Type}: Journal Article\n{Title}: 卵石\n{Author}: 林小舟\n{Author}: 何青禾\n"
        "{Author Address}: 厦门大学,福建厦门\n{Author Address}: 361005\n"
        "{Author Address}: 兰州大学\n{Year}: 2021\n",
        "SrcDatabase-来源库: 期刊\nTitle-题名: 卵石\nAuthor-作者: 林小舟;何青禾;\n"
        "Organ-单位: 厦门大学,福建厦门;兰州大学;\nPubTime-发表时间: 2021-05-01\n",
        "Title-题名\tAuthor-作者\tOrgan-单位\tYear-年\n"
        "卵石\t林小舟;何青禾\t厦门大学,福建厦门;兰州大学\t2021\n",
    ],
)
def test_the_forms_of_cnki_and_wanfang(read, content):
    [paper] = read(content)
    assert paper.affiliations == ("厦门大学,福建厦门", "兰州大学")
    assert (paper.title, paper.year, paper.author_count) == ("卵石", 2021, 2)


def test_cssci_gives_each_author_a_department(read):
    [paper] = read(
        "【来源篇名】卵石\n【来源作者】林小舟/何青禾\n"
        "【机构名称】[林小舟]厦门大学.海洋学院/[何青禾]兰州大学. \n【年代卷期】2021,(020):1-9\n"
    )
    assert (paper.affiliations, paper.authors) == (("厦门大学海洋学院", "兰州大学"), ((1,), (2,)))


@pytest.mark.parametrize(
    "fields",
    [
        "A1  - Quill, M.\nCY  - USA\nAD  - Washington, D.C.",
        "AU  - Quill, M.\nC1  - The authors have no conflict of interest with any university.",
        "AU  - Quill, M.\nM1  - Ph.D.",
        "AU  - Quill, Mara\nAD  - Quill, Mara\nAD  - Mara Quill\nAD  - NA\nAD  - mq@example.org",
    ],
)
def test_what_is_no_address_is_not_taken_for_one(read, fields):
    _, paper = read(ris(f"AD  - {OTAGO}") + ris(fields))
    assert paper.affiliations == ()


def test_cab_has_the_address_in_m1_whatever_it_ends_in(read):
    address = "Rural Development Administration, Suwon, Korea Republic."
    [paper] = read(ris(f"A1  - Quill, M.\nCY  - Romania\nAD  - Cluj-Napoca\nM1  - {address}"))
    assert paper.affiliations == (address,)


def test_the_corresponding_authors_name_above_the_addresses_ties_none_to_them(read):
    [paper] = read(ris(f"AU  - Quill, M. T.\nAU  - Tovin, E.\nAD  - Quill, MT\n{OTAGO}\n{LEEDS}"))
    assert (paper.affiliations, paper.authors) == ((OTAGO, LEEDS), ())


def test_an_organisation_that_is_the_author_keeps_its_address(read):
    [paper] = read(ris("AU  - World Health Organization\nAD  - World Health Organization, Geneva"))
    assert paper.affiliations == ("World Health Organization, Geneva",)


def test_a_table_s_na_is_no_address_but_its_row_is_a_publication(read):
    assert [paper.affiliations for paper in read("affiliation\nNA\nUniv A\n")] == [(), ("Univ A",)]


@pytest.mark.parametrize(
    ("content", "pmid"),
    [
        (ris("AD  - U\nUR  - https://www.embase.com/search/results?id=L2\nC5  - 7"), "7"),
        (ris("AD  - U\nID  - 7\nL2  - http://ovidsp.ovid.com/ovidweb.cgi?T=JS&D=medp&AN=7"), "7"),
        (ris("AD  - U\nID  - 7\nL2  - http://ovidsp.ovid.com/ovidweb.cgi?T=JS&D=emed&AN=7"), None),
        (ris("AD  - U\nU1  - 7 [PMID]"), "7"),
        ("PT J\nC1 U\nUT WOS:1\nPM 7\nER\n", "7"),
        ("Affiliations,PubMed ID,EID\nU,7,2-s2.0-1\n", "7"),
        ('{"authorships": [], "ids": {"pmid": "https://pubmed.ncbi.nlm.nih.gov/7"}}', "7"),
    ],
)
def test_pmids(read, content, pmid):
    assert read(content)[0].pmid == pmid


@pytest.mark.parametrize(
    ("authors", "last", "flag", "is_cut"),
    [
        (100, "middle", None, True),
        (100, "last", True, True),
        (100, "last", None, False),
        (101, "last", None, False),
    ],
)
def test_a_list_of_authors_that_openalex_cut_is_told(read, caplog, authors, last, flag, is_cut):
    authorship = {"author_position": last, "raw_affiliation_strings": [OTAGO]}
    work = {"authorships": [authorship] * authors, "is_authors_truncated": flag}
    [paper] = read(json.dumps(work))
    assert paper.partial == is_cut == ("cut the list of authors at 100" in caplog.text)


def test_a_row_with_a_doi_and_an_institution_is_the_users_own(read):
    [paper] = read('{"DOI": "10.5555/a", "institution": "Univ A"}')
    assert (paper.database, paper.affiliations) == ("table", ("Univ A",))


@pytest.mark.parametrize(
    ("content", "advice"),
    [
        ((FILES / "cochrane.txt").read_bytes(), "Cochrane Library export has no affiliations"),
        (ris("UR  - https://app.dimensions.ai/details/publication/pub.1"), "Dimensions gives"),
        (ris("DP  - EBSCOhost"), "EBSCO gives"),
        ("1. \n" + ris("A1  - Quill, M."), "Complete Reference"),
        ("@article{DBLP:a,\nbiburl = {https://dblp.org/rec/a.bib}\n}\n", "dblp keeps none"),
        ("Lens ID,Title,Author/s\n000-1,Pebbles,Mara Quill\n", "only in its JSON"),
        ("Key,Item Type,Title,Publication Title\nA,book,Pebbles,J\n", "Zotero keeps none"),
        ("BibliographyType,Address,Howpublished\n7,Leiden,\n", "the publishers'"),
        ("Title,Author Names,PUI\nPebbles,Quill M.,L1\n", "Author addresses"),
        ('{"hits": [{"uid": "WOS:1", "sourceTypes": ["Article"]}]}', "Expanded API"),
        ('{"resultList": {"result": [{"source": "MED", "authorString": "Quill M."}]}}', "=core"),
        ('{"response": {"docs": [{"bibcode": "2023Shore"}]}}', "`aff`"),
    ],
)
def test_a_file_without_affiliations_gets_its_own_vendors_advice(read, content, advice):
    with pytest.raises(InputError, match=advice):
        read(content)


@pytest.mark.parametrize(
    "record",
    [
        "Title: Pebbles\nAuthors: Quill, Mara\nSource: Shore Notes\n\n",
        "AN 17\nTI Pebbles\nAU Quill, Mara\nIN Univ Otago\n\n",
        "Institution\n  Univ Otago\nTitle\n  Pebbles\nAuthor\n  Quill, Mara\n\n",
        "Tytuł: Kamienie\nTwórca: Quill, Mara\nRok: 2023\n\n",
    ],
)
def test_tagged_text_of_an_unknown_kind_is_refused(read, record):
    with pytest.raises(InputError, match="tagged text of an unknown kind"):
        read("Results\n" + record * 2, "a.txt")


def test_a_list_may_have_lines_that_look_tagged(read, caplog):
    lines = ["TU Delft", "KU Leuven", "UC Davis", "CNRS - UMR 5", "From: Univ A", "AU Optronics"]
    assert [paper.affiliations[0] for paper in read("\n".join(lines), "a.txt")] == lines
    assert not caplog.text


def test_strings_that_are_mostly_no_addresses_get_a_warning_with_three_of_them(read, caplog):
    titles = ["Pebbles on beaches", "Moss on walls", "Crabs at night", "Mites in moss"]
    assert len(read("\n".join([*titles, OTAGO]), "a.txt")) == 5
    assert "do not look like addresses" in caplog.text
    assert sum(title in caplog.text for title in titles) == 3


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("cssci.txt", lambda text: text.encode("gbk")),
        ("cnki_noteexpress.net", lambda text: text.encode("gbk")),
        ("ovid_text.txt", lambda text: text.replace("\n", " \t\r\n")),
        ("proquest.txt", lambda text: text.replace(" ", "\xa0")),
        ("embase_m1.ris", lambda text: text.replace("  - ", "  – ")),
    ],
)
def test_tagged_text_reads_the_same_however_it_was_saved(read, name, change):
    text = (FILES / name).read_text(encoding="utf-8")
    assert read(change(text)) == read(text)
