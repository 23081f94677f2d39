"""Putting together the names that hold punctuation."""

import re

from affilgraph.parse.codes import abbreviates, looks_like_acronym
from affilgraph.parse.lexicon import ROLES, STOP_WORDS
from affilgraph.parse.model import Label
from affilgraph.parse.pieces import Kind, Piece, Span, name_piece
from affilgraph.parse.terms import is_vocabulary
from affilgraph.parse.words import words

_CONJUNCTION = re.compile(r" (?:&|and|und|et|y|e|og|och) ", re.IGNORECASE).search
_ENDS_LIST = re.compile(r" (?:&|and|und|et|y|e|og|och)(?: (?!in |of )\S+)+$", re.IGNORECASE).search
_LINK = re.compile(
    r" (?:of|for|f[üu]r|de|di|voor|en|in) |Department\b|Dept\. ", re.IGNORECASE
).search
_OPEN_START = re.compile(r"(?:of|for|für|in) ").match
_MAY_JOIN = re.compile(
    r"[(.–— dD](?:(?<=[(.–—])|(?<= )(?:- |(?i:of|for|f[üu]r|in|de|di|voor|en|and|Inc|Ltd|LLC|Co)\b)"
    r"|(?<! )(?i:epartment))"
).search
_LEGAL_FORM = ROLES["legal form"]
_LONGEST_LEGAL_FORM = 9
_LONGEST_LIST = 6
_LONGEST_ITEM = 3
_LONGEST_NAME = 300


def join_names(text: str, spans: list[Span]) -> list[Span]:
    """Join lists, brackets and legal forms to the name that they belong to."""
    if not _MAY_JOIN(text):
        return spans
    joined = spans[:1]
    for span in spans[1:]:
        in_brackets = span.separator == "(" and text.startswith(")", span.end)
        first = _first_of_name(joined, span, in_brackets=in_brackets)
        if first is not None and span.end - joined[first].start < _LONGEST_NAME:
            head = joined[first]
            name = text[head.start : span.end + in_brackets]
            piece = name_piece(name, coordinated=head.piece.coordinated)
            joined[first:] = [head._replace(piece=piece)]
        else:
            joined.append(span)
    return joined


def _first_of_name(before: list[Span], span: Span, *, in_brackets: bool) -> int | None:
    """The index of the span at which a name begins that goes on with this one."""
    previous, (piece, _, separator) = before[-1].piece, span
    if not (previous.part and piece.part and separator) or ";" in separator:
        return None
    if _explains(piece, previous) if in_brackets else _continues(piece, previous, separator):
        return len(before) - 1
    if separator == "," and (piece.coordinated or _CONJUNCTION(piece.text)):
        return _first_of_list(before, piece)
    return None


def _explains(bracketed: Piece, previous: Piece) -> bool:
    """True of an acronym, but not of "(USA)"."""
    is_country = any(r.kind == "country" and r.form == "main" for r in bracketed.places)
    return looks_like_acronym(bracketed.text) and not is_country and not previous.places


def _continues(piece: Piece, previous: Piece, separator: str) -> bool:
    if _OPEN_START(piece.text) or previous.text.endswith((" of", " for", " für")):
        return separator != "("
    if separator == ")":  # "Marine Ecology (ME) Research Unit"
        lacks_keyword = previous.kind is not Kind.NAME and piece.kind is Kind.NAME
        is_only_keyword = piece.part is not None and not piece.part.terms
        return previous.text.endswith(")") and (lacks_keyword or is_only_keyword)
    if separator == ",":
        is_short = len(piece.text) < _LONGEST_LEGAL_FORM and not piece.places
        return is_short and _LEGAL_FORM.issuperset(words(piece.text))
    is_dash = separator.strip() in ("-", "–", "—")
    return is_dash and (_stands_for(piece, previous) or _stands_for(previous, piece))


def _stands_for(short: Piece, name: Piece) -> bool:
    if name.kind is not Kind.NAME or not looks_like_acronym(short.text):
        return False
    return abbreviates(short.text, [word for word in words(name.text) if word not in STOP_WORDS])


def _first_of_list(before: list[Span], closing: Piece) -> int | None:
    """As in "School of Art, Design and Media" or "Heart, Lung, and Blood Institute"."""
    if closing.kind is not Kind.SUBJECT and not _is_subject_and_keyword(closing):
        return None
    first = None
    for index in reversed(range(len(before))[-_LONGEST_LIST:]):
        piece, _, separator = before[index]
        if piece.part is None or (_ENDS_LIST(piece.text) and not closing.coordinated):
            break
        if closing.kind is Kind.SUBJECT and _is_keyword_and_subject(piece):
            return index
        # A comma before "and" is so sure a sign of a list that any word may be an item.
        is_any_word = closing.coordinated and index and piece.kind is Kind.BARE and not piece.places
        if not (piece.kind is Kind.SUBJECT or is_any_word) or len(piece.part.terms) > _LONGEST_ITEM:
            break
        first = index
        if separator != ",":
            break
    return first if closing.coordinated or " and " in closing.text else None


def _is_keyword_and_subject(piece: Piece) -> bool:
    """Written out, that is: Web of Science drops the commas within a name."""
    part = piece.part
    if not part or piece.kind is not Kind.NAME or part.label is Label.HOSPITAL:
        return False
    ends_in_subject = part.leading < len(part.terms) and (
        part.label is Label.LAB or is_vocabulary(part.terms[-1])
    )
    return ends_in_subject and bool(_LINK(piece.text))


def _is_subject_and_keyword(piece: Piece) -> bool:
    part = piece.part
    if not part or piece.kind is not Kind.NAME:
        return False
    return 0 < part.leading == len(part.terms) and all(map(is_vocabulary, part.terms))
