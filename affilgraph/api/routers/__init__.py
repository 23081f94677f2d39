"""A router per purpose."""
