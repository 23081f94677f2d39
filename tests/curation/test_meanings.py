import pytest

from affilgraph.curation.duplicates.blocking import ComparedUnit
from affilgraph.curation.duplicates.meanings import pairs_by_meaning


def faculty(name, parent="top"):
    return ComparedUnit(name, name, "faculty", 1, False, None, None, ["top"], [parent])


@pytest.mark.parametrize(
    ("first", "second", "pairs"),
    [
        (faculty("Faculty of Health"), faculty("Facultad de Ciencias de la Salud"), 1),
        (faculty("Faculty of Health"), faculty("Facultad de Ciencias de la Salud", "campus"), 0),
        (faculty("Faculty of Law"), faculty("Faculty of Medicine"), 0),
        (faculty("Graduate School of Science"), faculty("Graduate School of Engineering"), 0),
    ],
)
def test_sibling_faculties_of_one_subject_are_paired(first, second, pairs):
    assert len(list(pairs_by_meaning([first, second]))) == pairs
