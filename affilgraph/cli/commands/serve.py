"""`affilgraph serve`"""

from dataclasses import replace

import click

from affilgraph.cli.console import console
from affilgraph.errors import SetupError
from affilgraph.settings import Settings


@click.command()
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8000,
    show_default=True,
    help="0 takes a free one.",
)
@click.option(
    "--host",
    default="127.0.0.1",
    show_default=True,
    help="Any but loopback needs AFFILGRAPH_TOKEN.",
)
@click.pass_obj
def command(settings: Settings, host: str, port: int) -> None:
    """Serve the explorer and the API until Ctrl-C.

    \b
    Examples:
      affilgraph serve
      affilgraph serve --port 8080
    """
    from affilgraph.api import serving
    from affilgraph.api.app import create_app
    from affilgraph.api.guard import is_loopback
    from affilgraph.api.warm_up import warm_up
    from affilgraph.graph.connect import open_graph
    from affilgraph.ingest.workers import collect_garbage_rarely

    public = not is_loopback(host)
    if public and not settings.api_token:
        raise SetupError(
            f"Other computers could reach {host!r}. Set AFFILGRAPH_TOKEN to a long secret, which "
            "they must then send, or leave out --host."
        )
    collect_garbage_rarely()
    token_file = settings.home / "token"
    token = settings.api_token or serving.stored_token(token_file)
    with serving.listen(host, port) as listener, open_graph(settings) as graph:
        app = create_app(graph, replace(settings, api_token=token), public=public)
        warm_up(app)
        url = serving.url_of(listener)
        # A terminal may show the token. A log may not.
        shows_token = console.file.isatty() and not settings.api_token
        console.print(f"Explorer: {url}{f'#token={token}' if shows_token else ''}")
        console.print(f"API:      {url}docs")
        console.print(f"Token:    in {'AFFILGRAPH_TOKEN' if settings.api_token else token_file}")
        serving.run(app, listener)
