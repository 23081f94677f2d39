"""Reads publications from exports as they were downloaded.

`files` finds the documents, `recognise` picks a reader by content, `syntax` takes a document apart
into entries, and `formats` says what a vendor's entry means.
"""

from affilgraph.readers.reader import Input, Reader
from affilgraph.readers.report import Report

__all__ = ["Input", "Reader", "Report"]
