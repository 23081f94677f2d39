"""Arguments and settings that a command refuses before it does anything."""

import pytest
from click.testing import CliRunner

from affilgraph.cli.main import main
from tests.pipelines import EXAMPLE_FILES


@pytest.fixture
def complaint(tmp_path, monkeypatch):
    """What a command says as it fails, having neither written a file nor made a home."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, **variables):
        variables = {"AFFILGRAPH_HOME": str(tmp_path / "home")} | variables
        result = CliRunner().invoke(main, arguments, env=variables, catch_exceptions=False)
        assert result.exit_code
        assert not list(tmp_path.iterdir())
        return result.output

    return run


@pytest.mark.parametrize(
    ("arguments", "suffix"),
    [
        (["decisions", "export", "-o", "d.xlsx"], ".json"),
        (["export", "thesaurus", "-o", "t.xlsx"], ".txt"),
        (["backup", "b.xlsx"], ".zip"),
        (["backup", "b.zip.gz"], ".zip"),
        (["read", str(EXAMPLE_FILES[0]), "--rejects", "r.xlsx"], ".jsonl"),
    ],
)
def test_a_file_is_never_written_under_another_formats_suffix(complaint, arguments, suffix):
    assert suffix in complaint(*arguments).partition("end it in")[2]
