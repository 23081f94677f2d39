"""Checks a request against the graph, and turns it into a decision that can outlast that graph."""

import secrets
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime, timedelta
from typing import Any, assert_never

from affilgraph.curation.units import anchor_of, units_elsewhere
from affilgraph.decisions import requests
from affilgraph.decisions.anchors import wording_of
from affilgraph.decisions.model import Anchor, Decision
from affilgraph.errors import ConflictError, InputError, NotFoundError
from affilgraph.graph.client import Row, Transaction
from affilgraph.graph.ids import affiliation_id
from affilgraph.hierarchy.consensus.wording import read_name
from affilgraph.parse.model import Label
from affilgraph.query.search import locate
from affilgraph.query.units import Ancestry, current_id

Fields = dict[str, Any]


def new_entry(signed: requests.Signed, after: Sequence[Decision], **fields: Any) -> Decision:
    """It comes after the entries given, oldest first, even where clocks disagree."""
    when = datetime.now(UTC)
    if after:
        when = max(when, after[-1].when + timedelta(microseconds=1))
    id = "d" + secrets.token_hex(6)
    return Decision(id=id, who=signed.who, when=when, note=signed.note or None, **fields)


def draft(transaction: Transaction, request: requests.Request, log: Sequence[Decision]) -> Decision:
    fields = _Drafter(transaction).fields(request)
    return new_entry(request, log, action=request.action, **fields)


def draft_batch(
    transaction: Transaction, batch: Sequence[requests.Request], log: Sequence[Decision]
) -> list[Decision]:
    """Check each request against the graph as it is before any of them."""
    drafter, drafts = _Drafter(transaction), []
    for number, request in enumerate(batch, start=1):
        try:
            drafts.append((request, {"action": request.action, **drafter.fields(request)}))
        except (ConflictError, InputError, NotFoundError) as error:
            if len(batch) == 1:
                raise
            refusal = f"Nothing was changed, because of decision {number} of {len(batch)}: {error}"
            raise type(error)(refusal) from None
    return new_batch(drafts, log)


def new_batch(
    drafts: Iterable[tuple[requests.Signed, Fields]], after: Sequence[Decision]
) -> list[Decision]:
    batch_id, entries = "b" + secrets.token_hex(6), list[Decision]()
    for signed, fields in drafts:
        entries.append(new_entry(signed, entries or after, batch_id=batch_id, **fields))
    return entries


