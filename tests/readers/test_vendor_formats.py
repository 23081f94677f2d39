"""Each export format, with the traps that real files of it hold."""

import json

import pytest

from affilgraph.errors import InputError
from affilgraph.graph.counts.document_types import type_of

PHYSICS = "Univ Aldermoor, Dept Phys, Leeds, England"
CHEMISTRY = "Univ Falkenried, Inst Chem, Kassel, Germany"


def who(publication):
    return dict(zip(publication.affiliations, publication.authors, strict=True))


WOS_TEXT = f"""FN Clarivate Analytics Web of Science
VR 1.0
PT J
AU One, A
   Two, B
   Three, C
AF One, Ann
   Two, Bo
   Three, Cy
TI Waves in
   shallow water
DT Article
C1 [One, Ann; Three, Cy] Univ Aldermoor, Dept Phys,
   Leeds, England.
   [Two, Bo] {CHEMISTRY}.
C3 University of Aldermoor
RP One, A (corresponding author), Univ Elsewhere, York, England.
PA 1 PUBLISHER ST, LONDON, ENGLAND
TC 12
PY 2019
DI 10.5555/WAVES
UT WOS:000000000000001
ER

EF
"""
WOS_ADDRESSES = f"[One, Ann; Three, Cy] {PHYSICS}; [Two, Bo] {CHEMISTRY}"
WOS_TAB = (
    "PT\tAU\tAF\tTI\tDT\tC1\tTC\tPY\tDI\tUT\r\n"
    "J\tOne, A; Two, B; Three, C\tOne, Ann; Two, Bo; Three, Cy\tWaves in shallow water\tArticle\t"
    f"{WOS_ADDRESSES}\t12\t2019\t10.5555/WAVES\tWOS:000000000000001\t\r\n"
)
WOS_EXCEL = (
    "Author Full Names,Article Title,Document Type,Addresses,Affiliations,"
    '"Times Cited, WoS Core",Publication Year,DOI,UT (Unique WOS ID)\n'
    f'"One, Ann; Two, Bo; Three, Cy",Waves in shallow water,Article,"{WOS_ADDRESSES}",'
    "University of Aldermoor,12,2019,10.5555/WAVES,WOS:000000000000001\n"
)
WOS_BIBTEX = """
@article{ ISI:000000000000001,
Author = {One, Ann and Two, Bo and
   Three, Cy},
Title = {{Waves in shallow water}},
Year = {{2019}},
Address = {{1 PUBLISHER ST, LONDON, ENGLAND}},
Type = {{Article}},
Affiliation = {{One, A (Reprint Author), Univ Elsewhere, York, England.
   One, Ann; Three, Cy, Univ Aldermoor, Dept Phys, Leeds, England.
   Two, Bo, Univ Falkenried, Inst Chem, Kassel, Germany.}},
Affiliations = {University of Aldermoor},
DOI = {{10.5555/WAVES}},
Times-Cited = {{12}},
Unique-ID = {{ISI:000000000000001}},
}
"""


def test_wos_plain_text(read):
    [paper] = read(WOS_TEXT)
    assert who(paper) == {PHYSICS: (1, 3), CHEMISTRY: (2,)}
    assert (paper.id, paper.source_id) == ("10.5555/waves", "WOS:000000000000001")
    assert (paper.year, paper.citations, paper.author_count) == (2019, 12, 3)
    assert (paper.title, paper.document_type) == ("Waves in shallow water", "Article")


@pytest.mark.parametrize("content", [WOS_TAB, WOS_TAB.encode("utf-16"), WOS_EXCEL, WOS_BIBTEX])
def test_every_wos_format_reads_as_its_plain_text(read, content):
    assert read(content) == read(WOS_TEXT)


def test_a_quote_that_opens_a_wos_title_swallows_nothing(read):
    header, row = WOS_TAB.splitlines(keepends=True)
    papers = read(header + row.replace("Waves", '"Waves') + row)
    assert [paper.title for paper in papers] == [
        '"Waves in shallow water',
        "Waves in shallow water",
    ]


