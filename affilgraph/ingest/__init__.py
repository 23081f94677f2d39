"""Readers of files, and the pipeline that calls the stages."""
