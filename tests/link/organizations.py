"""Invented organisations for the linker's tests, each known by a short key."""

from zlib import crc32

from affilgraph.ror.organization import Name, Organization, Site

LEEDS = Site("GB", "United Kingdom", "ENG", "England", "Leeds", 2644688, 53.8, -1.55)
BREMEN = Site("DE", "Germany", "HB", "Bremen", "Bremen", 2944388, 53.08, 8.81)
KASSEL = Site("DE", "Germany", "HE", "Hesse", "Kassel", 2892518, 51.32, 9.5)
LYON = Site("FR", "France", "ARA", "Auvergne-Rhône-Alpes", "Lyon", 2996944, 45.75, 4.85)
TULSA = Site("US", "United States", "OK", "Oklahoma", "Tulsa", 4553433, 36.15, -95.99)
OMAHA = Site("US", "United States", "NE", "Nebraska", "Omaha", 5074472, 41.26, -95.94)
CALI = Site("CO", "Colombia", "VAC", "Valle del Cauca", "Cali", 3687925, 3.44, -76.52)
MURCIA = Site("ES", "Spain", "MC", "Murcia", "Murcia", 2513416, 37.99, -1.13)
WUHAN = Site("CN", "China", "HB", "Hubei", "Wuhan", 1791247, 30.58, 114.27)
MUMBAI = Site("IN", "India", "MH", "Maharashtra", "Mumbai", 1275339, 19.07, 72.88)
TOMSK = Site("RU", "Russia", "TOM", "Tomsk Oblast", "Tomsk", 1489425, 56.5, 84.97)

KEYS = {}
"""The key of every id that has been made."""


def id_of(key):
    id = f"0{crc32(key.encode()) % 16**6:06x}00"
    KEYS[id] = key
    return id


def organization(key, name, site=LEEDS, type="education", labels=(), acronym=None, **fields):
    names = [Name(name, ("ror_display", "label")), *(Name(label, ("label",)) for label in labels)]
    names += [Name(acronym, ("acronym",))] if acronym else []
    for relation in {"parents", "children", "successors", "predecessors", "related"} & set(fields):
        fields[relation] = tuple(map(id_of, fields[relation]))
    return Organization(
        id=id_of(key), name=name, names=tuple(names), types=(type,), sites=(site,), **fields
    )


ORGANIZATIONS = [
    organization(
        "wexcombe",
        "University of Wexcombe",
        domains=("wexcombe.ac.uk",),
        external_ids=(
            ("isni", "0000 0002 1825 0097"),
            ("grid", "grid.900001.a"),
            ("wikidata", "Q99000001"),
        ),
    ),
    organization(
        "wexcombe_old", "Wexcombe Polytechnic", status="withdrawn", successors=["wexcombe"]
    ),
    organization("wexcombe_omaha", "Wexcombe University", site=OMAHA),
    organization("north", "North Thornleigh General Hospital", type="healthcare"),
    organization("infirmary", "Thornleigh General Hospital", type="healthcare"),
    organization(
        "heart", "National Bone, Joint, and Muscle Institute", site=TULSA, type="facility"
    ),
    organization("system", "University of Pawhatan System", site=TULSA),
    organization("tulsa", "University of Pawhatan, Tulsa", site=TULSA, parents=["system"]),
    organization("omaha", "University of Pawhatan, Omaha", site=OMAHA, parents=["system"]),
    organization("roads", "Pawhatan Department of Transportation", site=TULSA, type="government"),
    organization("cali", "Universidad de Valdemora", site=CALI, acronym="UVM"),
    organization("murcia", "Universidad de Valdemora", site=MURCIA, acronym="UVM"),
    organization("bremen", "Technische Universität Nordhävel", site=BREMEN),
    organization("clinic_bremen", "Universitätsklinikum Bremen", site=BREMEN, type="healthcare"),
    organization("clinic_kassel", "Universitätsklinikum Kassel", site=KASSEL, type="healthcare"),
    organization("council", "Centre National des Sciences Fluviales", site=LYON, type="government"),
    organization(
        "lab",
        "Laboratoire Aubrac-Vernet",
        site=LYON,
        type="facility",
        labels=["UMR 9917"],
        parents=["council"],
    ),
    organization("wuhan", "Lanqiao Normal University", site=WUHAN, labels=["蓝桥师范大学"]),
    organization("tomsk", "Зареченский государственный университет", site=TOMSK),
    organization("company", "Quillotronic (Germany)", site=KASSEL, type="company"),
    organization(
        "mail", "Postbox (United States)", site=TULSA, type="company", domains=("gmail.com",)
    ),
    organization(
        "merged", "Université de Rochebrune", site=LYON, established=2018, predecessors=["former"]
    ),
    organization(
        "former",
        "Université Amélie Favrot",
        site=LYON,
        labels=["Université de Rochebrune"],
        status="inactive",
        established=1970,
        successors=["merged"],
    ),
]