def test_old_wos_records_have_no_brackets_or_only_a_reprint_address(read):
    listed, reprint, nameless, none = read(
        "FN ISI\nVR 1.0\n"
        "PT J\nAU ONE, A\n   TWO, B\nC1 UNIV A,LEEDS,ENGLAND.\n   UNIV B,YORK,ENGLAND.\nER\n"
        "PT J\nAU ONE, A\n   TWO, B\nRP TWO, B (reprint author), UNIV C,HULL,ENGLAND.\nER\n"
        "PT J\nAU ONE, A\nRP UNIV D, BATH, ENGLAND.\nER\n"
        "PT J\nAU ONE, A\nER\n"
    )
    assert listed.affiliations == ("UNIV A,LEEDS,ENGLAND", "UNIV B,YORK,ENGLAND")
    assert (listed.authors, listed.partial) == ((), False)
    assert (who(reprint), reprint.partial) == ({"UNIV C,HULL,ENGLAND": (2,)}, True)
    assert nameless.affiliations == ("UNIV D, BATH, ENGLAND",)
    assert none.affiliations == ()


def test_several_reprint_authors_stay_out_of_their_addresses(read):
    [paper] = read(
        "PT J\nAU One, A\n   Two, B\nRP One, A; Two, B (corresponding author), Univ A, Leeds.; "
        "Two, B (corresponding author), Univ B, York.\nER\n"
    )
    assert who(paper) == {"Univ A, Leeds": (1, 2), "Univ B, York": (2,)}


def test_wos_bibtex_names_of_any_shape_stay_out_of_addresses(read):
    [paper] = read(
        "@article{ WOS:1,\nAuthor = {One, Jr., Al and Mono and Two, B.},\n"
        "Affiliation = {One, Al, Jr., Univ A, Dept Econ \\& Stat, Leeds.\n"
        "   Mono, Univ B, York.\n   Two, Bo, Univ C, Hull.\n   CEPR, London, England.},\n}"
    )
    assert who(paper) == {
        "Univ A, Dept Econ & Stat, Leeds": (1,),
        "Univ B, York": (2,),
        "Univ C, Hull": (3,),
        "CEPR, London, England": (),
    }


def test_openalex_in_the_dress_of_wos(read, caplog):
    first, second = read(
        "FN OpenAlex\nVR 1.0\nPT J\nAU Ann One\nC1 [Ann One] Aldermoor University, GB\nPY 2020\n"
        "PT J\nAU Bo Two\nC1 [Bo Two]\nRP Bo Two (corresponding author), None, None\nER\n\nER\n"
    )
    assert (first.affiliations, first.database) == (("Aldermoor University, GB",), "openalex")
    assert second.affiliations == ()
    assert "no raw affiliation strings" in caplog.text


@pytest.mark.parametrize(
    "with_authors",
    [
        "One, A., Dept X, Univ A, Leeds, Univ B, York; Two, B., Univ A, Leeds",
        "One, Ann (Dept X, Univ A, Leeds; Univ B, York); Two, Bo (Univ A, Leeds)",
    ],
)
def test_scopus_csv(read, with_authors):
    [paper] = read(
        "Title,Year,Source title,Cited by,DOI,Affiliations,Authors with affiliations,"
        "Document Type,Source,EID\n"
        f'T,2020,J,,,"Univ A, Leeds; Dept X, Univ A, Leeds; Univ B, York","{with_authors}",'
        "a surplus cell,Review,Scopus,2-s2.0-85\n"
    )
    assert who(paper) == {
        "Univ A, Leeds": (2,),
        "Dept X, Univ A, Leeds": (1,),
        "Univ B, York": (1,),
    }
    assert (paper.id, paper.document_type, paper.citations) == ("2-s2.0-85", "Review", 0)


