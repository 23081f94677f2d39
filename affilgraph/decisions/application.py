"""Applies the decisions on units to one block, in the order in which they were made."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, field

from affilgraph.decisions.editing import Editor
from affilgraph.decisions.finding import Finding, find
from affilgraph.decisions.model import OWN_BLOCK, Anchor
from affilgraph.decisions.unit_decisions import LocatedDecision, Report, UnitDecisions
from affilgraph.hierarchy.outline import Outline


@dataclass(slots=True)
class Applied:
    reports: dict[str, Report] = field(default_factory=dict)
    """By the id of each decision that concerns the block."""
    borrowed: set[str] = field(default_factory=set)
    renamed: set[str] = field(default_factory=set)


class _LapsedError(Exception):
    """The decision cannot be carried out any more. The message says why."""


def apply_decisions(
    block: str, outline: Outline, decided: UnitDecisions, official: Container[str] = ()
) -> Applied:
    """Changes `outline` in place. `official` holds the registry's ids."""
    if not decided.concerns(block, outline.resolved):
        return Applied()
    editor = Editor(outline)
    reports = {}
    for located in decided.located:
        if _concerns(located, block, editor):
            reports[located.decision.id] = _Application(
                located, block, editor, decided, official
            ).report()
    editor.finish(official)
    for located in decided.located:
        # Its key came with a later decision, so there was nothing to do, but a report is owed.
        if located.decision.id not in reports and _concerns(located, block, editor):
            nothing = (Finding(),) * len(located.keys)
            reports[located.decision.id] = Report(nothing, located.keys, applied=False)
    return Applied(reports, editor.borrowed, editor.renamed)


def _concerns(located: LocatedDecision, block: str, editor: Editor) -> bool:
    return (
        block in located.blocks
        or any(key in editor for key in located.changed_keys)
        or any(key in editor and key not in editor.borrowed for key in located.sought_keys)
    )


class _Application:
    """One decision in one block. Each action returns whether there was anything to do here."""

    def __init__(
        self,
        located: LocatedDecision,
        block: str,
        editor: Editor,
        decided: UnitDecisions,
        official: Container[str],
    ) -> None:
        self._located = located
        self._decision = located.decision
        self._block = block
        self._editor = editor
        self._occurrences = decided.occurrences
        self._official = official
        self._findings = tuple(
            Finding() if anchor.registered else find(anchor, block, editor, decided.occurrences)
            for anchor in self._decision.anchors
        )
        self._keys = [own.key or key for own, key in zip(self._findings, located.keys, strict=True)]
        self._unit = self._keys[0] if self._decision.unit else ""
        self._target_keys = self._keys[1:] if self._decision.unit else self._keys

    def report(self) -> Report:
        self._editor.needed.update(self._target_keys)
        assumed = None if all(own.key for own in self._findings) else self._located.keys
        try:
            applied = getattr(self, f"_{self._decision.action}")()
        except _LapsedError as lapse:
            return Report(self._findings, assumed, applied=False, problem=str(lapse))
        return Report(self._findings, assumed, applied)

    def _place(self) -> bool:
        written_ids = list(self._written(self._decision.affiliations))
        for written_id in written_ids:
            self._editor.place(written_id, self._targets())
        return bool(written_ids)

    def _merge(self) -> bool:
        if self._unit not in self._editor:
            return False
        [into] = self._target_keys
        if into and self._unit in self._official and into not in self._official:
            raise _LapsedError("The unit has a registry record now. Merge the other into it.")
        if self._targets() != [self._unit]:
            self._editor.merge(self._unit, into)
        return True

    def _separate(self) -> bool:
        """If the method has come to join the two, one gets its witnesses back."""
        self._require(self._decision.anchors, self._keys)
        if self._keys != [self._unit] * 2 or self._unit not in self._editor:
            return True
        lost = [a for a in self._decision.anchors if a.id != self._unit and not a.registered]
        for anchor in lost[:1]:
            if anchor.id not in self._editor:
                outline = self._editor.outline
                joined = outline.resolved[self._unit]
                self._editor.add(anchor.id, anchor.name, joined.kind, joined.country)
                self._editor.move(anchor.id, sorted(outline.parents[self._unit]))
                for written_id in self._written(anchor.witnesses):
                    if self._unit in outline.places.get(written_id, ()):
                        self._editor.replace_place(written_id, self._unit, anchor.id)
        return True

    def _split(self) -> bool:
        """A string of several institutions stays where it is in the others."""
        places = self._editor.outline.places
        leaving = [
            written_id
            for text in self._decision.affiliations
            for written_id in self._written([text])
            if self._unit in places.get(written_id, ()) or len(self._occurrences[text]) == 1
        ]
        if leaving:
            key = self._found()
            for written_id in leaving:
                if self._unit in places.get(written_id, ()):
                    self._editor.replace_place(written_id, self._unit, key)
                else:
                    self._editor.place(written_id, [key])
        return bool(leaving)

    def _move(self) -> bool:
        if not self._has_unit():
            return False
        if not self._editor.move(self._unit, self._targets()):
            raise _LapsedError("After earlier decisions, it would make a cycle.")
        return True

    def _rename(self) -> bool:
        if self._has_unit() and self._decision.name:
            self._editor.rename(self._unit, self._decision.name)
            return True
        return False

    def _create(self) -> bool:
        if self._block == OWN_BLOCK:
            self._found()
        return self._block == OWN_BLOCK

    def _found(self) -> str:
        decision, parents = self._decision, self._targets()
        self._editor.add(decision.new_unit_id, decision.name or "", decision.kind, decision.country)
        self._editor.move(decision.new_unit_id, parents)
        return decision.new_unit_id

    def _has_unit(self) -> bool:
        anchor = self._decision.unit
        if self._block == OWN_BLOCK and self._unit and anchor and anchor.registered:
            self._editor.borrow(self._unit, anchor.name)
        return self._unit in self._editor

    def _targets(self) -> list[str]:
        """Their keys, which the outline then has."""
        self._require(self._decision.targets, self._target_keys)
        for anchor, key in zip(self._decision.targets, self._target_keys, strict=True):
            self._editor.borrow(key, anchor.name)
        return list(dict.fromkeys(self._target_keys))

    def _written(self, texts: Sequence[str]) -> Iterator[str]:
        for text in texts:
            occurrences = self._occurrences.get(text, ())
            yield from (
                occurrence.written_id
                for occurrence in occurrences
                if occurrence.block == self._block
            )

    @staticmethod
    def _require(anchors: Sequence[Anchor], keys: Sequence[str]) -> None:
        for anchor, key in zip(anchors, keys, strict=True):
            if not key:
                raise _LapsedError(f"{anchor.name} is not in the graph.")
