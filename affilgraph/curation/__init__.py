"""The review queue, and the decisions by which curators correct the graph."""
