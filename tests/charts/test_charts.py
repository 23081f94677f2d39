import json
from dataclasses import replace

import pytest
import xlsxwriter

from affilgraph.charts.institutions import split_by_institution
from affilgraph.charts.overlaps import KnownUnits
from affilgraph.charts.rows import ChartRow, read_chart
from affilgraph.charts.store import list_charts, remove_chart, store_chart
from affilgraph.cli.commands import charts, export, import_chart
from affilgraph.errors import InputError, NotFoundError
from affilgraph.link.boosted_trees.linker import BoostedTreesLinker
from affilgraph.query.affiliation_graph import open_affiliation_graph
from affilgraph.readers.office.file import OfficeFile
from affilgraph.ror.records import read_organizations
from affilgraph.ror.registry import Registry
from tests.pipelines import EXAMPLE_REGISTRY, EXAMPLES, ingest, pipeline_for

ALDERMOOR = "0zadmr112"
MATHEMATICS = "Department of Mathematics, Aldermoor University"
ROWS = [
    ChartRow(id="1", name="Université Exemple", domain="exemple.example"),
    ChartRow(
        id="2", name="Lab, Optics", other_names=("LO", "UMR 1"), parents=("1",), first_year=2012
    ),
]


@pytest.fixture(scope="module")
def linker():
    return BoostedTreesLinker(Registry.of(read_organizations(EXAMPLE_REGISTRY)))


def read(path, **options):
    return read_chart(OfficeFile(path), **options)


def saved(folder, text, name="chart.csv", encoding="utf-8"):
    (folder / name).write_text(text, encoding=encoding)
    return folder / name


def test_a_table_as_people_save_it_is_read(tmp_path):
    text = (
        "Our units\n\nID;Name;Other names;Parent;First year;E-mail domain\n"
        '2;Lab, Optics;"LO; UMR 1";1;2012.0;\n1;Université Exemple;;1;;@Exemple.example\n'
    )
    assert read(saved(tmp_path, text, encoding="utf-16")) == ROWS


def test_json_lines_are_read_with_their_lists(tmp_path):
    rows = [
        {"id": 1, "name": "Université Exemple", "parent_ids": [], "domain": "exemple.example"},
        {"id": 2, "name": "Lab, Optics", "other_names": ["LO"], "codes": ["UMR 1"]}
        | {"parent_ids": [1], "first_year": 2012, "last_year": None},
    ]
    assert read(saved(tmp_path, "\n".join(map(json.dumps, rows)), "chart.jsonl")) == ROWS


