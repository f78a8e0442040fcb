"""Files as people save them, and running many items."""
