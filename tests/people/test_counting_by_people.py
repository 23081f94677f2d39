"""People and staff lists, from files to counts."""

import json
from dataclasses import replace

import pytest
from click.testing import CliRunner

from affilgraph.backup.archive import open_backup
from affilgraph.backup.restore import restore_backup
from affilgraph.backup.save import save_backup
from affilgraph.cli.main import main
from affilgraph.errors import ConflictError
from affilgraph.ingest.stages import people, publications
from affilgraph.ingest.update import NewSource
from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.query.session import Session
from affilgraph.readers import Reader
from tests.pipelines import ingest, pipeline_for

ALDERMOOR = "0zadmr112"
BARE = "Aldermoor Univ, Leeds, England"
CHEMISTRY = "Aldermoor Univ, Fac Sci, Dept Chem, Leeds, England"
HISTORY = "Aldermoor Univ, Fac Arts, Dept Hist, Leeds, England"
ABROAD = "Univ Falkenried, Kassel, Germany"
SCIENCE, ARTS = "Fac Sci, Aldermoor University", "Fac Arts, Aldermoor University"

TELLING = [("Quill, Marta", CHEMISTRY, 2019), ("Roe, Ned", HISTORY, 2019)]
SILENT = [
    ("Quill, M.", BARE, 2020),
    ("Quill, Marta", ABROAD, 2020),
    ("Voss, Ida", BARE, 2015),
    ("Voss, Ida", BARE, 2021),
    ("Lamb, T.", BARE, 2021),
    ("Okoro, Ben", ABROAD, 2021),
]
STAFF = """name,unit,from,to
Ida Voss,Faculty of Arts > Department of History,2018,
Ben Okoro,Faculty of Arts,,
Tom Lamb,Science,,
Tess Lamb,Arts,,
Ned Roe,Faculty of Magic,,
"""


@pytest.fixture
def files(tmp_path):
    def export(name, rows):
        lines = (
            f"J\t{author}\t{author}\t[{author}] {address}\t{year}\tWOS:{name}{number}"
            for number, (author, address, year) in enumerate(rows)
        )
        path = tmp_path / f"{name}.txt"
        path.write_text("\n".join(["PT\tAU\tAF\tC1\tPY\tUT", *lines]), encoding="utf-8")
        return path

    (tmp_path / "staff.csv").write_text(STAFF, encoding="utf-8")
    return export("1", TELLING), export("2", SILENT), tmp_path / "staff.csv"


@pytest.fixture
def asked(graph, settings):
    return AffiliationGraph(Session(graph, settings))


@pytest.fixture
def command(cli_environment):
    def run(*arguments, exit_code=0):
        result = CliRunner().invoke(main, list(map(str, arguments)), env=cli_environment)
        assert result.exit_code == exit_code, result.output
        return " ".join(result.output.split())

    return run


def by_people(asked, unit):
    found = asked.publications(unit, basis="people", counted_as="people").items
    return [(each.year, *each.reasons) for each in found]


def test_an_authors_other_addresses_place_a_publication(graph, settings, files, asked, command):
    ingest(graph, settings, *files[:2])
    assert asked.metrics(SCIENCE).publications == 1
    [(year, reason)] = by_people(asked, SCIENCE)
    assert year == 2020
    assert (
        reason == "Other addresses of Quill, M. lie in Department of Chemistry, on 1 publication."
    )
    assert by_people(asked, "Universität Falkenried") == by_people(asked, ALDERMOOR) == []
    assert "Faculty of Science (1 written, 1 by people)" in command(
        "tree", ALDERMOOR, "--basis", "people"
    )

    path = files[0].with_name("out.jsonl")
    command("export", "publications", "--basis", "people", "--from-year", "2020", "-o", path)
    rows = map(json.loads, path.read_text(encoding="utf-8").splitlines())
    assert [row["source_id"] for row in rows if row["by_people_ids"]] == ["WOS:20"]


