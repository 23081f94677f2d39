"""A unit's readable name, variants and kind, from the ways it is written."""

from collections import Counter

from affilgraph.hierarchy.default.path import Name
from affilgraph.parse.model import Label
from affilgraph.parse.terms import sense
from affilgraph.parse.words import words

_MOST_VARIANTS = 20
_COMMON = 0.1


def spellings_by_use(spellings: Counter[Name]) -> list[str]:
    uses = _text_uses(spellings)
    return sorted(uses, key=lambda text: (-uses[text], text))[:_MOST_VARIANTS]


def best_name(spellings: Counter[Name]) -> Name:
    """The fullest spelling of the common wording."""
    if len(spellings) == 1:
        return next(iter(spellings))
    wordings: Counter[tuple[Label, frozenset[str]]] = Counter()
    for name, weight in spellings.items():
        wordings[name.label, frozenset(name.terms)] += weight
    uses = _text_uses(spellings)
    common = _COMMON * max(wordings.values())

    def merit(name: Name) -> tuple[object, ...]:
        use = wordings[name.label, frozenset(name.terms)]
        is_spelt_out = name.label is not Label.UNKNOWN and not _is_acronym(name)
        return (
            is_spelt_out,
            use >= common,
            not name.text.isupper(),
            _is_unabbreviated(name.text),
            use,
            uses[name.text],
            len(name.text),
            name,
        )

    return max(spellings, key=merit)


def display(text: str) -> str:
    """Old records are all in capitals."""
    text = text.removeprefix("The ").removeprefix("the ")
    return text.title() if text.isupper() and " " in text else text[:1].upper() + text[1:]


def _text_uses(spellings: Counter[Name]) -> Counter[str]:
    uses: Counter[str] = Counter()
    for name, weight in spellings.items():
        uses[name.text] += weight
    return uses


def _is_acronym(name: Name) -> bool:
    return bool(name.acronyms or name.codes) and len(name.terms) <= 1


def _is_unabbreviated(text: str) -> bool:
    """Judged by the keyword: who writes "Department" spells out the rest as well."""
    keywords = ((word, meaning) for word in words(text) if (meaning := sense(word)).label)
    return all(word != meaning.terms[-1] and len(word) > 4 for word, meaning in keywords)
