"""Finds an institution's units by the names that a staff list gives them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from affilgraph.graph.client import Transaction
from affilgraph.graph.counts.lineage import Lineage
from affilgraph.graph.search_text import meaning_token, spelling_token
from affilgraph.parse.terms import name_terms, sense
from affilgraph.parse.words import words

SHORTEST_ABBREVIATION = 3


class UnitNames:
    """The ids, names and variants of an institution and of all its units."""

    def __init__(self, transaction: Transaction, institution_id: str) -> None:
        units = transaction.run("people/unit_names", id=institution_id)
        self.names: dict[str, str] = {unit["id"]: unit["names"][0] for unit in units}
        self._transaction = transaction
        self._institution_id = institution_id
        self._lineage = Lineage.load(transaction, self.names)
        self._bearers: defaultdict[str, set[str]] = defaultdict(set)
        self._by_subject: defaultdict[str, set[str]] = defaultdict(set)
        self._words = [
            (_telling_words(name), unit["id"]) for unit in units for name in unit["names"]
        ]
        for unit in units:
            for key in (*unit["ids"], *(key for name in unit["names"] for key in _keys(name))):
                self._bearers[key].add(unit["id"])
            for name in unit["names"]:
                subject = " ".join(word for word in words(name) if not sense(word).label)
                self._by_subject[meaning_token(name_terms(subject))].add(unit["id"])

    def find(self, text: str) -> list[str]:
        """Find the units that an id, a name or a path stands for, from the top down.

        A path gives as many of its steps as are known. Written with commas, it must give all.
        """
        if ">" in text:
            found = list(self._follow(text.split(">")))
        elif not (found := list(self._follow([text]))):
            steps = text.split(",")
            ways = (list(self._follow(way)) for way in (reversed(steps), steps))
            found = next((way for way in ways if len(way) == len(steps)), [])
        return [id for id in found if id != self._institution_id]

    def bearers(self, text: str) -> set[str]:
        """Find units by id, spelling or meaning, and failing that by subject or abbreviation."""
        for key in text.strip().rpartition("ror.org/")[2], *_keys(text):
            if key in self._bearers:
                return self._bearers[key]
        if (terms := name_terms(text)) and meaning_token(terms) in self._by_subject:
            return self._by_subject[meaning_token(terms)]
        full = _telling_words(text)
        if abbreviated := {id for short, id in self._words if _abbreviates(short, full)}:
            return abbreviated
        heirs = self._transaction.run("hierarchy/redirect", id=text.strip())
        return {heir["id"] for heir in heirs} & self.names.keys()

    def _follow(self, steps: Iterable[str]) -> Iterator[str]:
        line, above = self._lineage.at_or_above, self._institution_id
        for named in map(self.bearers, steps):
            beneath = {id for id in named if above in line(id)}
            # A list may know a department's faculty where no string does.
            floating = {id for id in named if line(id).isdisjoint(self._lineage.faculties)}
            choices = beneath - {above} or beneath or floating
            # Of namesakes, only one that holds all the others is certain.
            for id in choices:
                if all(id in line(other) for other in choices):
                    yield (above := id)


def _keys(name: str) -> Iterator[str]:
    if spelt := words(name):
        yield spelling_token(spelt)
    if terms := name_terms(name):
        yield meaning_token(terms)


def _telling_words(name: str) -> list[str]:
    return [word for word in words(name) if sense(word).terms]


def _abbreviates(short: Sequence[str], full: Sequence[str]) -> bool:
    return 0 < len(short) == len(full) and all(
        cut == whole or (len(cut) >= SHORTEST_ABBREVIATION and whole.startswith(cut))
        for cut, whole in zip(short, full, strict=True)
    )
