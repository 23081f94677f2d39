"""Fetches publications from open databases into ordinary files."""
