"""The wind and the snow on each zone of the cladding."""

from collections.abc import Iterator
from typing import NamedTuple, get_args

from loadbook.building.geometry.shell import Shell
from loadbook.building.loading.tables import Situation
from loadbook.building.snow.handover import Cover, SnowHandover
from loadbook.building.wind.handover import CladZone, NetPressure, WindHandover
from loadbook.polygons import Point, Polygon, anticlockwise, area, intersect
from loadbook.trace import Trace, notice

CALM: NetPressure = {"pressure": 0.0, "suction": 0.0}
# A drift that only touches a zone does not lie in it.
LEAST_OVERLAP = 1e-6

WITHOUT_SNOW = notice(
    "sheet-without-snow", "The sheet is checked without snow, which was not assessed.", "check", "site.snow"
)
WITHOUT_WIND = notice(
    "sheet-without-wind", "The sheet is checked without wind, which was not assessed.", "check", "site.wind"
)
AT_THE_EAVES = notice(
    "sheet-under-overhanging-snow",
    "Snow that overhangs the eaves puts {load:.3g} kN/m on the sheet's edge. The sheet's check does not include that.",
    "check",
)
ON_PARAPET = notice(
    "sheet-on-parapet",
    "The wall sheets are not checked on the parapet, where a single skin takes up to {pressure:.3g} kN/m2.",
    "check",
)


class Depth(NamedTuple):
    """The snow in a zone: undrifted, and at the `peak` of its deepest drift, which belongs to `case`. `falls` is the
    steepest that any drift there falls away, for each metre along x and along y.
    """

    even: float = 0.0
    peak: float = 0.0
    case: str | None = None
    falls: Point = (0.0, 0.0)


class Loaded(NamedTuple):
    wind: CladZone
    persistent: Depth
    accidental: Depth


def _polygon(corners: list[list[float]]) -> Polygon:
    return anticlockwise([(x, y) for x, y in corners])


def _depth(zone: CladZone, cover: Cover, situation: Situation) -> Depth:
    even = max((cover["even"][situation].get(face, 0.0) for face in zone["pieces"]), default=0.0)
    depth = Depth(even, even)
    for drift in (drift for drift in cover["drifts"] if drift["situation"] == situation):
        a, b, c = drift["plane"]
        for piece in zone["pieces"].get(drift["face"], ()):
            shared = intersect(_polygon(drift["plan"]), _polygon(piece))
            if area(shared) > LEAST_OVERLAP and (peak := max(a + b * x + c * y for x, y in shared)) > even + 1e-9:
                depth = depth._replace(falls=(max(depth.falls[0], abs(b)), max(depth.falls[1], abs(c))))
                depth = depth._replace(peak=peak, case=drift["case"]) if peak > depth.peak + 1e-9 else depth
    return depth


def _calm(shell: Shell) -> Iterator[CladZone]:
    """Without wind, each slope is a zone."""
    for name, facet in {facet.name: facet for facet in shell.facets}.items():
        plans = [[list(corner) for corner in one.plan] for one in shell.facets if one.name == name]
        yield {
            "surface": "roof",
            "theta": None,
            "block": facet.block,
            "zone": name,
            "span": None,
            "pitch": facet.pitch,
            "persistent": CALM,
            "accidental": CALM,
            "pieces": {name: plans},
        }


def on_roofs(shell: Shell, wind: WindHandover, snow: SnowHandover, trace: Trace) -> list[Loaded]:
    """There are none where neither wind nor snow was assessed."""
    cover = snow["cover"]
    if cover is None and not wind["zones"]:
        return []
    if cover is None:
        trace.warn(WITHOUT_SNOW)
    elif load := cover.get("overhang"):
        trace.warn(AT_THE_EAVES, load=load)
    if not wind["zones"]:
        trace.warn(WITHOUT_WIND)
    return [
        Loaded(zone, *(_depth(zone, cover, situation) if cover else Depth() for situation in get_args(Situation)))
        for zone in wind["zones"] or _calm(shell)
        if zone["surface"] == "roof"
    ]


def on_walls(wind: WindHandover, trace: Trace) -> list[Loaded]:
    if nets := [zone["persistent"] for zone in wind["zones"] if zone["surface"] == "parapet"]:
        trace.warn(ON_PARAPET, pressure=max(max(net["pressure"], -net["suction"]) for net in nets))
    return [Loaded(zone, Depth(), Depth()) for zone in wind["zones"] if zone["surface"] == "wall"]


def subject_of(zone: CladZone) -> str:
    """For the steps of its check."""
    return f"B{zone['block']}" if zone["theta"] is None else f"θ = {zone['theta']}°; {zone['zone']}"
