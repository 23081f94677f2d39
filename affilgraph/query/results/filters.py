"""What an answer says about its filters."""

from pathlib import PurePath

from affilgraph.graph.counts.document_types import DocumentType
from affilgraph.graph.counts.selection import Basis
from affilgraph.query.results.base import Result


class LeftOut(Result):
    """Publications of the chosen years that are not counted, each under the first that applies."""

    other_type: int = 0
    unknown_type: int = 0
    """Their files give no document type."""
    too_many_addresses: int = 0
    only_likely: int = 0
    """They would count only through a likely parent."""

    def summary(self) -> str:
        parts = {
            "of another type": self.other_type,
            "of unknown type": self.unknown_type,
            "with more addresses": self.too_many_addresses,
            "that only a likely parent brings": self.only_likely,
        }
        return ", ".join(f"{number:,} {why}" for why, number in parts.items() if number)


class AppliedFilters(Result):
    type: list[DocumentType]
    """Empty for all types."""
    max_addresses: int | None
    basis: Basis
    likely: bool
    left_out: LeftOut
    """Of the unit that was asked for, or else of the listed units together."""
    sources_without_names: list[str]
    """With the basis `people`: the files whose publications can count only by address."""

    def summary(self) -> str:
        """Name the filters in a few words."""
        most = self.max_addresses
        parts = [
            f"only {' or '.join(self.type).replace('_', ' ')}" if self.type else "",
            f"at most {most:,} address{'es' if most > 1 else ''}" if most else "",
            "by address and by people" if self.basis == "people" else "",
            "" if self.likely else "without likely parents",
        ]
        return "; ".join(filter(None, parts))

    def sentences(self) -> list[str]:
        """Say what was counted and what was left out, for the foot of a table."""
        said = [f"Counted: {self.summary()}."]
        if self.type or self.max_addresses or not self.likely:
            said.append(f"Left out: {self.left_out.summary() or 'none'}.")
        if self.sources_without_names:
            files = ", ".join(PurePath(name).name for name in self.sources_without_names)
            said.append(
                f"No authors' names are stored for {files}. "
                "If a file has them, ingest it again to add them."
            )
        return said


class Filtered(Result):
    filters: AppliedFilters | None = None
    """Null if no filter but the years was set."""
