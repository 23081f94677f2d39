"""Authors' names, ORCIDs and e-mail addresses."""

import json

import pytest
from pydantic import TypeAdapter

from affilgraph.readers import identity, people
from affilgraph.readers.publication import Person, Publication, dumps, loads

ORCID = "0000-0002-1825-0097"
QUILL = Person("Quill, Mara", ORCID, "mq@example.org")
TOVIN = Person("Tovin, Ede")


@pytest.mark.parametrize(
    "content",
    [
        "PT J\nAU Quill, M\n   Tovin, E\nAF Quill, Mara\n   Tovin, Ede\nC1 [Tovin, Ede] Univ A.\n"
        "RP Quill, M (corresponding author), Univ B.\nEM MQ@example.org\n"
        f"OI quill, m/{ORCID}\nER\n",
        "PT\tAU\tC1\tRP\tEM\tOI\nJ\tQuill, M; Tovin, E\t[Quill, Mara; Tovin, Ede] Univ A\t"
        f"Quill, M (reprint author), Univ B.\tmq@example.org\tQuill, Mara/{ORCID}\n",
        "@article{ WOS:1,\nAuthor = {Quill, Mara and Tovin, Ede},\n"
        "Affiliation = {Quill, M (Reprint Author), Univ B.},\nAuthor-Email = {mq@example.org},\n"
        f"ORCID-Numbers = {{Other, Al/0000-0001-0000-0000\n Quill, Mara/{ORCID}}},\n}}",
        f"PMID- 1\nFAU - Quill, Mara\nAU  - Quill M\nAUID- ORCID: {ORCID.replace('-', '')}\n"
        "AD  - Univ A. mq@example.org.\nFAU - Tovin, Ede\nAD  - Univ A.\n"
        "FIR - Helper, Cy\nAUID- ORCID: 0000-0001-0000-0000\n",
        "<article><front><article-meta><contrib-group><contrib><contrib-id contrib-id-type='orcid'>"
        f"https://orcid.org/{ORCID}</contrib-id><name><surname>Quill</surname><given-names>Mara"
        "</given-names></name><xref ref-type='corresp' rid='c'/></contrib><contrib><string-name>"
        "Tovin, Ede</string-name></contrib></contrib-group><author-notes><corresp id='c'><email>"
        "mq@example.org</email></corresp></author-notes></article-meta></front></article>",
        json.dumps(
            {
                "DOI": "10.5555/a",
                "author": [
                    {
                        "family": "Quill",
                        "given": "Mara",
                        "ORCID": f"http://orcid.org/{ORCID}",
                        "affiliation": [{"name": "Univ A, mq@example.org"}],
                    },
                    {"family": "Tovin", "given": "Ede"},
                ],
            }
        ),
        json.dumps(
            {
                "authorships": [
                    {
                        "raw_author_name": "Quill, Mara",
                        "author": {"display_name": "M. Quill", "orcid": ORCID},
                        "raw_affiliation_strings": ["Univ A, mq@example.org"],
                    },
                    {"author": {"display_name": "Tovin, Ede"}},
                ]
            }
        ),
    ],
)
def test_exports_give_names_orcids_and_emails(read, content):
    [paper] = read(content)
    assert (paper.people, paper.emails) == ((QUILL, TOVIN), ())


@pytest.mark.parametrize(
    ("columns", "cells", "names"),
    [
        ("Authors", '"Quill, M., Tovin, E."', ["Quill, M.", "Tovin, E."]),
        ("Authors", '"Quill M., Tovin E."', ["Quill, M.", "Tovin, E."]),
        ("Authors", "Quill M.; Tovin E.", ["Quill, M.", "Tovin, E."]),
        ("Author full names", '"Quill, Mara (1); Tovin, Ede (2)"', ["Quill, Mara", "Tovin, Ede"]),
        ("Author full names", '"Tovin, Ede (2); Quill, Mara (1)"', ["Quill, M.", "Tovin, E."]),
    ],
)
def test_scopus_names_line_up_with_the_addresses(read, columns, cells, names):
    [paper] = read(
        f"{columns},Affiliations,Authors with affiliations,Correspondence Address\n{cells},Univ A,"
        '"Quill, M., Univ A; Tovin, E., Univ A",E. Tovin; Univ A; email: x@example.org\n'
    )
    assert paper.people == (Person(names[0]), Person(names[1], email="x@example.org"))


@pytest.mark.parametrize(
    ("emails", "owners"),
    [
        ([("ede.tovin@x.org", (1,))], [None, "ede.tovin@x.org", None]),
        ([("office@x.org", (1,))], ["office@x.org", None, None]),
        ([("office@x.org", (1, 2))], [None, None, None]),
        ([("a@x.org", (1,)), ("b@x.org", (1,))], [None, None, None]),
        ([("quill@x.org", ())], [None, None, None]),
        ([("quill@x.org", (3,))], [None, None, "quill@x.org"]),
        ([("bquill@x.org", ())], [None, None, "bquill@x.org"]),
        ([("tovin.smith@x.org", ())], [None, None, None]),
    ],
)
def test_an_email_goes_only_to_an_author_who_surely_owns_it(emails, owners):
    tied, left = people.tie_emails(people.named(["Quill M.", "Ede Tovin", "Quill, Bo"]), emails)
    assert [author.email for author in tied] == owners
    assert list(left) == [email for email, _ in emails if email not in owners]


def test_people_and_positions_come_from_one_record():
    shared = {"id": "10.5555/a", "doi": "10.5555/a", "affiliations": ("A",)}
    scopus = Publication(database="scopus", authors=((2,),), **shared)
    wos = Publication(database="wos", authors=((1,),), people=(QUILL,), **shared)
    again = Publication(database="scopus", authors=((2,),), people=(TOVIN, QUILL), **shared)
    assert identity.merge([scopus, wos]).people == ()
    assert identity.merge([scopus, wos, again]).people == (TOVIN, QUILL)


def test_records_load_from_a_backup_with_people_or_without():
    paper = Publication(id="a", database="wos", people=(QUILL, TOVIN), emails=("a@example.org",))
    assert TypeAdapter(Publication).validate_json(dumps(paper)) == paper
    assert loads('{"id":"a","database":"wos"}') == Publication(id="a", database="wos")
