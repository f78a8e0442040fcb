"""The record of a calculation: its steps, their clauses, and its warnings."""

from loadbook.trace.formula import Formula, formula
from loadbook.trace.lookup import Lookup, Points
from loadbook.trace.record import OWN_VALUES, Caution, Level, Notice, Step, Trace, notice, translatable

__all__ = [
    "OWN_VALUES",
    "Caution",
    "Formula",
    "Level",
    "Lookup",
    "Notice",
    "Points",
    "Step",
    "Trace",
    "formula",
    "notice",
    "translatable",
]
