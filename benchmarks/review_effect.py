"""Works through an institution's review queue as a scripted curator, and scores its faculties.

    python benchmarks/review_effect.py INSTITUTION TRUTH.jsonl

The graph of AFFILGRAPH_HOME must hold the institution's strings or publications. A row of the truth
has an `affiliation` or a `source_id`, its true units as `path`, `paths` or `units` (each from the
institution down), and `complete: false` if it may have others. The decisions are undone at the
end, but stay in the log, so use a graph whose log does not matter.
"""

import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import islice
from pathlib import Path
from statistics import mean
from typing import Any, NamedTuple

import click

from affilgraph.curation.curator import Curator
from affilgraph.curation.drafting import new_batch
from affilgraph.curation.levels import read_levels
from affilgraph.curation.results import Candidate, LoggedBatch, ReviewItem, Shift
from affilgraph.curation.review import review_queue
from affilgraph.decisions.log import read_log
from affilgraph.decisions.requests import Batch, Signed
from affilgraph.export import affiliations, publications
from affilgraph.graph.client import Graph
from affilgraph.graph.connect import open_graph
from affilgraph.ingest.pipeline import Pipeline
from affilgraph.ingest.workers import Run
from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.query.session import Session
from affilgraph.query.window import Window
from affilgraph.settings import Settings

WHO = "benchmark"
SMALLEST_UNIT = 10
FACULTY, DEPARTMENT = 2, 3
"""The lengths of their paths."""

TrueUnit = tuple[str, ...]


class Labelled(NamedTuple):
    text: str | None
    """The string, or the publication's title."""
    paths: list[TrueUnit]
    is_complete: bool
    found: frozenset[str]
    """The units beneath the institution that it counts for now."""

    def true_units(self, depth: int) -> set[TrueUnit]:
        return {path[:depth] for path in self.paths if len(path) >= depth}


class Answer(NamedTuple):
    decisions: list[dict[str, Any]]
    """One, or the same for each string of a group."""
    shown: Sequence[Shift] | None = None
    """The effect that the item showed for it, if it showed any."""
    new_parent: str | None = None
    """The name of a faculty that a move needs and the graph lacks."""


