"""The default linker."""

from collections.abc import Sequence
from itertools import repeat

from affilgraph.link.boosted_trees.choice import Chooser
from affilgraph.link.boosted_trees.compiler import compile_index
from affilgraph.link.boosted_trees.index import Index
from affilgraph.link.boosted_trees.model import Model, shipped_model
from affilgraph.link.boosted_trees.query import QueryReader
from affilgraph.link.boosted_trees.scoring import score
from affilgraph.link.boosted_trees.years import weigh_years
from affilgraph.link.linker import THRESHOLDS, Clue, Linker
from affilgraph.link.result import Links, Match
from affilgraph.parse.model import Parsed
from affilgraph.ror.arrays import Arrays
from affilgraph.ror.registry import Registry
from affilgraph.streams import batches

_BATCH = 500


class BoostedTreesLinker(Linker):
    """Without `arrays` it compiles an index in memory, which suits a small registry."""

    def __init__(
        self,
        registry: Registry,
        arrays: Arrays | None = None,
        threshold: float = THRESHOLDS["balanced"],
        model: Model | None = None,
    ) -> None:
        super().__init__(registry)
        self._model = model or shipped_model()
        self._index = Index(registry, arrays or compile_index(registry), self._model.usual_counts)
        self._reader = QueryReader(self._index.vocabulary)
        self._chooser = Chooser(registry, self._index, threshold)

    def link_many(
        self, strings: Sequence[Parsed], years: Sequence[int | None] | None = None
    ) -> list[Links]:
        answers = []
        for batch in batches(zip(strings, years or repeat(None), strict=False), _BATCH):
            some, their_years = zip(*batch, strict=True)
            for parsed, matches in zip(some, self._by_name(some, their_years), strict=True):
                answers.append(
                    self._chooser.choose(self._chooser.with_identifiers(parsed, matches))
                )
        return answers

    def link_by(self, clue: Clue, parsed: Parsed, year: int | None = None) -> Links:
        if clue == "text":
            return self._chooser.choose(self._by_name([parsed], [year])[0])
        find = self._chooser.by_domain if clue == "email" else self._chooser.by_id
        return self._chooser.choose(find(parsed))

    def _by_name(self, strings: Sequence[Parsed], years: Sequence[int | None]) -> list[list[Match]]:
        query = self._reader.read(strings)
        finalists = score(query, self._index, self._model)
        if any(years):
            weigh_years(finalists, years, self._index)
        return self._chooser.by_name(query, finalists)
