"""Overhangs, 7.2.1(3): the roof's zone on top, and the zone of the wall beneath on the underside."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

from loadbook.building.geometry.blocks import Mass
from loadbook.building.geometry.faces import Facet, Span, Wall
from loadbook.building.wind.exposure import Exposure
from loadbook.building.wind.walls import Panel, top_panels
from loadbook.building.wind.zones import Placed, Zone, pressing
from loadbook.polygons import Polygon, bounds, intersect, strip, without
from loadbook.thresholds import is_just_below
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import wind
from loadbook.wind import canopy
from loadbook.wind.coefficients import Cpe, Signs

NET = formula("Net coefficient of the overhang", "c_p = c_pe - c_wall * q_wall / q_p", "", wind("7.2.1(3)"))

UNDERSIDE = notice(
    "overhang-underside",
    "Under an overhang the zone of the wall beneath acts, and under a corner by convention the worse of the two. One "
    "that projects more than e/10 is also loaded as a canopy.",
    "note",
)
NEARLY_DEEP = notice(
    "overhang-near-threshold",
    "An overhang is nearly e/10 deep. Beyond that it would also be loaded as a canopy, with cp,net from {low:.2f} to "
    "{high:.2f}.",
    "confirm",
    "building.roof.overhang",
)


class Cell(NamedTuple):
    """Part of the plan outside the walls, with the panel beneath it or, at a corner, the two."""

    plan: Polygon
    panels: tuple[Panel, ...]
    projection: float


def _beyond(side: Wall, projection: float) -> Span:
    return side.offset, side.offset + side.outward * projection


def _cells(mass: Mass, panels: Sequence[Panel]) -> Iterator[Cell]:
    volume, highest = mass.volume, {}
    for name, side in volume.walls.items():
        if projection := volume.overhang[name]:
            highest[name] = top_panels(panels, side)
            for panel in highest[name]:
                yield Cell(
                    strip(1 - side.axis, _beyond(side, projection), bounds(panel.polygon)[:2]), (panel,), projection
                )
    for long_name, gable_name in product(("front", "back"), ("left", "right")):
        if long_name in highest and gable_name in highest:
            long_wall, gable = volume.walls[long_name], volume.walls[gable_name]
            eaves, verge = volume.overhang[long_name], volume.overhang[gable_name]
            on_long_wall = highest[long_name][-1 if gable.outward > 0 else 0]
            on_gable = highest[gable_name][-1 if long_wall.outward > 0 else 0]
            low, high = sorted(_beyond(gable, verge))
            corner = strip(1 - long_wall.axis, _beyond(long_wall, eaves), (low, high))
            yield Cell(corner, (on_long_wall, on_gable), max(eaves, verge))


def _as_a_canopy(pitch: float, trace: Trace) -> Signs:
    """Zone A of a monopitch canopy, and on small areas the worst of its edges."""
    found = canopy.empty_or_blocked(True, min(pitch, canopy.STEEPEST), 1.0, trace)
    return Signs(*(Cpe(found["A"][side], found["BC"][side]) for side in (0, 1)))


class Overhangs:
    """Those of one mass, over these panels."""

    def __init__(self, exposure: Exposure, mass: Mass, panels: Sequence[Panel]) -> None:
        self.exposure, self.mass, self.cells = exposure, mass, list(_cells(mass, panels))
        self.deep = exposure.scale(mass) / 10
        self._net = cache(self._with_underside)
        self._canopy = cache(_as_a_canopy)

    def is_deep(self) -> bool:
        trace = self.exposure.zoning
        if any(is_just_below(cell.projection, self.deep) for cell in self.cells):
            low, high = _as_a_canopy(abs(self.mass.volume.slopes[0].pitch), Trace(steps=False))
            trace.warn(NEARLY_DEEP, low=low.large, high=high.large)
        return any(cell.projection > self.deep for cell in self.cells)

    def _with_underside(self, zone: Zone, beneath: tuple[tuple[str, float, Cpe], ...]) -> Zone:
        """`beneath` has each wall zone with its reference height. Pressure there adds to suction on top."""
        q_p, trace = self.exposure.climate.q_p, self.exposure.trace
        ranked = sorted(beneath, key=lambda wall: q_p(wall[1]) * wall[2].large, reverse=True)
        name = f"{zone.name}/{''.join(sorted({wall[0] for wall in beneath}))}"
        trace.begin("Net pressures", self.exposure.label)
        trace.focus(zone._replace(name=name).label)
        signs = [
            Cpe(
                NET(trace, c_pe=top.large, c_wall=wall.large, q_wall=q_p(z_e), q_p=q_p(zone.z_e)),
                NET(trace.quiet(), c_pe=top.small, c_wall=wall.small, q_wall=q_p(z_e), q_p=q_p(zone.z_e)),
            )
            for top, (_, z_e, wall) in zip(zone.signs, (ranked[0], ranked[-1]), strict=True)
        ]
        return zone._replace(name=name, signs=Signs(*signs), is_net=True)

    def applied(self, on_roof: Sequence[Placed], as_canopies: bool = False) -> list[Placed]:
        """With `as_canopies`, the deep overhangs take the coefficients of a canopy."""
        if not self.cells:
            return list(on_roof)
        trace, placed = self.exposure.zoning, []
        trace.warn(UNDERSIDE)
        for zone, patch, span in on_roof:
            parts = [(cell, part) for cell in self.cells if (part := intersect(patch.polygon, cell.plan))]
            inside = without([patch.polygon], (cell.plan for cell, _ in parts))
            placed += [pressing(zone, patch.face, part, span) for part in inside]
            for cell, part in parts:
                if as_canopies and cell.projection > self.deep and isinstance(patch.face, Facet):
                    trace.begin("Canopy coefficients", "")
                    net = zone._replace(
                        name="A", signs=self._canopy(round(patch.face.pitch, 9), trace), group=0, is_net=True
                    )
                else:
                    net = self._net(zone, tuple((one.zone, one.z_e, one.signs.suction) for one in cell.panels))
                placed.append(pressing(net, patch.face, part, span))
        return placed
