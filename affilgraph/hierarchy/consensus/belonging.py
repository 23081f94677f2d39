"""The evidence that one unit holds another, as numbers."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from affilgraph.hierarchy.consensus.families import FACULTIES, RANK_OF, Family
from affilgraph.hierarchy.consensus.likeness import UNKNOWN
from affilgraph.hierarchy.consensus.models import Features
from affilgraph.hierarchy.consensus.official import are_near
from affilgraph.hierarchy.consensus.pools import Pool, Pools, height, with_presumed_parents
from affilgraph.hierarchy.consensus.ties import NO_TIE, Tie, Ties
from affilgraph.hierarchy.consensus.vectors import Lexicon, phrases_of, unit_length
from affilgraph.hierarchy.consensus.weights import Weights, no_weights
from affilgraph.hierarchy.consensus.wording import field_of

_SHORTLIST = 3
_LEAST_PROMISE = 0.35
_LEAST_HOME = -1
_FIRMLY_WRITTEN = 2 / 3
_LEAST_MEMBERS = 3
"""With so many, even a centre may be what faculties are elsewhere."""
_TOO_LOW = -1.2
"""A name of less height is not asked about."""


class Question(NamedTuple):
    """Whether a parent holds a pool. Without one: whether only the institution does."""

    pool: Pool
    parent: Pool | None
    features: Features
    kin: Pool | None = None
    """The parent's member whose subject is nearest."""


class _Option(NamedTuple):
    """One candidate parent, with the evidence by which it is ranked among the others."""

    parent: Pool
    support: int
    authors: float
    publications: float
    cosine: float
    home: float
    kinship: float
    kin: Pool | None

    @property
    def promise(self) -> float:
        fit = 1 / (1 + math.exp(1 - self.home)) + max(self.cosine, self.kinship, 0) ** 3
        return 2 * self.authors + self.publications + fit / 2


