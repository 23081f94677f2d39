"""How publications are counted for a unit. docs/reference/counting.md states the rules."""
