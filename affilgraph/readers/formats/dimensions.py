"""Dimensions's CSV and Excel exports."""

from affilgraph.readers import people, values
from affilgraph.readers.formats import joined
from affilgraph.readers.record import Format, Record, by_author
from affilgraph.readers.syntax.columns import Layout, Row

FORMAT = Format(
    "Dimensions export",
    "dimensions",
    'Export again with "Export full record", which has the column "Authors (Raw Affiliation)".',
    optional_field=True,
)
NAMES_NOTE = (
    "Dimensions gives institution names but no raw affiliation strings. The names are used, so no "
    "faculty or department can be found"
)
RAW = "authorsrawaffiliation"
NAMES = ("authorsaffiliations", "authorsaffiliationsnameofresearchorganization")


def _is_header(keys: frozenset[str]) -> bool:
    return RAW in keys or "dimensionsurl" in keys or {"publicationid", NAMES[0]} <= keys


def _row(row: Row) -> Record:
    names = [name.strip() for name in row.text("authors").split(";") if name.strip()]
    written = list(map(joined.between_addresses, _each_authors(row.text(RAW), names)))
    raw = joined.each_once(written)
    institutions = _each_authors(row.text(*NAMES), names)
    unified = [] if raw else by_author(map(joined.at_semicolons, institutions))
    return Record(
        FORMAT,
        raw or unified,
        doi=row.cell("doi"),
        source_id=values.text(row.cell("publicationid")),
        pmid=row.cell("pmid"),
        year=row.cell("pubyear", "publicationdate"),
        title=row.cell("title"),
        citations=row.cell("timescited"),
        document_type=row.cell("publicationtype"),
        author_count=len(names),
        people=people.named(names) if len(written) in (0, len(names)) else (),
        emails=people.emails_in(by_author(written)),
        partial=bool(unified),
        notes=[NAMES_NOTE] if unified else (),
    )


def _each_authors(cell: str, names: list[str]) -> list[str]:
    """What stands in each bracket of `Name (Address; Address); Name ()`."""
    return _by_names(cell, names) or _by_brackets(cell)


def _by_names(cell: str, names: list[str]) -> list[str] | None:
    """The known names mark where each author begins, even where brackets do not match."""
    found: list[str] = []
    rest = f"; {cell}"
    for name, following in zip(names, [*names[1:], None], strict=False):
        if not rest.startswith(f"; {name}"):
            return None
        rest = rest.removeprefix(f"; {name}")
        end = 0 if rest.startswith(";") else rest.find(f"); {following}") + 1 or len(rest)
        found.append(rest[:end].strip().removeprefix("(").removesuffix(")"))
        rest = rest[end:]
    return found


def _by_brackets(cell: str) -> list[str]:
    return [entry.partition("(")[2].removesuffix(")") for entry in joined.at_semicolons(cell)]


LAYOUT = Layout(_is_header, _row)
