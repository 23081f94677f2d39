"""The compact form of the model's tables, which loads in a fraction of the time of plain JSON."""

from collections.abc import Mapping, Sequence
from typing import Any

from affilgraph.hierarchy.spelling_out.cues import Reading

Weights = dict[str, dict[str, float]]
"""By cue and choice."""


def pack_weights(weights: Weights) -> dict[str, Any]:
    """Most cues have the same few weights as others, so each set of weights is kept once."""
    rows: dict[tuple[tuple[str, float], ...], int] = {}
    numbers = [rows.setdefault(tuple(row.items()), len(rows)) for row in weights.values()]
    return {"cues": "\n".join(weights), "numbers": numbers, "rows": [*map(dict, rows)]}


def unpack_weights(packed: Mapping[str, Any]) -> Weights:
    rows = map(packed["rows"].__getitem__, packed["numbers"])
    return dict(zip(packed["cues"].splitlines(), rows, strict=True))


def pack_readings(readings: Sequence[Reading]) -> str:
    return ";".join(" ".join(map(str, reading)) for reading in readings)


def unpack_readings(packed: str) -> list[Reading]:
    fields = (reading.split(" ") for reading in packed.split(";"))
    return [Reading(word, ending, role, float(chance)) for word, ending, role, chance in fields]
