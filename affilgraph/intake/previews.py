"""What a file holds, read to its end before anything is stored."""

from collections import Counter

from pydantic import Field

from affilgraph.charts.rows import read_chart
from affilgraph.intake.messages import listening
from affilgraph.intake.uploads import Kind, Upload
from affilgraph.people.staff_file import read_staff
from affilgraph.query.results.base import Result
from affilgraph.readers import Reader

SAMPLES = 4
_COUNTED_STRINGS = 50_000


class Contents(Result):
    format: str = Field(examples=["Web of Science export"])
    records: int
    """Its publications, units or people."""
    with_affiliations: int | None = None
    first_year: int | None = None
    last_year: int | None = None
    samples: list[str]
    """Its most frequent addresses, or its first rows."""


class Preview(Contents):
    id: str
    name: str
    kind: Kind
    warnings: list[str]


def preview(upload: Upload) -> Preview:
    """Read an upload as it would be added, and raise InputError if that would fail."""
    warnings: list[str] = []
    with upload.naming_errors(), listening(warnings.append):
        if upload.kind == "chart":
            names = [row.name for row in read_chart(upload.path, institution=upload.institution)]
            contents = Contents(format="Org chart", records=len(names), samples=names[:SAMPLES])
        elif upload.kind == "staff":
            posts = [f"{post.name}: {post.unit}" for post in read_staff(upload.path)]
            contents = Contents(format="Staff list", records=len(posts), samples=posts[:SAMPLES])
        else:
            contents = _publications(upload, warnings)
    return Preview(
        **dict(contents),
        id=upload.id,
        name=upload.name,
        kind=upload.kind,
        warnings=list(map(upload.named, warnings)),
    )


def _publications(upload: Upload, warnings: list[str]) -> Contents:
    strings, years = Counter[str](), set[int | None]()
    with Reader() as reader:
        for publication in reader.publications([upload.path]):
            years.add(publication.year)
            if len(strings) < _COUNTED_STRINGS:
                strings.update(publication.affiliations)
    report = reader.report
    warnings += [
        f"Skipped {count:,}: {reason} (first at {report.first_skipped[reason]})."
        for reason, count in report.skipped.most_common()
    ]
    return Contents(
        format=", ".join(report.formats),
        records=report.records,
        with_affiliations=report.with_affiliations,
        first_year=min(filter(None, years), default=None),
        last_year=max(filter(None, years), default=None),
        samples=[text for text, _ in strings.most_common(SAMPLES)],
    )
