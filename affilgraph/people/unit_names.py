"""Finds an institution's units by the names that a staff list gives them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from affilgraph.graph.client import Transaction
from affilgraph.graph.counts.lineage import Lineage
from affilgraph.graph.search_text import meaning_token, spelling_token
from affilgraph.hierarchy.consensus.recognition import recognise
from affilgraph.parse.terms import name_terms
from affilgraph.parse.words import words

NAMES_COMPARED = 4
"""Of each unit. Its further variants are rare spellings of these."""


class UnitNames:
    """The ids, names and variants of an institution and of all its units."""

    def __init__(self, transaction: Transaction, institution_id: str) -> None:
        units = transaction.run("people/unit_names", id=institution_id)
        self.names: dict[str, str] = {unit["id"]: unit["names"][0] for unit in units}
        self._transaction = transaction
        self._institution_id = institution_id
        self._lineage = Lineage.load(transaction, self.names)
        self._compared = {unit["id"]: tuple(unit["names"][:NAMES_COMPARED]) for unit in units}
        del self._compared[institution_id]
        self._recognised: dict[str, set[str]] = {}
        self._bearers: defaultdict[str, set[str]] = defaultdict(set)
        for unit in units:
            for key in (*unit["ids"], *(key for name in unit["names"] for key in _keys(name))):
                self._bearers[key].add(unit["id"])

    def expect(self, texts: Iterable[str]) -> None:
        """Compare all unknown names with the units at once, which is far quicker than singly."""
        steps = {each for text in texts for each in (*text.split(">"), *re.split("[>,]", text))}
        if unknown := {s for s in steps if s not in self._recognised and not self._exactly(s)}:
            self._recognised |= recognise(unknown, self._compared)

    def find(self, text: str) -> list[str]:
        """Find the units that an id, a name or a path stands for, from the top down.

        A path gives as many of its steps as are known. Written with commas, it must give all.
        """
        if ">" in text:
            found = list(self._follow(text.split(">")))
        else:
            steps = [text] if self._exactly(text) else text.split(",")
            ways = (list(self._follow(way)) for way in (reversed(steps), steps))
            found = next((w for w in ways if len(w) == len(steps)), []) or [*self._follow([text])]
        return [id for id in found if id != self._institution_id]

    def bearers(self, text: str) -> set[str]:
        """Find units by id, spelling or meaning, and failing that by the model of sameness."""
        if found := self._exactly(text):
            return found
        self.expect([text])
        if self._recognised.get(text) or not re.fullmatch(r"\S*\d\S*", text.strip()):
            return self._recognised.get(text, set())
        heirs = self._transaction.run("hierarchy/redirect", id=text.strip())
        return {heir["id"] for heir in heirs} & self.names.keys()

    def _exactly(self, text: str) -> set[str]:
        keys = text.strip().rpartition("ror.org/")[2], *_keys(text)
        return next((self._bearers[key] for key in keys if key in self._bearers), set())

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