def test_a_spreadsheet_is_read(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "chart.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(2, 1, ["id", "name", "other_names", "parent_id", "first_year", "domain"])
        sheet.write_row(3, 1, [1, "Université Exemple", None, None, None, "exemple.example"])
        sheet.write_row(4, 1, [2, "Lab, Optics", "LO|UMR 1", 1, 2012])
    assert read(tmp_path / "chart.xlsx") == ROWS


def test_a_unit_may_have_a_row_for_each_parent(tmp_path):
    rows = read(saved(tmp_path, "id,name,parent\na,A,\nb,B,\nc,C,a\nc,C,b\n"), country="no")
    assert rows[-1] == ChartRow(id="c", name="C", parents=("a", "b"), country="NO")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "not a table with the columns 'id' and 'name'"),
        ("code,title\na,A\n", "not a table with the columns 'id' and 'name'"),
        ("id,name\n", "has no rows"),
        ("id,name,boss\na,A,\nb,B,a\n", "no row has a parent"),
        ("id,name\na,\n", "line 2: it names no unit"),
        ("id,name\na,A, B\n", "line 2: it has more cells"),
    ],
)
def test_a_chart_without_a_sound_row_is_refused_with_the_cause(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(saved(tmp_path, text))


@pytest.mark.parametrize(
    ("column", "cells", "reason"),
    [
        ("first_year", ("soon", ""), "'soon' is not a year"),
        ("first_year,last_year", ("2020,2010", ","), "is after the last"),
        ("ror", ("12", ""), "not a ROR id"),
        ("ror", ("0zadmr209", "ror.org/0zadmr209"), "they have the same ROR id"),
        ("country", ("Atlantis", ""), "not a two-letter country code"),
        ("id", ("x", "x"), "several units have the id 'x'"),
    ],
)
def test_a_faulty_cell_is_listed_and_its_unit_kept(tmp_path, column, cells, reason):
    text = f"name,parent,{column}\nA,Univ X,{cells[0]}\nB,Univ X,{cells[1]}\n"
    file = OfficeFile(saved(tmp_path, text))
    assert read_chart(file) == read(
        saved(tmp_path, "name,parent\nA,Univ X\nB,Univ X\n", "plain.csv")
    )
    assert reason in file.skipped[0].reason


def test_a_broken_line_of_json_is_listed(tmp_path):
    file = OfficeFile(saved(tmp_path, '{"id": 1, "name": "A"}\n[2]\n'))
    assert (len(read_chart(file)), file.skipped[0].where) == (1, "line 2")


def test_two_charts_share_the_units_that_have_one_name_and_parent(linker):
    def chart(name, text):
        rows = [ChartRow(id="u", name="Aldermoor University")]
        rows += [ChartRow(id=n, name=n, parents=(p,)) for n, p in map(str.split, text.split(","))]
        return split_by_institution(name, rows, linker)[0]

    known = KnownUnits()
    science, optics, library = known.adopt(chart("a", "Science u,Optics Science,Library u")).units
    later = known.adopt(chart("b", "SCIENCE u,Optics SCIENCE,Library SCIENCE")).units
    assert [unit.key for unit in later[:2]] == [science.key, optics.key]
    assert (later[2].key != library.key, later[2].parents) == (True, (science.key,))


def test_rows_with_a_ror_record_take_its_id(linker):
    centre = linker.registry["0zadmr209"]
    rows = [
        ChartRow(id="u", name="Aldermoor University"),
        ChartRow(id="f", name="Faculty of Science", parents=("u",)),
        ChartRow(id="c", name=centre.name, parents=("f",)),
    ]
    [chart] = split_by_institution("chart", rows, linker)
    faculty, charted_centre = chart.units

    assert chart.block == chart.root.key == ALDERMOOR
    assert (charted_centre.key, charted_centre.parents) == (centre.id, (faculty.key,))


def test_a_chart_may_begin_at_a_faculty(linker):
    rows = [ChartRow(id="f", name="Faculty of Law, Aldermoor University")]
    [chart] = split_by_institution("chart", rows, linker)

    assert chart.root.key == ALDERMOOR
    assert [unit.parents for unit in chart.units] == [(ALDERMOOR,)]


def test_an_umbrella_keeps_its_offices_and_its_members_are_institutions(linker):
    rows = [
        ChartRow(id="s", name="The system", ror_id="0ztgrs018"),
        ChartRow(id="o", name="Planning Office", parents=("s",)),
        ChartRow(id="m", name=linker.registry["0ztgrs115"].name, parents=("s",)),
    ]
    found = split_by_institution("chart", rows, linker)

    assert {chart.block: [unit.name for unit in chart.units] for chart in found} == {
        "0ztgrs018": ["Planning Office"],
        "0ztgrs115": [],
    }


def test_a_joint_unit_is_in_the_chart_of_each_institution(linker):
    rows = [
        ChartRow(id="a", name="Aldermoor University"),
        ChartRow(id="b", name="Kilima Institute", country="KE"),
        ChartRow(id="j", name="Joint Lab", parents=("a", "b")),
    ]
    found = split_by_institution("chart", rows, linker)

    assert {chart.block for chart in found} == {ALDERMOOR, "unlinked:KE"}
    assert len({chart.units[0].key for chart in found}) == 1
    assert all(chart.units[0].parents == (chart.root.key,) for chart in found)


def test_a_chart_places_strings_survives_a_rebuild_and_can_be_removed(
    graph, settings, stage, tmp_path
):
    strings = f"{MATHEMATICS}\nGeometry Group, {MATHEMATICS}\n"
    ingest(graph, settings, saved(tmp_path, strings, "strings.txt"))
    without = stage.snapshot()
    pipeline = pipeline_for(graph, settings)
    with pipeline.changing():
        store_chart(graph, "aldermoor", read(EXAMPLES / "org_chart.csv"))

    parents = stage.cypher(
        "MATCH (:Unit {name: 'Geometry Group'})-[:PART_OF]->(:Unit {name: $name})"
        "-[edge:PART_OF]->(parent) RETURN parent.name AS name, edge.source AS source",
        name="Department of Mathematics",
    )
    assert parents == [{"name": "Faculty of Science", "source": "chart"}]
    assert [one.id for one in list_charts(graph)[0].institutions] == [ALDERMOOR]

    charted = stage.snapshot()
    pipeline.rebuild()
    assert stage.snapshot() == charted

    with pipeline.changing():
        remove_chart(graph, "aldermoor")
    assert stage.snapshot() == without


def test_the_commands_import_list_and_remove(run, tmp_path):
    imported = run(import_chart.command, EXAMPLES / "org_chart.csv", "--workers", 1)
    assert "Imported 18 units as the chart org_chart" in imported.err
    assert run(charts.command).out == f"org_chart: 18 units\n  {ALDERMOOR}  Aldermoor University\n"

    copy = saved(tmp_path, (EXAMPLES / "org_chart.csv").read_text("utf-8"), "copy.csv")
    assert "the same already, as org_chart" in run(import_chart.command, copy, "--workers", 1).err
    teams = saved(tmp_path, "Who,Where\nGlass,Art\n", "teams.csv")
    chosen = "--column", "level1=Where", "--column", "level2=Who", "--institution", ALDERMOOR
    tried = run(import_chart.command, teams, *chosen, "--dry-run", "--workers", 1)
    assert tried.out.endswith("Aldermoor University\n  Art\n    Glass\n")
    assert run(charts.command).out.count(" units") == 1

    run(charts.command, "remove", "org_chart", "--workers", 1)
    with pytest.raises(NotFoundError, match="No org chart is called org_chart"):
        run(charts.command, "remove", "org_chart", "--workers", 1)


@pytest.fixture
def run(graph, settings, capsys):
    def run_command(command, *arguments):
        registered = replace(settings, ror_file=EXAMPLE_REGISTRY)
        command.main([*map(str, arguments)], obj=registered, standalone_mode=False)
        return capsys.readouterr()

    return run_command


def test_an_exported_chart_changes_no_count_until_it_is_corrected(graph, settings, run, tmp_path):
    def counts():
        with open_affiliation_graph(settings) as questions:
            lines = questions.chart(ALDERMOOR).items
        return sorted((line.name, line.depth, line.publications) for line in lines)

    ingest(graph, settings, EXAMPLES / "publications.jsonl", registry=EXAMPLE_REGISTRY)
    before, file = counts(), tmp_path / "units.csv"
    run(export.command, "chart", ALDERMOOR, "-o", file)
    assert "lacks" not in run(import_chart.command, file, "--workers", 1).err
    assert counts() == before

    lines = file.read_text("utf-8-sig").splitlines()
    file.write_text("\n".join(line for line in lines if "Chemistry" not in line), "utf-8")
    said = run(import_chart.command, file, "--workers", 1).err
    assert "Department of Chemistry, beneath Faculty of Science" in said

    run(export.command, "chart", "Department of Physics and Astronomy", "-o", file)
    top, faculty, department, *_ = read(file)
    assert (top.ror_id, faculty.name) == (ALDERMOOR, "Faculty of Science")
    assert department.parents == (faculty.id,)
