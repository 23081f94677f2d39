"""The default method: candidates from an index, chosen among by boosted trees."""
