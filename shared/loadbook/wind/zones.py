"""Zones: where they lie, their coefficients, and the pressure on them."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Annotated, NamedTuple

from loadbook import polygons
from loadbook.polygons import Polygon
from loadbook.quantities import Metres, Pressure, SquareMetres, Unit
from loadbook.trace import Trace, formula
from loadbook.trace.clauses import wind
from loadbook.wind.climate import Climate
from loadbook.wind.coefficients import Signs

SCALE = formula("Scale of the zones", "e = min(b, 2 * h)", "m", wind("Figure 7.5"))
PRESSURE = formula("Wind pressure", "w = cscd * q_p * c_p", "kN/m2", wind("5.3(3)"))

Outline = Annotated[list[list[float]], Unit("m")]


class Region(NamedTuple):
    """A convex part of a wall (in elevation) or of a roof (in plan, as distance downwind and across).

    Regions of one `group` take their suction or their pressure case together. `stretch` is surface per plan area.
    """

    zone: str
    face: str
    polygon: Polygon
    z_e: float
    signs: Signs
    group: int = 0
    stretch: float = 1.0


class Layout(NamedTuple):
    e: float
    regions: list[Region]


@dataclass
class Zone:
    """`area` is that of the polygon; `surface_area` is measured on the slope."""

    zone: str
    face: str
    z_e: Metres
    q_p: Pressure
    cp_min: float
    cp_max: float
    w_min: Pressure
    w_max: Pressure
    area: SquareMetres
    surface_area: SquareMetres
    polygon: Outline


def load_zones(
    regions: Iterable[Region], climate: Climate, cscd: float, loaded_area: float | None, trace: Trace
) -> list[Zone]:
    zones = []
    known: dict[tuple[str, float, Signs], tuple[float, float, float, float, float]] = {}
    for zone, face, polygon, z_e, signs, _, stretch in regions:
        values = known.get((zone, z_e, signs))
        if values is None:
            q_p = climate.q_p(z_e)
            trace.begin("Pressures on the zones", f"{zone}; z = {z_e:.4g} m")
            low = high = signs.suction.at(loaded_area, trace)
            if signs.pressure != signs.suction:
                low, high = sorted((low, signs.pressure.at(loaded_area, trace)))
            w_min = w_max = PRESSURE(trace, cscd=cscd, q_p=q_p, c_p=low)
            if high != low:
                w_max = PRESSURE(trace, cscd=cscd, q_p=q_p, c_p=high)
            values = known[zone, z_e, signs] = (q_p, low, high, w_min, w_max)
        area = polygons.area(polygon)
        zones.append(Zone(zone, face, z_e, *values, area, area * stretch, list(map(list, polygon))))
    return zones
