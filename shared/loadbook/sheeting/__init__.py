"""Corrugated steel sheeting on a single span, by the GRISPE design manual and EN 1993-1-3."""
