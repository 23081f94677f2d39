"""Sizes far above real use, which keep a damaged file from filling the memory."""

AFFILIATION_CHARACTERS = 100_000
LINE_CHARACTERS = 64 * 2**20
"""Also the limit for a cell. JSON and XML documents may be one line of any length."""
UNPACKED_BYTES = 32 * 2**30
"""For each file in an archive."""
WORKBOOK_BYTES = 2 * 2**30
"""Unpacked. A workbook is the one kind of file that is held in memory."""
ARCHIVE_DEPTH = 3
