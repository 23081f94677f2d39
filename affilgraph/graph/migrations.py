"""Brings a database to the format that this version writes, or refuses it untouched."""

import re
from collections.abc import Callable, Sequence

from filelock import FileLock

from affilgraph import cypher
from affilgraph.errors import SetupError
from affilgraph.graph.client import Graph, Row
from affilgraph.graph.failures import TOO_OLD
from affilgraph.graph.home import writing_to
from affilgraph.graph.state import set_values
from affilgraph.settings import Settings

Migration = Callable[[Graph], None]

OLDEST_SERVER = (5, 26)
ELSEWHERE = (
    "Nothing was changed. Set NEO4J_DATABASE to another database, or unset NEO4J_URI to use a "
    "local server."
)


def apply_schema(graph: Graph) -> None:
    """Create the constraints and indexes that the graph has not had yet."""
    applied = set(_state(graph)["schema"])
    if missing := [name for name in cypher.names("schema") if name not in applied]:
        for name in missing:
            graph.write(name)
        graph.read("state/await_indexes")
        set_values(graph, schema=sorted([*applied, *missing]))


def derive_anew_at_next_update(graph: Graph) -> None:
    """Retire units that were formed from another kind of evidence. Until then they answer."""
    set_values(graph, release=None)


def drop_work_queue(graph: Graph) -> None:
    """Remove the marks by which the stages of an update used to hand on their work."""
    derive_anew_at_next_update(graph)
    graph.write_until_done("state/drop_work_labels")
    graph.write("state/drop_alias_index")


MIGRATIONS: Sequence[Migration] = (apply_schema, derive_anew_at_next_update, drop_work_queue)
"""The step at index n leads from format n to n + 1. Each must bear being run twice."""
FORMAT = len(MIGRATIONS)


def prepare(graph: Graph, settings: Settings, migrations: Sequence[Migration] = MIGRATIONS) -> None:
    """A graph that is up to date, as nearly all are, costs one read."""
    state = _state(graph)
    if state.get("format") == len(migrations) and set(cypher.names("schema")) <= {*state["schema"]}:
        return
    with writing_to(settings.home), FileLock(settings.home / "migration.lock"):
        check_usable(graph, len(migrations))
        if not _state(graph):
            _require_version(graph)
            claim(graph)
        for reached in range(_state(graph)["format"], len(migrations)):
            migrations[reached](graph)
            set_values(graph, format=reached + 1)
        apply_schema(graph)


def claim(graph: Graph) -> None:
    """Mark a database as affilgraph's, whatever it holds."""
    graph.write("schema/state_id")
    graph.write("state/create")


def check_usable(graph: Graph, newest_format: int = FORMAT) -> None:
    """Raise SetupError if the database is not ours to write to. Only reads."""
    # In this order, so that a graph which another machine has just claimed is not called foreign.
    occupied = graph.read("state/labels_in_use")
    state = _state(graph)
    if occupied and not state:
        raise SetupError(
            f"This database has nodes labelled :{':'.join(occupied[0]['labels'])} that affilgraph "
            f"did not create, and affilgraph needs that label for itself. {ELSEWHERE}"
        )
    if not state and (foreign := graph.read("state/foreign_constraints", labels=labels())):
        raise SetupError(
            f"This database has a constraint, {foreign[0]['name']}, on a label that affilgraph "
            f"needs for itself. {ELSEWHERE}"
        )
    if state.get("format", 0) > newest_format:
        raise SetupError(
            f"This graph has format {state['format']}, and this version of affilgraph knows "
            f"formats up to {newest_format}. Nothing was changed. Upgrade affilgraph."
        )


def labels() -> list[str]:
    """Every node label that affilgraph uses. Cypher needs them spelled out, so they live there."""
    pattern = cypher.text("state/labels_in_use").partition("MATCH")[2]
    return re.findall(r"[:|](\w+)", pattern)


def server_version(graph: Graph) -> str:
    return str(graph.read("state/server_version")[0]["version"])


def _require_version(graph: Graph) -> None:
    if tuple(map(int, re.findall(r"\d+", server_version(graph)))) < OLDEST_SERVER:
        raise SetupError(TOO_OLD)


def _state(graph: Graph) -> Row:
    rows = graph.read("state/read")
    return dict(rows[0]["state"]) if rows else {}
