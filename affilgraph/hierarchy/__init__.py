"""Representations, interpolation and the subset order. No database."""
