"""Strings made from the registry itself, for kinds of string that the labelled sets hold few of.

The sets were labelled before many of today's records existed, and most give a string one id. Alone,
they would teach the trees to doubt a little-known organisation even where its name and its city are
written out, and to choose between a laboratory and its university where both are named.
"""

from collections.abc import Iterator
from functools import partial
from itertools import chain, islice
from typing import NamedTuple
from zlib import crc32

from affilgraph.link.boosted_trees.names import Kind
from affilgraph.ror.organization import Organization
from training.examples import Example
from training.made_up import lookalikes, pairs, reworded, whole
from training.made_up.census import Census, Maker

_HELD_OUT = 5
"""One organisation in so many is left out of the fitting."""


class Recipe(NamedTuple):
    make: Maker
    strings: int
    """At most."""
    weight: float = 0.25
    """Beside 1 for a labelled string."""
    complete: bool = False
    """Whether every other organisation is wrong, even one that fits other words of the string."""


RECIPES = {
    "name and place": Recipe(whole.name_and_place, 2000),
    "name and country": Recipe(whole.name_and_country, 600),
    "name alone": Recipe(whole.name_alone, 600),
    "national name alone": Recipe(whole.national_name_alone, 200),
    "well-known name alone": Recipe(whole.well_known_name_alone, 200, 0.5),
    "name around another": Recipe(whole.name_around_another, 300),
    "name in its own order": Recipe(whole.name_in_its_own_order, 200, 1),
    "acronym and place": Recipe(whole.acronym_and_place, 500),
    "name and shared acronym": Recipe(whole.name_and_shared_acronym, 400, complete=True),
    "acronym that a child bears": Recipe(whole.acronym_that_a_child_bears, 200, 0.5, True),
    "firm that is another's acronym": Recipe(whole.firm_that_is_anothers_acronym, 100, 0.5),
    "acronym before unit": Recipe(whole.acronym_before_unit, 300),
    "acronym away from its seat": Recipe(whole.acronym_away_from_its_seat, 300, 0.5),
    "away from its seat": Recipe(whole.away_from_its_seat, 500),
    "parent company": Recipe(whole.parent_company, 300),
    "company site": Recipe(whole.company_site, 300),
    "respelt": Recipe(partial(reworded.variant, Kind.RESPELT), 300),
    "plain": Recipe(partial(reworded.variant, Kind.PLAIN), 300),
    "opening": Recipe(partial(reworded.variant, Kind.OPENING), 500),
    "numbered": Recipe(reworded.by_number, 300, 0.5),
    "completed by city": Recipe(reworded.completed_by_city, 500),
    "lacking its city": Recipe(reworded.lacking_its_city, 300),
    "campus": Recipe(reworded.campus, 300),
    "inverted": Recipe(reworded.inverted, 200),
    "cut short": Recipe(reworded.cut_short, 300),
    "with a word added": Recipe(reworded.with_a_word_added, 100),
    "before its promotion": Recipe(reworded.before_its_promotion, 150),
    "hospital by city": Recipe(reworded.hospital_by_city, 700, complete=True),
    "hospital before its city": Recipe(reworded.hospital_before_its_city, 200, 0.5, True),
    "university by city": Recipe(reworded.university_by_city, 150),
    "school": Recipe(reworded.school, 400),
    "famous school": Recipe(reworded.famous_school, 600),
    "syllables apart": Recipe(reworded.syllables_apart, 200),
    "Chinese with unit": Recipe(reworded.chinese_with_unit, 400),
    "Russian everyday name": Recipe(reworded.russian_everyday_name, 400, complete=True),
    "with a neighbour": Recipe(pairs.with_a_neighbour, 200),
    "with a partner abroad": Recipe(pairs.with_a_partner_abroad, 60),
    "parent before child": Recipe(pairs.parent_before_child, 300),
    "generic child after parent": Recipe(pairs.generic_child_after_parent, 150, 0.4),
    "laboratory before university": Recipe(pairs.laboratory_before_university, 600, 0.35),
    "code beside university": Recipe(pairs.code_beside_university, 300, 0.15),
    "code beside agency": Recipe(pairs.code_beside_agency, 300, 0.15),
    "code among other names": Recipe(pairs.code_among_other_names, 400, 0.15),
    "agency within code": Recipe(pairs.agency_within_code, 200, 0.5),
    "hospital before its district": Recipe(pairs.hospital_before_its_district, 100),
    "hospital after university": Recipe(pairs.hospital_after_university, 500),
    "hospital that has no record": Recipe(pairs.hospital_that_has_no_record, 200, 1, True),
    "Chinese hospital": Recipe(pairs.chinese_hospital, 300, 0.5, complete=True),
    "street": Recipe(lookalikes.street, 150),
    "in another city": Recipe(lookalikes.in_another_city, 200),
    "other proper name": Recipe(lookalikes.other_proper_name, 300),
    "other eponym": Recipe(lookalikes.other_eponym, 200),
    "Chinese college of a university": Recipe(
        lookalikes.chinese_college_of_a_university, 150, complete=True
    ),
    "name of any unit": Recipe(lookalikes.name_of_any_unit, 300, 0.5),
    "unit of a stranger": Recipe(lookalikes.unit_of_a_stranger, 300, complete=True),
    "school of a university abroad": Recipe(
        lookalikes.school_of_a_university_abroad, 300, 0.5, True
    ),
    "shared name": Recipe(lookalikes.shared_name, 500),
    "opening of many": Recipe(lookalikes.opening_of_many, 500),
    "other school of the town": Recipe(lookalikes.other_school_of_the_town, 500, 0.5),
    "school of another university": Recipe(lookalikes.school_of_another_university, 100),
    "another number": Recipe(lookalikes.another_number, 100, 1),
    "university of a hospital": Recipe(lookalikes.university_of_a_hospital, 100, 1),
    "coined word": Recipe(lookalikes.coined_word, 150),
}


def is_held_out(record: Organization) -> bool:
    return crc32(record.id.encode()) % _HELD_OUT == 0


def made_up_examples(census: Census, *, held_out: bool = False) -> Iterator[Example]:
    """Make strings of every kind, from the organisations that are fitted on or from the others."""
    records = [record for record in census.records if is_held_out(record) == held_out]
    for kind, (make, strings, weight, complete) in RECIPES.items():
        # Each kind has a seed of its own, so that a change to one leaves the others as they are.
        census.chance.seed(kind)
        drawn = census.chance.sample(records, len(records))
        for row in islice(chain.from_iterable(make(each, census) for each in drawn), strings):
            yield Example(row, kind, complete or not row.ids, weight)
