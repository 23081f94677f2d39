import pytest
from hypothesis import HealthCheck, settings

pytest_plugins = ["tests.neo4j_fixtures", "tests.data_fixtures"]

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

MARKERS_BY_FIXTURE = {"neo4j_server": "neo4j", "browser": "browser"}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Mark each test by the servers that its fixtures need, before `-m` selects by markers."""
    for item in items:
        for fixture in MARKERS_BY_FIXTURE.keys() & item.fixturenames:
            item.add_marker(MARKERS_BY_FIXTURE[fixture])
