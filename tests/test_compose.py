"""What can be checked of the Docker files without a Docker engine."""

import json
import re

import yaml

from affilgraph.cli.commands import serve
from tests.pipelines import EXAMPLES

ROOT = EXAMPLES.parent
SERVICES = yaml.safe_load((ROOT / "docker-compose.yml").read_text(encoding="utf-8"))["services"]


def test_ports_are_published_on_loopback_only():
    ports = [port for service in SERVICES.values() for port in service["ports"]]
    assert {port.split(":")[0] for port in ports} == {"127.0.0.1"}


def test_no_secret_has_a_default():
    variables = SERVICES["neo4j"]["environment"] | SERVICES["api"]["environment"]
    for name in "NEO4J_AUTH", "NEO4J_PASSWORD", "AFFILGRAPH_TOKEN":
        assert re.search(r"\$\{\w+:\?", variables[name])


def test_the_key_for_other_tools_is_passed_on_but_unset_by_default():
    assert SERVICES["api"]["environment"]["AFFILGRAPH_TOOLS_KEY"] == "${AFFILGRAPH_TOOLS_KEY:-}"


def test_neo4j_knows_every_setting(run_cypher):
    names = [name for name in SERVICES["neo4j"]["environment"] if name != "NEO4J_AUTH"]
    spelt = {n.removeprefix("NEO4J_").replace("_", ".").replace("..", "_") for n in names}
    assert spelt <= {row["name"] for row in run_cypher("SHOW SETTINGS YIELD name")}


def test_the_image_runs_a_command_that_exists():
    dockerfile = (ROOT / "Dockerfile").read_text(encoding="utf-8")
    name, *arguments = json.loads(re.search(r"^CMD (.*)", dockerfile, re.MULTILINE)[1])
    assert name == "serve"
    port = serve.command.make_context(name, arguments).params["port"]
    assert SERVICES["api"]["ports"][0].endswith(f":{port}")
