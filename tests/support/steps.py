"""A second evaluator for recorded steps, which shares no code with the library's."""

import math

import pytest

DEGREE = math.pi / 180
NAMES = {
    "__builtins__": {"min": min, "max": max, "abs": abs},
    "pi": math.pi,
    "ceil": math.ceil,
    "sqrt": lambda x: x**0.5,
    "exp": lambda x: math.e**x,
    "ln": math.log,
    "log": lambda x: math.log(x, 10),
    **{f.__name__: lambda x, f=f: f(x * DEGREE) for f in (math.sin, math.cos, math.tan)},
    **{f.__name__: lambda x, f=f: f(x) / DEGREE for f in (math.acos, math.atan)},
}


def assert_steps_hold(steps):
    for step in steps:
        assert step["section"], step
        assert step["description"], step
        assert math.isfinite(step["result"]), step
        again = eval(step["formula"], NAMES, dict(step["values"]))
        assert again == pytest.approx(step["result"], rel=1e-7, abs=1e-9), step
