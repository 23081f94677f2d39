"""Finds the units of a corpus's institutions, as ingest would, but without a graph."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from affilgraph.hierarchy.consensus.method import ConsensusMethod
from affilgraph.hierarchy.likely.institution import FACULTY_KINDS, Unit
from affilgraph.hierarchy.likely.placing import units_by_institution
from affilgraph.hierarchy.model import Observed
from affilgraph.hierarchy.outline import Outline
from affilgraph.link.linker import Linker
from affilgraph.parse.parser import parse
from affilgraph.readers import Reader
from affilgraph.ror.registry import Registry
from affilgraph.streams import batches

Paths = Mapping[str, Mapping[str, set[int]]]
"""By block and written path, the numbers of the publications."""

_HELD_OUT = Path(__file__).with_name("held_out.txt")
_FEWEST_PATHS = 4


def read_paths(files: Sequence[Path], linker: Linker) -> Paths:
    """Parse and link every string of the files."""
    uses = defaultdict(list)
    with Reader() as reader:
        for number, publication in enumerate(reader.publications(files)):
            for text in publication.affiliations:
                uses[text].append(number)
    method, paths = ConsensusMethod(), defaultdict(dict)
    for texts in batches(uses, 2000):
        strings = [parse(text) for text in texts]
        for text, parsed, links in zip(texts, strings, linker.link_many(strings), strict=True):
            for written in method.represent(parsed, links, linker.registry):
                paths[written.block].setdefault(written.path, set()).update(uses[text])
    return dict(paths)


def institutions(paths: Paths, registry: Registry) -> Iterator[tuple[str, list[Unit]]]:
    """Resolve each registered institution that has a faculty and is not held out."""
    held_out = [line for line in _HELD_OUT.read_text().splitlines() if not line.startswith("#")]
    method = ConsensusMethod()
    for block, own in sorted(paths.items()):
        record = registry.get(block)
        if not record or len(own) < _FEWEST_PATHS or any(n in record.name for n in held_out):
            continue
        if any(f'"{kind}"' in path for path in own for kind in FACULTY_KINDS):
            observed = [Observed(path, path, frozenset(own[path])) for path in sorted(own)]
            outline = Outline.of(method.resolve(block, observed, registry, ()))
            yield from units_by_institution(outline, observed, registry)
