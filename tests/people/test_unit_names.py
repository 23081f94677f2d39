import pytest

from affilgraph.people.unit_names import UnitNames

UNITS = """
CREATE (univ:Unit {id: 'univ', name: 'Aldermoor University', top_level: true, kind: 'university'}),
       (law:Unit {id: 'law', name: 'Fac Ciencias Jurid', kind: 'faculty'}),
       (med:Unit {id: 'med', name: 'Faculty of Medicine', kind: 'faculty'}),
       (law)-[:PART_OF]->(univ), (med)-[:PART_OF]->(univ),
       (:Unit {id: 'law-ethics', name: 'Dept Ethics'})-[:PART_OF]->(law),
       (:Unit {id: 'med-ethics', name: 'Department of Ethics'})-[:PART_OF]->(med),
       (:Unit {id: 'med-med', name: 'Department of Medicine'})-[:PART_OF]->(med),
       (:Unit {id: 'floating', name: 'Dept Surg', variants: ['DOS']})-[:PART_OF]->(univ)
"""


@pytest.fixture(scope="module")
def fill(run_cypher):
    return lambda graph, settings: run_cypher(UNITS)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("med-ethics", ["med-ethics"]),
        ("dos", ["floating"]),
        ("Facultad de Medicina", ["med"]),
        ("Facultad de Ciencias Jurídicas", ["law"]),
        ("Medicine", ["med"]),
        ("Medicine > Medicine", ["med", "med-med"]),
        ("Medicine > Ethics", ["med", "med-ethics"]),
        ("Medicine > Surgery", ["med", "floating"]),
        ("Medicine > Magic", ["med"]),
        ("Ethics, Faculty of Medicine, Aldermoor University", ["med", "med-ethics"]),
        ("Magic, Medicine", []),
        ("Ethics", []),
        ("Aldermoor University", []),
    ],
)
def test_a_staff_lists_name_for_a_unit(shared_graph, fill, text, expected):
    assert shared_graph(fill).reading(lambda tx: UnitNames(tx, "univ").find(text)) == expected
