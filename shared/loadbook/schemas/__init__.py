"""Input checking, and the catalogue of calculations."""
