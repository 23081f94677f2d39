"""Networks and pictures."""

import io
import json
from dataclasses import replace
from xml.etree import ElementTree

from affilgraph.export.formats import write_network
from affilgraph.export.network import Edge, Network, Node
from affilgraph.export.vosviewer import write_thesaurus

AWKWARD = 'R&D <"Lab"> \\ 研究'
DIAMOND = Network(
    nodes=[
        Node("u", "University", {"publications": 1200, "share": 1}),
        Node("s", "Science", {"publications": 300, "share": 0.25, "inferred": True}),
        Node("m", "Medicine\x0b", {"publications": 600, "share": None}),
        Node("l", AWKWARD, {"publications": 0}),
    ],
    edges=[Edge("s", "u", {"weight": 2}), Edge("m", "u"), Edge("l", "s"), Edge("l", "m")],
    directed=True,
    title="Publications",
)


def written(format, network=DIAMOND):
    stream = io.BytesIO()
    write_network(network, stream, format)
    return stream.getvalue()


def test_graphml_declares_every_attribute_with_a_type_that_fits_all_values():
    root = ElementTree.fromstring(written("graphml"))
    assert {key.get("id"): key.get("attr.type") for key in root.iterfind("{*}key")} == {
        "node_label": "string",
        "node_publications": "long",
        "node_share": "double",
        "node_inferred": "boolean",
        "edge_weight": "long",
    }
    assert root.findtext(".//{*}node[@id='l']/{*}data") == AWKWARD
    assert root.findtext(".//{*}data[@key='node_inferred']") == "true"
    ends = [edge.get("source") + edge.get("target") for edge in root.iterfind(".//{*}edge")]
    assert ends == ["su", "mu", "ls", "lm"]


def test_dot_escapes_names():
    lines = written("dot").decode().splitlines()
    assert r'  "l" [label="R&amp;D <\"Lab\"> \\ 研究\n0"];' in lines
    assert r'  "s" [label="Science\n300", style="rounded,dashed"];' in lines
    assert '  "l" -> "m";' in lines


def test_svg_shows_the_largest_first_and_a_joint_unit_under_each_parent():
    root = ElementTree.fromstring(written("svg"))
    _, *texts = (text.text.strip() for text in root.iterfind("{*}text"))
    assert texts[::2] == ["University", "Medicine", AWKWARD, "Science", f"{AWKWARD} (also above)"]
    _, *bars = (rect.get("width") for rect in root.iterfind("{*}rect"))
    assert list(map(float, bars)) == [200, 100, 0, 50, 0]


def test_a_collaboration_is_not_drawn_as_a_hierarchy():
    collaboration = replace(DIAMOND, directed=False)
    root = ElementTree.fromstring(written("svg", collaboration))
    assert len({dot.get("cx") for dot in root.iterfind("{*}circle")}) == 1
    assert [arc.get("stroke-width") for arc in root.iterfind("{*}path")] == ["5.5", *["3.0"] * 3]
    assert b'"s" -- "u" [label=2, weight=2];' in written("dot", collaboration)


def test_vosviewer_network():
    network = json.loads(written("vosviewer"))["network"]
    assert network["items"][0] == {"id": 1, "label": "University", "weights": {"Documents": 1200}}
    assert network["links"][0] == {"source_id": 2, "target_id": 1, "strength": 2}


def test_a_network_too_small_for_vosviewer_online_is_written_with_a_warning(caplog):
    written("vosviewer")
    assert not caplog.text
    for small in (
        replace(DIAMOND, edges=[]),
        replace(DIAMOND, nodes=DIAMOND.nodes[:2], edges=DIAMOND.edges[:1]),
    ):
        assert json.loads(written("vosviewer", small))["network"]["items"]
    assert caplog.text.count("VOSviewer Online will not open") == 2


def test_the_thesaurus_replaces_only_what_is_beyond_doubt():
    stream = io.BytesIO()
    pairs = [
        ("Univ A", "A University"),
        ("UNIV\tA", "A University"),
        ("A University", "A University"),
        ("Med Univ", "A University"),
        ("Med Univ", "B University"),
        ("Med Univ", "A University"),
        ("Univ A and Univ B", None),
    ]
    assert write_thesaurus(pairs, stream) == 1
    assert stream.getvalue() == b"label\treplace by\r\nuniv a\ta university\r\n"
