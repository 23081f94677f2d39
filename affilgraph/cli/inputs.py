"""The arguments and the closing summary of every command that reads publications."""

import functools
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from affilgraph.cli.console import console, counted
from affilgraph.errors import InputError
from affilgraph.export.output import BINARY_SUFFIXES, refuse_suffixes

if TYPE_CHECKING:
    from affilgraph.readers import Reader, Report

SHOWN_REASONS = 8


@dataclass(frozen=True, slots=True)
class InputOptions:
    paths: tuple[Path, ...]
    column: str | None
    encoding: str | None
    strict: bool
    rejects: Path | None

    @contextmanager
    def reader(self, default_rejects: Path) -> Iterator["Reader"]:
        """Yields the reader, and afterwards says what was read, what was skipped and why."""
        from affilgraph.readers import Reader

        rejects = self.rejects or default_rejects
        if self.rejects:
            self.refuse_to_overwrite(rejects)
        with Reader(
            column=self.column, encoding=self.encoding, strict=self.strict, rejects=rejects
        ) as reader:
            yield reader
        for line in summary(reader.report):
            console.print(line)

    def refuse_to_overwrite(self, output: Path) -> None:
        if output.is_file() and any(p.is_file() and p.samefile(output) for p in self.paths):
            raise InputError(f"{output} is also an input. Write to another file.")
        for folder in filter(Path.is_dir, self.paths):
            if output.is_file() and output.resolve().is_relative_to(folder.resolve()):
                raise InputError(f"{output} lies in the input {folder}. Write to another folder.")


def rejects_beside(output: Path) -> Path:
    """The default rejects file of a command that writes `output`."""
    named = output.suffix and not output.is_char_device()
    return output.with_name(f"{output.name}.rejects") if named else Path("affilgraph.rejects")


def input_options(command: Callable[..., None]) -> Callable[..., None]:
    """Adds FILE... and the options for reading, and passes them on as `inputs`."""

    @click.argument(
        "paths", metavar="FILE...", nargs=-1, required=True, type=click.Path(path_type=Path)
    )
    @click.option("--column", metavar="NAME", help="The column or JSON key with the affiliations.")
    @click.option("--encoding", metavar="NAME", help="Of files that are not UTF-8, such as cp1250.")
    @click.option("--strict", is_flag=True, help="Stop at a broken record instead of skipping it.")
    @click.option(
        "--rejects",
        type=click.Path(dir_okay=False, path_type=Path),
        help="Where to write skipped records, each with its file and line.",
    )
    @functools.wraps(command)
    def with_inputs(*arguments: Any, **options: Any) -> None:
        inputs = InputOptions(**{name: options.pop(name) for name in InputOptions.__slots__})
        for path in inputs.paths:  # before the command starts a server or compiles the registry
            if str(path) != "-" and not path.exists():
                raise InputError(f"{path} does not exist.")
        if inputs.rejects:
            refuse_suffixes(inputs.rejects, BINARY_SUFFIXES, ".jsonl")
        command(*arguments, inputs=inputs, **options)

    return with_inputs


def summary(report: "Report") -> Iterator[str]:
    formats = ", ".join(
        name if len(report.formats) == 1 else f"{name}: {count:,}"
        for name, count in report.formats.most_common()
    )
    yield (
        f"Read {counted(report.records, 'record')} from {counted(report.formats.total(), 'file')}"
        f"{f' ({formats})' if formats else ''}, {report.with_affiliations:,} with affiliations."
    )
    if not report.skipped:
        return
    yield f"Skipped {report.skipped.total():,}, listed in {report.rejects}:"
    for reason, count in report.skipped.most_common(SHOWN_REASONS):
        cause = reason.partition(". ")[0]
        first = "first at " if count > 1 else ""
        yield f"  {count:,}: {cause} ({first}{report.first_skipped[reason]})"
    if len(report.skipped) > SHOWN_REASONS:
        yield f"  and {counted(len(report.skipped) - SHOWN_REASONS, 'other reason')}"
