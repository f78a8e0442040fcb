"""Example inputs: a building of each roof type, some common shapes, a portfolio, and one for each calculation."""

import json
from pathlib import Path
from typing import Any

from loadbook.refusal import Refusal, suggestion

FOLDER = Path(__file__).parent
# Each roof type names a building too.
BUILDINGS = (
    *("hall", "tower", "flat", "monopitch", "duopitch", "hipped", "multispan", "vaulted", "sawtooth"),
    *("annex", "house", "carport", "barn", "crane-hall", "deck-hall"),
)


def _read(name: str) -> Any:
    return json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))


def calculation_examples() -> dict[str, dict[str, Any]]:
    return dict(_read("calculations"))


def example(name: str) -> dict[str, Any]:
    """The input of a building or of a calculation."""
    if name in BUILDINGS:
        return dict(_read(name))
    calculations = calculation_examples()
    if name not in calculations:
        raise Refusal("", f"There is no example '{name}'. {suggestion(name, [*BUILDINGS, 'portfolio', *calculations])}")
    return calculations[name]


def portfolio() -> str:
    """A CSV template with one building a row."""
    return (FOLDER / "portfolio.csv").read_text(encoding="utf-8")
