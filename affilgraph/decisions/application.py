"""Turns the decisions on units into evidence in one block, in the order of their making."""

from collections.abc import Container, Sequence
from dataclasses import dataclass, field

from affilgraph.decisions.editing import MERGED, Editor
from affilgraph.decisions.finding import Finding, find, written_in
from affilgraph.decisions.model import OWN_BLOCK, Anchor
from affilgraph.decisions.namesakes import Namesakes
from affilgraph.decisions.unit_decisions import LocatedDecision, Report, UnitDecisions
from affilgraph.hierarchy.consensus.institutions import UNLINKED
from affilgraph.hierarchy.consensus.naming import labelled_terms, plain_wording
from affilgraph.hierarchy.consensus.wording import read_name
from affilgraph.hierarchy.model import Resolved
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
    """Change `outline` in place. `official` holds the registry's ids."""
    if not decided.concerns(block, [*outline.resolved, *outline.synonyms]):
        return Applied()
    editor = Editor(outline)
    namesakes = Namesakes(editor, official)
    for pair in decided.kept_apart():
        namesakes.keep_apart(*pair)
    reports = {}
    for located in decided.located:
        if _concerns(located, block, editor):
            application = _Application(located, block, editor, namesakes, decided, official)
            reports[located.decision.id] = application.report()
    reports = {id: _with_final_keys(report, outline) for id, report in reports.items()}
    editor.finish(official)
    for located in decided.located:
        # Its key came with a later decision, so there was nothing to do, but a report is owed.
        if located.decision.id not in reports and _concerns(located, block, editor):
            nothing = (Finding(),) * len(located.keys)
            reports[located.decision.id] = Report(nothing, located.keys, applied=False)
    return Applied(reports, editor.borrowed, editor.renamed)


def _concerns(located: LocatedDecision, block: str, editor: Editor) -> bool:
    unit_of = editor.outline.unit_of
    return (
        located.concerns(block)
        or any(unit_of(key) in editor for key in located.changed_keys)
        or any(unit_of(key) in editor and key not in editor.borrowed for key in located.sought_keys)
    )


def _with_final_keys(report: Report, outline: Outline) -> Report:
    """Tell other blocks of the namesakes that were joined here, which they cannot know of."""

    def final(key: str) -> str:
        while (synonym := outline.synonyms.get(key)) and synonym.evidence != MERGED:
            key = synonym.same_as
        return key

    return report._replace(findings=tuple(f._replace(key=final(f.key)) for f in report.findings))


