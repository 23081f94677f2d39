"""A decision, or a batch of them, in a sentence."""

from collections.abc import Mapping, Sequence

from affilgraph.decisions.model import Anchor, Decision

_SENTENCES = {
    "accept": "Accepted {targets} for {string}.",
    "reject": "Rejected {targets} for {string}.",
    "choose": "Linked {string} to {targets}.",
    "place": "Placed {string} in {targets}.",
    "merge": "Merged {unit} into {targets}.",
    "separate": "Kept {unit} apart from {targets}.",
    "split": "Split {name} from {unit}, with {string}.",
    "move": "Moved {unit} beneath {targets}.",
    "rename": "Renamed {unit} to {name}.",
    "create": "Created {name} beneath {targets}.",
}
_WITHOUT_TARGETS = {
    "choose": "Linked {string} to no organisation.",
    "place": "Placed {string} in no unit.",
    "move": "Made {unit} an institution.",
    "create": "Created the institution {name}.",
}


def summary(decision: Decision, log: Mapping[str, Decision]) -> str:
    """`log` is by id, for what an entry undoes."""
    if decision.undoes:
        undone = log.get(decision.undoes)
        return f"Undid: {summary(undone, {})}" if undone else f"Undid {decision.undoes}."
    sentences = _SENTENCES if decision.targets else _SENTENCES | _WITHOUT_TARGETS
    strings = decision.affiliations
    return sentences[decision.action].format(
        string=f"“{strings[0]}”" if len(strings) == 1 else f"{len(strings):,} strings",
        unit=decision.unit and _named(decision.unit),
        targets=" and ".join(map(_named, decision.targets)),
        name=decision.name,
    )


def batch_summary(batch: Sequence[Decision], log: Mapping[str, Decision]) -> str:
    """Say in one sentence what a batch did, as far as its decisions have it in common."""
    first, count = batch[0], len(batch)
    if count == 1:
        return summary(first, log)
    if first.undoes:
        return f"Undid: {batch_summary([log[str(each.undoes)] for each in batch], log)}"
    kinds = {(each.action, each.targets) for each in batch}
    if len(kinds) > 1 or not first.targets or first.action in ("create", "split"):
        return f"Made {count:,} decisions."
    targets = " and ".join(map(_named, first.targets))
    sentence = _SENTENCES[first.action]
    return sentence.format(string=f"{count:,} strings", unit=f"{count:,} units", targets=targets)


def _named(anchor: Anchor) -> str:
    return f"{anchor.name} ({anchor.path[-1]})" if anchor.path else anchor.name
