"""The arithmetic in which formulas are written. Angles are in degrees; log is to base 10."""

import ast
import math
from functools import lru_cache
from typing import Any

FUNCTIONS: dict[str, Any] = {
    "min": min,
    "max": max,
    "abs": abs,
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "log": math.log10,
    "ceil": math.ceil,
    "sin": lambda angle: math.sin(math.radians(angle)),
    "cos": lambda angle: math.cos(math.radians(angle)),
    "tan": lambda angle: math.tan(math.radians(angle)),
    "acos": lambda ratio: math.degrees(math.acos(ratio)),
    "atan": lambda ratio: math.degrees(math.atan(ratio)),
}
CONSTANTS = {"pi": math.pi}
OPERATORS = (ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow)


@lru_cache(maxsize=4096)
def parse(expression: str) -> ast.expr:
    """The expression's tree. Anything but plain arithmetic raises ValueError."""
    try:
        tree = ast.parse(expression.strip(), mode="eval").body
    except SyntaxError as error:
        raise ValueError(f"'{expression}' is not a formula: {error.msg}") from error
    variables(tree)
    return tree


def variables(node: ast.expr) -> list[str]:
    """The names that need a value, in order of first use."""
    match node:
        case ast.Constant(value=int() | float() as value) if not isinstance(value, bool):
            return []
        case ast.Name(id=name) if name not in FUNCTIONS and name.isascii() and name[0].isalpha():
            return [] if name in CONSTANTS else [name]
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return variables(operand)
        case ast.BinOp(left=left, op=operator, right=right) if isinstance(operator, OPERATORS):
            return list(dict.fromkeys(variables(left) + variables(right)))
        case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]) if name in FUNCTIONS:
            return list(dict.fromkeys(found for argument in arguments for found in variables(argument)))
    raise ValueError(f"'{ast.unparse(node)}' is not plain arithmetic")
