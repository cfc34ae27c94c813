"""Queries on the three real engines."""
