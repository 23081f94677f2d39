"""Org charts: `rows` reads a file in any of the `forms`, `institutions` finds whom it describes,
and `store` keeps it."""
