"""Reading the word lists in the data folder."""

from collections.abc import Iterator
from pathlib import Path

DATA = Path(__file__).with_name("data")


def lines(name: str) -> Iterator[str]:
    """The entries of a list. An indented line continues the one above, and # starts a comment."""
    text = (DATA / f"{name}.txt").read_text(encoding="utf-8")
    return (line for line in text.replace("\n  ", " ").splitlines() if line and line[0] != "#")


def groups(name: str) -> Iterator[tuple[str, str]]:
    """The entries of a list written as `head: members`."""
    for line in lines(name):
        head, _, members = line.partition(":")
        yield head, members.strip()


def word_classes(name: str) -> dict[str, frozenset[str]]:
    """The sets of a list written as `class: word word word`."""
    return {head: frozenset(members.split()) for head, members in groups(name)}
