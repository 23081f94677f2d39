"""A unit's readable name, variants and kind, from the ways it is written."""

from collections.abc import Iterable
from functools import lru_cache
from string import capwords

from affilgraph.hierarchy.consensus.path import Name
from affilgraph.hierarchy.consensus.weights import Weights, no_weights
from affilgraph.hierarchy.consensus.wording import Wording, field_of, is_proper
from affilgraph.hierarchy.model import Resolved
from affilgraph.hierarchy.spelling_out.units import spell_out_name
from affilgraph.parse.lexicon import GRAMMAR
from affilgraph.parse.model import Label
from affilgraph.parse.terms import sense
from affilgraph.parse.words import words

_MOST_VARIANTS = 20
_COMMON = 0.1


def spellings_by_use(spellings: Weights[Name]) -> list[str]:
    uses = _text_uses(spellings)
    if len(uses) == 1:
        return list(uses)
    return sorted(uses, key=lambda text: (-uses[text], text))[:_MOST_VARIANTS]


def best_name(spellings: Weights[Name]) -> Name:
    """The fullest spelling of the common wording."""
    if len(spellings) == 1:
        return next(iter(spellings))
    wordings: Weights[tuple[Label, frozenset[str]]] = no_weights()
    for name, weight in spellings.items():
        wordings[name.label, frozenset(name.terms)] += weight
    uses = _text_uses(spellings)
    common = _COMMON * max(wordings.values())

    def merit(name: Name) -> tuple[object, ...]:
        use = wordings[name.label, frozenset(name.terms)]
        return (
            not _is_acronym(name),
            use >= common,
            name.label is not Label.UNKNOWN,
            not name.text.isupper(),
            _is_spelt_out(name.text) and (uses[name.text] >= common or _has_link(name.text)),
            use,
            uses[name.text],
            len(name.text),
            name,
        )

    return max(spellings, key=merit)


def represent_name(
    key: str,
    name: Name,
    variants: Iterable[str],
    country: str | None,
    *,
    is_official: bool = False,
    is_institution: bool = False,
) -> Resolved:
    """Make the representation of a name by itself. An official name is never changed."""
    plain = "institution" if is_institution else "unit"
    resolved = Resolved(
        key=key,
        terms=tuple(sorted({f"{name.label!s}:{term}" for term in name.terms})),
        name=name.text if is_official else _display(name),
        kind=plain if name.label is Label.UNKNOWN else str(name.label),
        variants=tuple(dict.fromkeys(variants)),
        wording=plain_wording(name),
        country=country,
    )
    if not is_official:
        spell_out_name(resolved)
    return resolved


def plain_wording(name: Name) -> str:
    """Reduce a name to what its abbreviations and translations have in common."""
    return " ".join([name.label, *sorted(set(name.terms))])


def is_plain_subject(wording: Wording) -> bool:
    """Tell "Faculty of Theology" from a name with a donor, a list or an unknown word."""
    return len(field_of(wording.terms)) == 1 and not any(map(is_proper, wording.terms))


def _display(name: Name) -> str:
    """Old records are all in capitals."""
    text = name.text.removeprefix("The ").removeprefix("the ")
    if text.isupper() and " " in text and not (name.acronyms or name.codes):
        return capwords(text)
    return text[:1].upper() + text[1:]


def _text_uses(spellings: Weights[Name]) -> Weights[str]:
    uses: Weights[str] = no_weights()
    for name, weight in spellings.items():
        uses[name.text] += weight
    return uses


def _is_acronym(name: Name) -> bool:
    return bool(name.acronyms or name.codes) and len(name.terms) <= 1


def _has_link(text: str) -> bool:
    return not GRAMMAR["link"].isdisjoint(words(text))


@lru_cache(maxsize=1 << 16)
def _is_spelt_out(text: str) -> bool:
    """Web of Science cuts most words to their terms, and drops every "of" and "for"."""
    written = words(text)
    short = [word for word in written if sense(word).terms == (word,) and sense(word).known]
    keyword_is_short = any(
        sense(word).label and (word in short or len(word) < 6) for word in written
    )
    return (_has_link(text) or not short) and not keyword_is_short
