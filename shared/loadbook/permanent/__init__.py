"""Self-weight, EN 1991-1-1."""
