"""A university with likely, floating and doubtful units, and with joint publications."""

import json

from tests import pipelines
from tests.curation.desk import AT_ALDERMOOR


def at_aldermoor(units):
    return f"{units}, {AT_ALDERMOOR}"


CHEMISTRY = at_aldermoor("Department of Chemistry, Faculty of Science")
SURGERY = at_aldermoor("Department of Surgery, Faculty of Medicine")
PHYSICS = at_aldermoor("Department of Physics")
PSYCHOLOGY = [at_aldermoor("Department of Psychology"), "Aldermoor Univ, Dept Psychol, Leeds, UK"]
WARDS = [
    f"Department of {each}, St Brannock's Hospital, Leeds, UK" for each in ("Surgery", "Urology")
]
PUBLICATIONS = {
    (CHEMISTRY,): 6,
    (SURGERY,): 6,
    (PHYSICS,): 3,
    (PHYSICS, CHEMISTRY): 2,
    (PHYSICS, SURGERY): 1,
    (at_aldermoor("Department of Urology"),): 3,
    (at_aldermoor("Department of Music"),): 2,
    (at_aldermoor("Centre for Tidal Energy"),): 1,
    (at_aldermoor("Centre for Tidal Energy, Faculty of Science"),): 9,
    (at_aldermoor("Department of Psychology, Faculty of Science"),): 5,
    (at_aldermoor("Department of Psychology, Faculty of Medicine"),): 5,
    (PSYCHOLOGY[0], SURGERY): 1,
    (PSYCHOLOGY[1],): 2,
    (WARDS[0],): 1,
    (WARDS[1],): 1,
    (WARDS[0], WARDS[1]): 1,
    (AT_ALDERMOOR, CHEMISTRY): 9,
}
"""How many have just these addresses."""


def university(graph, settings):
    rows = [
        {"title": f"Study {number} at {texts}", "year": 2020, "affiliations": texts}
        for texts, count in PUBLICATIONS.items()
        for number in range(count)
    ]
    settings.home.mkdir(parents=True, exist_ok=True)
    file = settings.home / "university.jsonl"
    file.write_text("\n".join(map(json.dumps, rows)), encoding="utf-8")
    pipelines.ingest(graph, settings, file, likely=True)
