"""The ROR records, and the tree that they form."""

import hashlib
from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from itertools import filterfalse
from typing import Any, Self

import numpy as np

from affilgraph.ror.arrays import Arrays, Rows
from affilgraph.ror.levels import find_levels
from affilgraph.ror.organization import Name, Organization, Site

_CACHED_RECORDS = 20_000
_site = lru_cache(1 << 15, typed=True)(Site)
"""Most records share their site with others."""


class Registry:
    """Organisations by nine-character ROR id. An unknown id has no parents and no top level.

    No top-level organisation lies beneath another, and everything above one is an umbrella.
    """

    def __init__(self, arrays: Arrays) -> None:
        self.arrays = arrays
        self.fingerprint: str = arrays["registry.fingerprint"].tobytes().hex()
        """Equal for registries with equal records."""
        self._records = Rows(arrays, "registry.records")
        self._parents = Rows(arrays, "registry.parents")
        self._umbrellas = arrays["registry.umbrellas"]
        self._record = lru_cache(_CACHED_RECORDS)(self.at)
        self._parents_at = lru_cache(_CACHED_RECORDS)(lambda row: tuple(self._parents[row]))

    @classmethod
    def of(cls, organizations: Iterable[Organization]) -> Self:
        records = {record.id: record for record in organizations}
        ids = sorted(records)
        levels = find_levels(records)
        packed = Rows.pack("registry.records", (records[id] for id in ids))
        digest = hashlib.sha256(packed["registry.records.bytes"].data).digest()
        return cls(
            {
                **packed,
                **Rows.pack("registry.parents", (sorted(levels.parents.get(id, ())) for id in ids)),
                "registry.ids": np.array(ids, np.str_),
                "registry.umbrellas": np.array([id in levels.umbrellas for id in ids], np.bool_),
                "registry.fingerprint": np.frombuffer(digest[:8], np.uint8),
            }
        )

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[Organization]:
        """In order of id."""
        return map(self.at, range(len(self)))

    def __contains__(self, id: object) -> bool:
        return id in self._rows

    def __getitem__(self, id: str) -> Organization:
        return self._record(self._rows[id])

    def get(self, id: str) -> Organization | None:
        return self[id] if id in self._rows else None

    def row(self, id: str) -> int:
        """The place of a record in the order of iteration."""
        return self._rows[id]

    def at(self, row: int) -> Organization:
        """The record at a place in the order of iteration, read afresh."""
        fields: dict[str, Any] = self._records[row]
        fields["names"] = [Name(n["value"], tuple(n["types"]), n["lang"]) for n in fields["names"]]
        fields["sites"] = [_site(*site.values()) for site in fields["sites"]]
        fields["external_ids"] = list(map(tuple, fields["external_ids"]))
        fields = {k: tuple(v) if type(v) is list else v for k, v in fields.items()}
        return Organization(**fields)

    def current(self, id: str) -> str | None:
        """The id itself or, for a withdrawn record, that of the record that replaced it."""
        seen = set()
        record = self.get(id)
        while record and record.status == "withdrawn":
            if record.id in seen or not record.successors:
                return None
            seen.add(record.id)
            record = self.get(record.successors[0])
        return record.id if record else None

    def parents(self, id: str) -> tuple[str, ...]:
        """ROR's parents, less those that would close a cycle or bury a university."""
        return self._parents_at(self._rows[id]) if id in self._rows else ()

    def ancestors(self, id: str) -> tuple[str, ...]:
        """Everything above an organisation, umbrellas included, nearest first."""
        found = list(self.parents(id))
        for ancestor in found:
            found.extend(parent for parent in self.parents(ancestor) if parent not in found)
        return tuple(found)

    def chain(self, id: str) -> tuple[str, ...]:
        """The organisations above one, up to its top levels, nearest first."""
        return tuple(filterfalse(self.is_umbrella, self.ancestors(id)))

    def top_levels(self, id: str) -> tuple[str, ...]:
        """The institutions at or above an organisation, in order of id. An umbrella has none."""
        return tuple(sorted(filter(self.is_top_level, (id, *self.ancestors(id)))))

    def is_top_level(self, id: str) -> bool:
        return (
            id in self and not self.is_umbrella(id) and all(map(self.is_umbrella, self.parents(id)))
        )

    def is_umbrella(self, id: str) -> bool:
        return id in self._rows and bool(self._umbrellas[self._rows[id]])

    @cached_property
    def _rows(self) -> dict[str, int]:
        return {id: row for row, id in enumerate(self.arrays["registry.ids"].tolist())}
