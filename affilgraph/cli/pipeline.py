"""The options, the pipeline and the closing summary of every command that changes the graph."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, Any, TypeVar

import click

from affilgraph.cli.console import console, counted, progress_bar
from affilgraph.errors import SetupError
from affilgraph.settings import Settings
from affilgraph.streams import MOST_DEFAULT_WORKERS, default_workers

if TYPE_CHECKING:
    from affilgraph.graph.client import Graph
    from affilgraph.ingest.context import Context
    from affilgraph.ingest.pipeline import Pipeline
    from affilgraph.ingest.update import Moves

Command = TypeVar("Command", bound=Callable[..., Any])

SHOWN_MOVES = 10


def worker_options(command: Command) -> Command:
    """Add the options `--workers` and `--scheduler` to a command."""
    workers = click.option(
        "--workers",
        type=click.IntRange(min=1),
        default=default_workers,
        metavar="N",
        help=f"Processes to use. By default one for each core, up to {MOST_DEFAULT_WORKERS}.",
    )
    scheduler = click.option(
        "--scheduler", metavar="ADDRESS", help="Use this Dask cluster in place of local processes."
    )
    return workers(scheduler(command))


def derivation_options(command: Command) -> Command:
    """Add the options `--no-registry`, `--method` and `--likely` to a command."""
    from affilgraph.hierarchy.method import METHOD_NAMES

    registry = click.option(
        "--no-registry",
        "use_registry",
        flag_value=False,
        default=True,
        help="Discover institutions from the strings alone, without ROR.",
    )
    method = click.option(
        "--method",
        type=click.Choice(METHOD_NAMES),
        help="How to find the hierarchy. The graph keeps its method until another is given.",
    )
    likely = click.option(
        "--likely/--no-likely",
        default=None,
        help="Put units that no string places beneath their likely faculty. On at first, and the "
        "graph keeps the choice.",
    )
    return registry(method(likely(command)))


@contextmanager
def open_pipeline(
    settings: Settings,
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    use_registry: bool | None = None,
    method: str | None = None,
    likely: bool | None = None,
    while_starting: Callable[[], object] | None = None,
) -> Iterator["Pipeline"]:
    """Open the graph for a change, under the writer's lock.

    Unless `use_registry` is given, the graph keeps the registry and method that it has. A new
    graph takes the registry at hand. `while_starting` is called while a new home's Neo4j starts.
    """
    from affilgraph.graph.connect import open_graph
    from affilgraph.graph.server.server import LocalServer
    from affilgraph.graph.state import writer_lock
    from affilgraph.ingest.derivation import chosen_context, current_context, first_context
    from affilgraph.ingest.pipeline import Pipeline
    from affilgraph.ingest.starter import is_new_home
    from affilgraph.ingest.workers import collect_garbage_rarely, open_workers

    def chosen(graph: "Graph | None") -> "Context":
        return chosen_context(
            graph,
            settings,
            use_registry=bool(use_registry),
            method=method,
            likely=likely,
            progress=progress_bar,
        )

    collect_garbage_rarely()
    with open_workers(workers or default_workers(), scheduler) as run_with:
        if use_registry is not False and is_new_home(settings):
            has_registry = _start_home(settings, may_download=bool(use_registry))
            if has_registry and while_starting:
                LocalServer(settings).begin_start()
                while_starting()
        with open_graph(settings) as graph, writer_lock(graph, settings):
            if use_registry is None:
                first = first_context(graph, settings, progress_bar)
                context = first or current_context(graph, settings)
            else:
                context = chosen(graph)
            yield Pipeline(graph, settings, run_with(context), progress_bar)


def _start_home(settings: Settings, *, may_download: bool) -> bool:
    """Give a new home the registry, and tell whether there is one."""
    from affilgraph.ingest.starter import start_home
    from affilgraph.ror.source import local_registry_file, update_registry

    file = local_registry_file(settings)
    if may_download and not file:
        with suppress(SetupError):  # The update tries again, and says what failed.
            file = update_registry(settings, progress_bar)
    if file:
        start_home(settings, file, progress_bar)
    return file is not None


def print_summary(pipeline: "Pipeline") -> None:
    [held] = pipeline.graph.read("sources/summary")
    strings = counted(held["strings"], "distinct string")
    if pipeline.run.context.recipe:
        linked = f"{held['linked']:,} of them linked to ROR"
    else:
        linked = "none linked to ROR, as the graph has no registry"
    console.print(
        f"The graph holds {counted(held['publications'], 'publication')} with {strings}, {linked}."
    )
    console.print(
        f"Found {counted(held['institutions'], 'institution')} "
        f"and {counted(held['units'], 'unit')} beneath them."
    )
    if not pipeline.run.context.recipe:
        console.print(
            "Without ROR, one institution may be listed under several names. To link the graph, "
            "run `affilgraph registry update`. If that cannot download, get the dump from "
            "doi:10.5281/zenodo.6347574, and set AFFILGRAPH_ROR to it first."
        )
    _print_moves(pipeline.graph, pipeline.moves)


def _print_moves(graph: "Graph", moves: "Moves") -> None:
    if not moves:
        return
    largest = moves.most_common(SHOWN_MOVES)
    ids = list({id for (before, after), _ in largest for id in (*before, *after)})
    names = {row["id"]: row["name"] for row in graph.read("registry/names", ids=ids)}

    def describe(ids: tuple[str, ...]) -> str:
        return " + ".join(f"{names[id]} ({id})" if id in names else id for id in ids) or "no link"

    console.print(f"The links of {counted(moves.total(), 'mention')} moved. The largest moves:")
    for (before, after), mentions in largest:
        console.print(f"  {mentions:>7,}  {describe(before)} -> {describe(after)}")
