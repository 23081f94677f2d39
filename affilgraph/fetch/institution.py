"""Finds the ROR id of the institution whose works are to be fetched."""

from affilgraph.errors import InputError, NotFoundError, SetupError
from affilgraph.link.opening import open_linker
from affilgraph.parse.parser import parse
from affilgraph.progress import Progress, unwatched
from affilgraph.ror.ids import bare_ror_id
from affilgraph.settings import Settings


def find_institution(
    settings: Settings, name_or_id: str, progress: Progress = unwatched
) -> tuple[str, str]:
    """Return its ROR id, and what to call it. Only a name needs the registry."""
    if id := bare_ror_id(name_or_id):
        return id, id
    linker = open_linker(settings, progress=progress)
    if linker is None:
        raise SetupError(
            "Without the registry, give the institution's ROR id from https://ror.org."
        )
    links = linker.link(parse(name_or_id))
    if len(links.chosen) == 1:
        return links.chosen[0].id, f"{links.chosen[0].name} ({links.chosen[0].id})"
    choices = "".join(f"\n  {m.id}  {m.name}" for m in (*links.chosen, *links.runners_up)[:5])
    if choices:
        raise InputError(f"Add the city to {name_or_id!r}, or give a ROR id, such as:{choices}")
    raise NotFoundError(f"ROR has no organisation called {name_or_id!r}.")
