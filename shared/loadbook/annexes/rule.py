"""A national value: a number, a formula, or formulas that each hold up to a limit."""

import math
from dataclasses import dataclass
from typing import Any

from loadbook.quantities import Parsed
from loadbook.refusal import Refusal
from loadbook.trace import Trace, formula
from loadbook.trace.expression import parse, variables


@dataclass(frozen=True)
class Band:
    up_to: float
    expression: str
    names: tuple[str, ...]


@dataclass(frozen=True)
class Rule:
    """`argument` is the variable that selects the band: the altitude A, the height z, or another. Only a rule of the
    pitch alpha may give 0.
    """

    argument: str
    bands: tuple[Band, ...]

    def uses(self, name: str) -> bool:
        return any(name in band.names for band in self.bands)

    def apply(
        self, description: str, symbol: str, unit: str, clause: str, trace: Trace, pointer: str = "", /, **values: float
    ) -> float:
        """`pointer` is the field to blame beyond the last band."""
        pointer = pointer or ("/site/altitude" if self.argument == "A" else "/z")
        for band in self.bands:
            if values[self.argument] <= band.up_to:
                break
        else:
            limit = (
                f"{self.bands[-1].up_to:g} m"
                if self.argument in ("A", "z")
                else f"{self.argument} = {self.bands[-1].up_to:g}"
            )
            raise Refusal(pointer, f"The annex gives {symbol} only up to {limit}.")
        step = formula(description, f"{symbol} = {band.expression}", unit, clause)
        try:
            result = float(step(trace, **{name: values[name] for name in band.names}))
        except (ArithmeticError, ValueError, TypeError):
            result = math.nan
        if not math.isfinite(result) or (unit != "C" and (result < 0 or (result == 0 and self.argument != "alpha"))):
            raise Refusal(pointer, f"The annex's formula {symbol} = {band.expression} gives no valid value here.")
        return result


def rule_of(argument: str, *others: str) -> Parsed:
    """The reader of a rule whose formulas may use these variables."""

    def read_band(up_to: Any, value: Any) -> Band:
        if type(up_to) not in (int, float) or type(value) not in (int, float, str):
            raise Refusal("", "Must be a number, a formula, or a list of { up_to, value }.")
        try:
            names = tuple(variables(parse(str(value))))
        except ValueError as error:
            raise Refusal("", f"{error}.") from error
        if unknown := set(names) - {argument, *others}:
            raise Refusal("", f"Unknown variable {min(unknown)}. Use: {', '.join((argument, *others))}.")
        return Band(up_to, str(value), names)

    def read(value: Any) -> Rule:
        entries = value if isinstance(value, list) else [{"value": value}]
        if not entries or not all(isinstance(row, dict) and set(row) <= {"up_to", "value"} for row in entries):
            raise Refusal("", "Each band is { up_to = ..., value = ... }.")
        bands = tuple(read_band(row.get("up_to", math.inf), row.get("value")) for row in entries)
        if [band.up_to for band in bands] != sorted({band.up_to for band in bands}):
            raise Refusal("", "The bands must rise in up_to.")
        return Rule(argument, bands)

    return Parsed(read)
