"""Runs a command with one of Cypher's three steps turned off, to measure what the step adds.

    python benchmarks/without_step.py separation|linking|conflation ingest FILE

Without separation, no place keeps two names apart. Without linking, no candidate parent is chosen.
Without conflation, no candidate for sameness is followed.
"""

import math
import sys

from affilgraph.cli.main import main
from affilgraph.ingest.stages import units

LIMITS = {
    "separation": (units.SAME_UNIT, "near_metres"),
    "linking": (units.LIKELY_PARENT, "least"),
    "conflation": (units.SAME_UNIT, "least_score"),
}

if __name__ == "__main__":
    if len(sys.argv) < 3 or sys.argv[1] not in LIMITS:
        sys.exit(__doc__)
    parameters, name = LIMITS[sys.argv[1]]
    parameters[name] = math.inf
    main(sys.argv[2:])