class Belonging:
    """Asks, of each pool of one institution, about the parents that it may have."""

    def __init__(self, pools: Pools, lexicon: Lexicon) -> None:
        self._pools = pools
        self._lexicon = lexicon
        self._rows = {pool: row for row, pool in enumerate(pools.all)}
        self._weight = sum([statement.weight for statement in pools.named]) or 1
        self._has_chart = any(map(is_charted, pools.all))
        self._holders = [pool for pool in pools.all if self._may_hold_unwritten(pool)]
        self._roles: dict[Pool, Features] = {}
        subjects = [pool.wording.subject for pool in pools.all]
        self._meanings = unit_length(lexicon.meanings.summed(subjects))
        self._as_unit = lexicon.as_unit.summed(map(phrases_of, subjects))
        self._as_parent = lexicon.as_parent.summed(map(phrases_of, subjects))
        scopes = {each: with_presumed_parents(own) for each, own in pools.named.items() if own}
        self._authors = Ties(scopes, lambda each: each.observed.authors)
        self._publications = Ties(scopes, lambda each: each.observed.publications)
        self._implied: Weights[Pool] = no_weights()
        for statement, scope in scopes.items():
            for pool in scope:
                self._implied[pool] += statement.weight

    def questions(self) -> Iterator[Question]:
        for pool in self._pools.all:
            if pool.usage.weight and not is_charted(pool):
                yield from self._ask(pool)

    def size_with_members(self, pool: Pool) -> int:
        return self._implied[pool]

    def _ask(self, pool: Pool) -> Iterator[Question]:
        written = [other for other in pool.beside if height(other, pool) > _TOO_LOW]
        unwritten = [] if _is_settled(pool) else self._holders
        parents = [*written, *(p for p in unwritten if p not in pool.beside and _outranks(p, pool))]
        usage = pool.usage
        authors = self._authors.of(pool, usage.authors) if parents and usage.authors else NO_TIE
        publications = self._publications.of(pool, usage.publications) if parents else NO_TIE
        options = self._options(pool, parents, authors, publications) if parents else []
        own = self._of_unit(pool, authors, publications)
        asked = [*options[: len(written)], *_shortlist(options[len(written) :])]
        best = _NO_PARENT
        for option in sorted(asked, key=lambda each: (each.support, each.promise)):
            best = self._of_parent(pool, option, options, authors)
            yield Question(pool, option.parent, own | best, option.kin)
        if not (_is_firmly_written(pool) or pool.wording.family > Family.CENTRE):
            yield Question(pool, None, own | self._of_institution(pool, best))

    def _of_institution(self, pool: Pool, rival: Features) -> Features:
        """Judge the institution by the evidence for its strongest rival, turned against it."""
        rival = rival or dict.fromkeys(self._of_parent(pool, _alone(pool), [], NO_TIE), 0)
        return {name: -value for name, value in rival.items()} | {"is_institution": 1}

    def _options(
        self, pool: Pool, parents: Sequence[Pool], authors: Tie, publications: Tie
    ) -> list[_Option]:
        row, columns = self._rows[pool], [self._rows[parent] for parent in parents]
        cosines = (self._meanings @ self._meanings[row]).round(3).tolist()
        homes = (self._as_parent[columns] @ self._as_unit[row]).round(2).tolist()
        options = []
        for parent, column, home in zip(parents, columns, homes, strict=True):
            kinship, kin = UNKNOWN, None
            for member in parent.members[:_MOST_KIN]:
                if member is not pool and cosines[self._rows[member]] > kinship:
                    kinship, kin = cosines[self._rows[member]], member
            ties = authors.shares.get(parent, 0), publications.shares.get(parent, 0)
            support = pool.beside.get(parent, 0)
            options.append(_Option(parent, support, *ties, cosines[column], home, kinship, kin))
        return options

    def _of_unit(self, pool: Pool, authors: Tie, publications: Tie) -> Features:
        subject, known = pool.wording.subject, self._lexicon.meanings.rows
        return {
            **{f"unit_{name}": value for name, value in self._role(pool).items()},
            "known_terms": sum([term in known for term in subject]) / (len(subject) or 1),
            "terms": len(subject),
            "authors": authors.total,
            "authors_elsewhere": authors.known / authors.total if authors.total else UNKNOWN,
            "publications_elsewhere": publications.known / pool.usage.weight,
            "institution_size": self._weight,
            "has_chart": self._has_chart,
            "in_faculties": self._in_faculties,
        }

    def _of_parent(
        self, pool: Pool, option: _Option, options: Sequence[_Option], authors: Tie
    ) -> Features:
        parent, support, weight = option.parent, option.support, pool.usage.weight
        tier = _tier(parent)
        rivals = [each for each in options if each is not option and _tier(each.parent) == tier]
        rival_support = max([each.support for each in rivals], default=0)
        odds, sized = math.exp(option.home), self._sized_odds(option)
        field, role = field_of(parent.wording.subject), self._role(parent)
        return {
            **{f"parent_{name}": value for name, value in role.items()},
            "depth_gap": pool.wording.family - parent.wording.family,
            "height": height(parent, pool),
            "size_ratio": weight / (parent.usage.weight - support + 1),
            "support": support,
            "support_of_unit": support / weight,
            "support_of_parent": support / (parent.usage.weight or 1),
            "written_first": pool.after.get(parent, 0) / support if support else UNKNOWN,
            **self._of_witnesses(pool, parent),
            "rival_support": rival_support / (support + rival_support or 1),
            "is_presumed": parent in with_presumed_parents([pool]),
            "omitted_by_others": _omission(parent, pool),
            "shared_authors": authors.counts.get(parent, 0),
            "share_of_authors": authors.counts.get(parent, 0) / (authors.total or 1),
            "author_tie": option.authors,
            "author_lead": option.authors - max([each.authors for each in rivals], default=0),
            "publication_tie": option.publications,
            "publication_lead": option.publications
            - max([each.publications for each in rivals], default=0),
            "cosine": option.cosine,
            "cosine_lead": option.cosine - max([each.cosine for each in rivals], default=0),
            "field_in_name": len(field & pool.wording.subject) / len(field) if field else UNKNOWN,
            "name_in_field": len(field & pool.wording.subject) / (len(pool.wording.subject) or 1),
            "home": option.home,
            "home_lead": option.home - max([e.home for e in rivals if _is_serious(e)], default=-4),
            "home_share": odds / (1 + odds + sum([math.exp(each.home) for each in rivals])),
            "home_share_by_size": sized / (0.5 + sized + sum(map(self._sized_odds, rivals))),
            "members_home": self._members_home(parent),
            "wanted": self._wanted.get(parent, 0) / self._weight,
            "kinship": option.kinship,
            "kinship_lead": option.kinship - max([each.kinship for each in rivals], default=0),
            "promise_lead": option.promise - max([each.promise for each in rivals], default=0),
            "rivals": len(rivals),
            "is_institution": 0,
            "far_apart": not are_near(pool.form.town, parent.form.town),
        }

    def _of_witnesses(self, pool: Pool, parent: Pool) -> Features:
        """Tell whether those who write the two together are the people who write the unit alone."""
        stating, others = set[int](), set[int]()
        for each in pool.usage.statements if pool.usage.authors and parent in pool.beside else ():
            (stating if parent in self._pools.named[each] else others).update(each.observed.authors)
        regulars = len(stating & others)
        return {
            "witnesses": len(stating) or UNKNOWN,
            "regular_witnesses": regulars / len(stating) if stating and others else UNKNOWN,
        }

    def _members_home(self, parent: Pool) -> float:
        """Tell whether the names beneath a parent suit it, as those beneath a slip seldom do."""
        rows = [self._rows[each] for each in parent.beside if parent in each.after]
        homes = self._as_unit[rows] @ self._as_parent[self._rows[parent]]
        return round(float(homes.mean()), 1) if rows else 0

    @cached_property
    def _wanted(self) -> Weights[Pool]:
        """Count for each parent the uses of the loose departments that suit no larger one."""
        wanted: Weights[Pool] = no_weights()
        holders = [each for each in self._holders if not _tier(each)]
        vectors = self._as_parent[[self._rows[each] for each in holders]]
        for pool in self._pools.all:
            if _tier(pool) and not pool.presumed_parents:
                homes = (vectors @ self._as_unit[self._rows[pool]]).round(2).tolist()
                suited = (each for each, home in zip(holders, homes, strict=True) if home > 0)
                if best := max(suited, key=lambda each: each.usage.weight, default=None):
                    wanted[best] += pool.usage.weight
        return wanted

    def _sized_odds(self, option: _Option) -> float:
        """Weigh a subject's fit by the parent's use, so that a slip is no serious rival."""
        use = 20 if is_charted(option.parent) else min(option.parent.usage.weight, 20)
        return math.exp(option.home) * use / 20

    def _role(self, pool: Pool) -> Features:
        """Describe how a name is used, whichever end of an edge it is."""
        if pool not in self._roles:
            weight, family = pool.usage.weight or 1, pool.wording.family
            above = [together for other, together in pool.beside.items() if height(other, pool) > 0]
            departments = [o.after[pool] for o in pool.beside if pool in o.after and _tier(o)]
            size, floating = self._families[family]
            self._roles[pool] = {
                "rank": RANK_OF[pool.wording.label],
                "size": pool.usage.weight,
                "share": self._implied[pool] / self._weight,
                "written_beneath": max(above, default=0) / weight,
                "written_above": (sum(pool.beside.values()) - sum(above)) / weight,
                "members": len(pool.members),
                "departments": len(departments),
                "written_with_departments": sum(departments) / weight,
                "family_share": size / self._weight,
                "family_floating": floating / (size or 1),
                "official": 0 if not pool.form.official else 1 + is_charted(pool),
            }
        return self._roles[pool]

    @cached_property
    def _families(self) -> dict[Family, tuple[int, int]]:
        """Count the uses of each family, and those of its names that have no presumed parent."""
        counts = dict.fromkeys(Family, (0, 0))
        for pool in self._pools.all:
            (size, floating), weight = counts[pool.wording.family], pool.usage.weight
            counts[pool.wording.family] = (
                size + weight,
                floating + weight * (not pool.presumed_parents),
            )
        return counts

    @cached_property
    def _in_faculties(self) -> float:
        return sum(self._families[family][0] for family in FACULTIES) / self._weight

    def _may_hold_unwritten(self, pool: Pool) -> bool:
        if is_charted(pool):
            return True
        family = pool.wording.family
        is_high = Family.SITE < family <= Family.INSTITUTE or len(pool.members) >= _LEAST_MEMBERS
        return is_high and pool.usage.weight > 0 and not pool.wording.short_form


