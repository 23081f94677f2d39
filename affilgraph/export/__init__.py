"""Writes tables, networks and pictures for other programs. Every writer takes a binary stream."""
