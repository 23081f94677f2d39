"""Builds a graph with the release's own code, and records what it answers.

`tools/check_upgrade.py` runs this in a folder that holds that code and its examples.
"""

import json
import sys
from pathlib import Path

import affilgraph
from tests.release import interface, program
from tests.release.graph_checks import BATCH, DECISIONS, INSTITUTIONS, STAFF, UNDONE, figures_of
from tests.release.releases import RELEASES


def build_graph(release):
    """Ingest the examples and their chart, and decide. Return the units before the decisions."""
    program.run("ingest examples/publications.jsonl examples/savedrecs.txt --workers 1")
    program.run("import-chart examples/org_chart.csv --workers 1")
    before = unit_names()
    for decision in DECISIONS:
        program.run(f"curate {decision} --who Library")
    mistake = program.run(f"curate {UNDONE} --who Library").split()[0]
    program.run(f"decisions undo {mistake} --who Library")
    if release.has_staff:
        Path("staff.csv").write_text(STAFF, encoding="utf-8")
        Path("batch.json").write_text(json.dumps(BATCH), encoding="utf-8")
        program.run("import-staff staff.csv --name staff --workers 1")
        program.run("curate batch batch.json --who Library")
    return before


def unit_names():
    with affilgraph.connect() as graph:
        return {
            node.id: node.name
            for top in graph.ranking(umbrellas=True).items
            for node in graph.subtree(top.id, min_publications=0).nodes
        }


def main(release):
    units = build_graph(release) | unit_names()
    program.run("backup backup.zip")
    with affilgraph.connect() as graph:
        figures = {id: figures_of(graph, id) for id in INSTITUTIONS}
    answers = release.program.ask_python() | release.program.ask_commands()
    with program.serving() as api:
        answers |= release.program.ask_routes(api) | release.program.change_by_routes(api)
        routes = interface.declared_fields(api.get("/openapi.json").json())
    release.program.change_by_commands()
    released = {
        "units": units,
        "figures": figures,
        "commands": interface.flags_of_commands(),
        "routes": routes,
        "answers": {question: interface.fields_of(each) for question, each in answers.items()},
    }
    Path("released.json").write_text(_entry_per_line(released), encoding="utf-8")


def _entry_per_line(sections):
    def lines(entries):
        return ",\n".join(
            f"  {json.dumps(key)}: {json.dumps(entries[key], ensure_ascii=False)}"
            for key in sorted(entries)
        )

    body = ",\n".join(f'"{name}": {{\n{lines(entries)}\n}}' for name, entries in sections.items())
    return f"{{\n{body}\n}}\n"


if __name__ == "__main__":
    main(RELEASES[sys.argv[1]])
