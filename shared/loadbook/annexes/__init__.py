"""National choices, held as one TOML file per country."""

from loadbook.annexes.loader import AnnexError, Annexes, load_annexes
from loadbook.annexes.model import Annex

__all__ = ["Annex", "AnnexError", "Annexes", "load_annexes"]
