"""Thermal, permanent and imposed actions, and combinations, as a service on its own queue."""
