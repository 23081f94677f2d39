"""Where one name ends and the next begins, when no comma says so."""

import re
from itertools import pairwise
from typing import NamedTuple

from affilgraph.parse.gazetteer import place_key
from affilgraph.parse.lexicon import GRAMMAR, ROLES, Sense
from affilgraph.parse.model import Label
from affilgraph.parse.parts import is_strong
from affilgraph.parse.places import readings
from affilgraph.parse.terms import split_cjk
from affilgraph.parse.words import CJK, Token

_LINKS, _AND, _ARTICLES = GRAMMAR["link"], GRAMMAR["and"], GRAMMAR["article"]
_IS_CJK = re.compile(f"[{CJK}]").match
_CAMPUS_TOWN = 30_000
_QUALIFIERS = ROLES["qualifier"]
_INSTITUTIONS = {Label.UNIVERSITY, Label.HOSPITAL, Label.ACADEMY, Label.COLLEGE, Label.AGENCY}
_TEACHING = {Label.DEPARTMENT, Label.FACULTY, Label.SCHOOL, Label.DIVISION}
_ALSO_ADJECTIVES = {Label.LAB, Label.HOSPITAL, Label.SCHOOL, Label.UNIVERSITY, Label.GROUP}
_RESEARCH = {Label.CENTRE, Label.INSTITUTE, Label.LAB, Label.COLLECTION}
_CLINICAL = {"med", "hlth", "canc"}
_NAMED_AFTER_SOMEONE = _INSTITUTIONS | {Label.INSTITUTE, Label.CENTRE, Label.SCHOOL}


class Name(NamedTuple):
    """A range of tokens."""

    start: int
    end: int
    coordinated: bool = False
    """Joined to the name before it by "and"."""


def split_names(text: str, tokens: list[Token], senses: list[Sense]) -> list[Name]:
    """Cut between two keywords wherever each heads a name of its own."""
    keywords = [
        index
        for index, meaning in enumerate(senses)
        if is_strong(meaning) and not (index and tokens[index - 1].word == "inter")
    ]
    names = [Name(0, len(tokens))]
    if keywords and (start := _after_bare_name(text, tokens, senses, keywords[0])):
        names = [Name(0, start - 1), Name(start, len(tokens), coordinated=True)]
    for first, second in pairwise(keywords):
        current = names[-1]
        if first >= current.start and (
            cut := _Pair(text, tokens, senses, current.start, first, second).cut()
        ):
            end, start, coordinated = cut
            names[-1:] = [current._replace(end=end), Name(start, len(tokens), coordinated)]
    return names


def _after_bare_name(text: str, tokens: list[Token], senses: list[Sense], keyword: int) -> int:
    """Where the second name of "CNRS and University of Nice" begins, or 0."""
    if not 1 < keyword < len(tokens) - 2 or tokens[keyword - 1].word != "and":
        return 0
    is_proper = not all(meaning.known for meaning in senses[:keyword])
    return keyword if is_proper or text[: tokens[0].end].isupper() else 0


def split_unspaced(tokens: list[Token]) -> list[list[Token]]:
    """Chinese, Japanese and Korean names end in their keyword: 清华大学 | 物理系."""
    names: list[list[Token]] = [[]]
    for token in tokens:
        if not _IS_CJK(token.word) or len(token.word) != token.end - token.start:
            names[-1].append(token)
            continue
        name, end = "", token.start
        for (word, meaning), (_, following) in pairwise([*split_cjk(token.word), ("", Sense(()))]):
            name, end = name + word, end + len(word)
            is_whole = meaning.label is Label.UNIVERSITY or (meaning.label and not following.label)
            if is_whole or end == token.end:
                names[-1].append(Token(name, end - len(name), end))
                name = ""
            if is_whole:
                names.append([])
    return names


def _is_large_place(words: list[str]) -> bool:
    places = readings(place_key(words))
    return any(
        r.population > _CAMPUS_TOWN or (r.kind != "city" and r.form == "main") for r in places
    )


