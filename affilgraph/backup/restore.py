"""Makes a graph hold what a backup holds."""

import logging

from affilgraph.backup.archive import NODE_FILES, Backup
from affilgraph.errors import ConflictError
from affilgraph.graph.client import Graph
from affilgraph.graph.state import set_values, writer_lock
from affilgraph.ingest.derivation import Derivation, forget_release
from affilgraph.ingest.pipeline import Pipeline
from affilgraph.ingest.update import NewSource, Update

logger = logging.getLogger(__name__)

NAMED_LOSSES = 5
USERS_OWN = {"Chart": "chart", "StaffList": "staff list", "Decision": "decision"}


def restore_backup(pipeline: Pipeline, backup: Backup, *, replace: bool = False) -> None:
    """Make the graph hold what the backup holds, and derive the rest.

    Unless `replace` is set, nothing in the graph is lost. So a killed restore can be rerun.
    """
    graph = pipeline.graph
    with writer_lock(graph, pipeline.settings):
        if not replace:
            _refuse_losses(graph, backup)
        if backup.manifest.registry not in (None, Derivation.of(pipeline.run.context).registry):
            logger.warning(
                "The backup was made with another ROR registry, so links and counts may differ. "
                "For the same ones, set AFFILGRAPH_ROR to that registry and restore again."
            )
        forget_release(graph)  # Charts and decisions can change any unit, so all are made anew.
        with pipeline.changing(restoring=True) as update:
            set_values(graph, restoring=True)
            graph.write_until_done("backup/delete_nodes")
            for label in NODE_FILES:
                graph.write_rows("backup/create_nodes", backup.nodes(label), label=label)
            _replace_sources(update, backup)


def _refuse_losses(graph: Graph, backup: Backup) -> None:
    saved_ids = {source.id for source in backup.manifest.sources}
    sources = graph.read("sources/all")
    losses = [row["name"] for row in sources if row["complete"] and row["id"] not in saved_ids]
    for label, called in USERS_OWN.items():
        saved = {node["id"]: node for node in backup.nodes(label)}
        held = (row["properties"] for row in graph.read("backup/nodes", label=label))
        losses += [f"{called} {node['id']}" for node in held if saved.get(node["id"]) != node]
    if losses:
        more = f" and {len(losses) - NAMED_LOSSES} more" if len(losses) > NAMED_LOSSES else ""
        raise ConflictError(
            f"The graph holds what the backup does not: {', '.join(losses[:NAMED_LOSSES])}{more}. "
            "Nothing was changed. Restore into another AFFILGRAPH_HOME or database, or add "
            "--replace to discard it."
        )


def _replace_sources(update: Update, backup: Backup) -> None:
    held = {row["id"] for row in update.graph.read("sources/all") if row["complete"]}
    update.removed_source_ids |= held - {source.id for source in backup.manifest.sources}
    update.new_sources += [
        NewSource(source.id, source.name, source.records, backup.records(source))
        for source in backup.manifest.sources
        if source.id not in held
    ]
