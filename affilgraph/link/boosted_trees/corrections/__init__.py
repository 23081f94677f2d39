"""Rules that correct the trees where the labelled strings cannot teach them.

Most labelled sets give a string one id, so the trees share out one probability between a
laboratory and its parent even where both are named. And the sets hold almost no names that differ
by a number, or that only look like an organisation's.
"""
