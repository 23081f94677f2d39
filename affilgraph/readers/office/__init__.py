"""Reads the tables that an office keeps, such as org charts and staff lists, as a person would.

`grids` gives a file's cells, `headers` says which column is which, and `cells` reads a value.
With these, `finder` makes a `table` of each sheet of a `file`.
"""
