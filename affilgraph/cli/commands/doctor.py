"""`affilgraph doctor`"""

import click

from affilgraph.settings import Settings


@click.command()
@click.pass_obj
def command(settings: Settings) -> None:
    """Say what is missing or broken, and what to do about it.

    It starts, downloads and changes nothing. The exit status is 1 if there is a problem.

    \b
    Examples:
      affilgraph doctor
    """
    from affilgraph.cli.diagnosis import check_everything, print_findings

    print_findings(check_everything(settings))
