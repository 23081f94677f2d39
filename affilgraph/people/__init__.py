"""Who an institution's authors are, and where they work when an address does not say."""
