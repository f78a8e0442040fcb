"""Input checking: schemas derived from the dataclasses, and the labels of their fields."""
