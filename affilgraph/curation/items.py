"""Makes the cases of one page into items for review, with their candidates."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from affilgraph.curation.candidates import Proposal, candidates_of, proposals_of
from affilgraph.curation.cases.order import Weighed
from affilgraph.curation.cases.strings import StringCase
from affilgraph.curation.cases.units import Lead, UnitCase, joined
from affilgraph.curation.effects import Placing, Relinking
from affilgraph.curation.history import History
from affilgraph.curation.lessons import Lessons
from affilgraph.curation.results import Candidate, ReviewItem
from affilgraph.curation.units import in_place, units_elsewhere
from affilgraph.decisions.model import CURATOR
from affilgraph.decisions.strings import decided_links, verdicts_of
from affilgraph.graph.client import Row, Transaction
from affilgraph.ingest.analysis import analyse
from affilgraph.ingest.context import Context
from affilgraph.link.result import Links, Match
from affilgraph.parse.model import SUB_UNITS, Parsed
from affilgraph.query.search import NameFit, hits
from affilgraph.query.units import Ancestry, current_id
from affilgraph.ror.ids import bare_ror_id

MOST_CANDIDATES = 6
MOST_PARTS = 4
LEAST_LINK_SCORE = 0.01
_UNSEEN: Row = {"unit_ids": []}


class _Draft(NamedTuple):
    """An item whose units have not been looked up yet."""

    reason: str
    affiliations: list[str]
    unit_ids: list[str]
    proposals: list[Proposal]


class Items:
    def __init__(
        self, transaction: Transaction, context: Context, history: History, threshold: float
    ) -> None:
        self._transaction = transaction
        self._context = context
        self._threshold = threshold
        self._lessons = Lessons(history)
        self._verdicts = verdicts_of(list(history.entries.values()))

    def of(self, page: Sequence[Weighed]) -> list[ReviewItem]:
        drafts = [
            self._of_strings(case) if isinstance(case, StringCase) else _of_unit(case)
            for case, *_ in page
        ]
        units = in_place(self._transaction, (id for draft in drafts for id in draft.unit_ids))
        candidates = candidates_of(self._transaction, [draft.proposals for draft in drafts])
        return [
            ReviewItem(
                kind=case.kind,
                publications=publications,
                moving=moving,
                doubt=round(case.doubt, 3),
                reason=draft.reason,
                affiliation=next(iter(draft.affiliations), None),
                affiliations=draft.affiliations,
                units=[units[id] for id in draft.unit_ids],
                candidates=_shortlist(own),
            )
            for (case, publications, moving), draft, own in zip(
                page, drafts, candidates, strict=True
            )
        ]

    def _of_strings(self, case: StringCase) -> _Draft:
        """Let the first string speak for its group."""
        first = case.strings[0]
        [string] = self._transaction.run("curation/strings", ids=[first.id]) or [_UNSEEN]
        [analysis] = analyse(self._context, [first.text], [first.first_year])
        links, verdict = analysis.links, self._verdicts.get(first.text)
        if verdict:
            links = decided_links(analysis.parsed, links, verdict.on_links, self._context.registry)
        unit_ids = string["unit_ids"]
        leads = [*self._learnt(first.text, unit_ids, links)]
        if case.kind == "link":
            reason = self._why_doubtful(links)
            leads = [*_found_by_linker(links), *leads]
            if len(case.strings) > 1:
                leads = _readings_of_the_same_words(leads, links, case.suspected.unit_ids)
        else:
            reason = _why_unplaced(string)
            leads += self._namesakes(analysis.parsed, unit_ids)
            leads += () if unit_ids else _found_by_linker(links)
        proposals = [self._proposal(case, lead, links) for lead in joined(leads)]
        return _Draft(reason, [each.text for each in case.strings], unit_ids, proposals)

    def _proposal(self, case: StringCase, lead: Lead, links: Links) -> Proposal:
        """Propose to accept an organisation for a doubtful link, and otherwise to place."""
        if not (bare_ror_id(lead.id) and (case.kind == "link" or lead.linked)):
            kept = units_elsewhere(self._transaction, case.strings[0].text, [lead.id])
            return Proposal(lead, Placing(case.ids, (lead.id, *kept)))
        spans = [match.span for match in (*links.chosen, *links.runners_up) if match.id == lead.id]
        rivals = tuple(m.id for m in links.chosen if m.span in spans and m.id != lead.id)
        accepting = Relinking(case.ids, lost=rivals, gained=(lead.id,))
        return Proposal(lead, accepting, Relinking(case.ids, lost=(lead.id,)))

    def _learnt(self, text: str, unit_ids: Sequence[str], links: Links) -> Iterator[Lead]:
        verdict = self._verdicts.get(text)
        decisions = verdict.on_links if verdict else ()
        rejected = {each.targets[0].id for each in decisions if each.action == "reject"}
        linked = {match.id for match in links.chosen}
        for proposal in self._lessons.propose(text):
            id = current_id(self._transaction, proposal.label)
            if id and (id in linked or id not in {*rejected, *unit_ids}):
                reason = f"Verified strings with “{' '.join(proposal.gram)}” belong here."
                yield Lead(id, round(proposal.score, 3), "learnt", reason)

    def _namesakes(self, parsed: Parsed, unit_ids: Sequence[str]) -> Iterator[Lead]:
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
                        yield Lead(hit.id, score, "name", f"It is called “{part.text}”.")

    def _why_doubtful(self, links: Links) -> str:
        if weak := [match for match in links.chosen if match.score < self._threshold]:
            return f"The link to {weak[-1].name} scores only {weak[-1].score:.2f}."
        if rivals := [match for match in links.runners_up if match.score > 1 - self._threshold]:
            return f"{rivals[0].name} scores {rivals[0].score:.2f}, and was passed over."
        return "Its links need no review." if links.chosen else "It is linked to no organisation."


def _of_unit(case: UnitCase) -> _Draft:
    return _Draft(case.reason, [], [case.unit_id], proposals_of(case))


def _shortlist(candidates: list[Candidate]) -> list[Candidate]:
    return candidates[: max(MOST_CANDIDATES, sum(each.linked for each in candidates))]


def _readings_of_the_same_words(leads: list[Lead], links: Links, ids: Sequence[str]) -> list[Lead]:
    """Keep the organisations `ids` and their rivals, which is all that a group has in common."""
    matches = *links.chosen, *links.runners_up
    spans = {match.span for match in matches if match.id in ids}
    shared = {*ids, *(match.id for match in matches if match.span in spans)}
    return [lead for lead in leads if lead.id in shared]


def _why_unplaced(string: Row) -> str:
    if string.get("doubtful"):
        return "It names a faculty that hardly anyone else does, and that may be a slip."
    if string["unit_ids"]:
        return "Several units have a name that it gives, so it stops above them."
    return "No institution was recognised in it."


def _found_by_linker(links: Links) -> Iterator[Lead]:
    for match in (*links.chosen, *links.runners_up):
        if match.score >= LEAST_LINK_SCORE:
            yield Lead(match.id, match.score, "linker", _evidence(match), match in links.chosen)


def _evidence(match: Match) -> str:
    if match.method == CURATOR:
        return "A curator has confirmed it."
    return f"“{match.text}” matches “{match.registry_name}” by {match.method} ({match.place})."
