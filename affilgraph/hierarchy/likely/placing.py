"""Puts a block's floating units beneath their likely faculties."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence

from affilgraph.hierarchy.consensus.path import decode
from affilgraph.hierarchy.likely.institution import FACULTY_KINDS, Unit
from affilgraph.hierarchy.likely.suggest import THRESHOLD, suggest_faculties
from affilgraph.hierarchy.model import LIKELY, Observed, Reason
from affilgraph.hierarchy.outline import Outline

_SETTLED = frozenset({"ror", "chart", "curator"})


def add_likely_parents(
    outline: Outline, observed: Sequence[Observed], registered: Container[str] = ()
) -> None:
    """Change `outline` in place, once charts and decisions have had their say."""
    for root, units in units_by_institution(outline, observed, registered):
        outline.suggestions |= suggest_faculties(root, units)
    likely = {key: own[0] for key, own in outline.suggestions.items()}
    children = _children(outline) if likely else {}
    for key, (faculty, probability, reasons) in likely.items():
        # Whoever passes over a likely edge, to the faculty's parents, must find the institution.
        if (
            probability >= THRESHOLD
            and outline.parents[faculty].keys() == outline.parents[key].keys()
        ):
            edge = Reason(LIKELY, support=0, probability=probability, reasons=reasons)
            outline.parents[key] = {faculty: edge}
            _inherit_terms(outline, faculty, {key, *_reached(key, children)})


def units_by_institution(
    outline: Outline, observed: Sequence[Observed], registered: Container[str]
) -> Iterator[tuple[str, list[Unit]]]:
    """Give the key of each institution that has a faculty, with the units beneath it."""
    faculties = (key for key, unit in outline.resolved.items() if unit.kind in FACULTY_KINDS)
    above = {each for key in faculties for each in _reached(key, outline.parents)}
    if not above:
        return
    children, naming = _children(outline), defaultdict(list)
    for written in observed:
        for key in outline.places.get(written.id, ()):
            naming[key].append(written)
    for root in sorted(key for key in above if not outline.parents[key]):
        keys = sorted(_reached(root, children))
        yield root, [_unit(key, outline, naming[key], key in registered) for key in keys]


def _children(outline: Outline) -> dict[str, list[str]]:
    children = defaultdict(list)
    for key, parents in outline.parents.items():
        for parent in parents:
            children[parent].append(key)
    return children


def _reached(key: str, edges: Mapping[str, Iterable[str]]) -> set[str]:
    """Follow edges from a key, as far as they lead."""
    found, waiting = set[str](), [key]
    while waiting:
        new = set(edges.get(waiting.pop(), ())) - found
        found |= new
        waiting += new
    return found


def _unit(key: str, outline: Outline, naming: Sequence[Observed], is_registered: bool) -> Unit:
    resolved, parents = outline.resolved[key], outline.parents[key]
    # Decoding is slow, and a path without a dot has no e-mail domain.
    paths = (decode(written.path) for written in naming if "." in written.path)
    return Unit(
        key,
        tuple(dict.fromkeys([resolved.name, *resolved.variants[:3]])),
        resolved.kind,
        tuple(parents),
        frozenset[int]().union(*(written.publications for written in naming)),
        frozenset[int]().union(*(written.authors for written in naming)),
        frozenset(domain for path in paths for domain in path.domains),
        is_registered or any(reason.source in _SETTLED for reason in parents.values()),
    )


def _inherit_terms(outline: Outline, faculty: str, keys: set[str]) -> None:
    """Keep the subset order true: a unit has the terms of all above it."""
    for key in keys:
        unit = outline.resolved[key]
        terms = sorted({*unit.terms, *outline.resolved[faculty].terms})
        outline.resolved[key] = unit._replace(terms=tuple(terms))
