"""Print the most used names of institutions' units beside their spelt-out forms, and the speed.

python benchmarks/spelling_out.py FILE "Univ Michigan" "Univ Basel" [--names 60]

FILE holds Web of Science's addresses, in any format that `affilgraph ingest` reads. An institution
is given as its addresses begin. Nothing here knows the right names: read them to judge them.
"""

import argparse
import time
from collections import Counter
from pathlib import Path

from affilgraph.hierarchy.spelling_out.speller import spell_out
from affilgraph.parse.parser import parse
from affilgraph.readers.reader import Reader


def unit_names(uses: Counter[str], institution: str) -> Counter[tuple[str, str | None]]:
    """How often each name stands after the institution's, with the country. Not bare acronyms."""
    names: Counter[tuple[str, str | None]] = Counter()
    for text in (text for text in uses if text.startswith(f"{institution},")):
        for address in parse(text).addresses:
            for part in address.parts[1:]:
                if not part.text.isupper():
                    names[part.text, address.location.country] += uses[text]
    return names


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("institutions", nargs="+")
    parser.add_argument("--names", type=int, default=60)
    arguments = parser.parse_args()
    with Reader() as reader:
        publications = reader.publications([arguments.file])
        uses = Counter(text for publication in publications for text in publication.affiliations)
    by_institution = {name: unit_names(uses, name) for name in arguments.institutions}

    started = time.process_time()
    spell_out("Dept Chem", "US")
    print(f"Loading English took {time.process_time() - started:.2f} s of CPU.")
    for institution, names in by_institution.items():
        print(f"\n{institution}")
        for (name, country), count in names.most_common(arguments.names):
            print(f"{count:>6}  {name:<50}  {spell_out(name, country)}")

    distinct = {
        name
        for names in by_institution.values()
        for name, _ in names.most_common()[arguments.names :]
    }
    started = time.process_time()
    for name, country in distinct:
        spell_out(name, country)
    each = (time.process_time() - started) / max(1, len(distinct))
    print(f"\n{len(distinct):,} further names took {each * 1e6:.0f} µs of CPU each.")


if __name__ == "__main__":
    main()
