import json

import pytest

from tests.ingest.snapshots import snapshot_of


@pytest.fixture
def snapshot(run_cypher):
    return lambda: snapshot_of(run_cypher)


@pytest.fixture
def write_rows(tmp_path):
    def write(name, rows):
        path = tmp_path / name
        path.write_text("".join(json.dumps(row) + "\n" for row in rows), encoding="utf-8")
        return path

    return write
