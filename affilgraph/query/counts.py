"""The counts behind one question: the stored ones, or else fresh ones under its filters."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from typing import Any

from affilgraph.graph.client import Row, Transaction
from affilgraph.graph.counts.counter import count, stored_tallies
from affilgraph.graph.counts.lineage import Lineage
from affilgraph.graph.counts.selection import EVERYTHING, Exclusion, Selection
from affilgraph.graph.counts.tally import Tally
from affilgraph.query.results.filters import AppliedFilters, LeftOut

Numbers = set[int]
"""Publications, by numbers that hold within one transaction."""


class Counts:
    """Counts in one transaction, under one selection. Each unit is counted once at most."""

    def __init__(self, transaction: Transaction, selection: Selection = EVERYTHING) -> None:
        self.transaction = transaction
        self.selection = selection
        self.years = selection.years
        self._tallies: dict[str, Tally] = {}
        self._publications: dict[str, defaultdict[Exclusion | None, Numbers]] = {}

    def changed(self, **filters: Any) -> "Counts":
        """Return the counts under a selection that differs in some fields."""
        selection = replace(self.selection, **filters)
        return self if selection == self.selection else Counts(self.transaction, selection)

    def run(self, query: str, /, **parameters: Any) -> list[Row]:
        """Run a query that takes the selection."""
        return self.transaction.run(query, **self.selection.parameters, **parameters)

    def lineage(self, ids: Collection[str]) -> Lineage:
        return Lineage.load(self.transaction, ids, likely=self.selection.likely)

    def tallies(self, ids: Collection[str]) -> dict[str, Tally]:
        """Return each unit's tally, which has all years."""
        if missing := [id for id in ids if id not in self._tallies]:
            if self.selection.is_stored:
                self._tallies |= stored_tallies(self.transaction, missing)
            else:
                self._tallies |= self.together({id: [id] for id in missing})
        return {id: self._tallies[id] for id in ids}

    def together(self, groups: Mapping[str, Collection[str]]) -> dict[str, Tally]:
        """Count each group of units afresh, as if it were one."""
        return count(self.transaction, groups, self.selection) if groups else {}

    def describe(self, ids: Iterable[str], *, with_context: bool = True) -> list[Row]:
        """Return the fields of `FoundUnit` for each of the ids that a unit has, in their order."""
        [row] = self.run("units/describe", ids=list(ids), with_context=with_context)
        units: list[Row] = row["units"]
        if not self.selection.is_stored:
            tallies = self.tallies([unit["id"] for unit in units])
            return [unit | tallies[unit["id"]].whole_counts(self.years) for unit in units]
        return units

    def publications(self, ids: Collection[str]) -> dict[str, Numbers]:
        """Return the publications that count for each unit."""
        if missing := [id for id in ids if id not in self._publications]:
            self._publications |= {id: defaultdict(set) for id in missing}
            for row in self.run("counts/publications", ids=missing):
                exclusion = self.selection.exclusion(row["document_type"], row["too_many"])
                self._publications[row["id"]][exclusion].update(row["publications"])
        return {id: self._publications[id][None] for id in ids}

    def publications_of_any(self, ids: Collection[str]) -> Numbers:
        return set[int]().union(*self.publications(ids).values())

    def vendors_types(self) -> list[str] | None:
        """List the document types that are selected as the files write them, or None for all."""
        if not self.selection.types:
            return None
        written = {row["document_type"] or "" for row in self.run("counts/all_publications")}
        return sorted(each for each in written if not self.selection.exclusion(each))

    def filters(self, ids: Collection[str] | None) -> AppliedFilters | None:
        """Say what the filters left out of some units' publications, or with None out of all."""
        selection = self.selection
        if selection.is_stored:
            return None
        nameless = self.run("sources/without_names") if selection.basis == "people" else []
        return AppliedFilters(
            type=sorted(selection.types),
            max_addresses=selection.max_addresses,
            basis=selection.basis,
            likely=selection.likely,
            left_out=self._left_out_of_all() if ids is None else self._left_out(ids),
            sources_without_names=[row["name"] for row in nameless],
        )

    def _left_out(self, ids: Collection[str]) -> LeftOut:
        selection = self.selection
        if selection.likely and not (selection.types or selection.max_addresses):
            return LeftOut()
        with_likely = self.changed(likely=True)
        only_likely = with_likely.publications_of_any(ids) - self.publications_of_any(ids)
        excluded: defaultdict[str, Numbers] = defaultdict(set, only_likely=only_likely)
        for id in ids:
            for exclusion, publications in with_likely._publications[id].items():
                if exclusion:
                    excluded[exclusion] |= publications
        return LeftOut(**{why: len(publications) for why, publications in excluded.items()})

    def _left_out_of_all(self) -> LeftOut:
        excluded: Counter[str] = Counter()
        for row in self.run("counts/all_publications"):
            if exclusion := self.selection.exclusion(row["document_type"], row["too_many"]):
                excluded[exclusion] += row["publications"]
        return LeftOut(**excluded)
