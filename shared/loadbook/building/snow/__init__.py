"""Snow on a whole building."""
