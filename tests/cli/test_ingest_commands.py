import csv
import json
import shutil

from tests.pipelines import EXAMPLE_FILES, EXAMPLE_REGISTRY, EXAMPLES

ALDERMOOR = "https://ror.org/0zadmr112"
STRINGS = [" Aldermoor Univ, Dept Chem, Leeds, England ", "Nowhere", "Aldermoor University"] * 2


def test_link_gives_a_row_per_string_in_order(run_cli, write_rows):
    given = write_rows("strings.jsonl", [{"affiliation": text} for text in STRINGS])
    result = run_cli("link", given, AFFILGRAPH_ROR=EXAMPLE_REGISTRY)
    rows = [json.loads(line) for line in result.stdout.splitlines()]
    assert [row["affiliation"] for row in rows] == STRINGS
    assert [row["ror_ids"] for row in rows] == [[ALDERMOOR], [], [ALDERMOOR]] * 2
    assert rows[0]["matches"][0]["text"] == "Aldermoor Univ"
    assert "Linked 4 of 6 strings" in result.stderr


def test_link_adds_columns_to_a_table(run_cli, tmp_path):
    (tmp_path / "staff.csv").write_text("room,affiliation\n12,Aldermoor University\n", "utf-8")
    output = tmp_path / "linked.csv"
    run_cli("link", tmp_path / "staff.csv", "-o", output, AFFILGRAPH_ROR=EXAMPLE_REGISTRY)
    [row] = csv.DictReader(output.read_text("utf-8-sig").splitlines())
    assert (row["room"], row["ror_ids"]) == ("12", ALDERMOOR)


def test_an_input_within_a_folder_is_not_overwritten(run_cli, write_rows):
    given = write_rows("strings.jsonl", [{"affiliation": STRINGS[0]}])
    before = given.read_bytes()
    result = run_cli("link", given.parent, "-o", given, AFFILGRAPH_ROR=EXAMPLE_REGISTRY)
    assert "Write to another folder" in result.stderr
    assert given.read_bytes() == before


def test_link_without_a_registry_says_what_to_do(run_cli):
    result = run_cli("link", EXAMPLE_FILES[1])
    assert result.returncode == 1
    assert "AFFILGRAPH_ROR" in result.stderr
    assert "Traceback" not in result.stderr


def test_offline_ingest_then_a_registry_then_removal(graph, run_cli):
    offline = run_cli("ingest", EXAMPLE_FILES[1])
    assert "NO REGISTRY" in offline.stderr
    assert "The graph holds 12 publications" in offline.stderr
    assert "none linked to ROR" in offline.stderr
    assert "registry update" in offline.stderr.partition("none linked to ROR")[2]

    updated = run_cli("registry", "update", AFFILGRAPH_ROR=EXAMPLE_REGISTRY)
    assert "no link -> Aldermoor University (0zadmr112)" in updated.stderr

    id, records, name = run_cli("sources").stdout.split(maxsplit=2)
    assert (records, name.strip()[-13:]) == ("12", "savedrecs.txt")
    assert "The graph holds 0 publications" in run_cli("sources", "remove", id).stderr


def test_a_files_name_need_not_be_utf8(graph, run_cli, tmp_path):
    registry = shutil.copy(EXAMPLE_REGISTRY, tmp_path / "r\udce9gistre.json")
    chart = shutil.copy(EXAMPLES / "org_chart.csv", tmp_path / "unit\udce9s.csv")
    imported = run_cli("import-chart", chart, "--workers", 1, AFFILGRAPH_ROR=registry)
    assert "as the chart unit\ufffds.\n  0zadmr112" in imported.stderr


def test_likely_parents_are_on_until_turned_off_and_a_backup_keeps_that(graph, run_cli, tmp_path):
    def is_marked():
        return "Mathematics (likely here, " in run_cli("tree", "0zadmr112").stdout

    run_cli("ingest", EXAMPLE_FILES[0], AFFILGRAPH_ROR=EXAMPLE_REGISTRY)
    assert is_marked()
    assert "Likely, " in run_cli("review", "--kind", "likely").stdout
    run_cli("rebuild", "--no-likely")
    run_cli("backup", tmp_path / "off.zip")
    assert not is_marked()
    run_cli("ingest", EXAMPLE_FILES[0], "--likely")
    assert is_marked()
    run_cli("restore", tmp_path / "off.zip")
    assert not is_marked()
