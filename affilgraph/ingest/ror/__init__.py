"""The Research Organization Registry: where its file comes from, and how it is read."""
