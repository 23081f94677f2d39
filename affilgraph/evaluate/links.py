"""How well a linker's answers agree with labelled strings."""

import logging
from collections.abc import Iterable, Iterator, Sequence, Set
from dataclasses import dataclass
from typing import Any, NamedTuple

from affilgraph.evaluate.labelled import Labelled
from affilgraph.link.linker import Linker
from affilgraph.link.result import Links, evidence
from affilgraph.parse.parser import parse
from affilgraph.progress import Progress, unwatched
from affilgraph.ror.organization import ROR_URL
from affilgraph.ror.registry import Registry
from affilgraph.streams import batches

log = logging.getLogger(__name__)

ERROR_COLUMNS = {
    "affiliation": str,
    "missed_ids": list,
    "missed_names": list,
    "wrong_ids": list,
    "wrong_names": list,
    "ror_ids": list,
    "matches": object,
    "runners_up": object,
}
_BATCH = 1000


class Judged(NamedTuple):
    row: Labelled
    links: Links

    @property
    def answer(self) -> frozenset[str]:
        return frozenset(match.id for match in self.links.chosen)


@dataclass(frozen=True)
class Measures:
    strings: int
    precision: float
    recall: float
    f1: float
    """These three count every id once, whichever string it belongs to."""
    per_string_precision: float
    per_string_recall: float
    per_string_f1: float
    """These three are means over strings. Rightly answering nothing scores 1."""
    exact: float


def judge(linker: Linker, rows: Sequence[Labelled], progress: Progress = unwatched) -> list[Judged]:
    if unknown := sorted({id for row in rows for id in row.ids if id not in linker.registry}):
        log.warning(
            "The registry lacks %d of the labels' ids, such as %s. They count as missed.",
            len(unknown),
            unknown[0],
        )
    judged: list[Judged] = []
    with progress("Linking", len(rows)) as advance:
        for batch in batches(rows, _BATCH):
            strings = [parse(row.affiliation) for row in batch]
            judged += map(Judged, batch, linker.link_many(strings, [row.year for row in batch]))
            advance(len(batch))
    return judged


def measure(judged: Sequence[Judged]) -> Measures:
    pairs = [(one.row.ids, one.answer) for one in judged]
    right = sum(len(true & given) for true, given in pairs)
    true_ids, given_ids = (sum(len(pair[side]) for pair in pairs) for side in (0, 1))
    precisions, recalls, f1s = ([_rates(*pair)[rate] for pair in pairs] for rate in range(3))
    return Measures(
        strings=len(pairs),
        precision=_share(right, given_ids),
        recall=_share(right, true_ids),
        f1=_share(2 * right, given_ids + true_ids),
        per_string_precision=_share(sum(precisions), len(pairs)),
        per_string_recall=_share(sum(recalls), len(pairs)),
        per_string_f1=_share(sum(f1s), len(pairs)),
        exact=_share(sum(true == given for true, given in pairs), len(pairs)),
    )


def errors(judged: Iterable[Judged], registry: Registry) -> Iterator[dict[str, Any]]:
    """A row for each string that was not answered exactly, with the linker's evidence."""

    def urls(ids: Set[str]) -> list[str]:
        return [ROR_URL + id for id in sorted(ids)]

    def names(ids: Set[str]) -> list[str]:
        return [
            registry[id].name if id in registry else "not in the registry" for id in sorted(ids)
        ]

    for one in judged:
        missed, wrong = one.row.ids - one.answer, one.answer - one.row.ids
        if missed or wrong:
            yield {
                "affiliation": one.row.affiliation,
                "missed_ids": urls(missed),
                "missed_names": names(missed),
                "wrong_ids": urls(wrong),
                "wrong_names": names(wrong),
                **evidence(one.links),
            }


def _rates(true: Set[str], given: Set[str]) -> tuple[float, float, float]:
    if not true and not given:
        return 1, 1, 1
    right = len(true & given)
    return _share(right, len(given)), _share(right, len(true)), 2 * right / (len(true) + len(given))


def _share(part: float, whole: float) -> float:
    return part / whole if whole else 0.0
