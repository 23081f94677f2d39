"""Fits the statistics by which Web of Science's abbreviated names are spelt out.

    AFFILGRAPH_ROR=ror.zip python -m training.spelling_out CORPUS_FOLDER LABELLED_FOLDER

CORPUS_FOLDER holds publications as *.jsonl.gz. Those in wos.jsonl.gz show how Web of Science
abbreviates. Names in full come from the other files, from the strings of the `train` rows in
LABELLED_FOLDER, from the registry and from subjects.toml. Nothing is drawn at random.
"""

import gzip
import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import chain
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import click
import orjson

from affilgraph.hierarchy.spelling_out.model import MODEL_FILE
from affilgraph.parse.parser import parse
from affilgraph.parse.terms import sense
from affilgraph.parse.words import words
from affilgraph.ror.compiled import open_registry
from affilgraph.ror.registry import Registry
from affilgraph.settings import Settings
from training.spelling_out.fitting import fit
from training.spelling_out.full_names import Seen, by_language, subject_names
from training.spelling_out.vocabulary import Vocabulary

_FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)
_ABBREVIATED = "wos"
_NUMBER = re.compile(r"\b\d").search


@click.command(help=__doc__)
@click.argument("corpus", type=_FOLDER)
@click.argument("labelled", type=_FOLDER)
def main(corpus: Path, labelled: Path) -> None:
    registry = open_registry(Settings.from_environment())
    if registry is None:
        raise click.ClickException("Training needs the whole registry. Set AFFILGRAPH_ROR.")
    strings = {
        *(text for file in _in_full(corpus, "*.jsonl.gz") for text in _corpus_strings(file)),
        *(text for file in _in_full(labelled, "*.jsonl") for text in _train_strings(file)),
    }
    names = by_language(weigh(_parts(strings), _registry_names(registry)))
    short = abbreviated_names(_corpus_strings(corpus / f"{_ABBREVIATED}.jsonl.gz"))
    vocabulary = Vocabulary(chain(*names.values()), {seen.text for seen in short})
    save(fit(names, vocabulary, tokens_by_country(short)))
    for code, in_language in sorted(names.items()):
        click.echo(f"{code}  {len(in_language):>7,} names")


def weigh(parts: Counter[Seen], registered: Iterable[Seen]) -> dict[Seen, float]:
    """A name counts for more if many strings have it, and for less if it has no keyword."""
    weights = {seen: 0.5 if _has_keyword(seen) else 0.2 for seen in registered}
    for seen, strings in parts.items():
        weights[seen] = (1 + math.log(strings) / 2) * (1 if _has_keyword(seen) else 0.5)
    weights |= dict.fromkeys(subject_names(), 1.0)
    return dict(sorted(weights.items(), key=lambda item: (*item[0][:2], item[0].language or "")))


def abbreviated_names(strings: Iterable[str]) -> set[Seen]:
    """The parts of Web of Science's strings that have a keyword, and so are no streets."""
    parts = set()
    for text in set(strings):
        [*names, _, place] = ["", *text.split(", ")]
        parts |= {Seen(name, _country(place.rpartition(" ")[2])) for name in names}
    return {seen for seen in parts if _has_keyword(seen) and not _NUMBER(seen.text)}


def tokens_by_country(names: Iterable[Seen]) -> dict[str, list[list[str]]]:
    by_country = defaultdict(list)
    for seen in sorted(names):
        by_country[seen.country].append(words(seen.text))
    return by_country


def save(members: Iterable[tuple[str, Any]]) -> None:
    contents = {name: orjson.dumps(member) for name, member in members}
    with ZipFile(MODEL_FILE, "w") as archive:
        for name, content in contents.items():
            archive.writestr(ZipInfo(f"{name}.json"), content, ZIP_DEFLATED, 9)


@cache
def _country(last_word: str) -> str:
    addresses = parse(f"Univ, {last_word}").addresses
    return (addresses[0].location.country if addresses else None) or ""


def _has_keyword(seen: Seen) -> bool:
    return any(sense(word).label for word in words(seen.text))


def _in_full(folder: Path, pattern: str) -> Iterator[Path]:
    return (file for file in folder.glob(pattern) if not file.name.startswith(_ABBREVIATED))


def _corpus_strings(file: Path) -> Iterator[str]:
    with gzip.open(file) as lines:
        for line in lines:
            yield from orjson.loads(line)["affiliations"]


def _train_strings(file: Path) -> Iterator[str]:
    rows = map(orjson.loads, file.read_bytes().splitlines())
    return (row["affiliation"] for row in rows if row.get("split") == "train")


def _parts(strings: Iterable[str]) -> Counter[Seen]:
    return Counter(
        Seen(part.text, address.location.country or "")
        for text in strings
        for address in parse(text).addresses
        for part in address.parts
    )


def _registry_names(registry: Registry) -> Iterator[Seen]:
    for record in registry:
        country = (record.sites[0].country if record.sites else None) or ""
        for name in record.names:
            if "acronym" not in name.types:
                yield Seen(name.value, country, name.lang)


if __name__ == "__main__":
    main()
