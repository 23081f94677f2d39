from typing import get_args

import pytest

from affilgraph.graph.counts import document_types
from affilgraph.graph.counts.document_types import DocumentType, type_of


@pytest.mark.parametrize(
    ("expected", "names"),
    [
        ("article", ["Article", "journal-article", "JOUR", "JOURNAL ARTICLE", "research-article"]),
        ("article", ["Article; Early Access", "Article; Proceedings Paper"]),
        ("review", ["Review", "Short survey", "Journal Article; Review"]),
        ("conference_paper", ["Proceedings Paper", "Conference paper", "proceedings-article"]),
        ("chapter", ["Article; Book Chapter", "book-chapter", "CHAP", "chapter"]),
        ("article", ["Electronic Article", "Journal, Electronic", "Magazines"]),
        ("conference_paper", ["Conference Proceedings", "Conferences"]),
        ("chapter", ["Book, Section", "Electronic Book Section", "eBook Chapters"]),
        ("book", ["Book, Whole", "Book, Edited", "Electronic Book"]),
        ("meeting_abstract", ["Meeting Abstract", "meeting_abstract"]),
        ("book_review", ["Book Review"]),
        ("other", ["Libguides", "Conference Review"]),
        ("unknown", [None, "", " ; "]),
    ],
)
def test_vendors_names_become_one_type(expected, names):
    assert set(map(type_of, names)) == {expected}


def test_the_word_list_has_exactly_the_types_that_can_be_asked_for():
    assert {*document_types._vendors_names(), "other", "unknown"} == set(get_args(DocumentType))
