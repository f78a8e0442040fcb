"""Snow loads, as a service on its own queue."""