@click.command(help=__doc__)
@click.argument("institution")
@click.argument("truth", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--turns", default=30, show_default=True, help="Decisions, and items passed over.")
@click.option("--grouped/--ungrouped", default=True, help="As the explorer, or a string at a time.")
@click.option("--keep", is_flag=True, help="Leave the decisions in force.")
def main(institution: str, truth: Path, turns: int, grouped: bool, keep: bool) -> None:
    settings = Settings.from_environment()
    gold = [json.loads(line) for line in truth.read_text(encoding="utf-8").splitlines() if line]
    with open_graph(settings) as graph:
        sitting = Sitting(Session(graph, settings), institution, gold)
        click.echo("| turn | faculties | effect as shown | decision |\n|--:|--:|---|---|")
        click.echo(f"| 0 | {mean_f1(sitting.rows):.3f} | | |")
        try:
            for turn, (said, as_shown) in enumerate(islice(sitting.turns(grouped), turns), start=1):
                click.echo(f"| {turn} | {mean_f1(sitting.rows):.3f} | {as_shown} | {said} |")
        finally:
            if not keep:
                sitting.undo_all()


class Sitting:
    """Takes the items of the queue in its order, and carries out the expert's answers."""

    def __init__(self, session: Session, institution: str, gold: Sequence[dict[str, Any]]) -> None:
        self._session, self._gold, self._ask = session, gold, AffiliationGraph(session)
        self._context, _ = session.linking()
        self._curator = Curator(Pipeline(session.graph, session.settings, Run(self._context)))
        self._institution = self._ask.unit(institution).id
        self._made: list[str] = []
        self.rows = read_labelled(session.graph, gold, self._institution)

    def turns(self, grouped: bool) -> Iterator[tuple[str, str]]:
        """Say of each turn what was done, and whether the counts changed as the item had shown."""
        for item in self._items(grouped):
            expert = Expert(self._ask, self._session.graph, self._institution, self.rows)
            if not (answer := expert.answer(item)):
                yield f"Passed over: {' '.join(identity(item))[:100]}", ""
                continue
            if answer.new_parent:
                create = {"action": "create", "name": answer.new_parent}
                made = self._decide([create | {"parent_ids": [self._institution]}])
                answer.decisions[0]["parent_ids"] = [made.decisions[0].unit_id]
                yield made.summary, ""
            expected = {each.id: self._count(each.id) + each.by for each in answer.shown or ()}
            made = self._decide(answer.decisions)
            misses = [f"{self._count(id) - count:+}" for id, count in expected.items()]
            is_as_shown = set(misses) == {"+0"}
            yield made.summary, "yes" if is_as_shown else ", ".join(misses)

    def undo_all(self) -> None:
        undoing = [(Signed(who=WHO), {"action": "undo", "undoes": id}) for id in self._made]
        self._curator.adopt(new_batch(undoing, self._session.graph.reading(read_log)))

    def _items(self, grouped: bool) -> Iterator[ReviewItem]:
        """Yield the first item that has not been taken, from the queue as it then is."""
        queue = partial(review_queue, context=self._context, settings=self._session.settings)
        taken: set[tuple[str, str]] = set()
        while True:
            window = Window(len(taken) + 1)
            page = partial(queue, window=window, within=self._institution, grouped=grouped)
            new = [each for each in self._session.read(page).items if identity(each) not in taken]
            if not new:
                return
            taken.add(identity(new[0]))
            yield new[0]

    def _decide(self, decisions: Sequence[dict[str, Any]]) -> LoggedBatch:
        batch = Batch.model_validate({"decisions": [each | {"who": WHO} for each in decisions]})
        made = self._curator.decide_all(batch.decisions)
        self._made += [each.id for each in made.decisions]
        self.rows = read_labelled(self._session.graph, self._gold, self._institution)
        return made

    def _count(self, unit: str) -> int:
        return self._ask.unit(unit).publications


def identity(item: ReviewItem) -> tuple[str, str]:
    return item.kind, item.affiliation or item.units[0].id


class Expert:
    """Answers one item as someone would who knows the institution, and looks at no other."""

    def __init__(
        self, ask: AffiliationGraph, graph: Graph, institution: str, rows: Sequence[Labelled]
    ) -> None:
        self._ask, self._institution, self._rows = ask, institution, rows
        levels = graph.reading(lambda tx: read_levels(tx, institution))
        self._faculties = {each.id for each in levels.faculties}

    def answer(self, item: ReviewItem) -> Answer | None:
        """None means that the truth does not tell."""
        answer: Answer | None = getattr(self, f"_{item.kind}")(item)
        return answer

    def _likely(self, item: ReviewItem) -> Answer | None:
        unit = item.units[0]
        rows = self._rows_of(unit.id)
        if not (faculty := usual_unit(rows, FACULTY)):
            return None
        move = {"action": "move", "unit_id": unit.id}
        if parent := self._counterpart(faculty):
            shown = next((c.effect for c in item.candidates if c.id == parent), None)
            return Answer([move | {"parent_ids": [parent]}], shown)
        is_member = sum(bool(row.true_units(DEPARTMENT)) for row in rows) > len(rows) / 2
        if is_member and usual_unit(rows, DEPARTMENT):
            return Answer([move], new_parent=faculty[-1])
        shown = next((c.effect_if_rejected for c in item.candidates if c.linked), None)
        return Answer([move | {"parent_ids": [self._institution]}], shown)

    def _duplicate(self, item: ReviewItem) -> Answer | None:
        unit, other = item.units[0], item.candidates[0]
        true = [
            [usual_unit(self._rows_of(each.id), depth) for each in (unit, other)]
            for depth in (FACULTY, DEPARTMENT)
        ]
        if None in true[0]:
            return None
        if all(first == second for first, second in true if first and second):
            return Answer(
                [{"action": "merge", "unit_id": unit.id, "into_id": other.id}], other.effect
            )
        return Answer([{"action": "separate", "unit_id": unit.id, "other_id": other.id}])

    def _link(self, item: ReviewItem) -> Answer | None:
        ours = [c for c in item.candidates if c.linked and self._institution in c.institution_ids]
        if not ours:
            return None
        weakest = min(ours, key=lambda candidate: candidate.score)
        return _for_each_string(item, {"action": "accept", "ror_id": weakest.id}, weakest)

    def _unplaced(self, item: ReviewItem) -> Answer | None:
        faculty = usual_unit(self._rows_with(item), FACULTY)
        if not (faculty and (unit := self._counterpart(faculty))):
            return None
        inside = (c for c in item.candidates if unit in (c.id, *(above.id for above in c.path)))
        chosen = next(inside, None)
        place = {"action": "place", "unit_ids": [chosen.id if chosen else unit]}
        return _for_each_string(item, place, chosen)

    def _rows_of(self, unit: str) -> list[Labelled]:
        return [row for row in self._rows if unit in row.found]

    def _rows_with(self, item: ReviewItem) -> list[Labelled]:
        texts = set(item.affiliations)
        listed = (p for unit in item.units for p in self._ask.publications(unit.id).items)
        titles = {p.title for p in listed if p.title and texts.intersection(p.affiliations)}
        return [row for row in self._rows if row.text in texts or row.text in titles]

    def _counterpart(self, faculty: TrueUnit) -> str | None:
        """Recognise a true faculty among those in the graph."""
        fits = fits_of(self._rows, faculty)
        known = [
            id
            for id in self._faculties & fits.keys()
            if usual_unit(self._rows_of(id), FACULTY) == faculty
        ]
        return max(known, key=lambda id: (fits[id], id), default=None)


def _for_each_string(item: ReviewItem, fields: dict[str, Any], chosen: Candidate | None) -> Answer:
    decisions = [fields | {"affiliation": text} for text in item.affiliations]
    return Answer(decisions, chosen.effect if chosen else None)


def read_labelled(graph: Graph, gold: Sequence[dict[str, Any]], institution: str) -> list[Labelled]:
    key = "source_id" if "source_id" in gold[0] else "affiliation"
    exported = publications.rows(graph) if key == "source_id" else affiliations.rows(graph)
    by_key = {row[key]: row for row in exported}
    found = {k: frozenset({*row["unit_ids"], *row["ancestor_ids"]}) for k, row in by_key.items()}
    whole = frozenset.intersection(*(units for units in found.values() if institution in units))
    return [
        Labelled(
            row.get("affiliation") or by_key.get(row[key], {}).get("title"),
            [tuple(path) for path in row.get("units") or row.get("paths") or [row["path"]]],
            row.get("complete", True),
            found.get(row[key], frozenset()) - whole,
        )
        for row in gold
    ]


def usual_unit(rows: Iterable[Labelled], depth: int) -> TrueUnit | None:
    """The true unit that more than half of the rows have, among those labelled so deep."""
    labels = [units for row in rows if (units := row.true_units(depth))]
    counts = Counter(unit for units in labels for unit in sorted(units))
    return next((unit for unit, count in counts.most_common(1) if 2 * count > len(labels)), None)


def fits_of(rows: Sequence[Labelled], true: TrueUnit) -> dict[str, float]:
    """How well each unit in the graph gives just the rows of a true one, by Dice's coefficient."""
    members = [row for row in rows if true in row.true_units(len(true))]
    shared = Counter(id for row in members for id in row.found)
    sizes = Counter(id for row in rows for id in row.found if id in shared)
    return {id: 2 * count / (len(members) + sizes[id]) for id, count in shared.items()}


def mean_f1(rows: Sequence[Labelled]) -> float:
    """Average over the true faculties. A unit in the graph is paired with one true unit at most."""
    members = defaultdict(list)
    for row in rows:
        for true in row.true_units(FACULTY) | row.true_units(DEPARTMENT):
            members[true].append(row)
    pairs = [(fit, len(t), t, id) for t in members for id, fit in fits_of(rows, t).items()]
    paired: dict[TrueUnit, str] = {}
    for _, _, true, id in sorted(pairs, reverse=True):
        if id not in paired.values():
            paired.setdefault(true, id)
    judged = [r for r in rows if r.is_complete and all(len(path) >= FACULTY for path in r.paths)]

    def f1(true: TrueUnit) -> float:
        id = paired.get(true)
        verdicts = [true in row.true_units(FACULTY) for row in judged if id in row.found]
        if not any(verdicts):
            return 0.0
        precision, recall = mean(verdicts), mean(id in row.found for row in members[true])
        return 2 * precision * recall / (precision + recall)

    large = (true for true, own in members.items() if len(own) >= SMALLEST_UNIT)
    return mean(f1(true) for true in large if len(true) == FACULTY)


if __name__ == "__main__":
    main()