def test_order_interruption_and_removal_leave_no_trace(
    graph, shared_graph, settings, files, snapshot, monkeypatch
):
    telling, silent, _ = files
    ingest(graph, settings, silent)
    alone = snapshot()
    ingest(graph, settings, telling)
    together = snapshot()
    assert "PLACED_BY_AUTHOR" in str(together)
    pipeline_for(graph, settings).remove(telling.name)
    assert snapshot() == alone
    assert "Roe" in str(together)
    assert "Roe" not in str(alone)

    shared_graph(None)
    ingest(graph, settings, telling)
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
        patch.setattr(publications, "MOST_HELD_RECORDS", 0)
        patch.setattr(people, "place_addresses", lambda *_: 1 / 0)
        ingest(graph, settings, silent)
    pipeline_for(graph, settings).update()
    assert snapshot() == together


def test_a_file_that_was_stored_without_names_gains_them(graph, settings, files, asked, snapshot):
    ingest(graph, settings, *files[:2])
    with_names = snapshot()
    pipeline = pipeline_for(graph, settings)
    pipeline.remove(files[1].name)
    with Reader() as reader, pipeline.changing() as update:
        [file] = reader.inputs([files[1]])
        records = [replace(record, people=()) for record in file.publications()]
        update.new_sources.append(NewSource(file.digest, file.name, len(records), records))
    metrics = asked.metrics(SCIENCE, basis="people")
    assert (metrics.by_people, metrics.filters.sources_without_names) == (0, [file.name])

    ingest(graph, settings, files[1])
    assert snapshot() == with_names


def test_a_staff_list_is_imported_replaced_backed_up_and_removed(
    graph, settings, files, asked, command, snapshot, tmp_path
):
    ingest(graph, settings, *files[:2])
    without = snapshot()
    said = command("import-staff", files[2], "--workers=1")
    assert "5 rows as the staff list staff of Aldermoor University" in said
    assert "Found among the authors: 1 of 5 rows" in said
    assert "authors (1 row): Ben Okoro" in said
    assert "(2 rows): Tom Lamb Tess Lamb" in said
    assert "(1 row): Faculty of Magic" in said
    assert by_people(asked, ARTS) == [
        (2021, "The staff list staff has Voss, Ida in Department of History.")
    ]
    assert asked.metrics(ARTS).publications == 1
    assert f"staff: 5 rows {ALDERMOOR} Aldermoor University" in command("staff")
    assert "1 found Ida Voss Faculty of Arts > Department of History" in command(
        "staff", "show", "staff"
    )

    imported = snapshot()
    with (tmp_path / "all.zip").open("wb") as stream:
        assert save_backup(graph, settings, stream).staff_lists == 1
    files[2].write_text("name,unit\nMarta Quill,Arts\nIda Voss,Arts\nIda Voss,Science\n")
    said = command("import-staff", files[2], "--institution", ALDERMOOR, "--workers=1")
    assert "replaces a list of that name, with 5 rows" in said
    assert "e-mail address (2 rows): Ida Voss" in said
    assert [year for year, _ in by_people(asked, ARTS)] == [2020, 2019]
    assert by_people(asked, SCIENCE) == []

    with open_backup(tmp_path / "all.zip") as backup:
        with pytest.raises(ConflictError, match="staff list staff"):
            restore_backup(pipeline_for(graph, settings), backup)
        restore_backup(pipeline_for(graph, settings), backup, replace=True)
    assert snapshot() == imported

    assert "No staff list is called other" in command("staff", "remove", "other", exit_code=1)
    command("staff", "remove", "staff", "--workers=1")
    assert snapshot() == without


def test_a_staff_list_may_come_before_its_publications(graph, settings, files, asked, command):
    ingest(graph, settings)
    assert "--institution" in command("import-staff", files[2], "--workers=1", exit_code=1)
    command("import-staff", files[2], "--institution", "Aldermoor University", "--workers=1")
    ingest(graph, settings, *files[:2])
    assert [year for year, _ in by_people(asked, ARTS)] == [2021]
