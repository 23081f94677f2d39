def test_a_department_gets_the_faculty_that_other_strings_give_it(aldermoor):
    found = aldermoor({"Dept Chem, Fac Sci": 2, "Dept Chem": 5})
    assert found.path("Dept Chem") == ["Fac Sci", "Dept Chem"]
    assert list(found.reasons("Dept Chem").values()) == ["completed"]
    ((faculty, reason),) = found.parents[found.key("Dept Chem")].items()
    assert (reason.source, reason.support) == ("written", 2)
    assert found.units[faculty].inferred


def test_completion_goes_through_several_levels(aldermoor):
    found = aldermoor({"Dept Chem, Fac Sci": 9, "Catalysis Lab, Dept Chem": 3, "Catalysis Lab": 1})
    assert found.path("Catalysis Lab") == ["Fac Sci", "Dept Chem", "Catalysis Lab"]


def test_one_slip_does_not_move_a_large_department(aldermoor):
    found = aldermoor({"Dept Chem, Fac Engn": 1, "Dept Chem": 200})
    assert found.path("Dept Chem") == ["Dept Chem"]
    names = {found.units[key].name for key in found.reasons("Dept Chem, Fac Engn")}
    assert names == {"Dept Chem", "Fac Engn"}


def test_an_edge_that_rests_on_little_is_only_likely(aldermoor):
    placed = {"Dept Chem, Fac Sci": 30, "Dept Biol, Fac Sci": 30, "Dept Surg, Fac Med": 30}
    found = aldermoor(placed | {"Dept Phys, Fac Sci": 1, "Dept Phys": 15})
    assert found.path("Dept Phys") == ["Fac Sci", "Dept Phys"]
    assert [edge.source for edge in found.parents[found.key("Dept Phys")].values()] == ["likely"]


def test_a_branch_s_school_does_not_take_the_departments_of_a_flat_university(aldermoor):
    departments = {f"Dept {each} Engn": 100 for each in ("Elect", "Mech", "Civil", "Chem")}
    found = aldermoor(departments | {"Dept Mech Engn, Sch Sci & Engn": 4, "Sch Sci & Engn": 3})
    assert [found.path(each) for each in departments] == [[each] for each in departments]


def test_a_centre_that_some_members_also_belong_to_does_not_hold_their_department(aldermoor):
    found = aldermoor({"Ctr Life Sci": 200, "Dept Chem, Ctr Life Sci": 10, "Dept Chem": 40})
    assert found.path("Dept Chem") == ["Dept Chem"]


def test_namesakes_stay_two_and_a_bare_name_stays_above_them(aldermoor):
    medical, social = "Dept Psychol, Fac Med", "Dept Psychol, Fac Social Sci"
    found = aldermoor({medical: 5, social: 2, "Dept Psychol": 3})
    assert found.path(medical) == ["Fac Med", "Dept Psychol"]
    assert found.path(social) == ["Fac Social Sci", "Dept Psychol"]
    assert found.reasons("Dept Psychol") == {"0aldermoo": "ambiguous"}


def test_a_bare_name_stays_in_the_faculty_that_holds_both_namesakes(aldermoor):
    found = aldermoor(
        ["Div Cardiol, Dept Pediat, Fac Med", "Div Cardiol, Dept Surg, Fac Med", "Div Cardiol"]
    )
    assert found.path("Div Cardiol") == ["Fac Med"]


def test_a_laboratory_tells_which_namesake_is_meant(aldermoor):
    bare = "Sleep Lab, Dept Psychol"
    found = aldermoor([f"{bare}, Fac Med", "Dept Psychol, Fac Social Sci", bare])
    assert found.path(bare) == ["Fac Med", "Dept Psychol", "Sleep Lab"]


def test_a_rare_namesake_neither_blocks_completion_nor_counts_elsewhere(aldermoor):
    found = aldermoor({"Dept Chem, Fac Sci": 40, "Dept Chem, Fac Pharm": 1, "Dept Chem": 5})
    assert found.path("Dept Chem") == ["Fac Sci", "Dept Chem"]
    assert found.path("Dept Chem, Fac Pharm") == ["Fac Pharm", "Dept Chem"]


def test_a_centre_may_be_above_or_below_a_department(aldermoor):
    large = [f"Dept {subject}, Ctr Life Sci" for subject in ("Genet", "Virol", "Biochem")]
    small = "Ctr Catalysis, Dept Chem"
    found = aldermoor([*large, small, "Dept Chem", "Dept Chem"])
    assert found.path(large[0]) == ["Ctr Life Sci", "Dept Genet"]
    assert found.path(small) == ["Dept Chem", "Ctr Catalysis"]


def test_two_departments_in_one_string_are_peers(aldermoor):
    found = aldermoor(["Dept Chem, Dept Phys"])
    keys = found.reasons("Dept Chem, Dept Phys")
    assert [list(found.parents[key]) for key in keys] == [["0aldermoo"], ["0aldermoo"]]


def test_a_joint_laboratory_has_both_parents(aldermoor):
    joint = "Nanophotonics Lab, Dept Chem, Dept Phys"
    found = aldermoor({joint: 3})
    parents = found.parents[found.key(joint)]
    assert {found.units[key].name for key in parents} == {"Dept Chem", "Dept Phys"}


def test_a_key_survives_new_spellings_a_new_parent_and_a_smaller_namesake(aldermoor):
    before = aldermoor({"Dept Chem": 1}).key("Dept Chem")
    after = aldermoor({"Department of Chemistry, Fac Sci": 9, "Dept Chem, Fac Pharm": 3})
    assert after.key("Department of Chemistry, Fac Sci") == before