class _Application:
    """One decision in one block. Each action returns whether there was anything to do here."""

    def __init__(
        self,
        located: LocatedDecision,
        block: str,
        editor: Editor,
        namesakes: Namesakes,
        decided: UnitDecisions,
        official: Container[str],
    ) -> None:
        self._located = located
        self._decision = located.decision
        self._block = block
        self._editor = editor
        self._outline = editor.outline
        self._namesakes = namesakes
        self._occurrences = decided.occurrences
        self._official = official
        self._findings = tuple(
            Finding()
            if each.registered
            else find(each, block, editor, namesakes, self._occurrences)
            for each in self._decision.anchors
        )
        self._keys = [
            own.key or self._outline.unit_of(key)
            for own, key in zip(self._findings, located.keys, strict=True)
        ]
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
        written_ids = self._written(self._decision.affiliations)
        for written_id in written_ids:
            self._editor.place(written_id, self._targets())
        return bool(written_ids)

    def _merge(self) -> bool:
        if self._unit not in self._editor:
            return False
        [into] = self._target_keys
        if into and self._unit in self._official and into not in self._official:
            raise _LapsedError("The unit has a registry record now. Merge the other into it.")
        former_parents = list(self._outline.parents[self._unit])
        if self._targets() != [self._unit]:
            self._editor.merge(self._unit, into)
            self._namesakes.gather_children(into)
        self._claim_names(into, self._decision.anchors, former_parents)
        return True

    def _separate(self) -> bool:
        self._require(self._decision.anchors, self._keys)
        unit, [other] = self._unit, self._target_keys
        if unit in self._editor and unit == other:
            other = self._part_again()
        if unit in self._editor and unit != other:
            self._editor.borrow(other, self._decision.targets[0].name)
            self._editor.keep_apart(unit, other)
            self._namesakes.keep_apart(unit, other)
        return True

    def _part_again(self) -> str:
        """Give one of two units that the method has come to join its strings back."""
        lost = [a for a in self._decision.anchors if a.id != self._unit and not a.registered]
        if not lost:
            return self._unit
        anchor = lost[0]
        if self._outline.unit_of(anchor.id) == self._unit:
            self._editor.detach(anchor.id)
        elif self._outline.unit_of(anchor.id) not in self._editor:
            joined = self._outline.resolved[self._unit]
            self._editor.add(_new_unit(anchor.id, anchor.name, joined.kind, joined))
            self._editor.move(anchor.id, sorted(self._outline.parents[self._unit]))
            for written_id in self._written(anchor.witnesses):
                if self._unit in self._outline.places.get(written_id, ()):
                    self._editor.replace_place(written_id, self._unit, anchor.id)
        return self._outline.unit_of(anchor.id)

    def _split(self) -> bool:
        """Found a unit for some strings, each of which stays where it is in other institutions."""
        places = self._outline.places
        leaving = [
            written_id
            for text in self._decision.affiliations
            for written_id in self._written([text])
            if self._unit in places.get(written_id, ()) or len(self._occurrences[text]) == 1
        ]
        if leaving:
            self._namesakes.keep_apart(self._unit, self._decision.new_unit_id)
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
        former_parents = list(self._outline.parents[self._unit])
        if not self._editor.move(self._unit, self._targets()):
            raise _LapsedError("After earlier decisions, it would make a cycle.")
        self._claim_names(self._unit, self._decision.anchors[:1], former_parents)
        return True

    def _rename(self) -> bool:
        if not (self._has_unit() and self._decision.name):
            return False
        self._editor.rename(self._unit, self._decision.name)
        self._claim_new_name(self._unit, self._decision.name)
        return True

    def _create(self) -> bool:
        """Found a unit in the decisions' own block, and wherever strings could come to name it."""
        is_here = any(k in self._editor and k not in self._editor.borrowed for k in self._keys)
        if self._block == OWN_BLOCK or is_here:
            self._found()
        elif self._block.startswith(UNLINKED) and not self._keys:
            self._found_if_named()
        return self._block == OWN_BLOCK

    def _found_if_named(self) -> None:
        if self._namesakes.institutions_called(self._decision.name or ""):
            self._found()

    def _found(self) -> str:
        decision, parents = self._decision, self._targets()
        key, name = decision.new_unit_id, decision.name or ""
        hosts = (self._outline.resolved[p] for p in parents if p not in self._editor.borrowed)
        nowhere = Resolved(key, frozenset(), (), name, "", country=decision.country)
        self._editor.add(_new_unit(key, name, decision.kind or "unit", next(hosts, nowhere)))
        self._editor.move(key, parents)
        self._claim_new_name(key, name)
        return key

    def _claim_new_name(self, key: str, name: str) -> None:
        self._namesakes.gather(key, [name])
        self._namesakes.gather_sole_bearer(key, name)
        self._namesakes.register(key, [name])

    def _claim_names(self, key: str, anchors: Sequence[Anchor], former_parents: list[str]) -> None:
        """Keep in a unit all that the curator saw there, however the method now divides it."""
        names = [name for anchor in anchors for name in (anchor.name, *anchor.variants)]
        if key not in self._editor.borrowed:
            self._namesakes.gather(key, names, former_parents)
        candidates = self._outline.candidates
        for written_id in self._written([text for each in anchors for text in each.witnesses]):
            if key in map(self._outline.unit_of, meant := candidates.get(written_id, ())):
                self._editor.settle([id for id in candidates if candidates[id] == meant], key)

    def _has_unit(self) -> bool:
        anchor = self._decision.unit
        if self._block == OWN_BLOCK and self._unit and anchor and anchor.registered:
            self._editor.borrow(self._unit, anchor.name)
        return self._unit in self._editor

    def _targets(self) -> list[str]:
        """Return the targets' keys, which the outline then has."""
        self._require(self._decision.targets, self._target_keys)
        for anchor, key in zip(self._decision.targets, self._target_keys, strict=True):
            self._editor.borrow(key, anchor.name)
        return list(dict.fromkeys(self._target_keys))

    def _written(self, texts: Sequence[str]) -> list[str]:
        return written_in(self._block, texts, self._occurrences)

    @staticmethod
    def _require(anchors: Sequence[Anchor], keys: Sequence[str]) -> None:
        for anchor, key in zip(anchors, keys, strict=True):
            if not key:
                raise _LapsedError(f"{anchor.name} is not in the graph.")


def _new_unit(key: str, text: str, kind: str, near: Resolved) -> Resolved:
    name = read_name(text)
    return Resolved(
        key=key,
        features=frozenset(),
        terms=labelled_terms(name),
        name=text,
        kind=kind,
        country=near.country,
        city_id=near.city_id,
        wording=plain_wording(name),
    )
