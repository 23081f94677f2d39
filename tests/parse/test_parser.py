import pytest

from affilgraph.parse.parser import parse


def names(text):
    return " + ".join(" | ".join(part.text for part in a.parts) for a in parse(text).addresses)


@pytest.mark.parametrize(
    "expected",
    [
        "Department of Crop Sciences | University of Wexcombe",
        "Institute of Geology | Marlow University",
        "Wexcombe University | School of Medicine",
        "Wexcombe University | Medical School",
        "University of Wexcombe | Physics Department",
        "University of Utah | Ashby School of Medicine",
        "Department of Physics | Aldermoor Institute of Technology",
        "Division of Virology | Department of Botany | Aldermoor Medical University",
        "Jurusan Biologi | Fakultas Pertanian | Universitas Marlow",
        "Department of Pathology and Laboratory Medicine",
        "First Affiliated Hospital of Wexcombe University",
        "Wexcombe University Medical Center",
        "School and Hospital of Stomatology",
        "Wexcombe University and Research Centre",
        "University of Utah Ashby Marlow Cancer Center",
        "Inter-Department Program of Marine Biology",
        "Univ Mainz",
        "Stanford University",
        "The University of Western Australia",
    ],
)
def test_names_without_commas(expected):
    assert names(expected.replace(" |", "")) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "Univ Wexcombe, Dept Biol,Lab Genet, Leeds, England",
            "Univ Wexcombe | Dept Biol | Lab Genet",
        ),
        ("UNIV WEXCOMBE,DEPT BIOL,LEEDS LS2 9JT,W YORKSHIRE,ENGLAND", "UNIV WEXCOMBE | DEPT BIOL"),
        (
            "Institute of Optics of the Marlow Academy of Sciences",
            "Institute of Optics | Marlow Academy of Sciences",
        ),
        (
            "Faculty of Law University of Bremen Bremen Germany",
            "Faculty of Law | University of Bremen",
        ),
        ("Marlow University Gartenstraße 6 28195 Bremen", "Marlow University"),
        ("Faculty of Law; Marlow University; Tulsa OK USA", "Faculty of Law | Marlow University"),
        ("Wood Biology, Marlow University, Bremen", "Wood Biology | Marlow University"),
        ("Dept Res, Zorvex, Tulsa, OK USA", "Dept Res | Zorvex"),
        (
            "Univ Brive, CNRS, I3X, UMR 9516, F-69007 Lyon 07, France",
            "Univ Brive | CNRS | I3X | UMR 9516",
        ),
        ("星森大学工学部物理学科, 東京", "星森大学 | 工学部 | 物理学科"),
        ("School of Nursing Tulsa, Oklahoma", "School of Nursing"),
        ("University Hospital Bremen Germany", "University Hospital Bremen"),
        ("Al Marlow Media, Carrera Biol, Doha", "Al Marlow Media | Carrera Biol"),
        ("Res Inst Yamagata, Japan", "Res Inst Yamagata"),
        ("Univ Marlow, Toronto, ON, Dept Law", "Univ Marlow | Dept Law"),
        ("organization=Univ Marlow, city=Leeds, country=UK", "Univ Marlow"),
        ("Institut Marlow, CNRS/XYZ 25, Lyon", "Institut Marlow | CNRS/XYZ 25"),
        ("Oracle, St. Paul, USA", "Oracle"),
        ("U.C. Berkeley, DEI", "U.C. Berkeley | DEI"),
        ("Associate Professor, School of Nursing", "School of Nursing"),
        ("J. Doe, School of Nursing", "School of Nursing"),
        ("Jo Doe is a lecturer in the School of Nursing", "School of Nursing"),
        ("From the School of Nursing", "School of Nursing"),
        ("grid.900001.a 0000 0002 1825 0097 School of Nursing", "School of Nursing"),
    ],
)
def test_names_among_other_things(text, expected):
    assert names(text) == expected


@pytest.mark.parametrize(
    "name",
    [
        "Department of Ecology, Evolution and Behavior",
        "National Eye, Ear, and Throat Institute",
        "Institut für Algebra, Logik und Geometrie",
        "Zorvex & Co., Inc",
        "Marlow Institute (MI) for Neuroscience",
        "Head and Neck Unit",
        "Marlow Ocean Institute - MOI",
    ],
)
def test_one_name_may_hold_punctuation(name):
    assert names(f"{name}, Tulsa, OK") == name


@pytest.mark.parametrize(
    "postal",
    [
        "12 University Road",
        "Hospital Rd",
        "Av Universidad 3000",
        "An der Universität 1",
        "Büschelweg 2",
        "Serrano 121",
        "Via Roma",
        "47-83 boulevard de l'Hôpital",
        "P.O. Box 2455",
        "Campus Box 7",
        "Room 356",
        "Health Sciences Building",
        "Science Park",
        "4-6-1 Komaba",
        "Bunkyo Ku",
        "Nether Wexcombe",
        "LS2 9JT",
        "West Yorkshire",
    ],
)
def test_no_address_poses_as_a_unit(postal):
    assert (
        names(f"Univ Wexcombe, Dept Biol, {postal}, Leeds, England") == "Univ Wexcombe | Dept Biol"
    )


@pytest.mark.parametrize("words", ["Zorvex", "Marlow Local Hlth Dist"])
def test_what_may_be_a_name_or_a_district_is_doubtful(words):
    [address] = parse(f"Univ Brive, {words}, Lyon, France").addresses
    assert [part.text for part in address.doubtful] == [words]


@pytest.mark.parametrize(
    ("text", "country"),
    [("ZORVEX GMBH, ZORVAY, DE", "DE"), ("ZORVEX INC,ZORVAY,DE", "US"), ("ZORVEX LTDA, BR", "BR")],
)
def test_a_final_code_is_a_country_or_a_state(text, country):
    assert parse(text).addresses[0].location.country == country


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Dept Law, Univ A, Oslo; Univ B, Lyon", "Dept Law | Univ A + Univ B"),
        ("Univ A, Oslo, Norway, Dept Law, Univ B, Lyon, France", "Univ A + Dept Law | Univ B"),
        ("Univ A, Oslo, Norway and Univ B, Lyon, France", "Univ A + Univ B"),
        ("Dept Law, Univ A, Dept Art, Univ B", "Dept Law | Univ A + Dept Art | Univ B"),
        (
            "School of Law and School of Art, Univ B",
            "School of Law | Univ B + School of Art | Univ B",
        ),
        ("Univ B, Oslo, Norway, Dept Law", "Univ B | Dept Law"),
    ],
)
def test_several_affiliations(text, expected):
    assert names(text) == expected


def test_coordinated_institutions_share_their_place():
    parsed = parse("Faculty of Law, Marlow University and Ashby Hospital, Oslo, Norway")
    assert [address.location.city for address in parsed.addresses] == ["Oslo", "Oslo"]


@pytest.mark.parametrize("text", ["", " , ; ", "someone@example.org"])
def test_nothing_gives_no_address(text):
    assert parse(text).addresses == ()
