"""Writes the decisions on units as representations and edges, which Cypher then follows.

Each decision is one representation in the decisions' own block. It is the same as the unit that it
changes, lies beneath the parents that it gives, and claims the wordings by which authors may come
to write that unit.
"""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from affilgraph.decisions.anchors import Found, wording_of, wordings_of
from affilgraph.decisions.fates import Fate, fates_of
from affilgraph.decisions.log import read_log
from affilgraph.decisions.merged_records import merges_records
from affilgraph.decisions.model import CURATOR, ON_LINKS, OWN_BLOCK
from affilgraph.graph.client import Row, Transaction
from affilgraph.graph.counts.lineage import FACULTY_KINDS
from affilgraph.graph.ids import affiliation_id, written_id
from affilgraph.hierarchy.consensus.institutions import UNLINKED
from affilgraph.hierarchy.consensus.naming import represent_name
from affilgraph.hierarchy.consensus.wording import read_name
from affilgraph.ror.registry import Registry

_SAME = {"reason": CURATOR, "score": 1.0}


class CuratedEvidence(NamedTuple):
    resolved: list[Row]
    written: list[Row]
    placed: dict[str, Row]
    """By the id of each string that a decision places, the representation that stands for it."""


def evidence_of(registry: Registry | None, transaction: Transaction) -> CuratedEvidence:
    writer, rank = _Writer(transaction, registry), 0
    for fate in fates_of(transaction, read_log(transaction), registry):
        decision = fate.decision
        # Unlike a position in the log, this stays the same when an earlier decision is undone.
        rank = max(rank + 1, int(decision.when.timestamp() * 1e6))
        is_elsewhere = decision.action in ON_LINKS or merges_records(decision)
        if not (fate.problem or fate.successor or is_elsewhere):
            writer.write(fate, rank)
    return writer.evidence()


class _Writer:
    def __init__(self, transaction: Transaction, registry: Registry | None) -> None:
        self._transaction = transaction
        self._registry = registry
        self._rows: dict[str, Row] = {}
        """By key."""
        self._places: dict[str, list[str]] = {}
        """By string, the ids of the representations that it is to resolve to."""

    def evidence(self) -> CuratedEvidence:
        written, placed = [], {}
        for text, ids in self._places.items():
            id = written_id(OWN_BLOCK, text)
            written.append({"id": id, "places": [[each, CURATOR] for each in ids], "namesakes": []})
            placed[affiliation_id(text)] = {"id": id, "block": OWN_BLOCK, "caption": text}
        return CuratedEvidence(list(self._rows.values()), written, placed)

    def write(self, fate: Fate, rank: int) -> None:
        decision, units = fate.decision, fate.units
        for anchor, unit in zip(decision.anchors, units, strict=True):
            self._keep(unit, is_registered=anchor.registered)
        key, name = decision.id, decision.name or ""
        fields: Row = {"same_as": self._edges(units[:1], _SAME)}
        match decision.action:
            case "place":
                self._places[decision.affiliations[0]] = [self._id(unit.key) for unit in units]
                return
            case "merge":
                gone, kept = self._edges(units[:1], _SAME | {"merged": True}), units[1:]
                fields = {"same_as": gone + self._edges(kept, _SAME)}
            case "separate":
                fields["distinct_from"] = self._edges(units[1:], {"reason": CURATOR})
            case "move":
                claims = wordings_of(decision.anchors[0])
                fields |= self._beneath(units[1:]) | {"moves": True, "claims": claims or None}
            case "rename":
                fields |= {"renames": True, "name": name, "claims": [wording_of(name)]}
            case "create":
                key, fields = decision.new_unit_id, self._founded(fate, units)
            case "split":
                key, fields = decision.new_unit_id, self._founded(fate, units[1:])
                fields["distinct_from"] = self._edges(units[:1], {"reason": CURATOR})
                fields["inferred"] = False
                for text, own in fate.strings.items():
                    self._places[text] = [*self._besides(fate, text, own), self._id(key)]
        blocks = {block for unit in units for block in self._reach(unit)}
        self._add(
            key, **fields | {"rank": rank, "blocks": sorted(blocks | {*fields.get("blocks", ())})}
        )

    def _keep(self, unit: Found, *, is_registered: bool) -> None:
        """Give a unit that a decision names a member of its own, so that it stays a unit."""
        if unit.key in self._rows:
            return
        blocks = {bearer.block for bearer in unit.bearers}
        if is_registered and self._registry:
            blocks.update(self._registry.top_levels(unit.key) or [unit.key])
        same_as = [[bearer.id, _SAME] for bearer in unit.bearers]
        self._add(unit.key, rank=0, registered=is_registered or None, same_as=same_as)
        self._rows[unit.key]["blocks"] = sorted(blocks)

    def _founded(self, fate: Fate, parents: Sequence[Found]) -> Row:
        decision, name = fate.decision, fate.decision.name or ""
        own = represent_name("", read_name(name), (), None, is_official=True)
        label, _, subject = wording_of(name).partition(" ")
        labels = sorted(FACULTY_KINDS) if label in FACULTY_KINDS else [label]
        claims = [f"{each} {subject}".strip() for each in labels]
        fields = self._beneath(parents, own.terms)
        fields |= {"name": name, "kind": decision.kind, "wording": own.wording, "claims": claims}
        if not parents:
            [row] = self._transaction.run(
                "decisions/namesake_blocks", wordings=claims, unlinked=UNLINKED
            )
            fields |= {"blocks": row["blocks"], "place": decision.country}
        return fields

    def _beneath(self, parents: Sequence[Found], own_terms: Iterable[str] = ()) -> Row:
        inherited = (term for each in parents for bearer in each.bearers for term in bearer.terms)
        return {
            "subsets": self._edges(parents, {"source": CURATOR, "support": 0}),
            "minimal": not parents,
            "terms": sorted({*own_terms, *inherited}),
        }

    def _besides(self, fate: Fate, text: str, own: Sequence[Row]) -> list[str]:
        """List where a string goes on counting when it leaves the unit that is split."""
        unit, wordings = fate.units[0], wordings_of(fate.decision.anchors[0])
        if text in self._places:
            return [id for id in self._places[text] if id != self._id(unit.key)]
        leaving = [e for e in own if e["key"] == unit.key or e["wording"] in wordings]
        reach = self._reach(unit)
        leaving = [e for e in leaving if e["block"] in reach] or [
            e for e in own if e["block"] in reach
        ]
        return sorted(each["id"] for each in own if leaving and each not in leaving)

    def _edges(self, units: Sequence[Found], properties: Row) -> list[list[Any]]:
        ids = (id for u in units for id in [b.id for b in u.bearers] or [self._id(u.key)])
        return [[id, properties] for id in dict.fromkeys(ids)]

    def _reach(self, unit: Found) -> list[str]:
        return [self._id(unit.key), *self._rows[unit.key]["blocks"]]

    def _add(self, key: str, /, **fields: Any) -> None:
        plain = {"id": self._id(key), "block": OWN_BLOCK, "key": key, "minimal": False}
        self._rows[key] = plain | {"terms": [], "variants": [], "publications": 0} | fields

    @staticmethod
    def _id(key: str) -> str:
        return f"{OWN_BLOCK}/{key}"
