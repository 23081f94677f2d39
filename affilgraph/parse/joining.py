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
    r"[(.–—]| - | (?:of|for|f[üu]r|in|de|di|voor|en|and|Inc|Ltd|LLC|Co)\b|Department", re.IGNORECASE
).search
_LEGAL_FORM = ROLES["legal form"]
_LONGEST_LIST = 6
_LONGEST_NAME = 300


def join_names(text: str, spans: list[Span]) -> list[Span]:
    """Join lists, brackets and legal forms to the name that they belong to."""
    if not _MAY_JOIN(text):
        return spans
    joined: list[Span] = []
    for span in spans:
        piece = span.piece
        first = (
            _first_of_name(text, joined, span) if joined and piece.part and span.separator else None
        )
        if first is not None and span.end - joined[first].start < _LONGEST_NAME:
            head = joined[first]
            end = span.end + ("(" in span.separator and text[span.end : span.end + 1] == ")")
            piece = name_piece(text[head.start : end], coordinated=head.piece.coordinated)
            joined[first:] = [Span(piece, head.start, head.separator)]
        else:
            joined.append(span)
    return joined


def _first_of_name(text: str, before: list[Span], span: Span) -> int | None:
    """The index of the span at which a name begins that goes on with this one."""
    previous, piece, separator = before[-1].piece, span.piece, span.separator
    last = len(before) - 1
    if previous.part is None or ";" in separator:
        return None
    if separator == "(":
        is_closed = text[span.end : span.end + 1] == ")"
        is_place = any(r.form == "main" and r.kind == "country" for r in piece.places)
        return (
            last
            if is_closed and looks_like_acronym(piece.text) and not is_place and not previous.places
            else None
        )
    if _OPEN_START(piece.text) or previous.text.endswith((" of", " for", " für")):
        return last
    if separator == ")":
        lacks_keyword = previous.kind is not Kind.NAME and piece.kind is Kind.NAME
        return (
            last
            if previous.text[-1] == ")" and (lacks_keyword or (piece.part and not piece.part.terms))
            else None
        )
    if separator != ",":
        is_dash = separator.strip() in ("-", "–", "—")
        return (
            last
            if is_dash and (_stands_for(piece, previous) or _stands_for(previous, piece))
            else None
        )
    if len(piece.text) < 9 and not piece.places and _LEGAL_FORM.issuperset(words(piece.text)):
        return last
    if piece.coordinated or _CONJUNCTION(piece.text):
        return _first_of_list(before, piece)
    return None


def _stands_for(short: Piece, name: Piece) -> bool:
    if name.kind is not Kind.NAME or not looks_like_acronym(short.text):
        return False
    return abbreviates(short.text, [word for word in words(name.text) if word not in STOP_WORDS])


def _first_of_list(before: list[Span], closing: Piece) -> int | None:
    """As in "School of Art, Design and Media" or "Heart, Lung, and Blood Institute"."""
    part = closing.part
    assert part
    ends_in_keyword = closing.kind is Kind.NAME and part.leading == len(part.terms) > 0
    if closing.kind is not Kind.SUBJECT and not ends_in_keyword:
        return None
    if ends_in_keyword and not all(map(is_vocabulary, part.terms)):
        return None
    first = None
    for index in range(len(before) - 1, max(len(before) - _LONGEST_LIST, 0) - 1, -1):
        piece = before[index].piece
        if piece.part is None or (_ENDS_LIST(piece.text) and not closing.coordinated):
            break
        if piece.kind is Kind.NAME:
            opens_list = piece.part.leading < len(piece.part.terms) and _LINK(piece.text)
            is_subject = opens_list and (
                piece.label is Label.LAB or is_vocabulary(piece.part.terms[-1])
            )
            if is_subject and not ends_in_keyword and piece.part.label is not Label.HOSPITAL:
                return index
            break
        is_item = piece.kind is Kind.SUBJECT or (
            closing.coordinated and piece.label and piece.kind is Kind.BARE and index
        )
        if not is_item or len(piece.part.terms) > 3:
            break
        first = index
        if before[index].separator != ",":
            break
    return first if closing.coordinated or " and " in closing.text else None
