"""The steps of the default method, in order."""

from collections.abc import Iterator, Mapping, Sequence

from affilgraph.hierarchy.chart import Chart
from affilgraph.hierarchy.consensus import naming
from affilgraph.hierarchy.consensus.evidence import Description, Weighed
from affilgraph.hierarchy.consensus.forms import Form, Named, Usage, read_forms
from affilgraph.hierarchy.consensus.institutions import UNLINKED, Institution, find_institutions
from affilgraph.hierarchy.consensus.models import load_models
from affilgraph.hierarchy.consensus.official import Official, registered_units, with_charts
from affilgraph.hierarchy.consensus.parents import weigh_parents
from affilgraph.hierarchy.consensus.path import decode
from affilgraph.hierarchy.consensus.pools import Pools
from affilgraph.hierarchy.consensus.represent import represent
from affilgraph.hierarchy.consensus.run_together import part_run_together
from affilgraph.hierarchy.consensus.sameness import weigh_sameness
from affilgraph.hierarchy.consensus.senses import Senses
from affilgraph.hierarchy.consensus.sites import sort_out_sites
from affilgraph.hierarchy.consensus.statement import Statement
from affilgraph.hierarchy.consensus.weights import heaviest
from affilgraph.hierarchy.consensus.wording import read_name
from affilgraph.hierarchy.model import Evidence, Observed, Placement, Resolved, Written
from affilgraph.link.result import Links
from affilgraph.parse.model import Parsed
from affilgraph.parse.terms import is_vocabulary, name_terms
from affilgraph.ror.registry import Registry


class ConsensusMethod:
    def represent(
        self, parsed: Parsed, links: Links, registry: Registry | None
    ) -> tuple[Written, ...]:
        return represent(parsed, links, registry)

    def weigh(
        self,
        block: str,
        observed: Sequence[Observed],
        registry: Registry | None,
        charts: Sequence[Chart],
    ) -> Evidence:
        if registry and block in registry:
            return _weigh_registered(block, observed, registry, charts)
        found = Evidence([], {})
        for resolved, placements in _weigh_unlinked(block, observed, charts):
            found.resolved.extend(resolved)
            found.placements.update(placements)
        return found._replace(resolved=_without_repeats(found.resolved)) if charts else found


def forms_of(
    statements: Sequence[Statement],
    officials: Mapping[str, Official],
    own_names: Sequence[str],
    seat: int | None,
) -> tuple[list[Form], Named]:
    """Read one institution's statements. `own_names` are its own, and its city's."""
    terms = (term for name in own_names for term in name_terms(name))
    own_terms = frozenset(term for term in terms if not is_vocabulary(term))
    part_run_together(statements, officials)
    sort_out_sites(statements, officials, own_terms, seat)
    return read_forms(statements, officials, own_terms, seat)


def _weigh_registered(
    id: str, observed: Sequence[Observed], registry: Registry, charts: Sequence[Chart]
) -> Evidence:
    record = registry[id]
    site = record.sites[0] if record.sites else None
    country, seat = (site.country, site.geonames_id) if site else (None, None)
    statements = []
    for each in observed:
        path = decode(each.path)
        statements.append(Statement(each, path.names, path.domains, path.city_id or seat))
    officials = {}
    if names := [name for statement in statements for name in statement.names]:
        officials = registered_units(id, {name.ror_id for name in names} - {""}, registry)
    root = naming.represent_name(
        id, read_name(record.name), (record.name,), country, is_official=True, is_institution=True
    )
    root.city_id = seat
    own_names = [record.name, *(n.value for n in record.names), (site and site.city) or ""]
    return _weigh(root, own_names, statements, with_charts(officials, charts), shares_codes=True)


def _weigh_unlinked(
    block: str, observed: Sequence[Observed], charts: Sequence[Chart]
) -> Iterator[Evidence]:
    """Weigh the units of each institution, with those of its probable variants."""
    country = block.removeprefix(UNLINKED) or None
    for institution in find_institutions(block, observed, charts):
        root = _root(institution, country)
        if institution.usual:
            bare = (each.observed.id for each in institution.statements if not each.names)
            yield Evidence([root], dict.fromkeys(bare, Placement({root.key: "written"})))
            continue
        everyone = [institution, *institution.variants]
        own_names = [*(n.text for e in everyone for n in e.spellings), *institution.cities]
        named = (s for each in institution.variants for s in each.statements if s.names)
        statements = sorted([*institution.statements, *named], key=lambda each: each.observed.id)
        officials = with_charts({}, [each for each in charts if each.root.key == root.key])
        yield _weigh(root, own_names, statements, officials, shares_codes=False)


def _root(institution: Institution, country: str | None) -> Resolved:
    names = institution.chart_names
    root = naming.represent_name(
        institution.key,
        read_name(names[0]) if names else naming.best_name(institution.spellings),
        (*names, *naming.spellings_by_use(institution.spellings)),
        country,
        is_official=bool(names),
        is_institution=True,
    )
    root.city_id, root.same_as = heaviest(institution.city_ids), institution.same_as
    return root


def _weigh(
    root: Resolved,
    own_names: Sequence[str],
    statements: Sequence[Statement],
    officials: Mapping[str, Official],
    *,
    shares_codes: bool,
) -> Evidence:
    root.publications = len(Usage(statements).publications)
    if not (officials or any(statement.names for statement in statements)):
        placement = Placement({root.key: "written"})
        return Evidence([root], {each.observed.id: placement for each in statements})
    models = load_models()
    forms, named = forms_of(statements, officials, own_names, root.city_id)
    sameness = weigh_sameness(forms, named, models)
    pools = Pools(forms, named, sameness.candidates)
    parents = weigh_parents(pools, models)
    weighed = Weighed(pools, sameness, parents, Senses(named, pools, parents))
    return Description(root, weighed, shares_codes=shares_codes).evidence(statements)


def _without_repeats(resolved: Sequence[Resolved]) -> list[Resolved]:
    """Make one of a chart unit that several institutions share, beneath each of them."""
    by_key: dict[str, Resolved] = {}
    for each in resolved:
        if (first := by_key.setdefault(each.key, each)) is not each:
            first.subsets |= each.subsets
            first.terms = tuple(sorted({*first.terms, *each.terms}))
    return list(by_key.values())