def test_scopus_bibtex(read):
    [paper] = read(
        "Scopus\nEXPORT DATE: 08 July 2023\n\n@ARTICLE{One2020,\n\tyear = {2020},\n"
        "\turl = {https://www.scopus.com/inward/record.uri?eid=2-s2.0-85&partnerID=40},\n"
        '\taffiliations = {R&D, Universit{\\"a}t A, 100% Leeds; Univ B, York},\n'
        "\tnote = {Cited by: 52}\n}\n"
    )
    assert paper.affiliations == ("R&D, Universität A, 100% Leeds", "Univ B, York")
    assert (paper.id, paper.database, paper.citations) == ("2-s2.0-85", "scopus", 52)


@pytest.mark.parametrize(
    ("field", "expected"),
    [
        ("Univ A, Leeds\nAD  - Univ B, York", ["Univ A, Leeds", "Univ B, York"]),
        ("Univ A, Leeds\nUniv B, York", ["Univ A, Leeds", "Univ B, York"]),
        ("Univ A,\n      Leeds", ["Univ A, Leeds"]),
        ("Univ A, Linz, Austria.; Univ B, York.", ["Univ A, Linz, Austria.", "Univ B, York."]),
        ("U Leeds; U York", ["U Leeds", "U York"]),
        (
            "Univ A, Pokhara, Nepal Forestry College, Kathmandu, Nepal",
            ["Univ A, Pokhara, Nepal", "Forestry College, Kathmandu, Nepal"],
        ),
        ("School of Law, China Agricultural University, Beijing, China", None),
        ("Institute of Physics, Coyoacán, Mexico City, Mexico", None),
        (
            f"[One, Ann] {PHYSICS}. [Two, Bo] {CHEMISTRY}. One, A (reprint author), Univ C, "
            "Hull, England. one@example.org; two@example.org",
            [PHYSICS, CHEMISTRY],
        ),
        (f"{PHYSICS}. {CHEMISTRY}. One, A (reprint author), Univ C, Hull.", [PHYSICS, CHEMISTRY]),
        ("One, A (reprint author), Univ C, Hull, England.", ["Univ C, Hull, England"]),
    ],
)
def test_ris_addresses(read, field, expected):
    [paper] = read(f"TY  - JOUR\nAU  - One, Ann\nAU  - Two, Bo\nAD  - {field}\nER  - \n")
    assert list(paper.affiliations) == (expected or [field])


def test_ris_ids_and_counts(read):
    [paper] = read(
        "Provider: a preamble\n\nTY  - JOUR\nT1  - Waves\nY1  - 2024/07//\nAD  - Univ A\n"
        "AN  - ISI:0001\nDO  - http://dx.doi.org/10.5555/A\nN1  - Times Cited: 7\nER  -\n"
    )
    assert (paper.doi, paper.source_id, paper.title) == ("10.5555/a", "WOS:0001", "Waves")
    assert (paper.year, paper.citations) == (2024, 7)


def test_ris_warns_of_what_may_be_a_publishers_address(read, caplog):
    [paper] = read("TY  - JOUR\nAD  - {PO BOX 1, AMSTERDAM, NETHERLANDS}\nER  - \n")
    assert paper.partial
    assert "publisher" in caplog.text


