"""Deletes what the earlier stages have left unused."""

from affilgraph.ingest.update import Update


def run(update: Update) -> None:
    update.graph.write_until_done("hierarchy/delete_needless_redirects")
    update.graph.write_until_done("registry/delete_retired")
    update.graph.write_until_done("places/delete_unused")
