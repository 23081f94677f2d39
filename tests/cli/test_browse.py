from dataclasses import replace
from zipfile import ZipFile

import pytest

from affilgraph.graph.browser import cookbook
from affilgraph.graph.browser.location import browser_url
from affilgraph.graph.connect import Login


def test_a_server_of_the_users_own_gets_files_to_import(graph, settings, run_cli):
    result = run_cli("browse")
    assert settings.neo4j_password not in result.stdout + result.stderr
    favourites, style = (line.strip() for line in result.stdout.splitlines()[-2:])
    with ZipFile(favourites) as archive:
        assert len(archive.namelist()) == 1 + len(cookbook.recipes())
    assert style.endswith(".grass")


@pytest.mark.parametrize(
    ("uri", "url"),
    [
        (
            "bolt://db.example:7687",
            "http://db.example:7474/browser/?dbms=bolt://me@db.example:7687",
        ),
        ("neo4j+s://db.example", "https://browser.neo4j.io/?dbms=neo4j%2Bs://me@db.example"),
    ],
)
def test_the_address_for_a_remote_server(settings, uri, url):
    assert browser_url(replace(settings, neo4j_uri=uri), Login(uri, "me", "secret", None)) == url
