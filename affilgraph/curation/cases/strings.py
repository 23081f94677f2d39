"""Strings with a doubtful link or without a place, alone or in groups that one answer settles."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from affilgraph.curation.effects import Change, Placing, Relinking
from affilgraph.graph.client import Transaction
from affilgraph.ingest.analysis import analyse
from affilgraph.ingest.context import Context
from affilgraph.parse.model import Label
from affilgraph.parse.parser import parse

MOST_GROUPED = 2_000
"""Of each kind. Grouping may need the linker, which takes a millisecond for a string."""
UNPLACED_DOUBT = 0.5
"""Nothing estimates whether a curator will know where such a string belongs."""
_ROUNDING = 0.001

StringKind = Literal["link", "unplaced"]


class OpenString(NamedTuple):
    id: str
    text: str
    publications: int = 0
    first_year: int | None = None
    doubt: float = 0.0
    links: Sequence[tuple[float, str, str]] = ()
    """Each with its score, its organisation and the words that matched."""
    place_ids: Sequence[str] = ()
    unit_ids: Sequence[str] = ()


class DoubtfulLink(NamedTuple):
    organization: str
    words: str
    is_linked: bool


@dataclass(frozen=True, eq=False)
class StringCase:
    kind: StringKind
    strings: Sequence[OpenString]
    """The weightiest first."""
    context: Context

    @property
    def ids(self) -> tuple[str, ...]:
        return tuple(string.id for string in self.strings)

    @cached_property
    def publications(self) -> int:
        """At most: a publication with two of the strings counts twice."""
        return sum(string.publications for string in self.strings)

    @cached_property
    def doubt(self) -> float:
        if self.kind == "unplaced":
            return UNPLACED_DOUBT
        return sum(s.doubt * s.publications for s in self.strings) / max(1, self.publications)

    @cached_property
    def suspected(self) -> Change:
        """The correction that is due if the doubt is borne out."""
        if self.kind == "unplaced":
            return Placing(self.ids, ())
        [link] = _doubtful_links(self.strings[:1], self.context)
        if link is None:
            return Relinking(self.ids)
        if link.is_linked:
            return Relinking(self.ids, lost=(link.organization,))
        return Relinking(self.ids, gained=(link.organization,))


def string_cases(
    transaction: Transaction,
    context: Context,
    kind: StringKind,
    ids: Sequence[str],
    *,
    grouped: bool,
) -> list[StringCase]:
    """Make cases of some strings, which come with the weightiest first."""
    [row] = transaction.run("curation/open_strings", ids=ids)
    strings = [OpenString(*fields) for fields in row["strings"]]
    first = strings[: MOST_GROUPED if grouped else 0]
    groups = defaultdict(list)
    for string, question in zip(first, _questions(first, kind, context), strict=True):
        groups[question or string.id].append(string)
    alone = ([string] for string in strings[len(first) :])
    return [StringCase(kind, group, context) for group in (*groups.values(), *alone)]


def _questions(strings: Sequence[OpenString], kind: StringKind, context: Context) -> list[Hashable]:
    """Give strings that raise the same question the same key, and None to the others."""
    if kind == "unplaced":
        return list(map(_open_names, strings))
    # The same words may name another organisation in another town.
    return [
        link and (link, frozenset(string.place_ids))
        for string, link in zip(strings, _doubtful_links(strings, context), strict=True)
    ]


def _open_names(string: OpenString) -> Hashable:
    """Say where a string stops and what it names there, however it is abbreviated."""
    parts = (part for address in parse(string.text).addresses for part in address.parts)
    names = frozenset((p.label, p.terms, p.codes) for p in parts if p.label is not Label.UNIVERSITY)
    return (frozenset(string.unit_ids), names) if string.unit_ids and names else None


def _doubtful_links(strings: Sequence[OpenString], context: Context) -> list[DoubtfulLink | None]:
    """Find the link that each doubt is about. The graph keeps none that was passed over."""
    found = {}
    for string in strings:
        score, organization, words = min(string.links, default=(1.0, "", ""))
        if organization and 1 - score >= string.doubt - _ROUNDING:
            found[string.id] = DoubtfulLink(organization, words.casefold(), is_linked=True)
    others = [string for string in strings if string.id not in found]
    analyses = analyse(context, [s.text for s in others], [s.first_year for s in others])
    for string, analysis in zip(others, analyses, strict=True):
        if rival := max(analysis.links.runners_up, key=lambda match: match.score, default=None):
            found[string.id] = DoubtfulLink(rival.id, rival.text.casefold(), is_linked=False)
    return [found.get(string.id) for string in strings]
