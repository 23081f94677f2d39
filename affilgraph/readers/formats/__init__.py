"""What the entries of each vendor mean. A file per format."""
