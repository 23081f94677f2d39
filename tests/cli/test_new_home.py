"""Whatever comes first in a new home, the graph gets its registry."""

from dataclasses import replace

import pytest
from click.testing import CliRunner

from affilgraph.api.app import create_app
from affilgraph.cli.main import main
from affilgraph.ingest.derivation import Derivation
from tests.api.servers import TOKEN, served
from tests.pipelines import EXAMPLE_FILES, EXAMPLE_REGISTRY, EXAMPLES

CHART = "import-chart", EXAMPLES / "org_chart.csv", "--workers", 1


@pytest.fixture
def run(graph, cli_environment):
    def invoke(*arguments, registry=EXAMPLE_REGISTRY):
        variables = cli_environment | {"AFFILGRAPH_ROR": registry and str(registry)}
        result = CliRunner().invoke(main, list(map(str, arguments)), env=variables)
        assert result.exit_code == 0, result.output
        return result.output

    return invoke


def test_imported_decisions_bring_the_registry(run, graph, shared_graph, tmp_path):
    run("curate", "create", "Annex")
    assert Derivation.stored(graph).registry
    run("decisions", "export", "-o", tmp_path / "d.json")
    shared_graph(None)
    run("decisions", "import", tmp_path / "d.json")
    assert Derivation.stored(graph).registry
    assert "0zadmr112  Aldermoor University" in run(*CHART)


def test_a_chart_brings_the_registry_that_earlier_decisions_lacked(run):
    run("curate", "create", "Annex", registry=None)
    assert "0zadmr112  Aldermoor University" in run(*CHART)


def test_a_chart_leaves_publications_that_were_ingested_without_a_registry_so(run, graph):
    run("ingest", EXAMPLE_FILES[1], "--no-registry", "--workers", 1)
    run(*CHART)
    assert Derivation.stored(graph).registry is None


def test_a_decision_through_the_api_brings_the_registry(graph, settings):
    app = create_app(graph, replace(settings, ror_file=EXAMPLE_REGISTRY, api_token=TOKEN))
    decision = {"action": "create", "who": "Library", "name": "Annex"}
    with served(app) as api:
        api.post("/api/decisions", json=decision, headers={"Authorization": f"Bearer {TOKEN}"})
        assert api.get("/api/units/0zadmr112").json()["name"] == "Aldermoor University"
