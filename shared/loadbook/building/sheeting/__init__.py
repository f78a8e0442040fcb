"""The check of a building's roof sheet."""
