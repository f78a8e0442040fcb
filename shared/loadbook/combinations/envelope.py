"""The governing minimum and maximum of a firm's own analysis results."""

from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np

from loadbook import limits
from loadbook.annexes import Annex
from loadbook.combinations.actions import CombinationsInput, LimitState
from loadbook.combinations.defaults import requested_scheme
from loadbook.combinations.outcome import Explained, Floats
from loadbook.combinations.rules import Combination, Rule
from loadbook.combinations.search import Search
from loadbook.quantities import Parsed
from loadbook.refusal import Refusal, pointer_to, suggestion
from loadbook.trace import Trace

LARGEST_EFFECT = 1e30
# The rows that are searched at once: few enough to stay in the processor's cache.
BLOCK = 16_000


def _column(case: str, values: Any) -> Floats:
    if isinstance(values, np.ndarray) and values.ndim == 1 and values.dtype.kind in "fiu":
        column = values.astype(np.float64, copy=False)
    elif not isinstance(values, list | tuple):
        raise Refusal(pointer_to(case), "Must be a list of numbers.")
    elif odd := {kind for kind in set(map(type, values)) if kind is bool or not issubclass(kind, int | float)}:
        index = next(index for index, value in enumerate(values) if type(value) in odd)
        raise Refusal(pointer_to(case, index), "Must be a number.")
    else:
        try:
            column = np.array(values, np.float64)
        except OverflowError:
            column = np.array([value if abs(value) <= LARGEST_EFFECT else np.inf for value in values], np.float64)
    if not 1 <= len(column) <= limits.ENVELOPE_ROWS:
        raise Refusal(pointer_to(case), f"Must have 1 to {limits.ENVELOPE_ROWS} rows.")
    if not (column.min() >= -LARGEST_EFFECT and column.max() <= LARGEST_EFFECT):
        index = int(np.argmin(np.abs(column) <= LARGEST_EFFECT))
        raise Refusal(pointer_to(case, index), f"Must be a finite number, at most {LARGEST_EFFECT:g} in size.")
    return column


def _read_effects(value: Any) -> dict[str, Floats]:
    if not isinstance(value, dict) or not 1 <= len(value) <= limits.LOAD_CASES:
        raise Refusal("", f"Must be an object that maps each case, at most {limits.LOAD_CASES}, to a list of numbers.")
    effects = {str(case): _column(str(case), values) for case, values in value.items()}
    first, rows = next((case, len(column)) for case, column in effects.items())
    for case, column in effects.items():
        if len(column) != rows:
            raise Refusal(pointer_to(case), f"Has {len(column)} rows, but '{first}' has {rows}.")
    if rows * len(effects) > limits.ENVELOPE_VALUES:
        raise Refusal("", f"Must hold at most {limits.ENVELOPE_VALUES} numbers.")
    return effects


def _numbers(kind: str) -> Parsed:
    return Parsed(np.asarray, {"type": "array", "items": {"type": kind}})


EFFECTS = {"type": "object", "additionalProperties": {"type": "array", "items": {"type": "number"}}}


@dataclass(frozen=True, kw_only=True)
class EnvelopeInput(CombinationsInput):
    """`effects` maps every case to its results, one for each row: a force, a stress or a displacement."""

    effects: Annotated[dict[str, Floats], Parsed(_read_effects, EFFECTS)]

    def __post_init__(self) -> None:
        super().__post_init__()
        cases = [case for action in self.actions for case in action.cases]
        for case in self.effects:
            if case not in cases:
                raise Refusal(pointer_to("effects", case), f"No action has this case. {suggestion(case, cases)}")
        for case in cases:
            if case not in self.effects:
                raise Refusal(pointer_to("effects", case), "This case has no effects. Send zeros if that is meant.")


@dataclass(frozen=True)
class Envelope:
    """`max[i]` is produced by `combinations[max_combination[i]]`, and likewise the minimum."""

    limit_state: LimitState
    min: Annotated[Any, _numbers("number")]
    max: Annotated[Any, _numbers("number")]
    min_combination: Annotated[Any, _numbers("integer")]
    max_combination: Annotated[Any, _numbers("integer")]
    combinations: list[Combination]


@dataclass(frozen=True)
class Envelopes:
    rules: list[Rule]
    envelopes: list[Envelope]


def envelope(request: EnvelopeInput, annex: Annex, trace: Trace) -> Envelopes:
    scheme = requested_scheme(request, annex, trace)
    states = dict.fromkeys(rule.limit_state for rule in scheme.rules)
    found = {state: Explained() for state in states}
    for start in range(0, len(next(iter(request.effects.values()))), BLOCK):
        search = Search(scheme, {case: column[start : start + BLOCK] for case, column in request.effects.items()})
        for state in states:
            found[state].add(search.run(state))
    return Envelopes(list(scheme.rules), [Envelope(state, *found.pop(state).extremes()) for state in states])
