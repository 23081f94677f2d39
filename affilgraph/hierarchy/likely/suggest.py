"""Suggests faculties for an institution's floating units."""

from collections import Counter
from collections.abc import Container, Sequence

from affilgraph.hierarchy.likely.features import Evidence
from affilgraph.hierarchy.likely.institution import Institution, Unit
from affilgraph.hierarchy.likely.model import chances_of, load_model
from affilgraph.hierarchy.likely.namesakes import namesake_faculties
from affilgraph.hierarchy.likely.reasons import explain
from affilgraph.hierarchy.model import Suggestion

THRESHOLD = 0.6
"""From this probability on, a unit is put beneath the faculty."""
_WORTH_SUGGESTING = 0.1
_FEWEST_LIKELY = 3
_LIKELY_PER_KNOWN = 2
"""A faculty is rarely written if it has at least so many likely members, and so many to a known."""

Suggestions = dict[str, list[Suggestion]]
"""By the key of a floating unit, the faculties that may hold it, the likeliest first."""


def suggest_faculties(root: str, units: Sequence[Unit]) -> Suggestions:
    """Weigh the faculties for each unit that floats beneath `root`.

    Little is known of a faculty that is rarely written. So its likely members are taken as
    known, and the remaining units are weighed once more.
    """
    institution = Institution.of(root, units)
    first = _weigh(institution)
    if not (adopted := _likely_in_rarely_written(first, institution)):
        return _with_namesakes(first, institution)
    moved = [u._replace(parents=(adopted[u.key],)) if u.key in adopted else u for u in units]
    again = _weigh(Institution.of(root, moved), adopted)
    return _with_namesakes(again | {key: first[key] for key in adopted}, institution)


def _likely_in_rarely_written(suggestions: Suggestions, institution: Institution) -> dict[str, str]:
    likely = {
        k: best.faculty for k, (best, *_) in suggestions.items() if best.probability >= THRESHOLD
    }
    drawn = Counter(likely.values())
    rarely_written = {
        faculty.top.key
        for faculty in institution.faculties
        if drawn[faculty.top.key] >= max(_FEWEST_LIKELY, _LIKELY_PER_KNOWN * len(faculty.members))
    }
    return {key: faculty for key, faculty in likely.items() if faculty in rarely_written}


def _weigh(institution: Institution, only_likely: Container[str] = ()) -> Suggestions:
    if not (institution.faculties and institution.floating):
        return {}
    model = load_model()
    evidence = Evidence(institution, model.statistics)
    columns, features = evidence.shortlist()
    scores = model.forest.log_odds({name: values.ravel() for name, values in features.items()})
    suggestions: Suggestions = {}
    for row, chances in enumerate(chances_of(scores.reshape(columns.shape)).tolist()):
        unit, own = evidence.floating[row].top, []
        for column, chance in zip(columns[row], chances, strict=True):
            in_a_faculty = model.in_a_faculty[unit.kind][evidence.is_named_for(row, column)]
            if (probability := round(chance * in_a_faculty, 2)) >= _WORTH_SUGGESTING:
                reasons = explain(evidence, row, column, only_likely)
                own.append(Suggestion(evidence.faculties[column].top.key, probability, reasons))
        if own:
            suggestions[unit.key] = sorted(own, key=lambda each: -each.probability)
    return suggestions


def _with_namesakes(suggestions: Suggestions, institution: Institution) -> Suggestions:
    """Make a department's namesake faculty just likely, unless another is so already."""
    for key, faculty in namesake_faculties(institution):
        own = suggestions.get(key, [])
        if not own or own[0].probability < THRESHOLD:
            others = [each for each in own if each.faculty != faculty]
            scale = min(1, (1 - THRESHOLD) / (sum(each.probability for each in others) or 1))
            suggestions[key] = [
                Suggestion(faculty, THRESHOLD, ("no other faculty has its subject in its name",)),
                *(each._replace(probability=round(each.probability * scale, 2)) for each in others),
            ]
    return suggestions
