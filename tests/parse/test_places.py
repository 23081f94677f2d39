import sqlite3

import pytest

from affilgraph.parse import gazetteer, places
from affilgraph.parse.parser import parse


@pytest.mark.parametrize(
    ("written", "country", "city", "postcode"),
    [
        ("Wuhan 430074, Hubei, Peoples R China", "CN", "Wuhan", "430074"),
        ("Leeds LS2 9JT, W Yorkshire, England", "GB", "Leeds", "LS2 9JT"),
        ("Oxford, OH 45056 USA", "US", "Oxford", "45056"),
        ("Phoenix, AZ USA", "US", "Phoenix", None),
        ("Gainesville, FL 32611-6580.", "US", "Gainesville", "32611-6580"),
        ("Redmond, Washington", "US", "Redmond", None),
        ("London, ON N6A 5B7, Canada", "CA", "London", "N6A 5B7"),
        ("Atlanta, Georgia", "US", "Atlanta", None),
        ("Tbilisi, Georgia", "GE", "Tbilisi", None),
        ("P-4099 OPORTO,PORTUGAL", "PT", "Porto", "4099"),
        ("München, Allemagne", "DE", "Munich", None),
        ("69120 Heidelberg", "DE", "Heidelberg", "69120"),
        ("75231 Paris Cedex 05, France", "FR", "Paris", "75231"),
        ("DK-8000 Aarhus C, Denmark", "DK", "Århus", "8000"),
        ("Taipei 106, Taiwan", "TW", "Taipei", "106"),
        ("Campinas, São Paulo, Brazil", "BR", "Campinas", None),
        ("Pathum Wan, Bangkok 10330, Thailand", "TH", "Bangkok", "10330"),
        ("Kowloon, Hong Kong, China", "HK", "Hong Kong", None),
        ("San Juan, PR 00931 USA", "PR", "San Juan", "00931"),
        ("Riyadh, SAU", "SA", "Riyadh", None),
        ("Москва, Россия", "RU", "Moscow", None),
        ("北京 100084", "CN", "Beijing", "100084"),
        ("Lyon", "FR", "Lyon", None),
    ],
)
def test_places(written, country, city, postcode):
    [address] = parse(f"Aldermoor Institute, {written}").addresses
    location = address.location
    assert (location.country, location.city, location.postcode) == (country, city, postcode)
    assert places.city(location.city_id).country == country
    assert len(address.parts) == 1


@pytest.mark.parametrize(
    ("written", "country", "city"),
    [
        ("Cambridge", None, "Cambridge"),
        ("Springfield, USA", "US", "Springfield"),
        ("Nether Wexcombe, England", "GB", "Nether Wexcombe"),
        ("F-79360 Zorvay, France", "FR", "Zorvay"),
    ],
)
def test_an_ambiguous_or_unknown_town_keeps_its_name_but_gets_no_id(written, country, city):
    location = parse(f"Aldermoor Institute, {written}").addresses[0].location
    assert (location.country, location.city, location.city_id) == (country, city, None)


def test_a_country_within_a_name_is_no_place():
    assert parse("Ashby Israel Med Ctr, Dept Surg").addresses[0].location.country is None


def test_look_ups():
    [munich] = places.cities_named("Monaco di Baviera")
    assert places.country(munich.country).name == "Germany"
    assert places.subdivision("DE", munich.subdivision).name == "Bavaria"
    assert places.distance_km(munich, places.cities_named("Berlin", "DE")[0]) == pytest.approx(
        504, abs=3
    )
    assert places.city(1) is None


@pytest.fixture
def connect(monkeypatch, tmp_path):
    """Opens the gazetteer of a world with one town, cached in a folder of the test's own."""
    geonames = {
        "countries": '{"NO": {"iso": "NO", "iso3": "NOR", "name": "Norway",'
        ' "postalcoderegex": ""}}',
        "cities500": '{"7": {"geonameid": 7, "name": "Vesterhavn", "countrycode": "NO",'
        ' "admin1code": "12", "latitude": 60.0, "longitude": 5.0, "population": 900}}',
    }
    for name, text in geonames.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    monkeypatch.setattr(gazetteer, "_geonames", tmp_path.joinpath)
    monkeypatch.setattr(gazetteer, "_LANGUAGES", "")
    monkeypatch.setenv("AFFILGRAPH_CACHE", str(tmp_path / "cache"))

    def town_names():
        database: sqlite3.Connection = gazetteer._connection.__wrapped__(0)
        try:
            return database.execute("SELECT name FROM city").fetchall()
        finally:
            database.close()

    return town_names


def test_a_damaged_file_is_compiled_again(connect, tmp_path):
    assert connect() == [("Vesterhavn",)]
    [file] = (tmp_path / "cache").glob("*.sqlite")
    file.write_bytes(file.read_bytes()[:20_000])
    assert connect() == [("Vesterhavn",)]


def test_places_work_without_a_cache_folder(connect, tmp_path, caplog):
    (tmp_path / "cache").write_text("a file is in the way", encoding="utf-8")
    assert connect() == [("Vesterhavn",)]
    assert "start-up is slow" in caplog.text
