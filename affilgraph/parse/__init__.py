"""A string to clean text, labelled parts, terms and places."""
