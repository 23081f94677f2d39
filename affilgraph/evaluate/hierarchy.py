"""Scores the hierarchy in the graph against strings labelled with their true paths."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from affilgraph.errors import InputError
from affilgraph.evaluate.pairs import PairScore, RelationKeys, score_pairs
from affilgraph.graph.client import Graph, Transaction
from affilgraph.graph.ids import affiliation_id
from affilgraph.graph.state import read_consistent
from affilgraph.query import representations
from affilgraph.readers.named_rows import cell_list, named_rows

TruePath = tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Answer:
    """Where the graph has a string."""

    units: frozenset[str] = frozenset()
    ancestors: frozenset[str] = frozenset()
    top_levels: frozenset[str] = frozenset()
    minimal_elements: frozenset[str] = frozenset()
    components: frozenset[str] = frozenset()


Labelled = tuple[TruePath, Answer]


@dataclass(frozen=True, slots=True)
class Evaluation:
    strings: int
    missing: int
    """Strings that the graph does not have. They count as placed nowhere."""
    pairs: dict[str, PairScore]
    subtree_f1: dict[int, float]
    """By depth, where the institution is 1."""


def evaluate_hierarchy(graph: Graph, paths: Mapping[str, TruePath]) -> Evaluation:
    ids = [affiliation_id(text) for text in paths]
    answers = read_consistent(graph, lambda transaction: _answers(transaction, ids))
    if not answers:
        raise InputError("The graph has none of the labelled strings. Ingest the file first.")
    rows = [(path, answers.get(id, Answer())) for id, path in zip(ids, paths.values(), strict=True)]
    return Evaluation(len(rows), len(rows) - len(answers), pair_scores(rows), subtree_scores(rows))


def read_paths(path: Path) -> dict[str, TruePath]:
    """Each string's true units from the top down: a JSON list, or names with > between them."""
    paths: dict[str, TruePath] = {}
    for where, cells in named_rows(path, [["affiliation"], ["path"]]):
        text, units = cells.get("affiliation"), tuple(cell_list(cells.get("path") or "", ">"))
        if not isinstance(text, str) or not text.strip() or not units:
            raise InputError(f"{where}: every row needs an affiliation and a path.")
        if paths.setdefault(text, units) != units:
            raise InputError(f"{where}: an earlier row gives this affiliation another path.")
    return paths


def pair_scores(rows: Sequence[Labelled]) -> dict[str, PairScore]:
    """Compute the pairwise measures of Backes et al., but for those with no true pair."""
    institutions = [_same(path[:1]) for path, _ in rows]
    scores = {
        "same_top_level": score_pairs(institutions, [_same(a.top_levels) for _, a in rows]),
        "same_minimal_element": score_pairs(
            institutions, [_same(a.minimal_elements) for _, a in rows]
        ),
        "same_component": score_pairs(institutions, [_same(a.components) for _, a in rows]),
    }
    below_top = [(path, answer) for path, answer in rows if len(path) > 1]
    for name, equal, above in (
        ("same_unit", True, False),
        ("at_or_above", True, True),
        ("strictly_above", False, True),
    ):
        true = [_order(path, [path], _prefixes(path), equal, above) for path, _ in below_top]
        predicted = [_order(path, a.units, a.ancestors, equal, above) for path, a in below_top]
        scores[name] = score_pairs(true, predicted)
    return {name: score for name, score in scores.items() if score.true}


def subtree_scores(rows: Sequence[Labelled]) -> dict[int, float]:
    """Compute, by depth, the mean F1 of the subtree that best returns each true unit's strings."""
    scores = {}
    for depth in range(1, max(len(path) for path, _ in rows) + 1):
        members = defaultdict(list)
        for path, answer in rows:
            if len(path) >= depth:
                members[path[:depth]].append(answer.units | answer.ancestors)
        sizes = Counter(unit for strings in members.values() for units in strings for unit in units)
        if groups := [strings for strings in members.values() if len(strings) > 1]:
            weighted = sum(len(strings) * _best_f1(strings, sizes) for strings in groups)
            scores[depth] = weighted / sum(map(len, groups))
    return scores


def _best_f1(strings: Sequence[frozenset[str]], sizes: Mapping[str, int]) -> float:
    found = Counter(unit for units in strings for unit in units)
    return max((2 * n / (len(strings) + sizes[unit]) for unit, n in found.items()), default=0.0)


def _same(groups: Iterable[Hashable]) -> RelationKeys:
    members = frozenset(groups)
    return members, members


def _order(
    path: TruePath,
    units: Iterable[Hashable],
    ancestors: Iterable[Hashable],
    equal: bool,
    above: bool,
) -> RelationKeys:
    """Build a string's keys for the relations "same unit" and "above".

    Units are tagged with the true institution, as only pairs within one are compared.
    """
    own = frozenset((path[0], unit) for unit in units)
    higher = frozenset((path[0], unit) for unit in ancestors if above)
    return own, own | higher if equal else higher


def _prefixes(path: TruePath) -> list[TruePath]:
    return [path[:length] for length in range(1, len(path))]


def _answers(transaction: Transaction, ids: Sequence[str]) -> dict[str, Answer]:
    minimal = representations.minimal_elements(transaction, ids)
    component = representations.components(transaction)
    answers = {}
    for row in transaction.run("evaluate/units_of_strings", ids=ids):
        ancestors = frozenset(row["ancestor_ids"])
        minimal_elements = minimal.get(row["id"], frozenset())
        answers[row["id"]] = Answer(
            units=frozenset(row["unit_ids"]) - ancestors,
            ancestors=ancestors,
            top_levels=frozenset(row["top_level_ids"]),
            minimal_elements=minimal_elements,
            components=frozenset(component[element] for element in minimal_elements),
        )
    return answers
