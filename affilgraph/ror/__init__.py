"""The ROR registry: its download, its records, and its top levels and umbrellas."""
