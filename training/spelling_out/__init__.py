"""Fits the statistics by which abbreviated names are spelt out. `__main__` says how."""
