"""Where one name ends and the next begins, when no comma says so."""

from itertools import pairwise
from typing import NamedTuple

from affilgraph.parse.lexicon import GRAMMAR, ROLES, Sense
from affilgraph.parse.model import Label
from affilgraph.parse.parts import is_strong
from affilgraph.parse.terms import sense
from affilgraph.parse.words import Token

_LINKS, _AND, _ARTICLES = GRAMMAR["link"], GRAMMAR["and"], GRAMMAR["article"]
_QUALIFIERS = ROLES["qualifier"]
_INSTITUTIONS = {Label.UNIVERSITY, Label.HOSPITAL, Label.ACADEMY, Label.COLLEGE, Label.AGENCY}
_TEACHING = {Label.DEPARTMENT, Label.FACULTY, Label.SCHOOL, Label.DIVISION}
_NAMED_AFTER_SOMEONE = _INSTITUTIONS | {Label.INSTITUTE, Label.CENTRE, Label.SCHOOL}


class Name(NamedTuple):
    """A range of tokens."""

    start: int
    end: int
    coordinated: bool = False
    """Joined to the name before it by "and"."""


def split_names(text: str, tokens: list[Token]) -> list[Name]:
    """Cut between two keywords wherever each heads a name of its own."""
    senses = [sense(token.word) for token in tokens]
    keywords = [index for index, meaning in enumerate(senses) if is_strong(meaning)]
    names = [Name(0, len(tokens))]
    for first, second in pairwise(keywords):
        current = names[-1]
        if first >= current.start and (
            cut := _Pair(text, tokens, senses, current.start, first, second).cut()
        ):
            end, start, coordinated = cut
            names[-1:] = [current._replace(end=end), Name(start, len(tokens), coordinated)]
    return names


class _Pair(NamedTuple):
    """Two successive keywords, the first in a name that begins at `start`."""

    text: str
    tokens: list[Token]
    senses: list[Sense]
    start: int
    first: int
    second: int

    def cut(self) -> tuple[int, int, bool] | None:
        """Where the first name ends, where the second starts, and whether "and" joins them."""
        if self._gap(self.second) == "-" and self.second == self.first + 1:
            return None
        if joint := self._joint():
            return joint
        start = self._start_of_second()
        return (start, start, False) if start and self._can_end_at(start) else None

    def _joint(self) -> tuple[int, int, bool] | None:
        """A conjunction, slash or "of the" that stands between two whole names."""
        for index in range(self.second, self.first, -1):
            word = self.tokens[index - 1].word
            if word in _ARTICLES or not self._opens_name(index):
                continue
            gap = self._gap(index)
            if ("&" in gap or "/" in gap) and self._can_end_at(index):
                return index, index, "&" in gap
            if word in _AND and self._can_end_at(index - 1):
                return index - 1, index, True
            if word in _LINKS and self._belongs_to_second(index - 1):
                return index - 1, index, False
        for index in range(self.second - 1, self.first + 1, -1):
            if self.tokens[index].word == "the" and self._opens_name(index + 1):
                word = self.tokens[index - 1].word
                if word in _AND or (word in _LINKS and self._belongs_to_second(index - 1)):
                    return index - 1, index + 1, word in _AND
        return None

    def _opens_name(self, index: int) -> bool:
        """Whether a whole name, headed by the second keyword, could begin here."""
        before = self.senses[index : self.second]
        if any(not meaning.terms for meaning in before):
            return False
        if not before:
            is_last = self.second == len(self.tokens) - 1
            return not is_last and (
                self._leads(self.second) or self._label(self.second) is not Label.LAB
            )
        return (
            not before[0].known or all(s.terms[0] in _QUALIFIERS for s in before) or self._closes()
        )

    def _closes(self) -> bool:
        """Whether the second keyword ends a name like "Applied Physics Laboratory"."""
        is_last = self.second == len(self.tokens) - 1
        trails = self.first > self.start and not self._leads(self.first)
        return is_last and trails

    def _belongs_to_second(self, link: int) -> bool:
        """As in "Institute of Physics of the University of Tartu"."""
        return (
            self._label(self.second) in (Label.UNIVERSITY, Label.ACADEMY)
            and self._label(self.first) not in _INSTITUTIONS
            and link > self.first + 1
            and self._can_end_at(link)
        )

    def _start_of_second(self) -> int | None:
        first, second = self._label(self.first), self._label(self.second)
        if first is Label.UNIVERSITY and second not in _INSTITUTIONS - {Label.COLLEGE}:
            return self._start_beneath_university()
        if self._leads(self.second) or self._is_abbreviated_head():
            start = self._extend_left(
                over_names=second in _NAMED_AFTER_SOMEONE and first not in _INSTITUTIONS
            )
            return start if start > self.first + 1 or self.first > self.start else None
        if (
            second in _INSTITUTIONS | {Label.INSTITUTE}
            and first not in _INSTITUTIONS
            and self._leads(self.first)
        ):
            start = self._extend_left(over_names=True, over_subject=True)
            followed = self.second < len(self.tokens) - 1
            return start if start < self.second or followed else None
        if (
            second is Label.UNIVERSITY
            and first is not Label.UNIVERSITY
            and self.second > self.first + 1
        ):
            return self._extend_left(over_names=True) if self._is_written_out() else None
        return None

    def _start_beneath_university(self) -> int | None:
        """As in "Yale University School of Medicine" or "University of Utah Physics Department"."""
        second = self._label(self.second)
        if not self._is_written_out() or not (self._leads(self.second) or second in _TEACHING):
            return None
        start = self.first + 1
        if self._leads(self.first) or self.first == self.start:
            start = self._extend_left(over_names=False)
            while (
                not self._leads(self.second)
                and start > self.first + 2
                and self.senses[start - 1].known
            ):
                start -= 1
        elif start < self.second and self._leads(self.second) and not self.senses[start].known:
            # A place completes the university's name; two words are a donor's.
            start += self.second - start == 1 and second is not Label.SCHOOL
        return start if start < len(self.tokens) - 1 else None

    def _extend_left(self, *, over_names: bool, over_subject: bool = False) -> int:
        """Take in the words before the second keyword that are its own."""
        floor = self.first + (3 if self._leads(self.first) else 1 if self.first > self.start else 2)
        start = self.second
        if over_subject and start - 1 > floor and not self.senses[start - 2].known:
            start -= 1  # "Harbin Medical University"
        while start > floor and (meaning := self.senses[start - 1]).terms:
            is_own = meaning.terms[0] in _QUALIFIERS or (over_names and not meaning.known)
            if not (is_own or self._gap(start) == "-") or not self.senses[start - 2].terms:
                break
            start -= 1
        return start

    def _can_end_at(self, end: int) -> bool:
        """A name is more than its keyword, and does not end in a stop word."""
        return end - self.start > 1 and end > self.first and bool(self.senses[end - 1].terms)

    def _leads(self, keyword: int) -> bool:
        return keyword + 2 < len(self.tokens) and self.tokens[keyword + 1].word in _LINKS

    def _is_abbreviated_head(self) -> bool:
        """Web of Science puts "Dept" and "Fac" at the start of a name."""
        is_last = self.second == len(self.tokens) - 1
        return not is_last and self.tokens[self.second].word in ("dept", "fac")

    def _is_written_out(self) -> bool:
        return any(len(self.tokens[index].word) > 5 for index in (self.first, self.second))

    def _label(self, keyword: int) -> Label | None:
        return self.senses[keyword].label

    def _gap(self, index: int) -> str:
        return self.text[self.tokens[index - 1].end : self.tokens[index].start]
