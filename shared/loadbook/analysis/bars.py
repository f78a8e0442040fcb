"""Straight bars in a vertical plane, their loads, and the stations at which results are sought.

The plane has a horizontal axis h and a vertical axis z. A bar's own axes run along it, and to its left.
"""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from loadbook.polygons import Point

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Base = Literal["pinned", "fixed"]

MOST_INTERVALS = 10


class Bar(NamedTuple):
    """`base` is the support at its start. Stiffnesses are in kN and kNm2."""

    start: Point
    end: Point
    ea: float
    ei: float
    base: Base | None = None

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)


class Loading(NamedTuple):
    """A row of `lines` is a case, a bar, two distances along it, the load along h at both, and that along z at both.

    A row of `points` is a case, a bar, a distance, the forces along h and z, and a moment that turns h towards z.
    `strains` has the free thermal strain of each case and bar.
    """

    lines: Floats
    points: Floats
    strains: Floats


class Stations(NamedTuple):
    """In order along each bar. A point load has two: the second `is_after` it. `first` and `last` are by bar."""

    bar: Indices
    position: Floats
    is_after: NDArray[np.bool_]
    first: Indices
    last: Indices


class Integrals(NamedTuple):
    """By case and station: the loads from the bar's start, integrated once and twice along the bar, and one to four
    times across it.
    """

    along: list[Floats]
    across: list[Floats]


def stations_of(bars: Sequence[Bar], points: Floats) -> Stations:
    """About a metre apart, with one in the middle, and at tenths of a long bar."""
    loaded: dict[int, set[float]] = {}
    for bar, position in points[:, 1:3].tolist():
        loaded.setdefault(int(bar), set()).add(position)
    rows: list[tuple[int, float, bool]] = []
    for index, bar in enumerate(bars):
        length, at_loads = bar.length, loaded.get(index, ())
        count = min(2 * math.ceil(length / 2 - 1e-9), MOST_INTERVALS)
        spread = (length * (step / count) for step in range(count + 1))
        own = [(index, x, False) for x in spread if not (at_loads and any(abs(x - at) < 1e-9 for at in at_loads))]
        rows += sorted(own + [(index, at, is_after) for at in at_loads for is_after in (False, True)])
    owners, positions, are_after = map(np.array, zip(*rows, strict=True))
    return stations_at(owners, positions, are_after, len(bars))


def stations_at(bar: Indices, position: Floats, is_after: NDArray[np.bool_], bars: int) -> Stations:
    first = np.searchsorted(bar, np.arange(bars + 1))
    return Stations(bar, position, is_after, first[:-1], first[1:] - 1)


def _at_stations(loads: Floats, stations: Stations) -> tuple[Floats, Indices, Indices]:
    """Each load's columns repeated for every station of its bar, those stations, and their cells in a result."""
    bars = loads[:, 1].astype(np.intp)
    counts = stations.last[bars] - stations.first[bars] + 1
    where = np.arange(counts.sum()) + np.repeat(stations.first[bars] - (np.cumsum(counts) - counts), counts)
    columns = np.repeat(loads.T, counts, axis=1)
    return columns[2:], where, columns[0].astype(np.intp) * len(stations.bar) + where


def _carried_on(integrals: Sequence[Floats], distance: Floats) -> list[Floats]:
    """Repeated integrals that hold at the end of a load, at a distance beyond it: a Taylor series that ends."""
    found = []
    for order in range(len(integrals)):
        total = integrals[0]
        for step, integral in enumerate(integrals[1 : order + 1]):
            total = integral + total * distance / (order - step)
        found.append(total)
    return found


def _of_lines(lines: Floats, stations: Stations, cos: Floats, sin: Floats) -> tuple[list[Floats], Indices]:
    (start, end, h_start, h_end, z_start, z_end), where, cells = _at_stations(lines, stations)
    c, s, beyond_start = cos[where], sin[where], np.maximum(stations.position[where] - start, 0)
    loaded = np.minimum(beyond_start, end - start)
    share, found = loaded / (end - start), []
    for first, last, orders in (
        (c * h_start + s * z_start, c * h_end + s * z_end, 2),
        (c * z_start - s * h_start, c * z_end - s * h_end, 4),
    ):
        here, power, own = first + (last - first) * share, np.ones(1), []
        for order in range(1, orders + 1):
            power = power * loaded / (order + 1)
            own.append(power * (order * first + here))
        found += _carried_on(own, beyond_start - loaded)
    return found, cells


def _of_points(points: Floats, stations: Stations, cos: Floats, sin: Floats) -> tuple[list[Floats], Indices]:
    (position, f_h, f_z, moment), where, cells = _at_stations(points, stations)
    c, s, beyond = cos[where], sin[where], stations.position[where] - position
    acts, nothing = (beyond > 0) | ((beyond == 0) & stations.is_after[where]), np.zeros(len(where))
    along = _carried_on([(c * f_h + s * f_z) * acts, nothing], beyond)
    return along + _carried_on([(c * f_z - s * f_h) * acts, -moment * acts, nothing, nothing], beyond), cells


def integrals_of(loading: Loading, stations: Stations, cos: Floats, sin: Floats) -> Integrals:
    """`cos` and `sin` give each bar's slope."""
    shape = len(loading.strains), len(stations.bar)
    totals = np.zeros((6, math.prod(shape)))
    for integrate, loads in ((_of_lines, loading.lines), (_of_points, loading.points)):
        if len(loads):
            parts, cells = integrate(loads, stations, cos[stations.bar], sin[stations.bar])
            for total, part in zip(totals, parts, strict=True):
                total += np.bincount(cells, part, len(total))
    by_order = list(totals.reshape(6, *shape))
    return Integrals(by_order[:2], by_order[2:])
