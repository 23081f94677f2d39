"""`affilgraph review`"""

from typing import TYPE_CHECKING, Any

import click

from affilgraph.cli import curation
from affilgraph.cli.console import console, counted, progress_bar
from affilgraph.cli.options import (
    flags_of,
    refuse_options_before_subcommand,
)
from affilgraph.cli.printing import print_line
from affilgraph.curation.review import review_queue, review_string
from affilgraph.query.arguments import LARGEST_COUNT, LARGEST_PAGE
from affilgraph.settings import Settings

if TYPE_CHECKING:
    from affilgraph.curation.results import ReviewItem, UnitInPlace

STRINGS_SHOWN = 3


@click.group(invoke_without_command=True)
@flags_of(review_queue)
@click.option(
    "--limit", type=click.IntRange(1, LARGEST_PAGE), default=10, metavar="N", show_default=True
)
@click.option(
    "--offset", type=click.IntRange(0, LARGEST_COUNT), default=0, metavar="N", help="Skip these."
)
@curation.json_option
@click.pass_context
def command(ctx: click.Context, /, limit: int, offset: int, as_json: bool, **scope: Any) -> None:
    """Show doubtful links, duplicates, unplaced strings and likely parents, the weightiest first.

    A case weighs the publications that would move, times the doubt. Settle it with
    `affilgraph curate`. A * marks the organisations that a string is linked to, and the faculty
    that a unit counts for.

    \b
    Examples:
      affilgraph review --within "University of Trier" --grouped
      affilgraph review --kind duplicate --limit 50
    """
    if ctx.invoked_subcommand:
        refuse_options_before_subcommand(ctx)
        return
    from affilgraph.query.window import Window

    window = Window(limit, offset)
    queue = curation.read_graph(
        ctx.obj, lambda tx, context: review_queue(tx, context, ctx.obj, window, **scope)
    )
    if as_json:
        print_line(queue.model_dump_json())
        return
    for item in queue.items:
        _print_item(item)
        print_line()
    counts = queue.counts
    print_line(
        f"To review: {counted(counts['link'], 'doubtful link')}, "
        f"{counted(counts['duplicate'], 'likely duplicate')}, "
        f"{counted(counts['unplaced'], 'unplaced string')} and "
        f"{counted(counts['likely'], 'likely parent')}."
    )


@command.command()
@click.argument("string")
@curation.json_option
@click.pass_obj
def string(settings: Settings, string: str, as_json: bool) -> None:
    """Show any string with its candidates, including what verified strings propose."""
    item = curation.read_graph(
        settings, lambda tx, context: review_string(tx, context, settings, string)
    )
    if as_json:
        print_line(item.model_dump_json())
    else:
        _print_item(item)


@command.command("search-web")
@click.option("--within", metavar="NAME_OR_ID", help="Only at or beneath this unit.")
@click.option(
    "--limit",
    type=click.IntRange(1),
    default=200,
    metavar="N",
    show_default=True,
    help="Cover this many of the largest units.",
)
@click.option(
    "--pause",
    type=click.FloatRange(0, 3600),
    default=2.0,
    metavar="SECONDS",
    show_default=True,
    help="Between two searches.",
)
@click.pass_obj
def search_web(settings: Settings, within: str | None, limit: int, pause: float) -> None:
    """Send units' names to the SearXNG at AFFILGRAPH_SEARXNG_URL, to find more duplicates.

    The results are kept, and no name is sent twice.
    """
    from affilgraph.curation.duplicates.searches import largest_queries
    from affilgraph.curation.web.searxng import search_missing

    queries = curation.read_graph(settings, lambda tx, _: largest_queries(tx, within, limit))
    sent = search_missing(settings, queries, pause, progress_bar)
    console.print(
        f"Searched for {counted(sent, 'name')}. "
        "`affilgraph review --kind duplicate` shows what the results suggest."
    )


def _print_item(item: "ReviewItem") -> None:
    from affilgraph.graph.ids import affiliation_id

    print_line(
        f"{item.kind.capitalize()}, {counted(item.publications, 'publication')}, "
        f"{item.moving:,} could move. {item.reason}"
    )
    for text in item.affiliations[:STRINGS_SHOWN]:
        print_line(f"  string  {affiliation_id(text)}  {' '.join(text.split())}")
    if others := item.affiliations[STRINGS_SHOWN:]:
        print_line(f"  and     {' '.join(map(affiliation_id, others))}")
    for unit in item.units:
        print_line(f"  {'in' if item.affiliation else 'unit':<6}  {_with_path(unit)}")
    for each in item.candidates:
        print_line(
            f"  {'*' if each.linked else ' '} {each.score:.2f}  {_with_path(each)}. {each.reason}"
        )
        rejected = curation.describe_effect(each.effect_if_rejected)
        otherwise = f" If rejected: {rejected}." if each.effect_if_rejected else ""
        print_line(f"          If chosen: {curation.describe_effect(each.effect)}.{otherwise}")


def _with_path(unit: "UnitInPlace") -> str:
    return f"{unit.id}  {' > '.join(each.name for each in (*unit.path, unit))}"
