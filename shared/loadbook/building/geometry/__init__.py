"""Blocks, their exposed faces, and the members of their frames. Nothing here knows a load."""
