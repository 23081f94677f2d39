"""Two published methods, written from their papers, to measure the default against."""
