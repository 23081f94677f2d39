"""Fits the model of likely parents."""
