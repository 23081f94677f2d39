"""Measure how records are joined by title, year and first author, with their DOIs hidden.

python benchmarks/joining.py EXPORT... [--errors]

A join is false if the hidden DOIs differ. PMIDs are hidden too. The second run is the worst case:
it takes every record for another database's, so that a database's two records of one title, which
are never joined otherwise, are told apart only by year, type and authors.
"""

import argparse
import logging
from collections import Counter
from dataclasses import replace

from affilgraph.readers import Reader, joining
from affilgraph.readers.publication import Publication


def hidden(record: Publication, number: int, *, with_database: bool) -> Publication:
    """Gives the record without its ids. Its DOI waits in `given_id`, which joins nothing."""
    source_id = record.source_id if with_database else None
    if source_id and source_id.startswith("PMID:"):
        source_id = None
    return replace(
        record,
        id=source_id or f"row:{number + 1}",
        database=record.database if with_database else str(number),
        doi=None,
        pmid=None,
        source_id=source_id,
        given_id=record.doi,
    )


def measure(records: list[Publication], *, with_database: bool, show_errors: bool) -> str:
    blind = (hidden(record, n, with_database=with_database) for n, record in enumerate(records))
    groups = list(joining.group(blind).values())
    wrong = [group for group in groups if len({record.given_id for record in group}) > 1]
    for group in wrong if show_errors else ():
        print(*(f"{r.given_id} {r.document_type}: {r.title}" for r in group), "", sep="\n")
    false = sum(len({record.given_id for record in group}) - 1 for group in wrong)
    copies = Counter(record.doi for record in records)
    due = copies.total() - len(copies)
    made = len(records) - len(groups) - false
    return (
        f"{false} false joins ({1000 * false / len(records):.2f} in 1,000 records), "
        f"and {made} of the {due} joins that the DOIs make"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("exports", nargs="+")
    parser.add_argument("--errors", action="store_true", help="print the false joins")
    arguments = parser.parse_args()
    logging.disable(logging.WARNING)
    records = [record for record in Reader().publications(arguments.exports) if record.doi]
    print(f"{len(records):,} records have a DOI.")
    for name, with_database in (("As exported", True), ("Each as another database's", False)):
        result = measure(records, with_database=with_database, show_errors=arguments.errors)
        print(f"{name}: {result}.")


if __name__ == "__main__":
    main()
