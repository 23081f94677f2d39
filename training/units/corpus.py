"""What a corpus's strings say about each registered institution, as ingest would find it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from affilgraph.hierarchy.consensus.path import decode
from affilgraph.hierarchy.consensus.represent import represent
from affilgraph.hierarchy.consensus.statement import Statement
from affilgraph.hierarchy.model import Observed
from affilgraph.link.linker import Linker
from affilgraph.parse.parser import parse
from affilgraph.readers import Reader
from affilgraph.ror.registry import Registry
from affilgraph.streams import batches

Paths = Mapping[str, Mapping[str, Sequence[tuple[int, int | None]]]]
"""By block and written path, the number and year of each publication."""

_HELD_OUT = [
    line
    for line in Path(__file__).with_name("held_out.txt").read_text(encoding="utf-8").splitlines()
    if not line.startswith("#")
]


class Institution(NamedTuple):
    statements: list[Statement]
    own_names: list[str]
    seat: int | None


def is_held_out(name: str) -> bool:
    return any(each in name for each in _HELD_OUT)


def read_paths(files: Sequence[Path], linker: Linker) -> Paths:
    """Parse and link every string of the files."""
    uses = defaultdict(list)
    with Reader() as reader:
        for number, publication in enumerate(reader.publications(files)):
            for text in publication.affiliations:
                uses[text].append((number, publication.year))
    paths: dict[str, dict[str, list[tuple[int, int | None]]]] = defaultdict(dict)
    for texts in batches(sorted(uses), 2000):
        strings = [parse(text) for text in texts]
        for text, parsed, links in zip(texts, strings, linker.link_many(strings), strict=True):
            for written in represent(parsed, links, linker.registry):
                paths[written.block].setdefault(written.path, []).extend(uses[text])
    return dict(paths)


def institutions(paths: Paths, registry: Registry) -> Iterator[Institution]:
    for block, own in sorted(paths.items()):
        if (record := registry.get(block)) and not is_held_out(record.name):
            seat = record.sites[0].geonames_id if record.sites else None
            statements = [_statement(path, own[path], seat) for path in sorted(own)]
            yield Institution(statements, [record.name, *(n.value for n in record.names)], seat)


def _statement(text: str, uses: Sequence[tuple[int, int | None]], seat: int | None) -> Statement:
    years = sorted(year for _, year in uses if year) or [None]
    observed = Observed(text, text, frozenset(number for number, _ in uses), years[0], years[-1])
    path = decode(text)
    return Statement(observed, path.names, path.domains, path.city_id or seat)
