"""What all results share."""

from typing import TYPE_CHECKING, Any, Generic, TypeVar, get_args

from pydantic import BaseModel, ConfigDict

from affilgraph.errors import SetupError
from affilgraph.query.results.columns import columns_of, flatten

if TYPE_CHECKING:
    from pandas import DataFrame


class Result(BaseModel):
    model_config = ConfigDict(frozen=True, use_attribute_docstrings=True)


class Table(Result):
    """A result that can also be read as rows."""

    def columns(self) -> dict[str, type]:
        """The name and type of each column, known even where there is no row."""
        raise NotImplementedError

    def rows(self) -> list[dict[str, Any]]:
        raise NotImplementedError

    def to_frame(self) -> "DataFrame":
        """The rows as a pandas DataFrame."""
        try:
            import pandas as pd
        except ImportError as error:
            raise SetupError("DataFrames need pandas: pip install 'affilgraph[pandas]'") from error
        nullable = {int: "Int64", float: "Float64", bool: "boolean"}
        columns = self.columns()
        frame = pd.DataFrame(self.rows(), columns=list(columns))
        return frame.astype({c: nullable[kind] for c, kind in columns.items() if kind in nullable})


Item = TypeVar("Item", bound=Result)


class Items(Table, Generic[Item]):
    """A list whose items are the rows."""

    items: list[Item]

    def columns(self) -> dict[str, type]:
        [item] = get_args(type(self).model_fields["items"].annotation)
        return columns_of(item)

    def rows(self) -> list[dict[str, Any]]:
        return [flatten(item) for item in self.items]


class Page(Items[Item], Generic[Item]):
    total: int
    """How many items there are on all pages together."""
    offset: int
