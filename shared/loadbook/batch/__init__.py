"""Running many items."""
