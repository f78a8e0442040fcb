"""Trapezoidal steel sheets on one or more spans, EN 1993-1-3."""
