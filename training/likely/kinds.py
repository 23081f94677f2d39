"""Estimates how often a floating unit of each kind lies in a faculty at all.

Hidden edges cannot tell, as each leads to a faculty. But if authors name the faculty of a centre as
readily as that of a department, and all departments have one, then the share is an odds ratio: of
being written in a faculty, for centres against departments.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from affilgraph.hierarchy.likely.institution import MOVABLE_KINDS, Institution
from affilgraph.hierarchy.likely.model import Shares
from affilgraph.hierarchy.likely.subjects import is_named_for, subject_of

_LARGE = 8


def fit_shares(institutions: Iterable[Institution]) -> Shares:
    """Pool the odds ratios as Mantel and Haenszel do, within institution and size."""
    ahead: Counter[tuple[str, bool]] = Counter()
    behind: Counter[tuple[str, bool]] = Counter()
    for table in (table for each in institutions for table in _tables(each)):
        placed, floating = (
            table["department", False, is_placed] + table["department", True, is_placed]
            for is_placed in (True, False)
        )
        for group in {(kind, is_akin) for kind, is_akin, _ in table}:
            total = placed + floating + table[*group, True] + table[*group, False]
            ahead[group] += table[*group, True] * floating / total
            behind[group] += table[*group, False] * placed / total

    def share(kind: str, is_akin: bool) -> float:
        ratio = (ahead[kind, is_akin] + 1) / (behind[kind, is_akin] + 1)
        return 1 if kind == "department" else round(min(1, ratio), 2)

    return {kind: (share(kind, False), share(kind, True)) for kind in MOVABLE_KINDS}


def _tables(institution: Institution) -> Iterator[Counter[tuple[str, bool, bool]]]:
    """For each size, count units by kind, by having a faculty's subject, and by being placed."""
    established = (each for each in institution.faculties if len(each.publications) > 2)
    fields = [subject_of(faculty.top.names[0]) for faculty in established]
    units = [(branch.top, False) for branch in institution.floating]
    units += [
        (member, True)
        for faculty in institution.faculties
        for member in faculty.members
        if faculty.top.key in member.parents and not member.is_settled
    ]
    tables = defaultdict(Counter)
    for unit, is_placed in units:
        is_akin = any(is_named_for(subject_of(unit.names[0]), field) for field in fields)
        size = min(len(unit.publications), _LARGE).bit_length()
        tables[size][unit.kind, is_akin, is_placed] += 1
    return iter(tables.values())
