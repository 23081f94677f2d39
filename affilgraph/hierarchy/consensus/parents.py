"""What holds this unit? Gives a probability to each candidate parent, and to the institution."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from affilgraph.hierarchy.consensus.belonging import Belonging, Question
from affilgraph.hierarchy.consensus.models import Models, probabilities
from affilgraph.hierarchy.consensus.pools import Pool, Pools

WORTH_SUGGESTING = 0.1

_AKIN = 0.55
"""The cosine from which a reader, too, sees that two subjects are related."""


class Parent(NamedTuple):
    pool: Pool
    probability: float
    size: int
    """The publications that the parent has without the unit."""
    question: Question


class Parents(NamedTuple):
    of: dict[Pool, list[Parent]]
    """The most probable first."""
    first_level: dict[Pool, float]
    """The probability that nothing but the institution holds a pool."""


def weigh_parents(pools: Pools, models: Models) -> Parents:
    found = Parents(defaultdict(list), {})
    if len(pools.all) < 2:
        return found
    belonging = Belonging(pools, models.lexicon)
    questions = list(belonging.questions())
    chances = probabilities(models.parent, [each.features for each in questions])
    for question, chance in zip(questions, chances, strict=True):
        pool, parent = question.pool, question.parent
        if not parent:
            found.first_level[pool] = chance
            continue
        own = pool.usage.weight if question.features["is_presumed"] else pool.beside.get(parent, 0)
        size = max(0, belonging.size_with_members(parent) - own)
        found.of[pool].append(Parent(parent, chance, size, question))
    for parents in found.of.values():
        parents.sort(key=lambda each: (-each.probability, each.pool.form.identity))
    return found


def explain(question: Question) -> tuple[str, ...]:
    """Say what speaks for a parent."""
    return tuple(_reasons(question)) or ("its subject and its size suit it",)


def _reasons(question: Question) -> Iterator[str]:
    features = question.features
    if support := features["support"]:
        yield f"{support:,.0f} of its {features['unit_size']:,.0f} uses write the two together"
    if shared := features["shared_authors"]:
        yield f"{shared:,.0f} of its {features['authors']:,.0f} authors also write from there"
    elif features["publication_tie"] >= 0.5:
        yield "its publications' other addresses lie mostly there"
    if 1 in (features["field_in_name"], features["name_in_field"]):
        yield "the two names share their subject"
    elif features["cosine"] >= _AKIN:
        yield "the two subjects are close"
    if features["home"] > 0:
        yield "at other institutions such a unit usually lies in such a parent"
    if question.kin and features["kinship"] >= _AKIN:
        yield f"{question.kin.wording.text} lies there"
