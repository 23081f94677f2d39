"""Splits a file's rows by institution, and finds the rows that have a ROR record."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from hashlib import blake2b

from affilgraph.charts.rows import ChartRow
from affilgraph.hierarchy.chart import Chart, ChartUnit
from affilgraph.hierarchy.consensus.institutions import unlinked_block
from affilgraph.link.linker import Linker
from affilgraph.link.result import Match
from affilgraph.parse import places
from affilgraph.parse.model import INSTITUTIONS, Label, Parsed
from affilgraph.parse.parser import parse
from affilgraph.parse.parts import read_part
from affilgraph.parse.terms import name_terms
from affilgraph.ror.registry import Registry


@dataclass
class _Node:
    row: ChartRow
    key: str
    parents: list["_Node"]
    hosts: tuple[str, ...] = ()
    """The registry's institutions above it, where it heads a chart that leaves them out."""
    roots: set[str] = field(default_factory=set)
    """The keys of the nearest institutions or umbrellas at or above it."""


def split_by_institution(
    chart_id: str, rows: Sequence[ChartRow], linker: Linker | None
) -> list[Chart]:
    """`rows` has every parent before its children."""
    registry = linker.registry if linker else Registry.of([])
    nodes: dict[str, _Node] = {}
    for row in rows:
        parents = [nodes[parent] for parent in row.parents]
        node = nodes[row.id] = _Node(row, _own_key(chart_id, row), parents)
        if row.ror_id and row.ror_id in registry:
            node.key = registry.current(row.ror_id) or row.ror_id
        elif linker and all(registry.is_umbrella(parent.key) for parent in parents):
            _link(node, linker, taken={other.key for other in nodes.values()})
        elif linker:
            _link_member_institution(node, linker)
        _find_roots(node, registry)
    _find_sub_units(list(nodes.values()), registry)
    return list(_charts(nodes.values(), registry))


def _own_key(chart_id: str, row: ChartRow) -> str:
    return blake2b(f"{chart_id}\n{row.id}".encode(), digest_size=8).hexdigest()


def _link(node: _Node, linker: Linker, taken: set[str]) -> None:
    """The row may name an institution, or a unit of one as "Faculty of Law, X University" does."""
    for name in (node.row.name, *node.row.other_names):
        parsed = _parsed(name, node.row)
        for match in linker.link(parsed).chosen[:1]:
            is_whole = _heads_a_block(match.id, linker.registry) or match.id not in taken
            if is_whole and not _names_more_than(match, parsed):
                node.key = match.id
            node.hosts = linker.registry.top_levels(match.id)
            return


def _link_member_institution(node: _Node, linker: Linker) -> None:
    """Recognise a hospital or the like with a record of its own, in its parent's city."""
    registry = linker.registry
    hosts = [registry[root] for parent in node.parents for root in parent.roots if root in registry]
    city = next((site.city for host in hosts for site in host.sites), None)
    if not city or read_part(node.row.name).label not in INSTITUTIONS:
        return
    for match in linker.link(parse(f"{node.row.name}, {city}")).chosen:
        record = registry[match.id]
        is_named = _telling_names([node.row.name]) & _telling_names(n.value for n in record.names)
        is_near = any(site.city == city for site in record.sites)
        if is_named and is_near and registry.is_top_level(match.id) and record not in hosts:
            node.key = match.id


def _heads_a_block(key: str, registry: Registry) -> bool:
    return registry.is_top_level(key) or registry.is_umbrella(key)


def _parsed(name: str, row: ChartRow) -> Parsed:
    country = places.country(row.country) if row.country else None
    return parse(f"{name}, {country.name}" if country else name)


def _names_more_than(match: Match, parsed: Parsed) -> bool:
    start, end = match.span
    return any(
        part.label is not Label.UNKNOWN
        and (part.start >= end or part.start + len(part.text) <= start)
        for address in parsed.addresses
        for part in address.parts
    )


def _find_roots(node: _Node, registry: Registry) -> None:
    if _heads_a_block(node.key, registry):
        is_own = registry.is_umbrella(node.key) or any(node.key in p.roots for p in node.parents)
        node.parents = [p for p in node.parents if not (is_own or registry.is_umbrella(p.key))]
        node.roots = {node.key}
    elif node.parents and not node.hosts:
        node.roots = set().union(*(parent.roots for parent in node.parents))
    else:
        node.hosts = node.hosts or registry.top_levels(node.key)
        node.roots = set(node.hosts) or {node.key}


def _find_sub_units(nodes: Sequence[_Node], registry: Registry) -> None:
    """A row is a ROR record of its institution if the two share a name with nothing else."""
    records: dict[tuple[str, str], set[str]] = defaultdict(set)
    for root in {root for node in nodes for root in node.roots}:
        for id in _descendants(root, registry):
            for name in _telling_names(name.value for name in registry[id].names):
                records[root, name].add(id)

    candidates = []
    for node in nodes:
        names = _telling_names((node.row.name, *node.row.other_names))
        found = {
            id for root in node.roots for name in names for id in records.get((root, name), ())
        }
        candidates.append({node.key} if node.key in registry else found)
    claims = Counter(id for found in candidates for id in found)
    for node, found in zip(nodes, candidates, strict=True):
        if (
            node.parents
            and node.key not in node.roots
            and len(found) == 1
            and claims[id := found.pop()] == 1
        ):
            node.key = id


def _descendants(root: str, registry: Registry) -> list[str]:
    found = [root] if root in registry else []
    for id in found:
        children = (child for child in registry[id].children if id in registry.parents(child))
        found.extend(child for child in children if child not in found)
    return found[1:]


def _telling_names(names: Iterable[str]) -> set[str]:
    """Names in a form that ignores language and spacing. A bare acronym says too little."""
    telling = (name for name in names if not (name.isalpha() and name.isupper()))
    return {"".join(name_terms(name)) for name in telling} - {""}


def _charts(nodes: Iterable[_Node], registry: Registry) -> Iterator[Chart]:
    heads: dict[str, _Node] = {}
    units: dict[str, list[ChartUnit]] = defaultdict(list)
    for node in nodes:
        if node.key in node.roots:
            heads.setdefault(node.key, node)
        above = {root for parent in node.parents for root in parent.roots}
        for root in above if node.key in node.roots else node.roots:
            parents = {parent.key for parent in node.parents if root in parent.roots}
            units[root].append(_unit(node, parents or {root}))

    for root in sorted({*heads, *units}):
        head = heads.get(root)
        top = _unit(head, ()) if head else ChartUnit(key=root, name=registry[root].name)
        block = unlinked_block(head.row.country) if head and root not in registry else root
        yield Chart(top, tuple(units[root]), block)


def _unit(node: _Node, parents: Iterable[str]) -> ChartUnit:
    return ChartUnit(
        key=node.key,
        name=node.row.name,
        other_names=node.row.other_names,
        parents=tuple(sorted(parents)),
        first_year=node.row.first_year,
        last_year=node.row.last_year,
        domain=node.row.domain,
    )
