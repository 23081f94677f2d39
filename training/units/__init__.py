"""Fits the two models of the hierarchy. Run it as `python -m training.units`."""
