"""Checks of corrugated sheeting, as a service on its own queue."""
