def at(town, *names):
    return ", ".join([*names, "Aldermoor University", town, "France"])


def test_in_an_institute_organised_by_town_the_town_is_the_unit(hierarchy):
    nantes = [at("Nantes", "Sect Nantes"), at("Nantes", "Diagnost Sect Nantes"), at("Nantes")]
    found = hierarchy([*nantes, at("Dijon", "Dijon Unit"), at("Lyon"), at("Nantes", "Virol Lab")])

    assert [found.path(text) for text in nantes] == [["Nantes"]] * 3
    assert found.path(at("Nantes", "Virol Lab")) == ["Nantes", "Virol Lab"]
    assert found.path(at("Lyon")) == []


def test_a_town_is_no_unit_of_an_institution_that_does_not_name_units_after_towns(hierarchy):
    found = hierarchy(
        {at("Nantes"): 5, at("Dijon"): 5, at("Lyon", "Dept Chem"): 5, at("Lyon", "Dept Phys"): 5}
    )
    assert found.path(at("Nantes")) == []


def departments(town, uses, *more):
    return {at(town, f"Department of {s}", *more): uses for s in ("Physics", "Chemistry")}


def test_a_campus_keeps_its_namesake_departments(hierarchy):
    found = hierarchy(departments("Lyon", 9) | departments("Nantes", 4))
    assert found.path(at("Lyon", "Department of Physics")) == ["Department of Physics"]
    assert found.path(at("Nantes", "Department of Physics")) == ["Department of Physics (Nantes)"]


def test_a_field_station_and_a_department_in_two_towns_have_no_namesakes(hierarchy):
    seat, away = (at(town, "Department of Physics") for town in ("Lyon", "Nantes"))
    both = hierarchy(
        departments("Lyon", 9) | departments("Nantes", 4), authors={seat: {1, 2}, away: {2}}
    )
    assert both.key(seat) == both.key(away)

    station = hierarchy(departments("Lyon", 9) | departments("Nantes", 4, "Citrus Research Center"))
    assert [unit.name for unit in station.units.values()].count("Department of Physics") == 1
    assert "Department of Physics (Nantes)" not in [unit.name for unit in station.units.values()]
