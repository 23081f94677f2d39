"""`affilgraph browse`"""

import click

from affilgraph.settings import Settings


@click.command()
@click.option("--open", "launch", is_flag=True, help="Open the address in your web browser.")
@click.pass_obj
def command(settings: Settings, launch: bool) -> None:
    """Give the address and login of Neo4j Browser, for asking in Cypher.

    On the local server, Browser opens with a guide of ready-made questions.

    \b
    Examples:
      affilgraph browse --open
    """
    from affilgraph.graph.browser.cookbook import save_for_import
    from affilgraph.graph.browser.location import browser_url
    from affilgraph.graph.connect import find_login, open_graph
    from affilgraph.graph.home import writing_to

    open_graph(settings).close()
    login = find_login(settings)
    url = browser_url(settings, login)
    click.echo(f"Neo4j Browser  {url}")
    click.echo(f"Connect to     {login.uri}")
    click.echo(f"Username       {login.username}")
    click.echo(f"Password       {'as in NEO4J_PASSWORD' if settings.neo4j_uri else login.password}")
    folder = settings.home / "browser"
    with writing_to(folder):
        saved = save_for_import(folder)
    click.echo(
        "\nTo add ready-made questions and readable captions to any Browser, drop these on it:"
    )
    for file in saved:
        click.echo(f"  {file}")
    if launch:
        click.launch(url)
