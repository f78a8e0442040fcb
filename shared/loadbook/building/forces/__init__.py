"""The forces in a building's frames, and what they put on its foundations."""