class _Drafter:
    def __init__(self, transaction: Transaction) -> None:
        self._transaction = transaction
        self._known: dict[str, Anchor] = {}

    def fields(self, request: requests.Request) -> Fields:
        match request:
            case requests.Accept() | requests.Reject():
                return self._link(request.affiliation, [request.ror_id])
            case requests.Choose():
                return self._link(request.affiliation, request.ror_ids)
            case requests.Place():
                return self._place(request)
            case requests.Merge():
                return self._merge(request)
            case requests.Separate():
                return self._pair(request.unit_id, request.other_id)
            case requests.Split():
                return self._split(request)
            case requests.Move():
                return self._move(request)
            case requests.Rename():
                return self._rename(request)
            case requests.Create():
                return self._new_unit(request.name, request.parent_ids, request.kind)
            case _:
                assert_never(request)

    def _link(self, affiliation: str, organizations: Sequence[str]) -> Fields:
        string, targets = self._string(affiliation), self._anchors(organizations)
        for target in targets:
            if not target.registered:
                raise InputError(
                    f"{target.name} is not in the registry, so no string can be linked to it. "
                    "Place the string there instead."
                )
        return {"affiliations": [string["text"]], "targets": targets}

    def _place(self, request: requests.Place) -> Fields:
        string = self._string(request.affiliation)
        ids = [self._locate(each) for each in request.unit_ids]
        ids += units_elsewhere(self._transaction, string["text"], ids)
        return {"affiliations": [string["text"]], "targets": self._anchors(ids)}

    def _merge(self, request: requests.Merge) -> Fields:
        fields = self._pair(request.unit_id, request.into_id)
        unit, [into] = fields["unit"], fields["targets"]
        if unit.registered and not into.registered:
            raise ConflictError(
                f"{unit.name} has a registry record and {into.name} has none. "
                "Merge them the other way round."
            )
        if Ancestry(self._transaction, [into.id], likely=False).depths(into.id).get(unit.id, 0) > 1:
            raise ConflictError(
                f"{into.name} lies beneath {unit.name}, with other units between them, so the "
                "merge would make a cycle. Move it out first."
            )
        return fields

    def _pair(self, first: str, second: str) -> Fields:
        unit, other = self._anchor(first), self._anchor(second)
        if unit.id == other.id:
            raise ConflictError(f"Both are {unit.name}. Give two different units.")
        return {"unit": unit, "targets": [other]}

    def _split(self, request: requests.Split) -> Fields:
        unit = self._anchor(request.unit_id)
        strings = [self._string(each) for each in request.affiliations]
        for string in strings:
            if unit.id not in string["unit_ids"]:
                raise ConflictError(
                    f"{string['text'][:200]!r} does not stand directly in {unit.name}. "
                    "A unit beneath it can be moved after the split."
                )
        parents = request.parent_ids
        if parents is None:
            edges = Ancestry(self._transaction, [unit.id], likely=False).edges[unit.id]
            above = self._units(edge.parent for edge in edges)
            parents = [id for id, parent in above.items() if not parent["umbrella"]]
        own = self._units([unit.id])[unit.id]
        fields = self._new_unit(request.name, parents, None)
        return fields | {
            "unit": unit,
            "affiliations": sorted({string["text"] for string in strings}),
            "country": own["country"],
        }

    def _move(self, request: requests.Move) -> Fields:
        unit, parents = self._anchor(request.unit_id), self._anchors(request.parent_ids)
        ids = [unit.id, *(parent.id for parent in parents)]
        ancestry = Ancestry(self._transaction, ids, likely=False)
        for parent in parents:
            if unit.id in ancestry.depths(parent.id):
                raise ConflictError(
                    f"{unit.name} cannot be moved beneath {parent.name}: that would make a cycle."
                )
        if unit.registered and self._units([unit.id])[unit.id]["umbrella"] and parents:
            raise ConflictError(
                f"{unit.name} stands above institutions, and cannot be moved beneath one. "
                "Move its institutions instead."
            )
        above = {id for parent in parents for id in ancestry.depths(parent.id)}
        stated = self._units(e.parent for e in ancestry.edges[unit.id] if e.source == "ror")
        for id, parent_row in stated.items():
            if id not in above and not parent_row["umbrella"]:
                raise ConflictError(
                    f"The registry puts {unit.name} beneath {parent_row['name']}, where it would "
                    f"go on counting. Give {id}, or a unit beneath it, among the parents."
                )
        return {"unit": unit, "targets": parents}

    def _rename(self, request: requests.Rename) -> Fields:
        unit, wording = self._anchor(request.unit_id), wording_of(request.name)
        is_new = wording not in map(wording_of, (unit.name, *unit.variants))
        for other in self._transaction.run("curation/namesakes", id=unit.id, wording=wording):
            if is_new:
                raise ConflictError(
                    f"{other['name']} ({other['id']}) has that name already, and the two would "
                    "become one. Merge them if they are the same, or choose another name."
                )
        return {"unit": unit, "name": request.name}

    def _new_unit(self, name: str, parent_ids: Sequence[str], kind: str | None) -> Fields:
        parents = self._anchors(parent_ids)
        label = read_name(name).label
        plain = "unit" if parents else "institution"
        countries = [unit["country"] for unit in self._units(p.id for p in parents).values()]
        return {
            "name": name,
            "targets": parents,
            "kind": kind or (plain if label is Label.UNKNOWN else label.value),
            "country": next(filter(None, countries), None),
        }

    def _string(self, text_or_id: str) -> Row:
        rows = self._transaction.run(
            "curation/strings", ids=[affiliation_id(text_or_id), text_or_id]
        )
        if not rows:
            raise NotFoundError(
                f"The graph has no string {text_or_id[:200]!r}. Give it exactly as it was "
                "ingested, or by its id."
            )
        return rows[0]

    def _anchor(self, name_or_id: str) -> Anchor:
        if name_or_id not in self._known:
            self._known[name_or_id] = anchor_of(self._transaction, self._locate(name_or_id))
        return self._known[name_or_id]

    def _locate(self, name_or_id: str) -> str:
        """Follow no redirect, as the decision would be about more than its curator saw."""
        given, id = name_or_id.rpartition("ror.org/")[2], locate(self._transaction, name_or_id)
        if given != id and current_id(self._transaction, given) == id:
            raise ConflictError(
                f"The unit {given} is now part of {self._units([id])[id]['name']} ({id}). "
                "Nothing was changed. To decide about the whole of that, give its id."
            )
        return id

    def _anchors(self, names_or_ids: Iterable[str]) -> list[Anchor]:
        return list(dict.fromkeys(map(self._anchor, names_or_ids)))

    def _units(self, ids: Iterable[str]) -> dict[str, Row]:
        return {row["id"]: row for row in self._transaction.run("curation/units", ids=list(ids))}