def _is_qualifier(meaning: Sense) -> bool:
    return meaning.terms[0] in _QUALIFIERS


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
        is_adjacent = self.second == self.first + 1
        labels = (self._label(self.first), self._label(self.second))
        if is_adjacent and (
            self._gap(self.second) == "-" or labels == (Label.HOSPITAL, Label.CENTRE)
        ):
            return None
        if self.senses[self.second].terms == ("polytech",) and not self._leads(self.first):
            return None  # "Escuela Superior Politécnica"
        if donor := self._donor_after_place():
            return None if self._is_clinical_centre() else (donor, donor, False)
        if joint := self._joint():
            return joint
        for index in range(self.first + 1, self.second):
            if self.tokens[index].word == "the" and self._can_end_at(index):
                return index, index + 1, False
        start = self._start_of_second()
        is_whole = start and self._can_end_at(start) and self.senses[start].terms
        return (start, start, False) if start and is_whole else None

    def _donor_after_place(self) -> int | None:
        """The donor's name in "University of Utah Spencer Eccles School of Medicine"."""
        is_pair = self._label(self.first) is Label.UNIVERSITY and self._leads(self.first)
        if not is_pair or self._label(self.second) not in (
            Label.SCHOOL,
            Label.COLLEGE,
            Label.CENTRE,
        ):
            return None
        words = [token.word for token in self.tokens[: self.second]]
        ends = range(min(self.second - 1, self.first + 5), self.first + 2, -1)
        end = next((end for end in ends if _is_large_place(words[self.first + 2 : end])), None)
        if end is None or self.senses[end].known or self._gap(end) != " ":
            return None
        is_campus = any(_is_large_place(words[end : end + length]) for length in (1, 2))
        return None if is_campus or (len(words) - end < 3 and not self._leads(self.second)) else end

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
        is_last = self.second == len(self.tokens) - 1
        if not before:
            # "Pathology and Laboratory Medicine" and "Law and Hospital Management" are subjects.
            is_subject = self._label(self.second) in _ALSO_ADJECTIVES and self.senses[-1].known
            return not is_last and (self._leads(self.second) or not is_subject)
        across = self.senses[index - 1].terms + before[0].terms
        if self._always_opens() or across == ("sci", "technol"):
            return False
        if not before[0].known:
            return True
        if is_last:  # "Applied Physics Laboratory", but not the end of "Test and Training Center"
            return len(before) > 1 and (_is_qualifier(before[0]) or self._trails(self.first))
        return _is_qualifier(before[0]) and all(_is_qualifier(s) or not s.known for s in before)

    def _belongs_to_second(self, link: int) -> bool:
        """As in "Institute of Physics of the University of Tartu"."""
        return (
            self._label(self.second) in (Label.UNIVERSITY, Label.ACADEMY, Label.HOSPITAL)
            and self._label(self.first) not in _INSTITUTIONS
            and self._can_end_at(link)
        )

    def _start_of_second(self) -> int | None:
        first, second = self._label(self.first), self._label(self.second)
        if first is Label.UNIVERSITY and second not in _INSTITUTIONS - {Label.COLLEGE}:
            return self._start_beneath_university()
        if self._always_opens():
            return self.second
        if self._leads(self.second):
            if first is Label.HOSPITAL and second is Label.UNIVERSITY and self._leads(self.first):
                return None  # "First Hospital of Henan University of Science"
            is_named = second in _NAMED_AFTER_SOMEONE
            start = self._extend_left(
                over_names=is_named and (first not in _INSTITUTIONS or self._trails(self.first))
            )
            return start if start > self.first + 1 or self.first > self.start else None
        is_above = second in _INSTITUTIONS | {Label.INSTITUTE} and first not in _INSTITUTIONS
        if is_above and self._leads(self.first):
            start = self._extend_left(over_names=True, over_subject=True)
            if start < self.second or self.second < len(self.tokens) - 1:
                return start
            return start - 1 if second is Label.UNIVERSITY and start > self.first + 3 else None
        # "Physics Department Rice University", but "Union Hospital of Fujian University" is one.
        follows = second is Label.UNIVERSITY and first is not second and self._trails(self.first)
        if follows and self.second > self.first + 1 and self._is_written_out():
            is_proper = not all(
                meaning.known for meaning in self.senses[self.first + 1 : self.first + 3]
            )
            return self.first + 1 if is_proper and self.senses[self.first + 1].terms else None
        return None

    def _start_beneath_university(self) -> int | None:
        """As in "Yale University School of Medicine" or "University of Utah Physics Department"."""
        second = self._label(self.second)
        is_last = self.second == len(self.tokens) - 1
        is_whole = (
            self._leads(self.second)
            or second in _TEACHING
            or (is_last and second in _RESEARCH and not self._is_clinical_centre())
        )
        if not (self._is_written_out() and is_whole):
            return None
        start = self.first + 1
        if self._leads(self.first) or self.first == self.start:
            start = self._extend_left(over_names=False)
            while (
                not self._leads(self.second)
                and start > self.first + 2 + self._leads(self.first)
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
            is_own = _is_qualifier(meaning) or (over_names and not meaning.known)
            if not (is_own or self._gap(start) == "-") or not self.senses[start - 2].terms:
                break
            start -= 1
        return start

    def _can_end_at(self, end: int) -> bool:
        """A name is more than its keyword, and does not end in a stop word."""
        return end - self.start > 1 and end > self.first and bool(self.senses[end - 1].terms)

    def _leads(self, keyword: int) -> bool:
        return keyword + 2 < len(self.tokens) and self.tokens[keyword + 1].word in _LINKS

    def _trails(self, keyword: int) -> bool:
        return keyword > self.start and not self._leads(keyword)

    def _always_opens(self) -> bool:
        """Whether the second keyword begins its name, as "Dept" and "Universidad" do."""
        is_last = self.second == len(self.tokens) - 1
        return not is_last and self.tokens[self.second].word in ROLES["opening keyword"]

    def _is_clinical_centre(self) -> bool:
        """A university's medical centre is an institution of its own, named in full."""
        terms = (
            term for meaning in self.senses[self.first : self.second] for term in meaning.terms
        )
        return self._label(self.second) in _RESEARCH and not _CLINICAL.isdisjoint(terms)

    def _is_written_out(self) -> bool:
        return any(len(self.tokens[index].word) > 5 for index in (self.first, self.second))

    def _label(self, keyword: int) -> Label | None:
        return self.senses[keyword].label

    def _gap(self, index: int) -> str:
        return self.text[self.tokens[index - 1].end : self.tokens[index].start]
