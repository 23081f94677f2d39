"""Brings a database to the format that this version writes, or refuses it untouched."""

from collections.abc import Callable, Sequence

from filelock import FileLock

from affilgraph import cypher
from affilgraph.errors import SetupError
from affilgraph.graph.client import Graph, Row
from affilgraph.graph.state import set_values
from affilgraph.settings import Settings

Migration = Callable[[Graph], None]


def apply_schema(graph: Graph) -> None:
    """Create the constraints and indexes that the graph has not had yet."""
    applied = set(_state(graph)["schema"])
    if missing := [name for name in cypher.names("schema") if name not in applied]:
        for name in missing:
            graph.write(name)
        graph.read("state/await_indexes")
        set_values(graph, schema=sorted([*applied, *missing]))


MIGRATIONS: Sequence[Migration] = (apply_schema,)
"""The step at index n leads from format n to n + 1. Each must bear being run twice."""
FORMAT = len(MIGRATIONS)


def prepare(graph: Graph, settings: Settings, migrations: Sequence[Migration] = MIGRATIONS) -> None:
    """A graph that is up to date, as nearly all are, costs one read."""
    state = _state(graph)
    if state.get("format") == len(migrations) and set(cypher.names("schema")) <= {*state["schema"]}:
        return
    settings.home.mkdir(parents=True, exist_ok=True)
    with FileLock(settings.home / "migration.lock"):
        check_usable(graph, len(migrations))
        if not _state(graph):
            graph.write("schema/state_id")
            graph.write("state/create")
        for reached in range(_state(graph)["format"], len(migrations)):
            migrations[reached](graph)
            set_values(graph, format=reached + 1)
        apply_schema(graph)


def check_usable(graph: Graph, newest_format: int = FORMAT) -> None:
    """Raise SetupError if the database is not ours to write to. Only reads."""
    # In this order, so that a graph which another machine has just claimed is not called foreign.
    occupied = graph.read("state/labels_in_use")
    state = _state(graph)
    if occupied and not state:
        raise SetupError(
            f"This database has nodes labelled :{':'.join(occupied[0]['labels'])} that affilgraph "
            "did not create, and affilgraph needs that label for itself. Nothing was changed. Set "
            "NEO4J_DATABASE to another database, or unset NEO4J_URI to use a local server."
        )
    if state.get("format", 0) > newest_format:
        raise SetupError(
            f"This graph has format {state['format']}, and this version of affilgraph knows "
            f"formats up to {newest_format}. Nothing was changed. Upgrade affilgraph."
        )


def _state(graph: Graph) -> Row:
    rows = graph.read("state/read")
    return dict(rows[0]["state"]) if rows else {}