MEDLINE = """
PMID- 101
DP  - 2019 Mar
TI  - Waves
LID - S01 [pii]
LID - 10.5555/waves [doi]
FAU - One, Ann
AU  - One A
AD  - Department of Physics, Aldermoor University, Leeds, UK; Institute of Chemistry,
      Kassel, Germany.
FAU - Two, Bo
AU  - Two B
AD  - Institute of Chemistry, Kassel, Germany. Electronic address: two@example.org.
AD  - Division of Surgery; Brink Hospital; Leeds, UK.
FIR - Helper, Cy
IR  - Helper C
AD  - An investigator's clinic, Hull, UK.
PT  - Review
SO  - J Waves. 2019.
"""
PUBMED_XML = """<?xml version="1.0"?>
<!DOCTYPE PubmedArticleSet PUBLIC "-//NLM//DTD PubMedArticle//EN" "pubmed.dtd">
<PubmedArticleSet><PubmedArticle><MedlineCitation><PMID>101</PMID><Article>
<Journal><JournalIssue><PubDate><MedlineDate>2019 Mar-Apr</MedlineDate></PubDate></JournalIssue>
</Journal><ArticleTitle><i>Wa</i>ves</ArticleTitle><AuthorList>
<Author><LastName>One</LastName><ForeName>Ann</ForeName>
<AffiliationInfo><Affiliation>Department of Physics, Aldermoor University, Leeds, UK;
Institute of Chemistry, Kassel, Germany.</Affiliation></AffiliationInfo></Author>
<Author><LastName>Two</LastName><ForeName>Bo</ForeName><AffiliationInfo>
<Affiliation>Institute of Chemistry, Kassel, Germany. two@example.org.</Affiliation>
</AffiliationInfo><AffiliationInfo><Affiliation>Division of Surgery; Brink Hospital; Leeds, UK.
</Affiliation></AffiliationInfo></Author></AuthorList>
<PublicationTypeList><PublicationType>Review</PublicationType></PublicationTypeList></Article>
</MedlineCitation><PubmedData>
<ReferenceList><ArticleIdList><ArticleId IdType="doi">10.5555/cited</ArticleId></ArticleIdList>
</ReferenceList><ArticleIdList><ArticleId IdType="doi">10.5555/waves</ArticleId></ArticleIdList>
</PubmedData></PubmedArticle></PubmedArticleSet>
"""


def test_medline_and_its_xml(read):
    [paper] = read(MEDLINE)
    assert who(paper) == {
        "Department of Physics, Aldermoor University, Leeds, UK": (1,),
        "Institute of Chemistry, Kassel, Germany.": (1, 2),
        "Division of Surgery; Brink Hospital; Leeds, UK.": (2,),
    }
    assert (paper.doi, paper.source_id, paper.year) == ("10.5555/waves", "PMID:101", 2019)
    assert read(PUBMED_XML) == [paper]


@pytest.mark.parametrize(
    "content",
    [
        "PMID- 7\nAD  - Univ A, Leeds.\nAU  - One A\nAU  - Two B\n",
        "<MedlineCitationSet><MedlineCitation><PMID>7</PMID><Article><Affiliation>Univ A, Leeds."
        "</Affiliation><AuthorList><Author/><Author/></AuthorList></Article></MedlineCitation>"
        "<DeleteCitation><PMID>8</PMID></DeleteCitation></MedlineCitationSet>",
    ],
)
def test_old_pubmed_has_the_first_authors_address_only(read, content):
    [paper] = read(content)
    assert (who(paper), paper.author_count, paper.partial) == ({"Univ A, Leeds.": (1,)}, 2, True)


@pytest.mark.parametrize(
    ("types", "expected"),
    [
        (["Journal Article", "Research Support, Non-U.S. Gov't", "Review"], "review"),
        (["Research Support, N.I.H., Extramural", "Journal Article"], "article"),
        (["Comment", "Letter"], "letter"),
        (["Twin Study", "Journal Article"], "article"),
    ],
)
def test_pubmed_keeps_every_type(read, types, expected):
    lines = "".join(f"PT  - {each}\n" for each in types)
    [paper] = read(f"PMID- 7\nAU  - One A\nAD  - Univ A, Leeds.\n{lines}")
    assert type_of(paper.document_type) == expected


def jats(front):
    return (
        '<!DOCTYPE article SYSTEM "jats.dtd"><article article-type="research-article"><front>'
        '<article-meta><article-id pub-id-type="doi">10.5555/a</article-id>'
        f"{front}<pub-date><year>2012</year></pub-date></article-meta></front></article>"
    )


