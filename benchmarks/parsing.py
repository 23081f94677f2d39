"""Measure the parser: agreement with labelled segmentations, and speed.

python benchmarks/parsing.py DATA [--split train] [--errors]

DATA holds segmentation/*.jsonl and corpus/*.jsonl.gz.
"""

import argparse
import gc
import gzip
import json
import random
import time
from collections import Counter
from pathlib import Path
from typing import Any

from affilgraph.parse.gazetteer import place_key
from affilgraph.parse.model import Parsed
from affilgraph.parse.parser import parse
from affilgraph.parse.places import readings
from affilgraph.parse.words import words

NAMES = {"org", "sub", "institution", "department", "departement", "laboratory", "institute"}
UNITS = [
    *"aA1 ,.;:-(<[{@&#'\\大é\u0301",
    *(
        "Aa",
        "aaaA",
        "a-",
        "a- ",
        "A.",
        "(A.B.",
        "a@",
        "a.b",
        "a'",
        "1 ",
        "<a ",
        "&amp;",
        "Ã¼",
        "a  ",
    ),
    *(
        "Oslo ",
        "Oslo, ",
        "Dept of Art and ",
        "Univ Oslo; ",
        "of Art, ",
        "UMR AB ",
        "Art, and ",
        "; [",
    ),
]
FIELDS = {
    "country": "country",
    "city": "city",
    "settlement": "city",
    "postalcode": "postcode",
    "postcode": "postcode",
}


def names_agree(parsed: Parsed, labelled: list[dict[str, str]], tally: Counter[str]) -> bool:
    """A name counts if its words are exactly those labelled, brackets aside."""

    def key(name: str) -> str:
        return " ".join(words(name.partition(" (")[0])).removeprefix("the ")

    true = {key(part["text"]) for part in labelled if part["label"].lower() in NAMES}
    postal = {key(part["text"]) for part in labelled} - true
    found = {key(part.text) for address in parsed.addresses for part in address.parts}
    tally.update(true=len(true), found=len(found), right=len(true & found))
    tally["postal"] += len(found & postal)
    return true == found


def place_agrees(parsed: Parsed, field: str, text: str) -> bool:
    """A labelled place counts if some address has it, under any of its names."""
    named = readings(key := place_key(words(text)))
    for location in (address.location for address in parsed.addresses):
        value = getattr(location, field)
        if field == "country" and any(reading.country == value for reading in named):
            return True
        if field == "city" and any(reading.city_id == location.city_id for reading in named):
            return True
        if value and key.endswith(place_key(words(value))):
            return True
    return False


def measure_segmentation(rows: list[dict[str, Any]], *, show_errors: bool) -> str:
    tally: Counter[str] = Counter()
    for row in rows:
        parsed = parse(row["affiliation"])
        wrong = [] if names_agree(parsed, row["parts"], tally) else ["names"]
        for part in row["parts"]:
            if field := FIELDS.get(part["label"].lower()):
                tally[field] += 1
                if not place_agrees(parsed, field, part["text"]):
                    tally[f"missed {field}"] += 1
                    wrong.append(field)
        if wrong and show_errors:
            print(json.dumps({"wrong": wrong, **row}, ensure_ascii=False))
    places = (
        f"{field} {1 - tally[f'missed {field}'] / tally[field]:.3f}"
        for field in ("country", "city", "postcode")
    )
    return (
        f"{len(rows)} strings; names: precision {tally['right'] / tally['found']:.3f},"
        f" recall {tally['right'] / tally['true']:.3f},"
        f" postal text {tally['postal'] / tally['found']:.3f}; {', '.join(places)}"
    )


def measure_speed(corpus: Path, count: int) -> str:
    strings: set[str] = set()
    for file in sorted(corpus.glob("*.jsonl.gz")):
        with gzip.open(file, "rt", encoding="utf-8") as lines:
            strings.update(text for line in lines for text in json.loads(line)["affiliations"])
    sample = random.Random(0).sample(sorted(strings), min(count, len(strings)))
    started = time.process_time()
    for text in sample:
        parse(text)
    each = (time.process_time() - started) / len(sample)
    return f"{len(sample)} distinct strings; {each * 1e6:.0f} µs each"


def measure_growth() -> str:
    """How much longer tenfold input takes, for the worst of many repeated units."""

    def seconds(text: str) -> float:
        gc.collect(0)
        started = time.process_time()
        parse(text)
        return time.process_time() - started

    timed = [(unit, seconds("A " + unit * 2000), seconds("A " + unit * 20_000)) for unit in UNITS]
    unit, short, long = max(timed, key=lambda row: row[2] / (row[1] + 0.005))
    return f"{long / short:.0f} times as long for {unit!r}, which takes {long:.2f} s"


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("data", type=Path)
    options.add_argument("--split", default="test", choices=["train", "test"])
    options.add_argument("--errors", action="store_true", help="print the rows that differ")
    options.add_argument("--strings", type=int, default=100_000, help="to time; 0 for none")
    arguments = options.parse_args()
    if arguments.strings:
        gc.set_threshold(100_000, 20, 100)  # as the workers of an ingest do
        print("speed:", measure_speed(arguments.data / "corpus", arguments.strings))
        print("tenfold input:", measure_growth())
    for file in sorted((arguments.data / "segmentation").glob("*.jsonl")):
        rows = map(json.loads, file.read_text(encoding="utf-8").splitlines())
        chosen = [row for row in rows if row["split"] == arguments.split]
        print(f"{file.stem}:", measure_segmentation(chosen, show_errors=arguments.errors))


if __name__ == "__main__":
    main()
