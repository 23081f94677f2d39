"""A parsed string and the registry to ROR ids with evidence. No database."""
