import pytest

from tests.curation.desk import Desk


@pytest.fixture
def desk(graph, settings, tmp_path):
    """A graph with `desk.USUAL` in it."""
    return Desk(graph, settings, tmp_path).ingest()
