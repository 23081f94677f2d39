"""Entities, markup, LaTeX and wrong decodings to plain text."""

import html
import re

_ENTITY = re.compile(r"&(?:amp;){0,3}(#?\w{1,31};)")
_MISDECODED = re.compile(
    "[ÂÃÄÅÐÑâ][\x80-\xbfŒœŠšŸŽžƒˆ˜–—‘-„†-•…‰‹›€™]|[\x80-\x9f]|√[^ \\d]|[ãäåæçèé][\x80-\xbf]{2}"
)
_LATEX = re.compile(r"""\\(?![A-Z][a-z]{3})[a-zA-Z"'`^~=.& ]|\$[\^_]""")
_LATEX_MARK = re.compile(r"\$\^[^$]{0,12}\$|\\(?:textsuperscript|inst|thanks)\{[^{}]{0,12}\}")
_LONGEST_LATEX = 2000
_MARK_TAG = re.compile(r"<(sup|label)>[^<]{0,12}</\1>", re.IGNORECASE)
_FIELD_END_TAG = re.compile(r"</(?:institution|addr-line|city|state|country|p)>|<br ?/?>", re.I)
_TAG = re.compile(r"</?[a-zA-Z][\w:-]{0,30}(?: [^<>]{0,200})?/?>")
_WHITESPACE_CODE = re.compile(r"#(?:TAB|N|R)#")


def decode(text: str) -> str:
    """Plain text. The libraries are slow to load and to run, so each waits for a sign."""
    if "&" in text:
        text = _ENTITY.sub(lambda match: html.unescape(f"&{match[1]}"), text.replace("& amp;", "&"))
    if _MISDECODED.search(text):
        import ftfy

        text = ftfy.fix_encoding(text)
    if "<" in text:
        text = _TAG.sub("", _FIELD_END_TAG.sub(", ", _MARK_TAG.sub(" ", text)))
    if _LATEX.search(text) and len(text) <= _LONGEST_LATEX:
        text = _from_latex(text)
    return _WHITESPACE_CODE.sub("\n", text) if "#" in text else text


def _from_latex(text: str) -> str:
    from pylatexenc.latex2text import LatexNodes2Text

    text = _LATEX_MARK.sub(" ", text).replace("\\'s ", "'s ").replace("\\\\", ", ")
    try:
        return str(LatexNodes2Text().latex_to_text(re.sub(r"(?<!\\)([&%])", r"\\\1", text)))
    except Exception:  # half a macro makes pylatexenc raise all kinds of errors
        return text
