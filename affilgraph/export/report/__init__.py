"""A unit's report, as a page that stands alone or as a workbook."""
