"""What the strings that curators have verified propose for other strings."""

from functools import lru_cache

from affilgraph.curation.history import History
from affilgraph.curation.ngrams import NgramModel, Proposal

LEAST_SCORE = 0.2
MOST_PROPOSALS = 2

Example = tuple[str, str]


class Lessons:
    """Organisations and units are learnt apart, as a string is right for one of each."""

    def __init__(self, history: History) -> None:
        organizations: list[Example] = []
        units: list[Example] = []
        for decision in history.standing:
            if decision.action == "split":
                units += [(text, decision.new_unit_id) for text in decision.affiliations]
            elif decision.action in ("accept", "choose", "place"):
                examples = units if decision.action == "place" else organizations
                examples += [(decision.affiliations[0], id) for id in history.keys(decision) if id]
        self._models = _trained(tuple(organizations)), _trained(tuple(units))

    def propose(self, text: str) -> list[Proposal]:
        best = (each for model in self._models for each in model.propose(text)[:MOST_PROPOSALS])
        return [proposal for proposal in best if proposal.score >= LEAST_SCORE]


@lru_cache(maxsize=4)
def _trained(examples: tuple[Example, ...]) -> NgramModel:
    return NgramModel(examples)
