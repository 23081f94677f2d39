"""Takes documents apart into entries, whoever wrote them."""
