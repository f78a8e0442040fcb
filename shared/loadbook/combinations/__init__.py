"""Combinations of actions, EN 1990 section 6 and Annex A1."""
