"""The word lists that give a word its terms and its label."""

import hashlib
from dataclasses import dataclass
from functools import cache

from affilgraph.parse.model import Label
from affilgraph.parse.stems import abbreviate, cognate_key
from affilgraph.parse.wordlists import DATA, groups, lines, word_classes

GRAMMAR = word_classes("grammar")
ROLES = word_classes("roles")
STOP_WORDS = GRAMMAR["link"] | GRAMMAR["and"] | GRAMMAR["article"]
_SHORTEST_KEY = 5


@dataclass(frozen=True, slots=True)
class Sense:
    """What a word means."""

    terms: tuple[str, ...]
    label: Label | None = None
    """Set for a keyword, whose own term is then the last."""
    known: bool = True
    """False for a proper name, or any other word that is in no list."""


@cache
def senses() -> dict[str, Sense]:
    """Every listed word."""
    table = {word: Sense((abbreviate(word),)) for line in lines("words") for word in line.split()}
    table |= {sense.terms[0]: sense for sense in table.values()}
    table |= {word: Sense((word,), known=False) for word in GRAMMAR["proper name"]}
    for name in ("terms", "terms_cjk"):
        for head, members in groups(name):
            sense = Sense(tuple(head.split()), known=head not in GRAMMAR["proper name"])
            table |= dict.fromkeys(members.split(), sense)
            if len(sense.terms) == 1:
                table[head] = sense
    for head, members in groups("keywords"):
        label, *terms = head.split()
        table |= dict.fromkeys(members.split(), Sense(tuple(terms), Label(label)))
    return table | dict.fromkeys(STOP_WORDS, Sense(()))


@cache
def cognates() -> dict[str, Sense]:
    """Listed words by their cognate key. Of two with one key, the shorter word has it."""
    table: dict[str, Sense] = {}
    for word, sense in sorted(senses().items(), key=lambda item: len(item[0])):
        # A short key would fit proper names too: "Santos" is not "santé".
        if (
            sense.known
            and sense.terms
            and word.isascii()
            and len(key := cognate_key(word)) >= _SHORTEST_KEY
        ):
            table.setdefault(key, Sense(sense.terms))
    return table


@cache
def phrases() -> dict[tuple[str, ...], tuple[str, ...]]:
    """Pairs of terms that together mean something else."""
    return {
        tuple(pair.split()): tuple(head.split())
        for head, members in groups("phrases")
        for pair in members.split(",")
    }


@cache
def fingerprint() -> str:
    """Changes whenever the terms of a name may, so that an index of names can be rebuilt."""
    lists = ("endings", "grammar", "keywords", "phrases", "terms", "terms_cjk", "words")
    rules = [DATA.with_name(f"{name}.py") for name in ("lexicon", "stems", "terms", "words")]
    files = [*(DATA / f"{name}.txt" for name in lists), *rules]
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()[:12]
