"""Where a calculation writes down what it did."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal, NotRequired, TypedDict, TypeVar

T = TypeVar("T")
Level = Literal["check", "confirm", "note"]


class Step(TypedDict):
    """One line of a calculation. Evaluating `formula` with `values` gives `result`."""

    section: str
    subject: str
    description: str
    symbol: str
    formula: str
    values: dict[str, float]
    result: float
    unit: str
    clause: str
    chapter: NotRequired[str]


class Caution(TypedDict):
    """`check` is a failed check or a load that may be too low, `confirm` an assumption about this project, and `note`
    a method or a safe-side convention. `values` are the blanks of the message. `settled_by` names the inputs to
    look at; where it is empty, the matter needs the engineer's own calculation.
    """

    code: str
    level: Level
    message: str
    values: dict[str, Any]
    settled_by: list[str]
    chapter: NotRequired[str]


@dataclass(frozen=True)
class Notice:
    code: str
    template: str
    level: Level
    settled_by: tuple[str, ...]

    def at(self, level: Level) -> "Notice":
        """The same warning, where the circumstances make it weigh more or less."""
        return replace(self, level=level)


NOTICES: dict[str, Notice] = {}


def notice(code: str, template: str, level: Level, *settled_by: str) -> Notice:
    """Declare a warning. Documents find its wording again by the code, to translate it."""
    if code in NOTICES:
        raise ValueError(f"The warning code {code} is declared twice")
    NOTICES[code] = Notice(code, template, level, settled_by)
    return NOTICES[code]


def translatable(text: str) -> str:
    """Mark a text for the translation catalogues."""
    return text


OWN_VALUES = notice(
    "values-from-user", "These values are the user's, and not the annex's: {names}.", "confirm", "site.annex"
)
SETTLED_BY = translatable("Settled by: {inputs}.")


class Trace:
    """Collects steps, warnings and applied defaults. With `steps=False` the steps are not kept.

    `inputs` says where the fields of a single calculation stand in a larger request.
    """

    __slots__ = ("_context", "echoed", "inputs", "section", "steps", "subject", "warnings")

    def __init__(self, steps: bool = True, inputs: Mapping[str, tuple[str, ...]] = {}) -> None:
        self.inputs = inputs
        self.steps: list[Step] | None = [] if steps else None
        self.warnings: list[Caution] = []
        self.echoed: dict[str, Any] = {}
        self.section = ""
        self.subject = self._context = ""

    def begin(self, section: str, subject: str = "") -> None:
        """Head the steps that follow. A subject is never translated: use symbols or the user's own words."""
        self.section = section
        self.subject = self._context = subject

    def focus(self, part: str) -> None:
        """Narrow the subject that `begin` set to one part of it, such as a zone."""
        self.subject = f"{self._context}; {part}" if self._context and part else self._context or part

    def heading(self) -> tuple[str, str]:
        return self.section, self._context

    def quiet(self) -> "Trace":
        """A trace for work whose steps are already on record. Its warnings still arrive here."""
        other = Trace(False, self.inputs)
        other.warnings, other.echoed = self.warnings, self.echoed
        return other

    def record(
        self,
        description: str,
        symbol: str,
        expression: str,
        values: dict[str, float],
        result: float,
        unit: str,
        clause: str,
    ) -> None:
        if self.steps is not None:
            self.steps.append(
                {
                    "section": self.section,
                    "subject": self.subject,
                    "description": description,
                    "symbol": symbol,
                    "formula": expression,
                    "values": values,
                    "result": result,
                    "unit": unit,
                    "clause": clause,
                }
            )

    def given(self, description: str, symbol: str, value: float, unit: str, clause: str) -> float:
        """Record a value that is read, not derived."""
        if self.steps is not None:
            self.record(description, symbol, repr(value), {}, value, unit, clause)
        return value

    def warn(self, about: Notice, **values: str | float) -> None:
        message = about.template.format(**values)
        inputs = [path for name in about.settled_by for path in self.inputs.get(name, (name,))]
        caution: Caution = {
            "code": about.code,
            "level": about.level,
            "message": f"{message} {SETTLED_BY.format(inputs=', '.join(inputs))}" if inputs else message,
            "values": values,
            "settled_by": inputs,
        }
        if caution not in self.warnings:
            self.warnings.append(caution)

    def echo(self, pointer: str, value: T) -> T:
        """Show a default, or a name's proper spelling, in the input that is echoed with the result."""
        self.echoed[pointer] = value
        return value
