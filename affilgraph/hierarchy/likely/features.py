"""The evidence for each pair of a floating unit and a faculty, as numbers."""

from collections.abc import Hashable, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from affilgraph.hierarchy.likely.institution import MOVABLE_KINDS, Branch, Institution, Unit
from affilgraph.hierarchy.likely.matrices import (
    Matrix,
    by_faculty,
    by_unit,
    lead,
    overlaps,
    shares,
    unit_length,
)
from affilgraph.hierarchy.likely.subjects import (
    Subject,
    Vectors,
    best_subject,
    clearest,
    is_named_for,
    phrases_of,
    strands_of,
)
from affilgraph.hierarchy.likely.twins import pool_twins

Features = dict[str, Matrix]
"""Each has a row for a floating unit and a column for a faculty, or can be broadcast to that."""

SHORTLIST = 5
_SHARPNESS = 10
_ONE_VOTE = 0.7
"""A member with this cosine to a unit has one vote, and e times as many for each tenth more."""
_NAME_WORTH = 4
"""A faculty's name says as much about it as this many members."""


class Statistics(NamedTuple):
    """What is known of words before any institution is seen."""

    meanings: Vectors
    """By term. Subjects that are akin point the same way."""
    as_unit: Vectors
    """By phrase. Subjects that lie in the same faculties point the same way."""
    as_faculty: Vectors
    """By phrase. Its product with `as_unit` is the log odds that such a faculty holds the unit."""


