"""Schemathesis against the running API: no 500, and every answer as the OpenAPI page states."""

import subprocess
import sys
from dataclasses import replace

import pytest

from affilgraph.api.app import create_app
from tests.api.servers import TOKEN, served
from tests.pipelines import ingest_examples

CHECKS = [
    "not_a_server_error",
    "status_code_conformance",
    "content_type_conformance",
    "response_schema_conformance",
]


@pytest.fixture
def api(graph, settings):
    """A server with a graph of its own, since some of the requests are decisions."""
    ingest_examples(graph, settings)
    with served(create_app(graph, replace(settings, api_token=TOKEN))) as client:
        yield client


def test_no_request_causes_a_server_error(api, tmp_path):
    run = subprocess.run(
        [
            *(sys.executable, "-m", "schemathesis.cli", "run", f"{api.base_url}openapi.json"),
            *(
                "--checks",
                ",".join(CHECKS),
                "--phases",
                "examples,fuzzing",
                "--max-examples",
                "10",
            ),
            *("--seed", "1", "--generation-database", "none", "--suppress-health-check", "all"),
            *("--header", f"Authorization: Bearer {TOKEN}"),
            # A job would change the graph under the other requests, or go to OpenAlex.
            *("--exclude-operation-id-regex", "add_files|remove_file|fetch_openalex|finish_job"),
            *("--request-timeout", "120", "--no-color"),
        ],
        cwd=tmp_path,
        capture_output=True,
        encoding="utf-8",
    )
    assert run.returncode == 0, run.stdout + run.stderr
