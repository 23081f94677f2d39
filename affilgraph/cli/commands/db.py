"""`affilgraph db`"""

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
    whose = " NEO4J_URI names it, so nothing was started." if settings.neo4j_uri else ""
    click.echo(f"Neo4j is running at {find_login(settings).uri}.{whose}")


@command.command()
@click.pass_obj
def stop(settings: Settings) -> None:
    """Stop the local Neo4j. The graph is kept."""
    from affilgraph.graph.server.server import LocalServer

    stopped = LocalServer(settings).stop()
    click.echo("The local Neo4j has stopped." if stopped else "The local Neo4j was not running.")
    if settings.neo4j_uri:
        click.echo("The server that NEO4J_URI names is left alone.")


@command.command()
@click.pass_obj
def status(settings: Settings) -> None:
    """Say whether Neo4j is running, where, and what state the graph is in. Starts nothing."""
    from affilgraph.cli.diagnosis import check_server, print_findings

    print_findings(check_server(settings))