_MOST_KIN = 30
_NO_PARENT: Features = {}


def is_charted(pool: Pool) -> bool:
    return bool(pool.form.official and pool.form.official.source == "chart")


def _is_firmly_written(pool: Pool) -> bool:
    enough = _FIRMLY_WRITTEN * pool.usage.weight
    return any(
        pool.beside.get(parent, 0) >= enough and parent.wording.family > Family.SITE
        for parent in pool.presumed_parents
    )


def _is_settled(pool: Pool) -> bool:
    """Tell whether only what is written with a name can be its parent."""
    is_top = pool.wording.family <= Family.FACULTY
    return is_top or bool(pool.form.official) or _is_firmly_written(pool)


def _is_serious(option: _Option) -> bool:
    return is_charted(option.parent) or option.parent.usage.weight >= _LEAST_MEMBERS


def _tier(pool: Pool) -> bool:
    """Departments compete with each other for a unit, and so does all that may hold them."""
    return pool.wording.family is Family.DEPARTMENT


def _outranks(parent: Pool, pool: Pool) -> bool:
    upper, lower = parent.wording.family, pool.wording.family
    return parent is not pool and (upper < lower or (lower is Family.DEPARTMENT is not upper))


def _shortlist(options: Sequence[_Option]) -> Iterator[_Option]:
    for tier in False, True:
        ranked = sorted((o for o in options if _tier(o.parent) == tier), key=lambda o: -o.promise)
        usual = max(ranked, key=lambda o: o.home, default=None)
        for rank, each in enumerate(ranked):
            is_promising = rank < _SHORTLIST - tier and each.promise >= _LEAST_PROMISE
            if is_promising or (each is usual and each.home > _LEAST_HOME):
                yield each


def _omission(parent: Pool, pool: Pool) -> float:
    """How often the other names that are written beneath a parent leave it out."""
    others = [each for each in parent.beside if each is not pool and parent in each.after]
    uses = sum([each.usage.weight for each in others])
    return 1 - sum([each.beside[parent] for each in others]) / uses if uses else UNKNOWN


def _alone(pool: Pool) -> _Option:
    return _Option(pool, 0, 0, 0, 0, 0, 0, None)
