"""Tables of external pressure coefficients, and the rules for reading them (7.2.1)."""

from bisect import bisect_left
from functools import lru_cache
from typing import NamedTuple

from loadbook.annexes.grids import Grid, Pair
from loadbook.thresholds import NEAR_PITCH
from loadbook.trace import Lookup, Trace, formula, notice
from loadbook.trace.clauses import wind

BY_AREA = formula(
    "Pressure coefficient for the loaded area", "c_pe = c_pe_1 - (c_pe_1 - c_pe_10) * log(A)", "", wind("7.2.1(1)")
)
CARRIED = notice(
    "coefficient-carried",
    "At this pitch only one row of {table} has a value of one sign for some zones. By convention that value is "
    "used unchanged.",
    "note",
)
SECOND_VALUE = notice(
    "coefficient-near-threshold",
    "The roof is near a limit of {table}. On the other side a zone has the further coefficient {value:+.2f}.",
    "confirm",
    "pitch",
)


class Cpe(NamedTuple):
    """cpe,10 and cpe,1."""

    large: float
    small: float

    def at(self, area: float | None, trace: Trace) -> float:
        if area is None or area >= 10 or self.large == self.small:
            return self.large
        return self.small if area <= 1 else BY_AREA(trace, c_pe_1=self.small, c_pe_10=self.large, A=area)


def _cell(pair: Pair, local_suction: float) -> Cpe | None:
    if pair is None:
        return None
    large, small = pair
    return Cpe(large, min(small, local_suction) if small < 0 else small)


class CpeTable:
    """A row for each pitch or ratio, and a column for each zone."""

    def __init__(self, grid: Grid[Pair], local_suction: float) -> None:
        self.clause, self.rows = wind(grid.clause), grid.rows
        self.columns = {zone: [_cell(pair, local_suction) for pair in pairs] for zone, pairs in grid.columns.items()}
        self._large = Lookup("External pressure coefficient", "c_pe_10", self.clause)
        self._small = Lookup("Local pressure coefficient", "c_pe_1", self.clause)

    def _warn_if_near(self, zone: str, pitch: float, trace: Trace) -> None:
        """A row's value is carried up to the next row, and ends there."""
        for index, cell in enumerate(self.columns[zone]):
            beside = self.rows[max(index - 1, 0) : index + 2]
            if cell and any(abs(pitch - row) < NEAR_PITCH for row in beside):
                trace.warn(SECOND_VALUE, table=self.clause, value=cell.large)

    def read(self, zone: str, x: float, trace: Trace) -> Cpe | None:
        """The zone's coefficient at x, which must lie within the rows; None where this sign does not arise."""
        if zone not in self.columns:
            return None
        if not self.rows[0] <= x <= self.rows[-1]:
            raise ValueError(f"{x} lies outside {self.clause}")
        above = bisect_left(self.rows, x)
        x_2, high = self.rows[above], self.columns[zone][above]
        x_1, low = (x_2, high) if x == x_2 else (self.rows[above - 1], self.columns[zone][above - 1])
        if low is None or high is None:
            low = high = low or high
            if low is None or high is None:
                self._warn_if_near(zone, x, trace)
                return None
            trace.warn(CARRIED, table=self.clause)
        large = self._large.read(trace, x, ((x_1, low.large), (x_2, high.large)))
        if low.large == low.small and high.large == high.small:
            return Cpe(large, large)
        return Cpe(large, self._small.read(trace, x, ((x_1, low.small), (x_2, high.small))))


@lru_cache(maxsize=512)
def table_of(grid: Grid[Pair], local_suction: float = 0.0) -> CpeTable:
    return CpeTable(grid, local_suction)


class Signs(NamedTuple):
    """A zone's coefficient in the suction case and in the pressure case. They are equal if it has only one."""

    suction: Cpe
    pressure: Cpe


def for_any_area(suction: float, pressure: float) -> Signs:
    """Of a zone whose coefficients do not depend on the loaded area."""
    return Signs(Cpe(suction, suction), Cpe(pressure, pressure))


def read_signs(zone: str, x: float, trace: Trace, *tables: CpeTable) -> Signs:
    trace.focus(zone)
    found = [cpe for table in tables if (cpe := table.read(zone, x, trace)) is not None]
    return Signs(found[0], found[-1])
