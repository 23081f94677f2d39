from affilgraph.query.affiliation_graph import open_affiliation_graph
from tests.pipelines import ingest

STRINGS = """\
Aldermoor Univ, Dept Agr & Biol Engn, Leeds, England
Aldermoor Univ, Inst Mol Biol, Leeds, England
Aldermoor Univ, Inst Mol Biol, Leeds LS2, England
Institute for Molecular Biology, Aldermoor University, Leeds, UK
Univ Nacl Quebrada Honda, Fac Ingn, Bogota, Colombia
"""


def test_units_are_named_in_full_and_found_as_written(graph, settings, tmp_path):
    (tmp_path / "strings.txt").write_text(STRINGS)
    ingest(graph, settings, tmp_path / "strings.txt")

    expected = {
        "Dept Agr & Biol Engn": ("Department of Agricultural and Biological Engineering", True),
        "Inst Mol Biol": ("Institute for Molecular Biology", False),
        "Fac Ingn": ("Facultad de Ingeniería", True),
    }
    with open_affiliation_graph(settings) as questions:
        for written, (name, expanded) in expected.items():
            unit = questions.unit(written)
            assert (unit.name, unit.expanded) == (name, expanded)
            assert written in unit.variants
            assert questions.unit(name).id == unit.id
        [unregistered] = questions.unit("Fac Ingn").institutions
    assert unregistered.name.startswith("Universidad Nacional")
