"""The questions that a graph answers, and the public Python class that asks them."""