class Evidence:
    """Compares an institution's floating units with its faculties. It must have some of each."""

    def __init__(self, institution: Institution, statistics: Statistics) -> None:
        meanings, as_unit, _ = self._statistics = statistics
        self.faculties = pool_twins(institution.faculties, meanings)
        self.floating = institution.floating
        self._subjects = [best_subject(unit.top.names, meanings) for unit in self.floating]
        self._fields = [best_subject(faculty.top.names, meanings) for faculty in self.faculties]
        self._meanings = unit_length(meanings.summed(self._subjects))
        self._habits = as_unit.summed(_phrases(self._subjects))
        members = [best_subject(m.names, meanings) for each in self.faculties for m in each.members]
        ends = np.cumsum([len(faculty.members) for faculty in self.faculties])
        self._members_of = list(map(slice, [0, *ends], ends))
        self._kin = unit_length(meanings.summed(members))
        peers = unit_length(as_unit.summed(_phrases(members)))

        self.features = self._of_size() | self._of_terms()
        self.features |= self._of_names()
        self.features |= self._of_members("kin", self._meanings, self._kin)
        self.features |= self._of_members("peer", unit_length(self._habits), peers)
        for weigh in self._of_ties, self._of_omission, self._of_all:
            self.features |= weigh()

    def shortlist(self) -> tuple[np.ndarray, Features]:
        """Give each floating unit the columns of its best faculties, and their features."""
        promise = self.features["promise"]
        columns = np.argsort(-promise, axis=1, kind="stable")[:, :SHORTLIST]
        rows = np.arange(len(columns))[:, None]
        return columns, {
            name: np.broadcast_to(values, promise.shape)[rows, columns]
            for name, values in self.features.items()
        }

    def is_named_for(self, row: int, column: int) -> bool:
        return is_named_for(self._subjects[row], self._fields[column])

    def nearest_member(self, row: int, column: int) -> Unit:
        """Find the member of a faculty that is most like a floating unit."""
        cosines = self._kin[self._members_of[column]] @ self._meanings[row]
        return self.faculties[column].members[int(cosines.argmax())]

    def _of_size(self) -> Features:
        sizes = by_faculty(len(faculty.publications) for faculty in self.faculties)
        members = by_faculty(len(faculty.members) for faculty in self.faculties)
        floating = by_unit(len(unit.publications) for unit in self.floating)
        return {
            "faculty_size": sizes,
            "faculty_share": shares(sizes),
            "faculty_against_largest": sizes / max(1, sizes.max()),
            "faculty_against_unit": sizes / (floating + 1),
            "members": members,
            "members_share": shares(members),
            "is_school": by_faculty(faculty.top.kind == "school" for faculty in self.faculties),
            "faculties": by_faculty([(members > 0).sum()]),
            "units": by_faculty([members.sum() + len(self.floating)]),
            "placed_share": by_faculty([sizes.sum() / max(1, sizes.sum() + floating.sum())]),
            "unit_size": floating,
            "unit_kind": by_unit(MOVABLE_KINDS.index(unit.top.kind) for unit in self.floating),
        }

    def _of_terms(self) -> Features:
        known_share, units, fields = (
            self._statistics.meanings.known_share,
            self._subjects,
            self._fields,
        )
        unit_terms, field_terms = by_unit(map(len, units)), by_faculty(map(len, fields))
        common = overlaps(units, fields)
        return {
            "unit_terms": unit_terms,
            "unit_known": by_unit(map(known_share, units)),
            "field_terms": field_terms,
            "field_known": by_faculty(map(known_share, fields)),
            "field_in_name": common / np.maximum(1, field_terms),
            "name_in_field": common / np.maximum(1, unit_terms),
        }

    def _of_names(self) -> Features:
        """Compare with each faculty's whole name, and with the best of the subjects it lists."""
        meanings, _, as_faculty = self._statistics
        strands = [strands_of(clearest(each.top.names, meanings)) for each in self.faculties]
        starts = np.cumsum([0, *map(len, strands)])[:-1]

        def compare(fields: Sequence[Subject]) -> tuple[Matrix, Matrix]:
            odds = self._habits @ as_faculty.summed(_phrases(fields)).T
            return odds, self._meanings @ unit_length(meanings.summed(fields)).T

        whole_home, name = compare(self._fields)
        strand_home, strand_name = (
            np.maximum.reduceat(scores, starts, axis=1)
            for scores in compare(list(chain.from_iterable(strands)))
        )
        home = (whole_home + np.maximum(whole_home, strand_home)) / 2
        weight = np.sqrt(self.features["members"] + self.features["faculty_size"] / 4 + 0.5)
        return {
            "home": home,
            "home_lead": lead(home),
            "home_share": shares(np.exp(home)),
            "home_share_by_size": shares(np.exp(home) * weight),
            "strand_home": strand_home,
            "name": name,
            "name_lead": lead(name),
            "strand_name": strand_name,
            "strand_name_lead": lead(strand_name),
        }

    def _of_members(self, name: str, units: Matrix, members: Matrix) -> Features:
        """Compare with the units that each faculty is known to hold."""
        cosines = [units @ members[own].T for own in self._members_of]
        nearest = np.column_stack([own.max(axis=1, initial=0) for own in cosines])
        votes = np.column_stack([_votes(own).sum(axis=1) for own in cosines])
        centres = np.array([members[own].sum(axis=0) for own in self._members_of])
        centre = units @ unit_length(centres).T
        # The fewer members a faculty has, the more its name must speak for it.
        by_name = _NAME_WORTH * np.exp(self.features["home"] / 2)
        fit = np.log((by_name + votes) / (_NAME_WORTH + self.features["members"]))
        return {
            f"{name}_nearest": nearest,
            f"{name}_nearest_lead": lead(nearest),
            f"{name}_vote": shares(votes, 0.05),
            f"{name}_centre": centre,
            f"{name}_centre_lead": lead(centre),
            f"{name}_fit": fit,
            f"{name}_fit_lead": lead(fit),
        }

    def _of_ties(self) -> Features:
        """Count the publications, authors and e-mail domains that a unit shares with a faculty."""
        own = list(map(_ties, self.floating))
        ties = overlaps(own, list(map(_ties, self.faculties)))
        share = shares(ties, 1)
        by_chance = share.sum(axis=1, keepdims=True) * self.features["faculty_share"]
        return {
            "unit_ties": ties.sum(axis=1, keepdims=True),
            "ties": ties,
            "ties_of_unit": ties / (by_unit(map(len, own)) + 1),
            "ties_share": share,
            "ties_lead": lead(share),
            "ties_surprise": share - by_chance,
        }

    def _of_omission(self) -> Features:
        """Estimate how often authors leave a faculty out, from the other units that suit it.

        A large unit that is never written with a faculty is not in one that is always written.
        """
        features = self.features
        suiting, sizes, home = features["home_share"] ** 2, features["unit_size"], features["home"]
        units, publications = (each.sum(axis=0) - each for each in (suiting, suiting * sizes))
        omitted = (publications + 0.5) / (publications + features["faculty_size"] + 1)
        silence = np.sqrt(sizes) * np.log(omitted)
        return {
            "omitted": omitted,
            "omitted_units": units / (units + features["members"] + 1),
            "silence": silence,
            "home_if_omitted": shares(np.exp(home + silence / 3), 0.1),
            "fit_if_omitted": shares(np.exp(features["kin_fit"] + home / 2 + silence / 4), 0.05),
        }

    def _of_all(self) -> Features:
        """Sum the evidence roughly, so that a faculty can be judged beside its rivals."""
        parts = (
            "home_share_by_size",
            "fit_if_omitted",
            "kin_vote",
            "peer_vote",
            "ties_share",
            "name",
        )
        promise = np.sum([self.features[part] for part in parts], axis=0)
        return {"promise": promise, "promise_lead": lead(promise)}


def _votes(cosines: Matrix) -> Matrix:
    return np.exp(_SHARPNESS * (cosines - _ONE_VOTE))


def _ties(branch: Branch) -> list[Hashable]:
    authors = (("author", author) for author in branch.authors)
    return [*branch.publications, *authors, *branch.domains]


def _phrases(subjects: Sequence[Subject]) -> list[list[str]]:
    return list(map(phrases_of, subjects))
