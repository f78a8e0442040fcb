"""The loads on the spans of a sheet that lies in a zone. Where the sheets end is not known, so several ways are
tried.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from loadbook.building.sheeting.zones import Depth, Loaded
from loadbook.sheeting.trapezoidal.arrangements import Strip, access_patterns

# An edge zone covers so many of a sheet's spans, or all.
EDGE_SPANS = (1, 2)


class Place(NamedTuple):
    """A zone, or the part of it under a drift. `axes` are those along which its sheets may run, and `mildest` has the
    least pressure and suction of the zones beside it.
    """

    loaded: Loaded
    axes: tuple[int, ...]
    mildest: tuple[float, float]


class Gravity(NamedTuple):
    weight: float
    layers: float
    imposed: float


def with_and_without_drifts(zone: Loaded) -> Iterator[Loaded]:
    depths = zone.persistent, zone.accidental
    yield Loaded(zone.wind, *(Depth(depth.even, depth.even) for depth in depths))
    if any(depth.case for depth in depths):
        yield zone


def mildest_beside(zone: Loaded, zones: Sequence[Loaded]) -> tuple[float, float]:
    """A wall's zones stand side by side, so an upright sheet lies in one."""
    own = zone.wind
    others = [one.wind for one in zones if (one.wind["theta"], one.wind["block"]) == (own["theta"], own["block"])]
    nets = [one["persistent"] for one in (others if own["surface"] == "roof" else [own])]
    return min(net["pressure"] for net in nets), max(net["suction"] for net in nets)


def _snow(kind: str, depth: Depth, place: Place, count: int, span: float) -> dict[str, list[float]]:
    """The peak on every span, and falling away from the first by each span's greatest and by its mean load."""
    fall = max(depth.falls[axis] for axis in place.axes) * span * math.cos(math.radians(place.loaded.wind["pitch"]))
    cases = {f"{kind}-peak": [depth.peak] * count}
    for name, start in (("falling", 0.0), ("mean", 0.5)):
        cases[f"{kind}-{name}"] = [max(depth.peak - fall * (start + index), depth.even) for index in range(count)]
    return cases


def strip_in(place: Place, gravity: Gravity, count: int, span: float) -> Strip:
    zone, snow, exceptional = place.loaded
    cases = {"G": [gravity.weight] * count, "GL": [gravity.layers] * count}
    cases |= _snow("S", snow, place, count, span) | _snow("AS", exceptional, place, count, span)
    persistent, accidental = zone["persistent"], zone["accidental"]
    for way, own, rare, mild in (
        ("pressure", persistent["pressure"], accidental["pressure"], place.mildest[0]),
        ("suction", persistent["suction"], accidental["suction"], place.mildest[1]),
    ):
        cases |= {f"W-{way}": [own] * count, f"AW-{way}": [rare] * count}
        cases |= {f"W-{way}-{edge}": [own] * edge + [mild] * (count - edge) for edge in EDGE_SPANS if edge < count}
    return Strip(zone["pitch"], cases | access_patterns([gravity.imposed] * count))
