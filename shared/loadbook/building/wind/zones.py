"""Wind zones as they lie on a building's faces."""

from collections.abc import Iterable
from typing import NamedTuple

from loadbook.building.geometry.faces import Facet, Wall
from loadbook.building.loading.patches import Patch, Surface
from loadbook.polygons import Point, Polygon, bounds, distance_to
from loadbook.wind.coefficients import Signs

SUCTION, PRESSURE = 0, 1
# Groups 0 and 1 are the windward and the leeward part of a roof.
CANOPIES = 2


class Zone(NamedTuple):
    """Patches of one zone carry the same pressure. Zones of one `group` take suction or pressure together.

    No internal pressure acts on a zone that `is_net`. One that `is_long` lies on a wall that the frames carry. One that
    `is_local` loads only the sheeting and the purlins.
    """

    block: int
    surface: Surface
    name: str
    z_e: float
    signs: Signs
    group: int = 0
    is_net: bool = False
    is_long: bool = False
    is_local: bool = False

    @property
    def label(self) -> str:
        return self.name if self.block == 1 else f"B{self.block}: {self.name}"


class Placed(NamedTuple):
    """`span` numbers the spans of a multi-span roof from windward."""

    zone: Zone
    patch: Patch
    span: int | None = None


def pressing(zone: Zone, face: Facet | Wall, polygon: Polygon, span: int | None = None) -> Placed:
    """A zone whose pressure acts at right angles to its face."""
    return Placed(zone, Patch(zone.surface, face, zone.name, polygon, face.inward), span)


def nearest(on_roofs: Iterable[Placed], point: Point) -> Placed:
    return min(on_roofs, key=lambda one: distance_to(bounds(one.patch.polygon), point))
