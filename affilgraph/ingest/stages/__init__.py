"""The stages of an update, in their order.

Every stage is a module with `run(update)`. It takes its work from the update, and leaves there the
work of later stages. So an update is one pass, and touches only what has changed.
"""

from collections.abc import Callable, Sequence

from affilgraph.ingest.stages import (
    counts,
    decisions,
    evidence,
    links,
    merged_records,
    publications,
    registry,
    twins,
    units,
)
from affilgraph.ingest.update import Update

STAGES: Sequence[Callable[[Update], None]] = (
    registry.run,
    merged_records.run,
    publications.run,
    links.run,
    twins.run,
    evidence.run,
    decisions.run,
    units.run,
    counts.run,
)
