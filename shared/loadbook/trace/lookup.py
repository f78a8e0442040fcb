"""Reading a table or a chart, as a step that shows the two rows used."""

from collections.abc import Sequence

from loadbook.trace.formula import formula
from loadbook.trace.record import Trace

Points = Sequence[tuple[float, float]]

LINEAR = "y_1 + (y_2 - y_1) * (x - x_1) / (x_2 - x_1)"
LOGARITHMIC = "y_1 + (y_2 - y_1) * log(x / x_1) / log(x_2 / x_1)"


class Lookup:
    """One tabulated quantity. Its end rows hold beyond the table only where `hold` says that the rule does so."""

    def __init__(
        self, description: str, symbol: str, clause: str, unit: str = "", log: bool = False, hold: bool = False
    ) -> None:
        self.description, self.symbol, self.clause, self.unit, self.hold = description, symbol, clause, unit, hold
        self.between = formula(description, f"{symbol} = {LOGARITHMIC if log else LINEAR}", unit, clause)

    def read(self, trace: Trace, x: float, points: Points) -> float:
        (x_1, y_1), (x_last, y_last) = points[0], points[-1]
        if not (self.hold or x_1 <= x <= x_last):
            raise ValueError(f"{self.symbol}: {x} lies outside {self.clause}")
        if x <= x_1:
            return self.row(trace, y_1)
        for x_2, y_2 in points:
            if x == x_2 or (x < x_2 and y_1 == y_2):
                return self.row(trace, y_2)
            if x < x_2:
                return self.between(trace, y_1=y_1, y_2=y_2, x=x, x_1=x_1, x_2=x_2)
            x_1, y_1 = x_2, y_2
        return self.row(trace, y_last)

    def row(self, trace: Trace, value: float) -> float:
        return trace.given(self.description, self.symbol, value, self.unit, self.clause)
