"""Scores the product's answers against a labelled file."""