def test_jats(read):
    [paper] = read(
        jats(
            '<contrib-group><contrib contrib-type="author"><xref ref-type="aff" rid="a b"/>'
            '</contrib><contrib contrib-type="author"><aff>Univ C</aff></contrib></contrib-group>'
            '<contrib-group><contrib contrib-type="editor"><xref ref-type="aff" rid="e"/></contrib>'
            '</contrib-group><aff id="a"><label>1</label>Universit&eacute; A, Lyon</aff>'
            '<aff id="b"><institution-wrap><institution-id>grid.1</institution-id><institution>'
            "Dept X</institution><institution>Univ B</institution></institution-wrap>"
            '<country>UK</country></aff><aff id="e">The editor\'s</aff>'
        )
    )
    assert who(paper) == {"Université A, Lyon": (1,), "Dept X, Univ B, UK": (1,), "Univ C": (2,)}
    assert (paper.id, paper.year) == ("10.5555/a", 2012)


def test_jats_without_references_gives_a_groups_address_to_all_in_it(read):
    [paper] = read(
        jats(
            "<contrib-group><contrib/><contrib/><aff-alternatives><aff>Univ A</aff><aff>大学</aff>"
            '</aff-alternatives></contrib-group><contrib-group content-type="editor"><contrib/>'
            "<aff>Univ B</aff></contrib-group>"
        )
    )
    assert who(paper) == {"Univ A": (1, 2)}


def test_jats_with_every_address_in_one_element(read):
    [paper] = read(
        jats(
            '<contrib-group><contrib><xref ref-type="aff" rid="a">2</xref></contrib><contrib>'
            '<xref ref-type="aff" rid="a">1</xref></contrib></contrib-group>'
            '<aff id="a"><sup>1</sup>Univ A, 3<sup>rd</sup> Floor and <sup>2</sup>Univ B</aff>'
        )
    )
    assert who(paper) == {"Univ A, 3rd Floor": (2,), "Univ B": (1,)}


WORK = {
    "id": "https://openalex.org/W123",
    "publication_year": 2021,
    "cited_by_count": 3,
    "authorships": [
        {"raw_affiliation_strings": [PHYSICS]},
        {"raw_affiliation_strings": [], "institutions": []},
        {"raw_affiliation_string": f"{PHYSICS}; {CHEMISTRY}"},
    ],
}


@pytest.mark.parametrize("indent", [None, 2])
@pytest.mark.parametrize(
    "document", [WORK, [WORK], {"meta": {}, "results": [WORK]}, [{"results": [WORK]}]]
)
def test_openalex_json(read, document, indent):
    [paper] = read(json.dumps(document, indent=indent))
    assert who(paper) == {PHYSICS: (1, 3), CHEMISTRY: (3,)}
    assert (paper.id, paper.year, paper.citations) == ("W123", 2021, 3)


def test_an_envelope_with_a_work_on_each_line_is_one_document(read):
    work = json.dumps(WORK)
    assert len(read(f'{{"results": [\n{work},\n{work}\n]}}\n', strict=True)) == 2


def test_openalex_csv_gives_authors_only_where_the_strings_line_up(read):
    aligned, ambiguous = read(
        "id,authorships.author.display_name,authorships.raw_affiliation_strings\n"
        "https://openalex.org/W1,One|Two|Three,Univ A||Univ B\n"
        "https://openalex.org/W2,One|Two,Univ A|Univ B|Univ C\n"
    )
    assert who(aligned) == {"Univ A": (1,), "Univ B": (3,)}
    assert (len(ambiguous.affiliations), ambiguous.authors) == (3, ())


def test_openalex_csv_without_raw_strings_says_so(read, caplog):
    [paper] = read("id,authorships.institutions.display_name\nW1,Univ A|Univ B|Univ A\n")
    assert (paper.affiliations, paper.partial) == (("Univ A", "Univ B"), True)
    assert "no raw affiliation strings" in caplog.text


