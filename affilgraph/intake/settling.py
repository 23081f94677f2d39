"""What the user says of a staff list's row that was not matched."""

from typing import Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from affilgraph.errors import ConflictError, NotFoundError
from affilgraph.graph.client import Transaction
from affilgraph.people.staff_lists import Settled, read_staff_lists, the_staff_list
from affilgraph.query.arguments import MOST_UNITS, Name
from affilgraph.query.search import locate
from affilgraph.query.units import Ancestry


class Settlement(BaseModel):
    """Which unit is meant, or with `name`, which authors. Giving none takes a choice back."""

    model_config = ConfigDict(extra="forbid", use_attribute_docstrings=True)

    id: Name
    """The staff list's."""
    unit: Name
    """As the list writes it."""
    unit_id: Name | None = None
    """The unit that it is, in every row that has it."""
    name: Name | None = None
    """A person in that unit, as the list writes them."""
    authors: list[Name] = Field([], max_length=MOST_UNITS)
    """Their names, exactly as publications write them."""

    @model_validator(mode="after")
    def _is_one_thing(self) -> Self:
        if self.unit_id if self.name else self.authors:
            raise ValueError("give either a unit_id, or a name with its authors")
        return self

    def applied(self, transaction: Transaction) -> Settled:
        """Give all that is settled about the list, with this."""
        staff = the_staff_list(read_staff_lists(transaction), self.id)
        posts = [p for p in staff.posts if p.unit == self.unit and self.name in (None, p.name)]
        if not posts:
            raise NotFoundError(f"The staff list {self.id} has no such row any more.")
        units, authors = dict(staff.settled.units), dict(staff.settled.authors)
        if self.name:
            authors[self.name] = authors.get(self.name, {}) | {self.unit: self.authors}
        elif self.unit_id:
            units[self.unit] = id = locate(transaction, self.unit_id)
            above = Ancestry(transaction, [id]).depths(id).keys() - {id}
            if above.isdisjoint(post.institution for post in posts):
                raise ConflictError("Choose a unit beneath the list's own institution.")
        else:
            units.pop(self.unit, None)
        return Settled(units, authors)
