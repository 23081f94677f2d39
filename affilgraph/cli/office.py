"""What `import-chart` and `import-staff` share: their options, the preview and the import."""

import logging
import sys
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from affilgraph.cli.console import console, counted
from affilgraph.cli.pipeline import worker_options
from affilgraph.cli.printing import print_line
from affilgraph.errors import InputError

if TYPE_CHECKING:
    from affilgraph.ingest.pipeline import Pipeline
    from affilgraph.intake.changes import Added
    from affilgraph.intake.drafts import Draft
    from affilgraph.intake.previews import Preview, Revision

log = logging.getLogger(__name__)

SHOWN_SKIPS = 20
SHOWN_NAMES = 5


def office_options(command: Callable[..., Any]) -> Callable[..., Any]:
    decorators = [
        click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path)),
        click.option(
            "--name", help="What to call it, by default as its file. It replaces one of that name."
        ),
        click.option(
            "--column",
            "columns",
            metavar="FIELD=HEADER",
            multiple=True,
            help="What a column holds, or ignore=HEADER. With no header row, give its number.",
        ),
        click.option("--encoding", metavar="NAME", help="If FILE is not UTF-8, such as cp1250."),
        click.option(
            "--replace/--keep-both",
            default=None,
            help="What to do with an earlier version that has another name. By default, ask.",
        ),
        click.option("--dry-run", is_flag=True, help="Show how FILE is read, and store nothing."),
        worker_options,
    ]
    for decorate in reversed(decorators):
        command = decorate(command)
    return command


def read_draft(file: Path, columns: Sequence[str], **said: Any) -> "Draft":
    """Refuse a file that cannot be read, before Neo4j is started."""
    from affilgraph.intake.drafts import Draft
    from affilgraph.intake.uploads import Upload, chosen_columns

    draft = Draft(
        Upload(file, click.format_filename(file), columns=chosen_columns(columns), **said)
    )
    draft.check()
    return draft


def import_draft(
    pipeline: "Pipeline", draft: "Draft", *, may_replace: bool | None, dry_run: bool
) -> "Added | None":
    """Say how a file is read and what it would replace, and then add it, unless it is a copy."""
    from affilgraph.intake.changes import Changes
    from affilgraph.intake.previews import preview

    seen = preview(draft, pipeline.graph, pipeline.run.context.linker, may_replace)
    if seen.problem:
        raise InputError(seen.problem)
    if dry_run:
        _print_reading(seen)
    _print_doubts(draft, shown=None if dry_run else SHOWN_SKIPS)
    if seen.revises and not draft.upload.stored_as:
        _print_revision(seen.revises)
        if not dry_run and _is_to_replace(seen.revises, draft, may_replace):
            draft.upload = replace(draft.upload, stored_as=seen.revises.id)
    if dry_run:
        copy = f"The graph holds the same already, as {seen.copy_of}. " if seen.copy_of else ""
        console.print(f"{copy}Nothing was stored.")
        return None
    [added] = Changes(pipeline).add([draft])
    if added.is_copy:
        console.print(f"The graph holds the same already, as {added.edition.id}.")
        return None
    return added


def _print_reading(seen: "Preview") -> None:
    print_line(f"Institution: {'; '.join(seen.institutions) or 'not found in the graph'}")
    for column in seen.columns:
        print_line(f"The column {column.header!r} is {column.field or 'not read'}.")
    for line in seen.tree:
        print_line("  " * line.depth + line.name + (f" ({line.note})" if line.note else ""))
    if seen.kind == "chart" and seen.records > len(seen.tree):
        print_line(f"and {counted(seen.records - len(seen.tree), 'more unit')}")


def _print_doubts(draft: "Draft", shown: int | None) -> None:
    for warning in draft.file.warnings:
        log.warning("%s", warning)
    if skipped := draft.file.skipped:
        log.warning("Left out of %s:", draft.upload.name)
        for each in skipped[:shown]:
            console.print(f"  {each}")
        if more := len(skipped) - len(skipped[:shown]):
            console.print(f"  and {more:,} more, which --dry-run lists")


def _print_revision(revision: "Revision") -> None:
    def listed(names: Sequence[str]) -> str:
        more = ["..."] * (len(names) > SHOWN_NAMES)
        return f"{len(names):,} ({'; '.join([*names[:SHOWN_NAMES], *more])})" if names else "none"

    console.print(
        f"Against {revision.id}, which the graph holds, it adds {listed(revision.added)} "
        f"and lacks {listed(revision.dropped)}."
    )


def _is_to_replace(revision: "Revision", draft: "Draft", may_replace: bool | None) -> bool:
    if may_replace is not None:
        return may_replace
    has_its_name = revision.id == draft.upload.stem
    if sys.stdin.isatty() and not (has_its_name and revision.is_alike):
        return click.confirm(f"Replace {revision.id}?", default=revision.is_alike, err=True)
    if not has_its_name:
        log.warning("Both are kept. If %s is outdated, remove it.", revision.id)
    return has_its_name
