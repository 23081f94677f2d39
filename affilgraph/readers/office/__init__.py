"""Reads the tables that an office keeps, such as org charts and staff lists, as a person would.

`grids` gives a file's cells, `headers` says which column is which, `cells` reads a value, and
`file` puts them together.
"""
