"""Finds the one faculty that lists a department's subject in its own name.

The model learns from faculties that strings write beside departments, so it thinks too little of
one that is only written alone.
"""

from collections import defaultdict
from collections.abc import Iterator

from affilgraph.hierarchy.consensus.wording import field_of
from affilgraph.hierarchy.likely.institution import Branch, Institution
from affilgraph.hierarchy.likely.subjects import strands_of, subject_of

_MOST_TIMES_LARGER = 2
"""Beside a still larger department, such a faculty is a slip for it."""


def namesake_faculties(institution: Institution) -> Iterator[tuple[str, str]]:
    """Give the keys of floating departments, each with that of its faculty."""
    by_field: dict[frozenset[str], list[Branch]] = defaultdict(list)
    for faculty in institution.faculties:
        name = faculty.top.names[0]
        for field in {field_of(frozenset(each)) for each in (subject_of(name), *strands_of(name))}:
            by_field[field].append(faculty)
    for unit in institution.floating:
        field = field_of(frozenset(subject_of(unit.top.names[0])))
        if unit.top.kind == "department" and field and len(by_field[field]) == 1:
            [faculty] = by_field[field]
            if len(unit.publications) <= _MOST_TIMES_LARGER * len(faculty.publications):
                yield unit.top.key, faculty.top.key
