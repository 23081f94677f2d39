import pytest

from affilgraph.readers import Reader


@pytest.fixture
def write(tmp_path):
    def written(content, name="export"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return written


@pytest.fixture
def read(write):
    """`read(content)` gives the publications, and leaves the report in `read.report`."""

    def publications(content, name="export", **options):
        with Reader(**options) as reader:
            publications.report = reader.report
            return list(reader.publications([write(content, name)]))

    return publications
