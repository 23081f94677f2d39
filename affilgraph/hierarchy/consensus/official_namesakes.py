"""Which of several chart units or organisations of one name a string means."""

from collections.abc import Iterator, Mapping, Sequence

from affilgraph.hierarchy.consensus.completion import NAMESAKE_SHARE, Context
from affilgraph.hierarchy.consensus.official import Official
from affilgraph.hierarchy.consensus.unit import Unit


def choose_among(
    namesakes: Sequence[Unit], contexts: Sequence[Context], officials: Mapping[str, Official]
) -> Iterator[tuple[Context, Sequence[Unit]]]:
    """Pair each context with the namesake that it means, or with several if it is ambiguous."""
    fitting = {context: _fitting(namesakes, context) for context in contexts}
    votes = dict.fromkeys(namesakes, 0)
    for context, units in fitting.items():
        votes[units[0]] += context.weight * (len(units) == 1)
    for context, units in fitting.items():
        if len(units) > 1:
            units = _by_far_the_usual(units, votes) or _uppermost(units, officials) or units
        yield context, units


def common_ancestors(units: Sequence[Unit]) -> frozenset[Unit]:
    return frozenset.intersection(*(unit.lineage - {unit} for unit in units))


def _fitting(namesakes: Sequence[Unit], context: Context) -> list[Unit]:
    agreement = {unit: len(unit.lineage & context.above) for unit in namesakes}
    return [unit for unit in namesakes if agreement[unit] == max(agreement.values())]


def _by_far_the_usual(units: Sequence[Unit], votes: Mapping[Unit, int]) -> list[Unit]:
    """Apply the rule for discovered namesakes, once the usual one is more than a slip itself."""
    first, second, *_ = sorted(units, key=votes.__getitem__, reverse=True)
    return [first] if votes[first] * NAMESAKE_SHARE > max(votes[second], 1) else []


def _uppermost(units: Sequence[Unit], officials: Mapping[str, Official]) -> list[Unit]:
    """Take the one directly beneath what they share. Of double entries, the one with children."""

    def children(unit: Unit) -> int:
        return sum(unit.key in official.parents for official in officials.values())

    shared = common_ancestors(units)
    nearest = [unit for unit in units if shared.issuperset(unit.parents)]
    return [max(nearest, key=children)] if nearest else []
