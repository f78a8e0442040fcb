"""Imposed loads (EN 1991-1-1) and construction loads (EN 1991-1-6)."""
