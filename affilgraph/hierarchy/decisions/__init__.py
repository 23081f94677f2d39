"""Curators' decisions, and how they change what a method has found."""
