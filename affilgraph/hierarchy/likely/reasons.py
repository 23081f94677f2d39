"""The evidence for a faculty, in words."""

from collections.abc import Container, Iterator

from affilgraph.hierarchy.likely.features import Evidence

_AKIN_NAME = 0.45
_AKIN_MEMBER = 0.55
"""Cosines from which a reader, too, sees that two subjects are related."""


def explain(
    evidence: Evidence, row: int, column: int, only_likely: Container[str]
) -> tuple[str, ...]:
    """Say what speaks for the faculty of a column holding the floating unit of a row."""
    reasons = list(_of_names(evidence, row, column))
    if evidence.features["kin_nearest"][row, column] >= _AKIN_MEMBER:
        member = evidence.nearest_member(row, column)
        holds = "likely holds" if member.key in only_likely else "holds"
        reasons.append(f"the faculty {holds} {member.names[0]}")
    reasons += _of_ties(evidence, row, column)
    if reasons:
        return tuple(reasons)
    if evidence.features["faculty_against_largest"][0, column] == 1:
        return ("it is the institution's largest faculty",)
    return ("its subject suits the faculty somewhat",)


def _of_names(evidence: Evidence, row: int, column: int) -> Iterator[str]:
    features, cell = evidence.features, (row, column)
    if evidence.is_named_for(row, column) or features["name_in_field"][cell] == 1:
        yield "its name shares its subject with the faculty's"
    elif features["name"][cell] >= _AKIN_NAME:
        yield "its subject is close to the faculty's"
    if features["home"][cell] > 0:
        yield "at other institutions such a unit usually lies in such a faculty"


def _of_ties(evidence: Evidence, row: int, column: int) -> Iterator[str]:
    unit, faculty = evidence.floating[row], evidence.faculties[column]
    for own, theirs, noun in (
        (unit.authors, faculty.authors, "author"),
        (unit.publications, faculty.publications, "publication"),
    ):
        if shared := len(own & theirs):
            yield f"it shares {shared:,} {noun}{'s' * (shared > 1)} with the faculty"
    if domains := unit.domains & faculty.domains:
        yield f"both have e-mail addresses at {min(domains)}"
