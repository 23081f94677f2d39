"""`affilgraph tree`"""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from affilgraph.cli import queries
from affilgraph.cli.options import (
    paged_flags_of,
)
from affilgraph.cli.printing import (
    describe_grounds,
    describe_years,
    print_coverage,
    print_filters,
    print_line,
    print_row_count,
)
from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.settings import Settings

if TYPE_CHECKING:
    from affilgraph.query.results.units import Node, Subtree


@click.command()
@queries.unit_argument
@paged_flags_of(AffiliationGraph.subtree, rows=200)
@click.option("--ids", is_flag=True, help="Show every unit's id.")
@queries.output_option(queries.NETWORKS)
@click.pass_obj
def command(settings: Settings, /, ids: bool, output: Path | None, **options: Any) -> None:
    """Show a unit and the largest units beneath it, with their publications.

    \b
    Examples:
      affilgraph tree "University of Trier" --from-year 2015 --to-year 2020
      affilgraph tree "Faculty of Science, Aldermoor University" --depth 1
      affilgraph tree 02778hg05 --min-publications 10 -o trier.svg
    """
    with queries.open_graph(settings) as graph:
        subtree = graph.subtree(**options)
    if queries.write_if_asked(subtree, output):
        return
    width = len(f"{subtree.nodes[0].publications:,}")
    for node, label in _lines(subtree):
        id = f"  [{node.id}]" if ids or node.id == subtree.root else ""
        grounds = f"  ({split})" if (split := describe_grounds(node)) else ""
        print_line(f"{node.publications:>{width},}  {label}{grounds}{id}")
    print_line()
    years = describe_years(subtree.from_year, subtree.to_year)
    print_line(
        f"Whole counts, {years}: a publication counts once for each unit that it falls under."
    )
    print_filters(subtree.filters)
    print_coverage(subtree.coverage)
    print_row_count(len(subtree.nodes), subtree.total)


def _lines(subtree: "Subtree") -> Iterator[tuple["Node", str]]:
    """Draw the subtree, a line for each unit.

    A joint unit stands under each parent, and is unfolded under the first that is printed.
    """
    nodes = {node.id: node for node in subtree.nodes}
    children = defaultdict(list)
    for edge in subtree.edges:
        children[edge.parent].append(nodes[edge.child])
    likely = {edge.child: edge.probability for edge in subtree.edges if edge.probability}
    seen = set()

    def unfold(node: "Node", branch: str, trunk: str) -> Iterator[tuple["Node", str]]:
        if node.id in seen:
            yield node, f"{branch}{node.name} (joint, see above)"
            return
        seen.add(node.id)
        doubt = f" (likely here, {likely[node.id]:.0%})" if node.id in likely else ""
        yield node, branch + node.name + doubt
        for child in children[node.id]:
            last = child is children[node.id][-1]
            yield from unfold(
                child, trunk + ("└─ " if last else "├─ "), trunk + ("   " if last else "│  ")
            )

    return unfold(nodes[subtree.root], "", "")
