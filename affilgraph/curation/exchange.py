"""Files of decisions: the log, with a sentence for each entry, and a batch to be made."""

import gzip
import json
import zlib
from codecs import BOM_UTF8
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, TypeAdapter, ValidationError, field_validator

from affilgraph.curation.sentences import summary
from affilgraph.decisions.model import Decision
from affilgraph.errors import InputError


class DecisionFile(BaseModel, extra="forbid"):
    """A whole log. An entry's `summary` is for people, and is not read back."""

    format: Literal[1]
    decisions: list[Decision]

    @field_validator("decisions", mode="before")
    @classmethod
    def _without_summaries(cls, entries: Any) -> Any:
        for entry in entries if isinstance(entries, list) else ():
            if isinstance(entry, dict):
                entry.pop("summary", None)
        return entries

    @field_validator("decisions")
    @classmethod
    def _with_distinct_ids(cls, decisions: list[Decision]) -> list[Decision]:
        for id, count in Counter(decision.id for decision in decisions).items():
            if count > 1:
                raise ValueError(f"the id {id} occurs {count} times")
        return decisions


def write_decisions(log: Sequence[Decision]) -> bytes:
    by_id = {decision.id: decision for decision in log}
    entries = [
        {"summary": summary(each, by_id), **each.model_dump(mode="json", exclude_defaults=True)}
        for each in log
    ]
    text = json.dumps({"format": 1, "decisions": entries}, indent=2, ensure_ascii=False)
    return f"{text}\n".encode()


def read_decision_file(path: Path) -> list[Decision]:
    try:
        content = path.read_bytes()
        if path.suffix.lower() == ".gz":
            content = gzip.decompress(content)
        return DecisionFile.model_validate_json(content.removeprefix(BOM_UTF8)).decisions
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"Cannot read {path}: {error}.") from error
    except ValidationError as error:
        problem = error.errors()[0]
        where = ".".join(map(str, problem["loc"])) or "the file"
        raise InputError(
            f"{path} is not a file of decisions that this version can read ({where}: "
            f"{problem['msg'].removeprefix('Value error, ')}). Nothing was imported."
        ) from None


def read_requests(path: Path) -> list[dict[str, Any]]:
    """Read the decisions that are to be made as a batch, each as the fields of its request."""
    try:
        content = path.read_bytes().removeprefix(BOM_UTF8)
        return TypeAdapter(list[dict[str, Any]]).validate_json(content)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error}.") from error
    except ValidationError as error:
        problem = error.errors()[0]["msg"]
        raise InputError(f"{path} is not a JSON list of decisions ({problem}).") from None
