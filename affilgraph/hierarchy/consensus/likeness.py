"""Whether two names of one institution are worded alike. Each test is a small pure function."""

from affilgraph.hierarchy.consensus.families import FACULTIES, FIXED_LEVELS, Family
from affilgraph.hierarchy.consensus.wording import Wording, field_of, is_number
from affilgraph.hierarchy.consensus.wordlists import word_list
from affilgraph.hierarchy.model import Evidence
from affilgraph.parse.terms import is_vocabulary

_RARE = 0.2
"""A name is a lapse for another only if it is used at most this often, in proportion."""
_KEYWORDS = {Family.SCHOOL: "sch", Family.CENTRE: "ctr", Family.INSTITUTE: "inst"}


def same_terms(rare: Wording, common: Wording, share: float) -> bool:
    """ "Chemistry Dept." and "Departamento de Química"."""
    return rare.terms == common.terms


def same_subject(rare: Wording, common: Wording, share: float) -> bool:
    """ "Harlow Sch Business" and "Sch Business", "Ctr Excellence Virol" and "Virol Res Unit"."""
    if not rare.subject or rare.subject != common.subject:
        return False
    if _differ(rare.eponym, common.eponym) or _differ({rare.number} - {""}, {common.number} - {""}):
        return False
    if bool(rare.eponym) == bool(common.eponym) or {rare.family, common.family} <= FIXED_LEVELS:
        return True
    # A "Quimby Ctr Robot" may well stand beside a "Robot Lab".
    return len(rare.subject) > 1 and rare.family in {common.family, Family.UNLABELLED}


def same_eponym(rare: Wording, common: Wording, share: float) -> bool:
    """ "Quimby Ctr" and "Ada Quimby Ctr Cellular Res"."""
    if not (rare.eponym and _surnames(rare) & _surnames(common)):
        return False
    first, second = rare.subject, common.subject
    if rare.family is not common.family:
        return first == second and FIXED_LEVELS.isdisjoint({rare.family, common.family})
    return first <= second or second <= first or len(first & second) > len(first ^ second)


def same_number(rare: Wording, common: Wording, share: float) -> bool:
    """ "Faculty 4" and "Faculty 4 - Informatics"."""
    return (
        bool(rare.number)
        and (rare.number, rare.family) == (common.number, common.family)
        and not (rare.subject and common.subject)
    )


def loose_ending(rare: Wording, common: Wording, share: float) -> bool:
    """ "Dept Biol" for "Dept Biol Sci"."""
    difference = rare.subject ^ common.subject
    return (
        share <= 2 * _RARE
        and bool(rare.subject and common.subject)
        and rare.family is common.family
        and bool(rare.opening) == bool(common.opening)
        and difference <= word_list("generic")
        and not rare.subject <= word_list("generic")
        and not common.subject <= word_list("generic")
        and not _differ(rare.eponym, common.eponym)
    )


def one_word_apart(rare: Wording, common: Wording, share: float) -> bool:
    """A long name with a word lost, added or replaced."""
    first, second = rare.subject, common.subject
    shared, difference = len(first & second), first ^ second
    if shared < 2 or rare.eponym != common.eponym or any(map(is_number, difference)):
        return False
    if {rare.family, common.family} & FIXED_LEVELS:
        return shared >= 3 and len(difference) == 1 and share <= _RARE
    return (len(difference) == 1 and shared >= 3) or shared >= 2 * len(difference) >= 2


def half_a_name(rare: Wording, common: Wording, share: float) -> bool:
    """ "Dept Civil Engn" for "Dept Civil & Environm Engn"."""
    return (
        share <= _RARE / 2
        and common.opening in rare.subject
        and len(rare.subject) >= 2
        and rare.subject < common.subject
        and rare.family in {common.family, Family.UNLABELLED}
    )


def same_field(rare: Wording, common: Wording, share: float) -> bool:
    """ "Fac Engn" for "Fac Appl Sci & Engn"."""
    return (
        share <= 2 * _RARE
        and bool(common.opening and rare.subject)
        and {rare.family, common.family} <= FACULTIES
        and rare.subject == field_of(common.subject)
    )


def keyword_doubled(rare: Wording, common: Wording, share: float) -> bool:
    """ "Faculty of Graduate School" for "Graduate School"."""
    return rare.family in FIXED_LEVELS and rare.terms == {
        *common.terms,
        _KEYWORDS.get(common.family),
    }


TESTS = (
    (same_terms, Evidence("same terms", 0.99)),
    (same_subject, Evidence("same subject", 0.95)),
    (same_number, Evidence("same number", 0.95)),
    (same_eponym, Evidence("named after the same person", 0.9)),
    (loose_ending, Evidence("differs by a general word", 0.85)),
    (one_word_apart, Evidence("one word apart", 0.85)),
    (half_a_name, Evidence("shortened name", 0.8)),
    (same_field, Evidence("same field", 0.8)),
    (keyword_doubled, Evidence("keyword doubled", 0.8)),
)
"""The surest first. The scores rank the tests, and are not measured probabilities."""


def may_be_alike(rare: Wording, common: Wording) -> bool:
    """A quick look first: names that share a term, but fail this, fail all of the tests."""
    first, second = rare.subject, common.subject
    return not rare.terms.isdisjoint(common.terms) and (
        len(first & second) >= 2
        or first <= second
        or first ^ second <= word_list("generic")
        or rare.terms >= common.terms
        or bool((rare.eponym and common.eponym) or rare.number)
    )


def may_stand_for(rare: Wording, common: Wording, share: float) -> bool:
    """Whether authors use the one keyword where others use the other."""
    families = {rare.family, common.family}
    if len(families) == 1 or Family.UNLABELLED in families:
        return True
    if families <= FACULTIES:
        return True
    if Family.SITE in families:
        return False
    if families & (FACULTIES - {Family.SCHOOL}):
        return share <= _RARE / 2 and Family.DEPARTMENT in families
    if Family.SCHOOL in families and len(rare.subject) < 2:
        return share <= _RARE and families <= FIXED_LEVELS | {Family.INSTITUTE}
    if families <= FIXED_LEVELS | {Family.INSTITUTE} or not families & (
        FIXED_LEVELS | {Family.PROGRAMME}
    ):
        return True
    return len(rare.subject) >= 3 or (share <= _RARE and rare.family is Family.DEPARTMENT)


def may_stand_for_registered(written: Wording, registered: Wording) -> bool:
    """ROR lists few units, so a name with another keyword is most likely another unit."""
    families = {written.family, registered.family}
    if len(families) == 1 or families <= FACULTIES:
        return True
    if written.family is Family.UNLABELLED or written.short_form:
        return written.terms == registered.terms or len(written.subject) > 1
    return not families & FIXED_LEVELS and (len(written.subject) > 1 or bool(written.eponym))


def _differ(first: frozenset[str] | set[str], second: frozenset[str] | set[str]) -> bool:
    if not (first and second and first.isdisjoint(second)):
        return False
    short, long = sorted((first, second), key=len)
    is_initials = len(short) == 1 < len(long) and _spell(min(short), long)
    return not is_initials


def _spell(initials: str, names: frozenset[str] | set[str]) -> bool:
    return len(initials) <= len(names) + 1 and all(name[0] in initials for name in names)


def _surnames(wording: Wording) -> set[str]:
    return {term for term in wording.eponym if len(term) > 3 and not is_vocabulary(term)}
