"""Finds the unit that a curator meant, in a block that may have changed since."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from affilgraph.decisions.editing import Editor
from affilgraph.decisions.model import Anchor
from affilgraph.decisions.namesakes import Namesakes, bears


class Occurrence(NamedTuple):
    """One of a string's written representations."""

    block: str
    written_id: str


class Finding(NamedTuple):
    key: str = ""
    """Empty if the unit was not found."""
    votes: int = 0
    """The witnesses that lead to it."""


Occurrences = Mapping[str, Sequence[Occurrence]]
"""By string."""


def find(
    anchor: Anchor, block: str, editor: Editor, namesakes: Namesakes, occurrences: Occurrences
) -> Finding:
    """Find a unit by where it stood, by its witnesses, and last by its id.

    A namesake may have taken over the id, and with it the strings that give no parent.
    """
    outline = editor.outline
    id = outline.unit_of(anchor.id)
    votes: Counter[str] = Counter()
    for text in anchor.witnesses:
        here = written_in(block, [text], occurrences)
        reached = editor.lineage(*(key for each in here for key in outline.places.get(each, ())))
        # A string of two institutions may name a "Dept Chem" in each.
        if len(occurrences.get(text, ())) > 1 and block not in anchor.above:
            reached &= {id}
        votes.update(reached - editor.borrowed)
    in_its_place = (
        namesakes.beneath(outline.unit_of(anchor.above[-1]), anchor.name) if anchor.above else []
    )
    if len(in_its_place) == 1 and (
        in_its_place[0] in votes or _are_namesakes(in_its_place[0], votes, editor)
    ):
        return Finding(in_its_place[0], max(votes[in_its_place[0]], 1))
    if id in votes:
        return Finding(id, votes[id])
    heirs = [
        key
        for key, count in votes.items()
        if bears(outline.resolved[key], anchor.name)
        and (block in anchor.above or count * 2 > len(anchor.witnesses))
    ]
    if heirs:
        key = min(heirs, key=lambda key: (-votes[key], -len(editor.lineage(key)), key))
        return Finding(key, votes[key])
    if len(in_its_place) == 1:
        return Finding(in_its_place[0])
    return Finding(id) if _is_still_there(id, anchor, editor) else Finding()


def written_in(block: str, texts: Iterable[str], occurrences: Occurrences) -> list[str]:
    """List the ids of what some strings say in one block."""
    found = (each for text in texts for each in occurrences.get(text, ()))
    return [each.written_id for each in found if each.block == block]


def likeliest(findings: Iterable[Finding]) -> str:
    """The key that the blocks' findings for one anchor come to."""
    votes: Counter[str] = Counter()
    for finding in findings:
        if finding.key:
            votes[finding.key] += finding.votes
    return min(votes, key=lambda key: (-votes[key], key), default="")


def _are_namesakes(key: str, others: Iterable[str], editor: Editor) -> bool:
    units = editor.outline.resolved
    return bool(units[key].wording) and any(units[o].wording == units[key].wording for o in others)


def _is_still_there(id: str, anchor: Anchor, editor: Editor) -> bool:
    """Check that a unit whose witnesses have gone still stands beneath the same parent."""
    if id not in editor or id in editor.borrowed:
        return False
    parent = editor.outline.unit_of(anchor.above[-1]) if anchor.above else None
    return not (anchor.witnesses and parent) or parent in editor.lineage(id)
