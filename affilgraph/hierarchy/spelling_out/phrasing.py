"""Which of Web of Science's tokens follow which, in one language."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

EDGE = ""
"""The token before a name's first, and after its last."""
ANY = "*"
"""Stands for the tokens that are not listed."""


class Phrasing(NamedTuple):
    tokens: dict[str, float]
    """The log chance of each."""
    pairs: dict[str, dict[str, float]]
    """The log chance of a token after another, likeliest first."""

    def log_chance(self, tokens: Sequence[str]) -> float:
        total = 0.0
        for first, second in pairwise([EDGE, *tokens, EDGE]):
            seen = self.pairs.get(first, _NONE_SEEN)
            total += seen.get(second) or seen[ANY] + self.tokens.get(second, self.tokens[ANY])
        return total

    def completion(self, previous: str, stub: str) -> str:
        """The token that was cut off at `stub`, if one is known to follow `previous`."""
        seen = self.pairs.get(previous, _NONE_SEEN)
        return stub if stub in seen else next((one for one in seen if one.startswith(stub)), stub)


_NONE_SEEN = {ANY: 0.0}
