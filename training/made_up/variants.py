"""The forms of an organisation's name that the index holds, read back as words."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from affilgraph.link.boosted_trees.names import Kind
from affilgraph.link.boosted_trees.ragged import Table
from affilgraph.ror.arrays import Arrays, Rows
from affilgraph.ror.organization import Organization
from affilgraph.ror.registry import Registry


class _Form(NamedTuple):
    kind: int
    sharing: int
    longer: int
    first: int
    end: int


class Variants:
    def __init__(self, registry: Registry, arrays: Arrays) -> None:
        forms = Table.unpack(arrays, "forms")
        terms, words, _ = Rows(arrays, "vocabulary")
        self._registry = registry
        self._words: list[str] = [words[number] for number in arrays["form_words.word"].tolist()]
        form_terms = [terms[number] for number in arrays["form_words.term"].tolist()]
        self._forms: defaultdict[int, list[_Form]] = defaultdict(list)
        self._wordings = set()
        rows = zip(*(getattr(forms, column).tolist() for column in _Form._fields), strict=True)
        for record, form in zip(forms.record.tolist(), map(_Form._make, rows), strict=True):
            self._forms[record].append(form)
            self._wordings.add(frozenset(form_terms[form.first : form.end]))

    def has(self, terms: Iterable[str]) -> bool:
        """Whether any organisation goes by these terms, in any order."""
        return frozenset(terms) in self._wordings

    def of(self, record: Organization, *kinds: Kind) -> list[list[str]]:
        """The record's forms of these kinds that nothing else in its country shares."""
        own = self._of(record)
        return [words for form, words in own if form.kind in kinds and form.sharing == 1]

    def shared(self, record: Organization, kind: Kind) -> list[list[str]]:
        """Its forms of a kind, whoever else has them."""
        return [words for form, words in self._of(record) if form.kind == kind]

    def opening_no_other(self, record: Organization, kind: Kind) -> list[list[str]]:
        """Its forms of a kind with which no other record's name begins."""
        return [words for form, words in self._of(record) if form.kind == kind and form.longer <= 1]

    def opening_many(self, record: Organization, least: int) -> list[list[str]]:
        """Its forms with which the names of so many records begin."""
        return [words for form, words in self._of(record) if form.longer >= least]

    def _of(self, record: Organization) -> Iterator[tuple[_Form, list[str]]]:
        for form in self._forms[self._registry.row(record.id)]:
            yield form, self._words[form.first : form.end]
