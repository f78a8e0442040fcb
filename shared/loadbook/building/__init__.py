"""Whole buildings: their geometry, load cases, frames, and the report that gathers them.

x runs along the length, y across the width and z up, from the corner of the front and left walls at ground level.
"""
