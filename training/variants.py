"""The forms of an organisation's name that the index holds, read back as words."""

import numpy as np

from affilgraph.link.boosted_trees.names import Kind
from affilgraph.link.boosted_trees.ragged import Table
from affilgraph.ror.arrays import Arrays, Rows
from affilgraph.ror.organization import Organization
from affilgraph.ror.registry import Registry


class Variants:
    def __init__(self, registry: Registry, arrays: Arrays) -> None:
        forms = Table.unpack(arrays, "forms")
        unshared = forms[np.flatnonzero(forms.sharing == 1)]
        self._registry = registry
        self._words: list[str] = Rows(arrays, "vocabulary")[1]
        self._word_numbers = arrays["form_words.word"]
        self._ranges: dict[tuple[int, int], list[slice]] = {}
        columns = (unshared.record, unshared.kind, unshared.first, unshared.end)
        for record, kind, first, end in zip(*(c.tolist() for c in columns), strict=True):
            self._ranges.setdefault((record, kind), []).append(slice(first, end))

    def of(self, record: Organization, *kinds: Kind) -> list[list[str]]:
        """The record's forms of these kinds that nothing else in its country shares."""
        row = self._registry.row(record.id)
        return [
            [self._words[number] for number in self._word_numbers[words]]
            for kind in kinds
            for words in self._ranges.get((row, kind), ())
        ]
