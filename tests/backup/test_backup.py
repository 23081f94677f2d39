import json
from functools import partial
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import pytest

from affilgraph.backup.archive import MANIFEST, open_backup
from affilgraph.backup.restore import restore_backup
from affilgraph.backup.save import save_backup
from affilgraph.errors import ConflictError, InputError, NotFoundError, UpdatingError
from affilgraph.graph.state import is_ready
from affilgraph.ingest.stages import publications
from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.query.session import Session
from tests.pipelines import EXAMPLE_REGISTRY, EXAMPLES, ingest, pipeline_for

FORMAT_1 = Path(__file__).with_name("backup-format-1.zip")
"""Written by release 0.1.0, and never to be written again: users have files like it."""


def restore(graph, settings, path=FORMAT_1, **options):
    with open_backup(path) as backup:
        restore_backup(pipeline_for(graph, settings), backup, **options)


def altered(folder, member, change):
    path = folder / "altered.zip"
    with ZipFile(FORMAT_1) as original, ZipFile(path, "w") as copy:
        for name in original.namelist():
            content = original.read(name)
            copy.writestr(name, change(content) if name.startswith(member) else content)
    return path


def test_a_format_1_backup_is_restored(graph, settings):
    restore(graph, settings)
    library = AffiliationGraph(Session(graph, settings))
    subtree = library.subtree("0zadmr112")
    names = {node.id: node.name for node in subtree.nodes}
    parents = {names[edge.child]: names[edge.parent] for edge in subtree.edges}
    assert [source["name"] for source in graph.read("sources/all")] == ["first.jsonl", "second.csv"]
    assert subtree.nodes[0].publications == 4
    assert parents["Department of Mathematics"] == "Faculty of Science"  # Only the chart says so.
    assert parents["School of Chemistry"] == "Faculty of Science"  # A curator named it so.
    assert library.subtree("0zfknr184").nodes[0].publications == 0  # A curator rejected its link.


def test_a_backup_restores_to_the_same_graph(
    graph, shared_graph, settings, snapshot, run_cli, tmp_path
):
    restore(graph, settings)
    ingest(graph, settings, EXAMPLES / "savedrecs.txt")
    before = snapshot()
    saved = run_cli("backup", tmp_path / "all.zip")
    assert "of 3 files, 1 org chart and 2 decisions" in saved.stderr

    shared_graph(None)
    result = run_cli(
        "restore", tmp_path / "all.zip", "--workers=1", AFFILGRAPH_ROR=EXAMPLE_REGISTRY
    )
    assert result.returncode == 0, result.stderr
    assert snapshot() == before


def test_ids_answer_after_a_restore_that_derives_other_units(graph, settings, run_cypher, tmp_path):
    restore(graph, settings)
    [lab] = run_cypher("MATCH (u:Unit {name: 'Department of Mathematics'}) RETURN u.id AS id")
    run_cypher("MATCH (unit:Unit {id: $id}) SET unit.id = 'of another release'", **lab)
    with (tmp_path / "all.zip").open("wb") as stream:
        save_backup(graph, settings, stream)
    run_cypher("MATCH (unit:Unit {id: 'of another release'}) DETACH DELETE unit")

    restore(graph, settings, tmp_path / "all.zip")
    assert AffiliationGraph(Session(graph, settings)).unit("of another release").id == lab["id"]


def test_nothing_is_discarded_unless_the_user_says_so(graph, settings, snapshot):
    restore(graph, settings)
    restored = snapshot()
    ingest(graph, settings, EXAMPLES / "savedrecs.txt")
    grown = snapshot()

    with pytest.raises(ConflictError, match=r"savedrecs\.txt.*--replace"):
        restore(graph, settings)
    assert is_ready(graph)
    assert snapshot() == grown

    restore(graph, settings, replace=True)
    assert snapshot() == restored


def test_an_interrupted_restore_is_finished_only_by_a_restore(graph, settings, monkeypatch):
    def add_then_interrupt(update, source, advance):
        add_source(update, source, advance)
        graph.write("sources/set_complete", id=source.id, complete=False)
        raise KeyboardInterrupt

    add_source = publications.add_source
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(publications, "add_source", add_then_interrupt)
        restore(graph, settings)
    for attempt in (
        pipeline_for(graph, settings).rebuild,
        partial(ingest, graph, settings, EXAMPLES / "savedrecs.txt"),
        partial(save_backup, graph, settings, BytesIO()),
        AffiliationGraph(Session(graph, settings)).overview,
    ):
        with pytest.raises(UpdatingError, match="restore was not finished"):
            attempt()
    restore(graph, settings)
    assert (
        AffiliationGraph(Session(graph, settings)).subtree("0zadmr112").nodes[0].publications == 4
    )


def test_an_empty_graph_does_not_overwrite_a_backup(graph, settings, tmp_path):
    with (tmp_path / "new.zip").open("wb") as stream, pytest.raises(NotFoundError, match="empty"):
        save_backup(graph, settings, stream)


@pytest.mark.parametrize(
    ("member", "content"),
    [("sources/", b'{"id": 1}\n'), ("charts", b'{"no id": 1}\n'), (MANIFEST, b"[]")],
)
def test_a_backup_with_a_malformed_member_is_refused(tmp_path, member, content):
    path = altered(tmp_path, member, lambda _: content)
    with pytest.raises(InputError, match="is damaged"), open_backup(path):
        pass


def test_a_backup_cut_short_is_refused(tmp_path):
    path = tmp_path / "short.zip"
    path.write_bytes(FORMAT_1.read_bytes()[:-100])
    with pytest.raises(InputError, match="is damaged"), open_backup(path):
        pass


def test_a_newer_backup_is_refused(tmp_path):
    path = altered(tmp_path, MANIFEST, lambda text: json.dumps(json.loads(text) | {"format": 99}))
    with pytest.raises(InputError, match="Upgrade affilgraph"), open_backup(path):
        pass
