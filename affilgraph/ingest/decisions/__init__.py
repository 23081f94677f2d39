"""Curators' decisions in the graph, and their part in the stages of an update."""
