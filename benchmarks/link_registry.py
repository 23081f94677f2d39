"""Links every name of every active organisation, written with its city and country.

    AFFILGRAPH_ROR=ror.zip python -m benchmarks.link_registry

Each should link to its own organisation, and no repair should alter it. A name that two
organisations of one place share is left out, since nothing could tell them apart. Then the strings
that training makes up are linked, for the organisations that it leaves out of the fitting.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple
from unicodedata import normalize

import click
import orjson

from affilgraph.evaluate.labelled import Labelled
from affilgraph.evaluate.links import Judged, errors, judge, measure
from affilgraph.link.opening import index_of, open_linker
from affilgraph.parse.repair import repair
from affilgraph.parse.words import words
from affilgraph.ror.registry import Registry
from affilgraph.settings import Settings
from training.made_up import is_held_out, made_up_examples
from training.made_up.census import Census
from training.made_up.variants import Variants

NO_LETTER = re.compile("[\xad\u200b\ufeff№™®©]")
APOSTROPHE = re.compile("[‘´`]")
COMMA = re.compile("[,;，；、،。؛]")


class Entry(NamedTuple):
    row: Labelled
    group: str


@click.command(help=__doc__)
@click.option("--every", default=1, show_default=True, help="Link only one name in so many.")
@click.option("--errors", "errors_file", type=Path, help="Write the wrong answers here.")
def main(every: int, errors_file: Path | None) -> None:
    settings = Settings.from_environment()
    linker = open_linker(settings)
    if linker is None:
        raise click.ClickException("Set AFFILGRAPH_ROR to a ROR dump.")
    registry = linker.registry
    entries = list(own_names(registry))
    altered = [entry.row.affiliation for entry in entries if is_altered(entry.row.affiliation)]
    click.echo(f"Repair alters {len(altered)} of {len(entries):,} names.")
    for text in altered:
        click.echo(f"  {text} -> {repair(text).text}")

    entries = entries[::every]
    judged = judge(linker, [entry.row for entry in entries])
    click.echo("\n| names | strings | linked to itself | only to others |\n|---|--:|--:|--:|")
    for group, own in grouped([entry.group for entry in entries], judged):
        found = sum(one.row.ids <= one.answer for one in own)
        wrong = sum(bool(one.answer) for one in own) - found
        click.echo(f"| {group} | {len(own):,} | {found / len(own):.4f} | {wrong / len(own):.4f} |")

    census = Census(registry, Variants(registry, index_of(registry, settings.cache)))
    examples = list(made_up_examples(census, held_out=True))
    made_up = judge(linker, [example.row for example in examples])
    click.echo("\n| made up for held-out organisations | strings | exact |\n|---|--:|--:|")
    for kind, own in [*grouped([each.source for each in examples], made_up), ("all", made_up)]:
        click.echo(f"| {kind} | {len(own):,} | {measure(own).exact:.3f} |")
    if errors_file:
        rows = errors([*judged, *made_up], registry)
        errors_file.write_bytes(b"".join(orjson.dumps(row) + b"\n" for row in rows))


def own_names(registry: Registry) -> Iterator[Entry]:
    entries = []
    for record in (each for each in registry if each.status == "active"):
        place = [part for site in record.sites[:1] for part in (site.city, site.country_name)]
        fitting = "held out" if is_held_out(record) else "fitted on"
        for name, types in {name.value: name.types for name in record.names}.items():
            row = Labelled(", ".join(filter(None, [name, *place])), frozenset([record.id]))
            entries.append(
                Entry(row, f"{'acronyms' if 'acronym' in types else 'names'}, {fitting}")
            )
    bearers = Counter(entry.row.affiliation.casefold() for entry in entries)
    return (entry for entry in entries if bearers[entry.row.affiliation.casefold()] == 1)


def is_altered(text: str) -> bool:
    """Whether repair drops a letter or digit, or cuts a word or a name in two.

    Making quotation marks plain, or closing up "Non-ferrous", alters no name.
    """
    written = normalize("NFKC", APOSTROPHE.sub("'", NO_LETTER.sub("", text)))
    repaired = repair(text).text
    before, after = words(written), words(repaired)
    is_cut = len(after) > len(before) or len(COMMA.findall(repaired)) > len(COMMA.findall(written))
    return is_cut or "".join(before) != "".join(after)


def grouped(groups: Sequence[str], judged: Sequence[Judged]) -> list[tuple[str, list[Judged]]]:
    members = defaultdict(list)
    for group, one in zip(groups, judged, strict=True):
        members[group].append(one)
    return sorted(members.items())


if __name__ == "__main__":
    main()
