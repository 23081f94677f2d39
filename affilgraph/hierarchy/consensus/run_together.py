"""Parts the names that hold two units, where the institution's other strings show them to be two.

"Departments of Medicine and Genetics" and "Vaccines Faculty of Medicine" would otherwise each found
a unit of a publication or two, which the real ones would then lack.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from affilgraph.hierarchy.consensus.families import FAMILY_OF
from affilgraph.hierarchy.consensus.official import Official
from affilgraph.hierarchy.consensus.path import Name
from affilgraph.hierarchy.consensus.statement import Statement
from affilgraph.hierarchy.consensus.weights import Weights, no_weights
from affilgraph.hierarchy.consensus.wording import read_name
from affilgraph.parse.lexicon import GRAMMAR, STOP_WORDS
from affilgraph.parse.model import Label
from affilgraph.parse.parts import is_strong
from affilgraph.parse.terms import is_vocabulary, sense
from affilgraph.parse.words import Token, tokenize

_LEAST_NAMES = 10
_OFFICIAL_WEIGHT = 1_000
_MORE_USED = 3
"""How many times more a name must be used alone, for a longer one to be taken as holding it."""
_ESTABLISHED = 10
"""A name that so many publications write is no accident, unless its keyword is a plural."""
_LISTS = re.compile(r"&|,| (?:and|y|und|et|e|at) |\(", re.IGNORECASE).search
_PLURAL = re.compile(r"\b(?:departments|depts|divisions|departamentos)\b", re.IGNORECASE).search
_SETS_OFF = re.compile(r"[,(]|\bat\b").search

_Key = tuple[Label, frozenset[str]]


def part_run_together(statements: Sequence[Statement], officials: Mapping[str, Official]) -> None:
    """Replace such names in the statements by their pieces."""
    names = {name for statement in statements for name in statement.names}
    if len(names) + len(officials) < _LEAST_NAMES:
        return
    uses: Weights[_Key] = no_weights()
    for statement in statements:
        for name in statement.names:
            uses[_key(name)] += statement.weight
    for official in officials.values():
        for text in official.names:
            uses[_key(read_name(text))] += _OFFICIAL_WEIGHT
    cutter = _Cutter(uses)
    pieces = {name: found for name in filter(_may_be_two, names) if (found := cutter.cut(name))}
    for statement in statements:
        if not pieces.keys().isdisjoint(statement.names):
            parted = (piece for name in statement.names for piece in pieces.get(name, (name,)))
            statement.names = tuple(dict.fromkeys(parted))


def _key(name: Name) -> _Key:
    return name.label, frozenset(name.terms)


def _may_be_two(name: Name) -> bool:
    if name.ror_id or name.label is Label.UNKNOWN or len(name.terms) < 2:
        return False
    return (
        (name.label is Label.FACULTY and name.leading > 0)
        or (name.label in (Label.FACULTY, Label.DEPARTMENT) and bool(_LISTS(name.text)))
        or any(is_strong(sense(term)) for term in name.terms)
    )


class _Cutter:
    def __init__(self, uses: Mapping[_Key, int]) -> None:
        self._uses = uses

    def cut(self, name: Name) -> list[Name]:
        """Find the pieces of a name, the most general first. A single name has none."""
        enough = _MORE_USED * self._use(name)
        if self._use(name) >= (_OFFICIAL_WEIGHT if _PLURAL(name.text) else _ESTABLISHED):
            return []
        tokens = tokenize(name.text)
        cuts = [
            pieces
            for left, joint, right in _halves(name.text, tokens)
            if (pieces := self._pieces(name, left, joint, right, enough))
        ]
        best = max(cuts, key=lambda pieces: self._merit(pieces, enough), default=[])
        return sorted(best, key=lambda piece: FAMILY_OF[piece.label])

    def _merit(self, pieces: Iterable[Name], enough: int) -> tuple[int, int]:
        known = [piece for piece in pieces if self._use(piece) >= enough]
        return sum(len(piece.terms) for piece in known), sum(map(self._use, known))

    def _pieces(self, name: Name, left: Name, joint: str, right: Name, enough: int) -> list[Name]:
        if _is_named(left) and _is_named(right):
            return [left, right] if max(self._use(left), self._use(right)) >= enough else []
        if left.label is Label.DEPARTMENT and left.terms and not left.leading and _lists(joint):
            return self._listed(name, left, right, enough)
        if right.label is Label.FACULTY and right.terms and not right.leading:
            is_eponym = not joint.strip() and not all(map(is_vocabulary, left.terms))
            return [left, right] if self._use(right) >= enough and not is_eponym else []
        if left.label is Label.FACULTY and left.terms and _SETS_OFF(joint):
            return [left, right] if self._use(left) >= _MORE_USED * enough else []
        return []

    def _listed(self, name: Name, first: Name, rest: Name, enough: int) -> list[Name]:
        """Read "Department of A and B" as two, if each is well known or the keyword is a plural."""
        keyword = first.text.split()[0].rstrip("s")
        first = read_name(first.text.replace(first.text.split()[0], keyword, 1))
        second = read_name(f"{keyword} {'of ' if ' of ' in first.text else ''}{rest.text}")
        others = [second] if self._use(second) else self.cut(second) or [second]
        uses = [self._use(piece) for piece in (first, *others)]
        is_plural = _PLURAL(name.text) and min(uses) > 0
        return [first, *others] if is_plural or min(uses) >= max(enough, _MORE_USED) else []

    def _use(self, name: Name) -> int:
        return self._uses.get(_key(name), 0)


def _halves(text: str, tokens: Sequence[Token]) -> Iterator[tuple[Name, str, Name]]:
    """Cut a text between its words, wherever one name could end and another begin."""
    content = [token for token in tokens if token.word not in STOP_WORDS]
    keywords = [index for index, token in enumerate(content) if is_strong(sense(token.word))]
    for index in range(1, len(content)):
        before, after = content[index - 1], content[index]
        joint = text[before.end : after.start]
        is_between = bool(keywords) and keywords[0] < index <= keywords[-1]
        if is_between or index in keywords or _LISTS(joint):
            yield read_name(text[: before.end]), joint, read_name(text[after.start :].rstrip(")"))


def _is_named(name: Name) -> bool:
    return name.label is not Label.UNKNOWN and bool(name.terms)


def _lists(joint: str) -> bool:
    return any(word in "&," or word.lower() in GRAMMAR["and"] for word in joint.split())
