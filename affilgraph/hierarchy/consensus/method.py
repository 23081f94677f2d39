"""The steps of the default method, in order."""

from collections.abc import Iterator, Mapping, Sequence

from affilgraph.hierarchy.chart import Chart
from affilgraph.hierarchy.consensus.concept import Concept, Join, Statement
from affilgraph.hierarchy.consensus.families import Family
from affilgraph.hierarchy.consensus.institutions import UNLINKED, Institution, cluster_institutions
from affilgraph.hierarchy.consensus.naming import best_name, plain_wording
from affilgraph.hierarchy.consensus.official import Official, registered_units, with_charts
from affilgraph.hierarchy.consensus.path import Name, Path, decode
from affilgraph.hierarchy.consensus.renaming import join_renamed
from affilgraph.hierarchy.consensus.represent import represent
from affilgraph.hierarchy.consensus.resolution import Seat, combine, describe
from affilgraph.hierarchy.consensus.run_together import part_run_together
from affilgraph.hierarchy.consensus.short_forms import join_by_short_forms
from affilgraph.hierarchy.consensus.sites import note_campuses, with_town_sites
from affilgraph.hierarchy.consensus.strays import sort_out_strays
from affilgraph.hierarchy.consensus.synonyms import find_concepts
from affilgraph.hierarchy.consensus.tree import Tree
from affilgraph.hierarchy.consensus.unit import Unit, unit_key
from affilgraph.hierarchy.consensus.usage import Usage
from affilgraph.hierarchy.consensus.weights import heaviest
from affilgraph.hierarchy.model import Evidence, Observed, Resolution, Written
from affilgraph.link.result import Links
from affilgraph.parse.model import Parsed
from affilgraph.parse.terms import is_vocabulary, name_terms
from affilgraph.ror.registry import Registry

_SIMILAR_NAME = Evidence("similar name in the same place", 0.8)


class ConsensusMethod:
    def represent(
        self, parsed: Parsed, links: Links, registry: Registry | None
    ) -> tuple[Written, ...]:
        return represent(parsed, links, registry)

    def resolve(
        self,
        block: str,
        observed: Sequence[Observed],
        registry: Registry | None,
        charts: Sequence[Chart],
    ) -> Resolution:
        record = registry.get(block) if registry else None
        seat = record.sites[0].geonames_id if record and record.sites else None
        paths = {}
        for each in sorted(observed, key=lambda each: each.id):
            path = decode(each.path)
            weight = len(each.publications) or 1
            city_id = path.city_id or seat
            paths[Statement(each, path.names, path.domains, city_id, weight, path.institution)] = (
                path
            )
        if registry and record:
            return _resolve_registered(block, list(paths), registry, charts)
        return combine(_resolve_unlinked(block, paths, charts))


def _resolve_registered(
    id: str, statements: Sequence[Statement], registry: Registry, charts: Sequence[Chart]
) -> Resolution:
    record = registry[id]
    root = Unit(id, None, official=Official(id, (record.name,), (), "ror"))
    officials = {}
    if any(statement.names for statement in statements):
        linked = {name.ror_id for each in statements for name in each.names if name.ror_id}
        officials = registered_units(id, linked, registry)
    site = record.sites[0] if record.sites else None
    own_names = [record.name, *(n.value for n in record.names), (site and site.city) or ""]
    seat = Seat(site.country, site.geonames_id) if site else Seat()
    return _arrange(root, own_names, statements, with_charts(officials, charts), seat, seat.country)


def _resolve_unlinked(
    block: str, paths: Mapping[Statement, Path], charts: Sequence[Chart]
) -> Iterator[Resolution]:
    country = block.removeprefix(UNLINKED) or None
    institutions = cluster_institutions(paths)
    charted = _take_charted(institutions, charts) if charts else {}
    for key, institution in charted.items():
        own = [chart for chart in charts if chart.root.key == key]
        names = (own[0].root.name, *own[0].root.other_names)
        root = Unit(key, None, official=Official(key, names, (), "chart"))
        yield _arrange_unlinked(root, institution, with_charts({}, own), country)
    for institution in institutions:
        root = Unit(unit_key(block, institution.identity), None)
        yield _arrange_unlinked(root, institution, {}, country)


def _take_charted(
    institutions: list[Institution], charts: Sequence[Chart]
) -> dict[str, Institution]:
    """Move the institutions that bear a chart's name out of the list, to the key of its root."""
    roots = sorted((chart.root for chart in charts), key=lambda root: root.key)
    charted = {root.key: Institution(frozenset()) for root in roots}
    key_of = {
        frozenset(name_terms(name)): root.key
        for root in roots
        for name in (root.name, *root.other_names)
    }
    rest = []
    for institution in institutions:
        wordings = {frozenset(name_terms(name.text)) for name in institution.spellings}
        if keys := {key_of[wording] for wording in wordings if wording in key_of}:
            charted[min(keys)].absorb(institution)
        else:
            rest.append(institution)
    institutions[:] = rest
    return charted


def _arrange_unlinked(
    root: Unit, institution: Institution, officials: Mapping[str, Official], country: str | None
) -> Resolution:
    root.spellings = institution.spellings
    root.joins = _other_names(institution)
    seat = Seat(country, heaviest(institution.city_ids))
    own_names = [*(name.text for name in institution.spellings), *institution.cities]
    statements = sorted(institution.statements, key=lambda each: each.observed.id)
    # Features order one block, so its institutions cannot share a laboratory by its code.
    return _arrange(root, own_names, statements, officials, seat, None)


def _other_names(institution: Institution) -> dict[Name, Join]:
    """Note the evidence for the names of an institution that differ from its usual one."""
    if len(institution.spellings) < 2:
        return {}
    usual = plain_wording(best_name(institution.spellings))
    wordings = {name: plain_wording(name) for name in institution.spellings}
    return {name: Join(each, _SIMILAR_NAME) for name, each in wordings.items() if each != usual}


def _arrange(
    root: Unit,
    own_names: Sequence[str],
    statements: Sequence[Statement],
    officials: Mapping[str, Official],
    seat: Seat,
    code_country: str | None,
) -> Resolution:
    tree = Tree(root, officials, code_country)
    if naming := [statement for statement in statements if statement.names]:
        concepts = _concepts(naming, officials, own_names)
        if len(concepts) > 1:
            usage = Usage(concepts)
            concepts, doubted = sort_out_strays(join_renamed(concepts, usage), usage)
            tree.doubt(statement for stray in doubted for statement in stray.statements)
            concepts = with_town_sites(concepts, statements, seat.city_id)
            note_campuses(naming, seat.city_id)
        tree.grow(concepts, statements)
    resolution = describe(tree, statements, seat)
    tree.discard()
    return resolution


def _concepts(
    statements: Sequence[Statement], officials: Mapping[str, Official], own_names: Sequence[str]
) -> list[Concept]:
    """Cluster an institution's names by their words."""
    terms = (term for name in own_names for term in name_terms(name))
    own_terms = frozenset(term for term in terms if not is_vocabulary(term))
    part_run_together(statements, officials)
    concepts = join_by_short_forms(find_concepts(statements, officials, own_terms), statements)
    return [concept for concept in concepts if _is_a_unit(concept)]


def _is_a_unit(concept: Concept) -> bool:
    """A name without a keyword must be a subject, an acronym or a code, not just any word."""
    if concept.official or concept.family is not Family.UNLABELLED:
        return True
    terms = concept.wording.terms
    has_short_form = any(name.acronyms or name.codes for name in concept.spellings)
    return has_short_form or sum(map(is_vocabulary, terms)) * 2 > len(terms)
