"""A formula is written once. The same text is computed, recorded and typeset."""

import ast
from functools import cache
from typing import Any, Protocol, cast

from loadbook.trace.expression import CONSTANTS, FUNCTIONS, parse, variables
from loadbook.trace.record import Trace

# Compiling each formula to a function of its own makes a step without a record cost one call.
TEMPLATE = """
def {symbol}(_trace, /, {parameters}):
    _result = {expression}
    if _trace.steps is not None:
        _trace.record(_description, _symbol, _expression, {{{values}}}, _result, _unit, _clause)
    return _result
"""


class Formula(Protocol):
    def __call__(self, trace: Trace, /, **values: float) -> float: ...


@cache
def formula(description: str, equation: str, unit: str, clause: str) -> Formula:
    """Compile `symbol = expression`. Equations come from the source or from annex files, never from a request.

    >>> depth = formula("Snow depth", "d = s / gamma", "m", "EN 1991-1-3 6.3")
    >>> trace = Trace()
    >>> depth(trace, s=1.5, gamma=3)
    0.5
    >>> trace.steps[0]["values"]
    {'s': 1.5, 'gamma': 3}
    """
    symbol, expression = (side.strip() for side in equation.split("=", 1))
    tree = parse(expression)
    names = variables(tree)
    scope: dict[str, Any] = {"__builtins__": {}, **FUNCTIONS, **CONSTANTS}
    scope.update(_description=description, _symbol=symbol, _expression=expression, _unit=unit, _clause=clause)
    source = TEMPLATE.format(
        symbol="evaluate",
        parameters=", ".join(names),
        expression=ast.unparse(tree),
        values=", ".join(f"{name!r}: {name}" for name in names),
    )
    exec(compile(source, f"<{equation}>", "exec"), scope)
    return cast(Formula, scope["evaluate"])
