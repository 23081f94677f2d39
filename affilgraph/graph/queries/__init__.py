"""Typed read queries. Each takes a transaction first, so several can share a consistent read."""
