"""The formulas and rules of one height, evaluated for an array of heights. No steps are kept."""

from collections.abc import Callable
from functools import cache, partial, reduce
from types import FunctionType
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from loadbook.annexes.rule import Rule
from loadbook.trace import Formula, Trace, formula

Floats = NDArray[np.float64]

# What stands in for each of trace.expression.FUNCTIONS.
FUNCTIONS: dict[str, Callable[..., Any]] = {
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "abs": np.abs,
    "sqrt": np.sqrt,
    "exp": np.exp,
    "ln": np.log,
    "log": np.log10,
    "ceil": np.ceil,
    "sin": lambda angle: np.sin(np.radians(angle)),
    "cos": lambda angle: np.cos(np.radians(angle)),
    "tan": lambda angle: np.tan(np.radians(angle)),
    "acos": lambda ratio: np.degrees(np.arccos(ratio)),
    "atan": lambda ratio: np.degrees(np.arctan(ratio)),
}


class OneByOne(Exception):
    """These heights need the rules of a single height: to choose between formulas, or to word a refusal."""


@cache
def _with_numpy(compiled: FunctionType) -> Callable[..., Floats]:
    return partial(FunctionType(compiled.__code__, compiled.__globals__ | FUNCTIONS), Trace(steps=False))


def on_arrays(step: Formula) -> Callable[..., Floats]:
    """The formula's own compiled code, with numpy's functions in place of math's. It takes no trace."""
    return _with_numpy(cast(FunctionType, step))


def rule_at(rule: Rule, symbol: str, z: Floats, **others: float) -> Floats:
    """A rule of the height, which must give a positive value at each."""
    found, below = np.full_like(z, np.nan), -np.inf
    for band in rule.bands:
        inside, below = (below < z) & (z <= band.up_to), band.up_to
        values = {"z": z[inside], **others}
        step = on_arrays(formula(symbol, f"{symbol} = {band.expression}", "", ""))
        try:
            # Where math raises, numpy would go on with an infinity, which min() could then hide.
            with np.errstate(all="raise", under="ignore"):
                own = step(**{name: values[name] for name in band.names})
            found[inside] = np.asarray(own).astype(np.float64, casting="safe")
        except (ArithmeticError, ValueError, TypeError) as error:
            raise OneByOne from error
    if not (np.isfinite(found) & (found > 0)).all():
        raise OneByOne
    return found
