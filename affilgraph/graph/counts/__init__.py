"""How publications are counted for a unit. docs/counting.md states the rules."""
