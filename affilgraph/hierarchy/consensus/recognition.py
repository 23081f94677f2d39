"""Which known units some bare names stand for, as the model of sameness sees it."""

from collections.abc import Collection, Mapping

from affilgraph.hierarchy.consensus.forms import read_forms
from affilgraph.hierarchy.consensus.models import load_models
from affilgraph.hierarchy.consensus.official import Official
from affilgraph.hierarchy.consensus.sameness import PROBABLE, weigh_sameness
from affilgraph.hierarchy.consensus.statement import Statement
from affilgraph.hierarchy.consensus.wording import read_name
from affilgraph.hierarchy.model import Observed

_AS_LIKELY = 0.1
"""A unit that comes so near the likeliest leaves the name ambiguous."""


def recognise(names: Collection[str], units: Mapping[str, tuple[str, ...]]) -> dict[str, set[str]]:
    """Give each name the ids of the units that it most probably is. `units` has their names."""
    officials = {id: Official(id, own, (), "chart") for id, own in sorted(units.items())}
    statements = {
        text: Statement(Observed(text, "", frozenset([number])), (read_name(text),), (), None)
        for number, text in enumerate(sorted(names))
    }
    forms, named = read_forms(list(statements.values()), officials, frozenset(), None)
    candidates = weigh_sameness(forms, named, load_models()).candidates if forms else {}
    found = {}
    for text, statement in statements.items():
        own = (each for form in named[statement] for each in candidates.get(form, ()))
        chances = {c.form.official.key: c.probability for c in own if c.form.official}
        least = max(PROBABLE, max(chances.values(), default=0) - _AS_LIKELY)
        found[text] = {id for id, chance in chances.items() if chance >= least}
    return found
