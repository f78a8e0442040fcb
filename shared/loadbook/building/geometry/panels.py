"""Where a building's solar panels lie."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from loadbook.building.geometry.faces import Box, Facet, overlap
from loadbook.building.geometry.floors import part_of
from loadbook.building.request.solar import SolarPanels
from loadbook.polygons import Polygon, bounds, intersect
from loadbook.refusal import Refusal


class PanelField(NamedTuple):
    """`pieces` are the parts of its `plan` that lie on a roof."""

    number: int
    given: SolarPanels
    plan: Box
    pieces: list[tuple[Facet, Polygon]]

    @property
    def at(self) -> str:
        return f"/building/solar_panels/{self.number - 1}"


def panel_fields(given: Sequence[SolarPanels], facets: Sequence[Facet]) -> Iterator[PanelField]:
    plans: list[Box] = []
    for index, panels in enumerate(given):
        left, right, near, far = bounds([corner for facet in facets for corner in facet.plan])
        plan = part_of(Box((left, right), (near, far)), panels, f"/building/solar_panels/{index}")
        pieces = [(facet, part) for facet in facets if (part := intersect(plan.polygon, facet.plan))]
        field = PanelField(index + 1, panels, plan, pieces)
        if not pieces:
            raise Refusal(f"{field.at}/x", "The field lies on no roof.")
        if any(all(map(overlap, plan, other)) for other in plans):
            raise Refusal(f"{field.at}/x", "Overlaps another field of panels.")
        plans.append(plan)
        yield field
