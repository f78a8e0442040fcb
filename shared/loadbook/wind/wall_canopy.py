"""A canopy fixed to a wall. EN 1991-1-4 has no rule; the table is one that two national annexes share."""

from dataclasses import dataclass
from typing import Annotated

from loadbook.annexes import Annex
from loadbook.polygons import rectangle
from loadbook.quantities import Force, Length, Metres, Unit
from loadbook.refusal import Refusal
from loadbook.site import Site
from loadbook.trace import Lookup, Trace, formula, notice
from loadbook.trace.clauses import CONVENTION
from loadbook.wind.climate import Climate
from loadbook.wind.coefficients import for_any_area
from loadbook.wind.roofs.plan import stretch
from loadbook.wind.zones import Layout, Region, Zone, load_zones

DEEPEST, STEEPEST = 10, 10
# By h1/h: downward, upward where h1/d1 is 1 or less, and upward where it is 3.5 or more.
HEIGHTS = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0)
NET = {
    "A": (
        (1.1, 0.8, 0.7, 0.7, 0.7, 0.7, 0.7, 0.7, 0.7, 0.7),
        (-0.9, -0.9, -0.9, -1.0, -1.0, -1.1, -1.2, -1.4, -1.7, -2.0),
        (-1.4, -1.4, -1.4, -1.5, -1.5, -1.6, -1.7, -1.9, -2.2, -2.5),
    ),
    "B": (
        (0.9, 0.5, 0.4, 0.3, 0.3, 0.3, 0.3, 0.3, 0.3, 0.3),
        (-0.2, -0.2, -0.2, -0.2, -0.2, -0.4, -0.7, -1.0, -1.3, -1.6),
        (-0.5, -0.5, -0.5, -0.5, -0.5, -0.7, -1.0, -1.3, -1.6, -1.9),
    ),
}
RELATIVE_HEIGHT = formula("Relative height of the canopy", "x = h_1 / h", "", CONVENTION)
SHALLOWNESS = formula("Height of the canopy over its projection", "x = h_1 / d_1", "", CONVENTION)
EDGE = formula("Width of the edge zones", "e = min(d_1 / 4, b_1 / 2)", "m", CONVENTION)
BY_HEIGHT = Lookup("Net coefficient, by the canopy's height", "c_p_net", CONVENTION, hold=True)
UPLIFT = Lookup("Net coefficient of the uplift", "c_p_net", CONVENTION, hold=True)

BORROWED = notice(
    "wall-canopy-table",
    "EN 1991-1-4 has no rule for a canopy on a wall. By convention the table of two national annexes is used, which "
    "rests on one source.",
    "note",
)

Projection = Annotated[float, Unit("m", 0.1, DEEPEST)]


@dataclass(frozen=True, kw_only=True)
class WallCanopyInput:
    """`h` is the building's height, and `level` that of the canopy. snow/abutting-roof gives its drift."""

    site: Site
    h: Length
    level: Length
    width: Length
    projection: Projection
    pitch: Annotated[float, Unit("deg", -STEEPEST, STEEPEST)] = 0.0

    def __post_init__(self) -> None:
        if self.level > self.h:
            raise Refusal("/level", "Must not exceed h, the building's height.")


@dataclass(frozen=True)
class WallCanopyWind:
    """Positive is downward. Polygons are on plan: along the wall, then out from it."""

    e: Metres
    force_min: Force
    force_max: Force
    zones: list[Zone]


def wall_canopy_layout(h: float, level: float, width: float, projection: float, trace: Trace) -> Layout:
    trace.warn(BORROWED)
    height, shallowness = RELATIVE_HEIGHT(trace, h_1=level, h=h), SHALLOWNESS(trace, h_1=level, d_1=projection)
    e = EDGE(trace, d_1=projection, b_1=width)
    regions = []
    for zone, spans in (("A", ((0.0, e), (width - e, width))), ("B", ((e, width - e),))):
        if polygons := [polygon for span in spans if (polygon := rectangle(*span, 0.0, projection))]:
            trace.focus(zone)
            down, deep, shallow = (
                BY_HEIGHT.read(trace, height, list(zip(HEIGHTS, row, strict=True))) for row in NET[zone]
            )
            up = UPLIFT.read(trace, shallowness, ((1, deep), (3.5, shallow)))
            regions += [Region(zone, "canopy", polygon, h, for_any_area(up, down)) for polygon in polygons]
    return Layout(e, regions)


def wall_canopy(request: WallCanopyInput, annex: Annex, trace: Trace) -> WallCanopyWind:
    annex.consult("wind-other-shapes", trace)
    climate = Climate(request.site, annex, trace)
    climate.q_p(request.h)
    trace.begin("Canopy coefficients")
    e, regions = wall_canopy_layout(request.h, request.level, request.width, request.projection, trace)
    sloping = [region._replace(stretch=stretch(request.pitch)) for region in regions]
    zones = load_zones(sloping, climate, cscd=1.0, loaded_area=None, trace=trace)
    lifted = sum(zone.surface_area * zone.w_min for zone in zones)
    pressed = sum(zone.surface_area * zone.w_max for zone in zones)
    return WallCanopyWind(e, lifted, pressed, zones)
