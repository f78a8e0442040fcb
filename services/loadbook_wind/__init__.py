"""Wind actions, as a service on its own queue."""
