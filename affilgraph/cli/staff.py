"""Prints what became of a staff list."""

from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING

from affilgraph.cli.console import counted
from affilgraph.cli.printing import print_line

if TYPE_CHECKING:
    from affilgraph.graph.client import Row

SHOWN = 10
PROBLEMS = {
    "not found": ("name", "Not found among the institution's authors"),
    "ambiguous": ("name", "Ambiguous without an ORCID or e-mail address"),
    "unit not found": ("unit", "Unit not found. Check its name, or add it with an org chart"),
    "unit ambiguous": ("unit", "Several units have the name. Add the faculty, or give the id"),
    "joint unit": ("unit", "Shared with another institution, so only the units above it count"),
}
"""For each outcome, the column that shows it and what to say."""


def print_outcomes(list_id: str, rows: Sequence["Row"]) -> None:
    outcomes = Counter(row["outcome"] for row in rows)
    print_line(f"Found among the authors: {outcomes['found']:,} of {counted(len(rows), 'row')}.")
    for outcome, (column, problem) in PROBLEMS.items():
        if cells := list(dict.fromkeys(row[column] for row in rows if row["outcome"] == outcome)):
            print_line(f"{problem} ({counted(outcomes[outcome], 'row')}):")
            for cell in cells[:SHOWN]:
                print_line(f"  {cell}")
            if len(cells) > SHOWN:
                print_line(f"  and {len(cells) - SHOWN:,} more")
    if outcomes["found"] < len(rows):
        print_line(f'`affilgraph staff show "{list_id}" -o FILE.xlsx` writes every row\'s outcome.')
