"""Runs the pipeline in the test's own process."""

from dataclasses import replace
from pathlib import Path

from affilgraph.ingest.derivation import chosen_context
from affilgraph.ingest.pipeline import Pipeline
from affilgraph.ingest.workers import Run
from affilgraph.readers import Reader

EXAMPLES = Path(__file__).parent.parent / "examples"
EXAMPLE_REGISTRY = EXAMPLES / "registry.json"
EXAMPLE_FILES = (EXAMPLES / "publications.jsonl", EXAMPLES / "savedrecs.txt")


def pipeline_for(graph, settings, registry=EXAMPLE_REGISTRY, method=None, likely=False):
    """Likely parents are off unless asked for, so that refitting their model moves no count."""
    settings = replace(settings, ror_file=registry)
    context = chosen_context(
        graph, settings, use_registry=bool(registry), method=method, likely=likely
    )
    return Pipeline(graph, settings, Run(context))


def ingest(graph, settings, *paths, registry=EXAMPLE_REGISTRY, method=None, likely=False):
    pipeline = pipeline_for(graph, settings, registry, method, likely)
    with Reader() as reader:
        pipeline.ingest(reader.inputs(paths))
    return pipeline


def ingest_examples(graph, settings):
    """For `shared_graph`."""
    ingest(graph, settings, *EXAMPLE_FILES)
