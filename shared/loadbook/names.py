"""Matching names as people type them."""

import re
import unicodedata
from functools import lru_cache

ROMAN = {"1": "i", "2": "ii", "3": "iii", "4": "iv", "5": "v", "6": "vi", "7": "vii", "8": "viii"}
# Letters that Unicode does not decompose into a base letter and an accent.
PLAIN_LETTERS = str.maketrans({"ø": "o", "æ": "ae", "ł": "l"})


@lru_cache(maxsize=4096)
def fold(name: str) -> str:
    """The form in which two spellings of one name are equal: no case, accents, or kind of separator."""
    decomposed = unicodedata.normalize("NFKD", name.casefold()).translate(PLAIN_LETTERS)
    plain = "".join(char for char in decomposed if unicodedata.category(char) not in ("Mn", "Cf"))
    return re.sub(r"(?<=\S)[\s_-]+", "-", plain.strip())


@lru_cache(maxsize=4096)
def fold_numeral(name: str) -> str:
    """Like `fold`, and a leading digit equals its Roman numeral: 3a is IIIa."""
    folded = fold(name)
    match = re.fullmatch(r"([1-8])([a-z]?)", folded)
    return ROMAN[match[1]] + match[2] if match else folded
