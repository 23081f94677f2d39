"""Thin FastAPI routers and the explorer."""
