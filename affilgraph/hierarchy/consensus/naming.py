"""A unit's readable name, variants and kind, from the ways it is written."""

from functools import lru_cache
from string import capwords

from affilgraph.hierarchy.consensus.path import Name
from affilgraph.hierarchy.consensus.weights import Weights, no_weights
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
            _is_spelt_out(name.text),
            use,
            uses[name.text],
            len(name.text),
            name,
        )

    return max(spellings, key=merit)


def display(name: Name) -> str:
    """Old records are all in capitals."""
    text = name.text.removeprefix("The ").removeprefix("the ")
    if text.isupper() and " " in text and not (name.acronyms or name.codes):
        return capwords(text)
    return text[:1].upper() + text[1:]


def kind_of(name: Name, *, is_institution: bool) -> str:
    if name.label is Label.UNKNOWN:
        return "institution" if is_institution else "unit"
    return str(name.label)


def labelled_terms(name: Name) -> tuple[str, ...]:
    return tuple(sorted({f"{name.label!s}:{term}" for term in name.terms}))


def plain_wording(name: Name) -> str:
    """Reduce a name to what its abbreviations and translations have in common."""
    return " ".join([name.label, *sorted(set(name.terms))])


def _text_uses(spellings: Weights[Name]) -> Weights[str]:
    uses: Weights[str] = no_weights()
    for name, weight in spellings.items():
        uses[name.text] += weight
    return uses


def _is_acronym(name: Name) -> bool:
    return bool(name.acronyms or name.codes) and len(name.terms) <= 1


@lru_cache(maxsize=1 << 16)
def _is_spelt_out(text: str) -> bool:
    """Web of Science cuts most words to their terms, and drops every "of" and "for"."""
    written = words(text)
    has_link = not GRAMMAR["link"].isdisjoint(written)
    short = [word for word in written if sense(word).terms == (word,) and sense(word).known]
    keyword_is_short = any(
        sense(word).label and (word in short or len(word) < 6) for word in written
    )
    return (has_link or not short) and not keyword_is_short
