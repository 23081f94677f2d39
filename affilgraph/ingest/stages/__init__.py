"""The stages of an update, in their order.

Every stage is a module with `run(update)`. It finds its work by `Pending` labels in the graph, and
labels the work of the next in the same transaction. So an update touches only what changed, and
one that was killed anywhere is finished by the next.
"""

from collections.abc import Callable, Sequence

from affilgraph.ingest.stages import (
    cleanup,
    counts,
    evidence,
    links,
    merged_records,
    people,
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
    units.run,
    cleanup.run,
    people.run,
    counts.run,
)
