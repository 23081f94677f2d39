"""A ROR id, as people write it."""

import re

_ROR_ID = re.compile(r"(?:(?:https?://)?ror\.org/)?(0[a-z0-9]{6}[0-9]{2})/?", re.IGNORECASE)


def bare_ror_id(text: str) -> str | None:
    """Return the nine characters of an id or its URL, or None if the text is neither."""
    found = _ROR_ID.fullmatch(text.strip())
    return found[1].lower() if found else None
