"""Thermal actions on buildings, EN 1991-1-5."""
