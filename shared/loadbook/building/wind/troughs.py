"""Where the slopes of two blocks fall into one valley, they are also loaded as between the spans of one roof."""

from collections.abc import Iterator
from typing import NamedTuple

from loadbook.building.wind.exposure import Exposure
from loadbook.building.wind.junctions import repainted
from loadbook.building.wind.zones import Placed, Zone
from loadbook.polygons import Polygon, strip
from loadbook.wind.coefficients import Signs
from loadbook.wind.roofs import pitched
from loadbook.wind.roofs.multispan import STEEPEST_TROUGH
from loadbook.wind.roofs.plan import LEAST_PITCH


class Trough(NamedTuple):
    """One slope of a valley, on these blocks."""

    window: Polygon
    blocks: tuple[int, ...]
    zone: str
    signs: Signs

    def zone_for(self, one: Placed) -> Zone | None:
        is_milder = one.zone.block in self.blocks and one.zone.signs.suction.large > self.signs.suction.large
        return one.zone._replace(name=self.zone, signs=self.signs) if is_milder else None


def troughs_of(exposure: Exposure) -> Iterator[Trough]:
    """Those that lie across the wind, with eaves that differ by less than the slope rises."""
    shell, trace, annex = exposure.shell, exposure.zoning, exposure.climate.annex
    for junction in exposure.junctions:
        upper, lower, side, rise, behind, _ = junction
        if exposure.runs_along(side) or upper not in shell.closed or lower not in shell.closed:
            continue
        pitch, run = rise._replace(roof=shell.roof_of(lower)).slope_towards()
        other, _ = behind._replace(roof=shell.roof_of(upper)).slope_towards()
        depth = min(mass.volume.top - mass.volume.eaves for mass in (upper, lower))
        if min(pitch, other) >= LEAST_PITCH and abs(junction.height) < depth:
            annex.consult("wind-troughs", trace)
            trace.begin("Junctions between blocks", exposure.label)
            zone = "I" if side.outward == exposure.sign else "H"
            signs = pitched.reader("duopitch_0", -min(round(pitch, 9), STEEPEST_TROUGH), annex, trace)(zone)
            yield Trough(
                strip(rise.axis, (side.offset, side.offset + side.outward * run), rise.reach), lower.blocks, zone, signs
            )


def with_troughs(troughs: list[Trough], on_roofs: list[Placed]) -> list[Placed]:
    for trough in troughs:
        on_roofs = repainted(on_roofs, trough.window, trough.zone_for)
    return on_roofs
