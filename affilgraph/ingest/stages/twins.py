"""Links the strings that only other strings show to belong to a ROR record."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace

from affilgraph.graph.client import BATCH_SIZE, Graph, Row, gathered
from affilgraph.hierarchy.consensus import twins
from affilgraph.hierarchy.consensus.twins import Claim, Standing, Twin, Witness
from affilgraph.ingest.stages import links
from affilgraph.ingest.update import Moves, Update
from affilgraph.streams import batches


def run(update: Update) -> None:
    graph = update.graph
    evidence = {"names": [*update.twin_names], "organizations": [*update.twin_organizations]}
    if not any(evidence.values()):
        return
    ids = graph.read("twins/to_judge", least=twins.NEAR_MISS, **evidence)[0]["ids"]
    changed = set[str]()
    for batch in batches(ids, BATCH_SIZE):
        strings = graph.read("twins/strings", ids=batch, least=twins.NEAR_MISS)
        found = _find_twins(graph, [string for string in strings if string["name"]])
        rows = [{"id": id, "twin": found.get(id)} for id in batch]
        changed |= gathered(graph.write("twins/store", rows=rows), "changed")
    # A twin is no evidence for another, and that of a new string has not moved.
    links.link(replace(update, moves=Moves()), changed)


def _find_twins(graph: Graph, strings: Sequence[Row]) -> dict[str, list[str]]:
    """Judge unlinked strings, by id: by their name, by their files and authors, or as units."""
    witnesses = _witnesses(graph, {string["name"] for string in strings})
    found = {
        string["id"]: twins.by_name(Claim(**string["claim"]), witnesses[string["name"]])
        for string in strings
    }
    near = [string for string in strings if string["files"] and not found[string["id"]]]
    standings = _standings(graph, {string["claim"]["organization"] for string in near})
    for string in near:
        id = string["claim"]["organization"]
        authors = {key for keys in string["authors"] for key in keys}
        found[string["id"]] = twins.by_company(id, set(string["files"]), authors, standings[id])
    found |= _as_units(graph, [string for string in strings if not found[string["id"]]])
    return {id: list(twin) for id, twin in found.items() if twin}


def _witnesses(graph: Graph, names: Collection[str]) -> dict[str, list[Witness]]:
    witnesses = defaultdict(list)
    for row in graph.read("twins/witnesses", names=list(names)):
        witnesses[row["name"]].append(Witness(row["organization"], row["city"], row["strings"]))
    return witnesses


def _as_units(graph: Graph, strings: Sequence[Row]) -> dict[str, Twin | None]:
    witnesses, alone = defaultdict(list), Counter[tuple[str, str]]()
    for row in graph.read("twins/unit_witnesses", names=list({each["name"] for each in strings})):
        witnesses[row["name"]].append(Witness(row["organization"], row["city"], row["strings"]))
        alone[row["name"], row["city"]] = row["alone"]
    found = {}
    for string in strings:
        name, city = string["name"], string["claim"]["city"]
        found[string["id"]] = twins.by_unit(city, witnesses[name], alone[name, city])
    return found


def _standings(graph: Graph, ids: Collection[str]) -> dict[str, Standing]:
    return {
        row["id"]: Standing(
            authors={key for keys in row["authors"] for key in keys},
            files={id for id, *counts in row["files"] if twins.is_main_institution(*counts)},
        )
        for row in graph.read("twins/standings", ids=list(ids))
    }
