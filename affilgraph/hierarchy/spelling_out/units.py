"""Gives a unit its name in full."""

from affilgraph.hierarchy.model import Resolved
from affilgraph.hierarchy.spelling_out.speller import spell_out
from affilgraph.parse.terms import name_terms


def spell_out_name(unit: Resolved) -> None:
    """A spelling that some string gives in full wins. Otherwise the name is marked as expanded."""
    name = spell_out(unit.name, unit.country)
    if name != unit.name:
        unit.variants = tuple(dict.fromkeys([*unit.variants, unit.name]))
        written = next((text for text in unit.variants if _is_full_form(text, unit)), None)
        unit.name, unit.expanded = written or name, not written


def _is_full_form(text: str, unit: Resolved) -> bool:
    return (
        len(text) > len(unit.name)
        and text[0].isupper()
        and not text.isupper()
        and "." not in text
        and sorted(name_terms(text)) == sorted(name_terms(unit.name))
        and spell_out(text, unit.country) == text
    )
