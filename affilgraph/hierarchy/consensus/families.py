"""What a keyword says about a unit's level, and which keywords authors use for one another."""

from enum import Enum

from affilgraph.parse.model import Label


class Family(float, Enum):
    """Keywords that mean much the same. The value is the usual depth, for want of evidence."""

    SITE = 0.9
    """A hospital, campus or residential college, where members of any department work."""
    COLLEGE = 0.95
    FACULTY = 1.0
    SCHOOL = 1.5
    INSTITUTE = 2.1
    DEPARTMENT = 2.0
    CENTRE = 2.6
    DIVISION = 3.0
    PROGRAMME = 3.1
    UNLABELLED = 3.4
    TEAM = 4.0


FAMILY_OF = {
    Label.UNIVERSITY: Family.SITE,
    Label.ACADEMY: Family.INSTITUTE,
    Label.HOSPITAL: Family.SITE,
    Label.COMPANY: Family.CENTRE,
    Label.AGENCY: Family.CENTRE,
    Label.ASSOCIATION: Family.CENTRE,
    Label.CAMPUS: Family.SITE,
    Label.COLLEGE: Family.COLLEGE,
    Label.FACULTY: Family.FACULTY,
    Label.SCHOOL: Family.SCHOOL,
    Label.CENTRE: Family.CENTRE,
    Label.INSTITUTE: Family.INSTITUTE,
    Label.COLLECTION: Family.CENTRE,
    Label.DEPARTMENT: Family.DEPARTMENT,
    Label.CLINIC: Family.DIVISION,
    Label.DIVISION: Family.DIVISION,
    Label.SECTION: Family.DIVISION,
    Label.PROGRAMME: Family.PROGRAMME,
    Label.LAB: Family.TEAM,
    Label.UNIT: Family.TEAM,
    Label.GROUP: Family.TEAM,
    Label.CHAIR: Family.TEAM,
    Label.UNKNOWN: Family.UNLABELLED,
}

RANK_OF = {label: rank for rank, label in enumerate(sorted(FAMILY_OF, key=FAMILY_OF.__getitem__))}
"""Numbers the keywords from the top down, so that a model can tell each from its neighbours."""

FACULTIES = frozenset({Family.COLLEGE, Family.FACULTY, Family.SCHOOL})
FIXED_LEVELS = FACULTIES | {Family.DEPARTMENT, Family.DIVISION}
"""The chain of command. A string that names two of its levels states that one holds the other,
while a centre or hospital beside a department is as often the author's second affiliation."""
