"""The hierarchy as an org chart."""

from pydantic import Field

from affilgraph.query.results.base import Items, Result


class ChartLine(Result):
    """A row of a file that `import-chart` reads."""

    id: str = Field(examples=["0zadmr112"])
    name: str = Field(examples=["Aldermoor University"])
    parents: list[str]
    """Each by its name, or by its id where the chart has two of that name."""
    depth: int
    """Steps from the top of the chart."""
    publications: int = Field(examples=[212])
    """The whole count, with everything beneath the unit."""
    other_names: list[str]
    """Its spellings, by which strings find it even if its name is corrected."""
    ror_id: str | None = Field(examples=["https://ror.org/0zadmr112"])
    country: str | None = Field(examples=["GB"])
    """Of the top of the chart, and empty for the rest."""
    probability: float | None = None
    """Only if its parent is a likely one. Importing the chart makes that parent certain."""


class OrgChart(Items[ChartLine]):
    """Each unit is followed by those beneath it, largest first."""
