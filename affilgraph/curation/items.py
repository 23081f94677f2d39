"""Makes a string, a suspected duplicate or a floating unit into an item for review."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from affilgraph.curation.duplicates.detection import Duplicate
from affilgraph.curation.history import History
from affilgraph.curation.lessons import Lessons
from affilgraph.curation.results import Candidate, Kind, ReviewItem, Source
from affilgraph.curation.units import in_place
from affilgraph.decisions.model import CURATOR
from affilgraph.decisions.strings import decided_links, verdicts_of
from affilgraph.graph.client import Row, Transaction
from affilgraph.ingest.analysis import analyse
from affilgraph.ingest.context import Context
from affilgraph.link.result import Links, Match
from affilgraph.parse.model import SUB_UNITS, Parsed
from affilgraph.query.search import NameFit, hits
from affilgraph.query.units import Ancestry, current_id

MOST_CANDIDATES = 6
MOST_PARTS = 4
LEAST_LINK_SCORE = 0.01


class _Lead(NamedTuple):
    """A candidate whose unit has not been looked up yet."""

    id: str
    score: float
    source: Source
    reason: str
    linked: bool = False


class Items:
    def __init__(
        self, transaction: Transaction, context: Context, history: History, threshold: float
    ) -> None:
        self._transaction = transaction
        self._context = context
        self._threshold = threshold
        self._lessons = Lessons(history)
        self._verdicts = verdicts_of(list(history.entries.values()))

    def of_duplicate(self, suspect: Duplicate) -> ReviewItem:
        unit = suspect.unit
        leads = [_Lead(p.second.id, p.score, p.source, p.reason) for p in suspect.pairs]
        return self._item("duplicate", unit.publications, leads[0].reason, None, [unit.id], leads)

    def of_suggestions(self, unit: Row) -> ReviewItem:
        """`unit` is a row of curation/suggestions."""
        leads = [
            _Lead(id, probability, "likely", _sentence(reasons), id == unit["likely_id"])
            for id, probability, reasons in unit["suggestions"]
        ]
        reason = (
            "No string names its faculty, so it counts for the likeliest."
            if unit["likely_id"]
            else "No string names its faculty, and none is likely enough to count it."
        )
        return self._item("likely", unit["publications"], reason, None, [unit["id"]], leads)

    def of_string(self, string: Row, kind: Kind | None = None) -> ReviewItem:
        """`string` is a row of curation/strings."""
        text = string["text"]
        [analysis] = analyse(self._context, [text], [string["first_year"]])
        links, verdict = analysis.links, self._verdicts.get(text)
        if verdict:
            links = decided_links(analysis.parsed, links, verdict.on_links, self._context.registry)
        is_unplaced = string["ambiguous"] or not string["unit_ids"]
        kind = kind or ("unplaced" if is_unplaced else "link")
        leads = [*self._learnt(text, string["unit_ids"], links)]
        if kind == "link":
            reason = self._why_doubtful(links)
            leads = [*_found_by_linker(links), *leads]
        else:
            reason = _why_unplaced(string)
            leads += self._namesakes(analysis.parsed, string["unit_ids"])
            leads += () if string["unit_ids"] else _found_by_linker(links)
        return self._item(kind, string["publications"], reason, text, string["unit_ids"], leads)

    def _item(
        self,
        kind: Kind,
        publications: int,
        reason: str,
        affiliation: str | None,
        unit_ids: Sequence[str],
        leads: Sequence[_Lead],
    ) -> ReviewItem:
        units = in_place(self._transaction, [*unit_ids, *(lead.id for lead in leads)])
        candidates = [
            Candidate(**(dict(units[lead.id]) | lead._asdict()))
            for lead in _joined(leads)
            if lead.id in units
        ]
        return ReviewItem(
            kind=kind,
            publications=publications,
            reason=reason,
            affiliation=affiliation,
            units=[units[id] for id in unit_ids],
            candidates=candidates[: max(MOST_CANDIDATES, sum(c.linked for c in candidates))],
        )

    def _learnt(self, text: str, unit_ids: Sequence[str], links: Links) -> Iterator[_Lead]:
        verdict = self._verdicts.get(text)
        decisions = verdict.on_links if verdict else ()
        rejected = {each.targets[0].id for each in decisions if each.action == "reject"}
        linked = {match.id for match in links.chosen}
        for proposal in self._lessons.propose(text):
            id = current_id(self._transaction, proposal.label)
            if id and (id in linked or id not in {*rejected, *unit_ids}):
                reason = f"Verified strings with “{' '.join(proposal.gram)}” belong here."
                yield _Lead(id, round(proposal.score, 3), "learnt", reason)

    def _namesakes(self, parsed: Parsed, unit_ids: Sequence[str]) -> Iterator[_Lead]:
        """The units that a part of the string names, each scored by its share of their output."""
        ancestry = Ancestry(self._transaction, unit_ids)
        reached = {above for id in unit_ids for above in ancestry.depths(id)}
        parts = [part for address in parsed.addresses for part in address.parts]
        scopes: Sequence[str | None] = unit_ids[:MOST_PARTS]
        for within in scopes or [None]:
            # Without an institution, any "Dept Chem" in the world would be proposed.
            for part in [p for p in parts if within or p.label not in SUB_UNITS][:MOST_PARTS]:
                found = hits(self._transaction, part.text, MOST_CANDIDATES, within=within)
                named = [hit for hit in found if hit.fit >= NameFit.MEANING]
                if reached.isdisjoint(hit.id for hit in named):
                    total = sum(hit.publications + 1 for hit in named)
                    for hit in named:
                        score = round((hit.publications + 1) / total, 3)
                        yield _Lead(hit.id, score, "name", f"It is called “{part.text}”.")

    def _why_doubtful(self, links: Links) -> str:
        if weak := [match for match in links.chosen if match.score < self._threshold]:
            return f"The link to {weak[-1].name} scores only {weak[-1].score:.2f}."
        if rivals := [match for match in links.runners_up if match.score > 1 - self._threshold]:
            return f"{rivals[0].name} scores {rivals[0].score:.2f}, and was passed over."
        return "Its links need no review." if links.chosen else "It is linked to no organisation."


def _sentence(text: str) -> str:
    return f"{text[:1].upper()}{text[1:]}."


def _why_unplaced(string: Row) -> str:
    if string.get("doubtful"):
        return "It names a faculty that hardly anyone else does, and that may be a slip."
    if string["unit_ids"]:
        return "Several units have a name that it gives, so it stops above them."
    return "No institution was recognised in it."


def _found_by_linker(links: Links) -> Iterator[_Lead]:
    for match in (*links.chosen, *links.runners_up):
        if match.score >= LEAST_LINK_SCORE:
            yield _Lead(match.id, match.score, "linker", _evidence(match), match in links.chosen)


def _evidence(match: Match) -> str:
    if match.method == CURATOR:
        return "A curator has confirmed it."
    return f"“{match.text}” matches “{match.registry_name}” by {match.method} ({match.place})."


def _joined(leads: Iterable[_Lead]) -> list[_Lead]:
    """The first for each unit, with the reasons that other sources add."""
    joined: dict[str, _Lead] = {}
    for lead in leads:
        first = joined.setdefault(lead.id, lead)
        if lead.source != first.source and lead.reason not in first.reason:
            joined[lead.id] = first._replace(reason=f"{first.reason} {lead.reason}")
    return list(joined.values())
