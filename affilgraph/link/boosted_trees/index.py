"""The compiled index of a registry's names. `compiler` builds its arrays."""

from collections.abc import Mapping
from enum import IntEnum

from affilgraph.link.boosted_trees.identifiers import Identifiers
from affilgraph.link.boosted_trees.lookup import look_up
from affilgraph.link.boosted_trees.ragged import Array, Table, pair_key
from affilgraph.link.boosted_trees.vocabulary import Vocabulary
from affilgraph.ror.arrays import Arrays, Rows
from affilgraph.ror.registry import Registry

TYPES = ("education", "healthcare", "company", "government", "facility", "nonprofit")
"""The types that have a bit in `records.types`."""


class Relation(IntEnum):
    """What another organisation is to this one."""

    NONE = 0
    RELATED = 1
    SUCCESSOR = 2
    PREDECESSOR = 3
    ANCESTOR = 4
    DESCENDANT = 5


class Index:
    """Records are numbered in the registry's order, and terms from the rarest to the commonest.

    A table with the columns `first` and `end` gives, for each row, a range of another table.
    """

    def __init__(self, registry: Registry, arrays: Arrays, usual_counts: Mapping[str, int]) -> None:
        self.vocabulary = Vocabulary(arrays, usual_counts)
        self.identifiers = Identifiers(arrays, registry)
        self.ids = registry.arrays["registry.ids"]
        self.terms = Table.unpack(arrays, "terms")
        self.records = Table.unpack(arrays, "records")
        """With a range of `sites`."""
        self.sites = Table.unpack(arrays, "sites")
        self.forms = Table.unpack(arrays, "forms")
        """With a range of `form_words`."""
        self.form_words = Table.unpack(arrays, "form_words")
        self.form_names = Rows(arrays, "form_names")
        self.profiles = Rows(arrays, "profiles")
        """Each record's name, chain and successors."""
        self.keys = Table.unpack(arrays, "keys")
        """Pairs of terms, or a term twice, with a range of `postings`."""
        self.postings = Table.unpack(arrays, "postings")
        self._contexts = Table.unpack(arrays, "contexts")
        self._relations = Table.unpack(arrays, "relations")

    def context(self, record: Array, term: Array) -> Array:
        return look_up(self._contexts, pair_key(record, term))

    def relation(self, record: Array, other: Array) -> Array:
        return look_up(self._relations, pair_key(record, other))
