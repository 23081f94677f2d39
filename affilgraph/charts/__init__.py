"""Org charts: `rows` reads a file, `institutions` finds whom it describes, `store` keeps it."""
