import pytest

from affilgraph.readers import Reader


@pytest.fixture
def read(write):
    """`read(content)` gives the publications, and leaves the report in `read.report`."""

    def publications(content, name="export", **options):
        with Reader(**options) as reader:
            publications.report = reader.report
            return list(reader.publications([write(content, name)]))

    return publications
