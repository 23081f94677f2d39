"""`affilgraph evaluate`"""

import click

from affilgraph.cli import evaluate_hierarchy, evaluate_links


@click.group(commands=[evaluate_links.command, evaluate_hierarchy.command])
def command() -> None:
    """Measure links or the hierarchy against strings that you have labelled.

    \b
    Examples:
      affilgraph evaluate links labelled.csv --errors errors.csv
      affilgraph evaluate hierarchy paths.csv
    """