CROSSREF = {
    "DOI": "10.5555/A",
    "issued": {"date-parts": [[None]]},
    "published-print": {"date-parts": [[2018, 5]]},
    "is-referenced-by-count": 4,
    "author": [
        {"affiliation": [{"name": "Univ A", "department": ["Dept X"], "place": ["Leeds"]}]},
        {"affiliation": [{"id": [{"id": "https://ror.org/0zadmr112", "id-type": "ROR"}]}]},
    ],
}


@pytest.mark.parametrize(
    "document", [{"message": CROSSREF}, {"message": {"items": [CROSSREF]}}, {"items": [CROSSREF]}]
)
def test_crossref(read, document):
    [paper] = read(json.dumps(document))
    assert who(paper) == {"Dept X, Univ A, Leeds": (1,), "https://ror.org/0zadmr112": (2,)}
    assert (paper.id, paper.year, paper.citations) == ("10.5555/a", 2018, 4)


def test_dimensions(read):
    [paper] = read(
        '"About the data: Exported on May 11, 2024",,,\n'
        "Publication ID,PubYear,Authors,Authors (Raw Affiliation)\n"
        'pub.1,2023,"One, A. (Ann); Two, B.; Three, C.","One, A. (Ann) (Univ A (UA; Leeds); '
        'Univ B;, one@example.org, (A.O.)); Two, B. (); Three, C. (Univ C (UC)"\n'
    )
    assert who(paper) == {"Univ A (UA; Leeds)": (1,), "Univ B": (1,), "Univ C (UC": (3,)}
    assert (paper.id, paper.year, paper.author_count) == ("pub.1", 2023, 3)


@pytest.mark.parametrize(
    ("content", "advice"),
    [
        ("FN Web of Science\nVR 1.0\nPT J\nAU One, A\nER\nEF\n", "Full Record"),
        ("PT\tAU\tC1\tUT\nJ\tOne, A\t\tWOS:1\n", "Full Record"),
        ("Authors,Title,Source title,EID\nOne,T,J,2-s2.0-1\n", "Bibliographical information"),
        ("Publication ID,Title,Dimensions URL\npub.1,T,x\n", "Export full record"),
        ("TY  - JOUR\nTI  - T\nER  - \n", "author addresses"),
        ("@book{a,\ntitle = {T}\n}\n", "with affiliations"),
        ("PMID,Title,Authors,Journal/Book\n1,T,One,J\n", "format PubMed"),
    ],
)
def test_an_export_without_affiliations_names_the_missing_option(read, content, advice):
    with pytest.raises(InputError, match=advice):
        read(content)


@pytest.mark.parametrize(
    ("whole", "repeated"),
    [
        (WOS_TEXT, WOS_TEXT),
        (WOS_BIBTEX, WOS_BIBTEX),
        (WOS_EXCEL, WOS_EXCEL.split("\n")[1][:190]),
        ("TY  - JOUR\nAD  - Univ A\nER  - \n",) * 2,
        (PUBMED_XML.replace("</PubmedArticleSet>", ""), PUBMED_XML.partition("Set><")[2]),
        (f"[{json.dumps(WORK)},", json.dumps(WORK)),
        (json.dumps(WORK) + "\n", json.dumps(WORK)),
    ],
)
def test_a_truncated_file_keeps_its_whole_records_and_says_so(read, whole, repeated):
    content = (
        whole + ("<" if repeated.startswith("Pubmed") else "") + repeated[: len(repeated) // 2]
    )
    assert len(read(content)) == 1
    [reason] = read.report.skipped
    assert "cut short" in reason
    with pytest.raises(InputError, match="cut short"):
        read(content, strict=True)


def test_a_truncated_medline_record_keeps_its_whole_fields(read, caplog):
    _, last = read(MEDLINE + MEDLINE.partition("Hospital")[0])
    assert (len(last.affiliations), last.partial) == (2, True)
    assert "cut short" in caplog.text
