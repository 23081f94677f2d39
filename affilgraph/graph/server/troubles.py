"""Why the local server cannot start, and what to do about it."""

import logging
import re
import shutil
from pathlib import Path

from affilgraph.errors import SetupError
from affilgraph.graph.server import distribution

logger = logging.getLogger(__name__)

MINIMUM_FREE_BYTES = 200 * 2**20
QUOTED_CHARACTERS = 300

ADVICE = {
    r"No space left|not enough space|Disk quota": (
        "The disk is full. Make room, then run the command again."
    ),
    r"already in use|PortBindException": (
        "Another program took its port just as it started. Run the command again."
    ),
    r"Lock file has been locked|Unable to obtain lock": (
        "Another Neo4j is using the same files, perhaps from another machine or container, or "
        "from before the folder was moved. Stop that one first."
    ),
    r"Could not reserve|insufficient memory|Invalid memory configuration|OutOfMemoryError": (
        "It lacks memory. Close other programs, or change the memory settings in {overrides}."
    ),
    r"Failed to read config|Error evaluating value|Unrecognized|Invalid maximum heap|VM option": (
        "It rejected a setting. Check {overrides}."
    ),
    r"InvalidPathException|Malformed input or input contains unmappable": (
        "Java cannot read a letter in a path. Set AFFILGRAPH_HOME and AFFILGRAPH_CACHE to folders "
        "whose paths have only English letters."
    ),
}


def require_space(folder: Path, growth: int = 0) -> None:
    """Refuse before Neo4j runs out of room, which stops it and may tear its log."""
    free, needed = shutil.disk_usage(folder).free, MINIMUM_FREE_BYTES + growth
    if free < needed:
        raise SetupError(
            f"The disk that holds {folder} is nearly full ({free // 2**20:,} MB free, and "
            f"{needed // 2**20:,} MB are needed). "
            "Make room, or set AFFILGRAPH_HOME to a folder on another disk."
        )


def report_torn_logs(data: Path, keep_in: Path) -> None:
    """Say once that Neo4j has cut off the end of a transaction log, and where that is kept."""
    for archive in data.glob("databases/*/corrupted-*/*.zip"):
        logger.warning(
            "Neo4j's transaction log had a torn end, as a full disk or a power cut can leave. All "
            "before it was recovered, and a copy of the torn part is kept in %s. If a command was "
            "running then, run it again.",
            archive.replace(keep_in / archive.name),
        )


def explain_failed_start(log: Path, overrides: Path, cache: Path) -> str:
    if distribution.discard_damaged(cache):
        return "Neo4j did not start, as some of its files were damaged. Run the command again."
    text = log.read_text(encoding="utf-8", errors="replace") if log.exists() else ""
    for symptom, advice in ADVICE.items():
        if line := re.search(f"(?:{symptom}).*", text):
            said = line[0].strip()[:QUOTED_CHARACTERS]
            return f"Neo4j did not start. {advice.format(overrides=overrides)}\n{log} says: {said}"
    return f"Neo4j did not start. Run `affilgraph doctor`.\n{log} {_cause(text)}"


def _cause(log: str) -> str:
    """Quotes the root of a Java stack trace, else its first error, else the log's last line."""
    roots = re.findall(r"^Caused by: (.+)", log, re.MULTILINE)[-1:]
    errors = re.findall(r"^.*(?:Exception|Error|ERROR)\b.*", log, re.MULTILINE)
    if lines := roots or errors or log.strip().splitlines()[-1:]:
        return f"says: {lines[0].strip()[:QUOTED_CHARACTERS]}"
    return "is empty, so Java was ended from outside, perhaps for lack of memory."
