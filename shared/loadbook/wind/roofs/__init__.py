"""Roof layouts. A polygon's points are (s, t): downwind from the windward edge, and across from the left."""
