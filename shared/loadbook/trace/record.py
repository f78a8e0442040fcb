"""Where a calculation writes down what it did."""

from dataclasses import dataclass
from typing import Any, NotRequired, TypedDict, TypeVar

T = TypeVar("T")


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
    """An assumption for the engineer to confirm. `values` are the blanks filled into its message."""

    code: str
    message: str
    values: dict[str, Any]


@dataclass(frozen=True)
class Notice:
    code: str
    template: str


NOTICES: dict[str, Notice] = {}


def notice(code: str, template: str) -> Notice:
    """Declare a warning. Documents find its wording again by the code, to translate it."""
    if code in NOTICES:
        raise ValueError(f"The warning code {code} is declared twice")
    NOTICES[code] = Notice(code, template)
    return NOTICES[code]


def translatable(text: str) -> str:
    """Mark a text for the translation catalogues."""
    return text


class Trace:
    """Collects steps, warnings and applied defaults. With `steps=False` the steps are not kept."""

    __slots__ = ("_context", "echoed", "section", "steps", "subject", "warnings")

    def __init__(self, steps: bool = True) -> None:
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
        other = Trace(steps=False)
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
        caution: Caution = {"code": about.code, "message": about.template.format(**values), "values": values}
        if caution not in self.warnings:
            self.warnings.append(caution)

    def echo(self, pointer: str, value: T) -> T:
        """Show a default, or a name's proper spelling, in the input that is echoed with the result."""
        self.echoed[pointer] = value
        return value
