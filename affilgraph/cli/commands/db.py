import click

from affilgraph.settings import Settings


@click.group()
def command() -> None:
    """Start, stop or check the local Neo4j.

    Any command that needs the graph starts it, and it runs until it is stopped.

    \b
    Examples:
      affilgraph db status
      affilgraph db stop
    """


@command.command()
@click.pass_obj
def start(settings: Settings) -> None:
    """Start Neo4j, fetching it on first use."""
    from affilgraph.graph.connect import find_login, open_graph

    open_graph(settings).close()
    click.echo(f"Neo4j is running at {find_login(settings).uri}")


@command.command()
@click.pass_obj
def stop(settings: Settings) -> None:
    """Stop the local Neo4j. The graph is kept."""
    from affilgraph.graph.local.server import LocalServer

    click.echo("Neo4j has stopped." if LocalServer(settings).stop() else "Neo4j was not running.")


@command.command()
@click.pass_obj
def status(settings: Settings) -> None:
    """Say whether Neo4j is running, and where."""
    from affilgraph.graph.local.server import LocalServer

    running = LocalServer(settings).running()
    click.echo(f"Neo4j is running at {running.uri}" if running else "Neo4j is not running.")
