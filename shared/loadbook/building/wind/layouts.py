"""The layouts of zones that one wind direction needs. Every refusal about zones arises here."""

from collections.abc import Sequence
from typing import NamedTuple

from loadbook.building.geometry.blocks import Mass
from loadbook.building.request.report import WindOptions
from loadbook.building.wind import canopies, friction, junctions, roofs
from loadbook.building.wind.exposure import Exposure
from loadbook.building.wind.overhangs import Overhangs
from loadbook.building.wind.parapets import place_parapets
from loadbook.building.wind.walls import place_panels, wall_panels
from loadbook.building.wind.zones import Placed
from loadbook.wind.roofs.unequal import PLAIN, Layouts

MEMBER_WIDTH = 0.3
EAVES, JUNCTIONS = "eaves", "junctions"


class Layout(NamedTuple):
    """Zones that act together. `closed` are the masses that it takes as having an inside. Each of the `stances` of
    the others goes with them.
    """

    name: str
    placed: list[Placed]
    closed: list[Mass]
    friction: friction.Friction
    stances: list[canopies.Stance]


class Zoning:
    """The zones of each mass on its own, from which the layouts are put together."""

    def __init__(self, exposure: Exposure, options: WindOptions) -> None:
        self.exposure = exposure
        self.canopies = [mass for mass in exposure.shell.masses if mass.volume.is_canopy]
        self.panels = junctions.with_inset_corners(exposure, wall_panels(exposure, options))
        self.roofs: dict[int, Layouts] = {}
        for mass in exposure.shell.closed:
            exposure.zoning.begin("Roof coefficients", exposure.label_of(mass))
            self.roofs[mass.number] = roofs.layouts_of(roofs.roof_under(exposure, mass), exposure.zoning)

    def _on_roofs(self, name: str) -> list[Placed]:
        """A roof that has no layout of this name keeps its plain one."""
        exposure, placed = self.exposure, []
        for mass in exposure.shell.closed:
            own = self.roofs[mass.number]
            regions = own.get(name, own[PLAIN]).regions
            on_roof = roofs.place_regions(exposure, mass, roofs.roof_under(exposure, mass), regions)
            placed += junctions.without_sheltered_edges(exposure, mass, on_roof)
        return placed

    def _with_edges(
        self, on_roofs: Sequence[Placed], overhangs: Sequence[Overhangs], as_canopies: bool
    ) -> list[Placed]:
        """The roofs' zones with their overhangs' undersides, and the uprights between them."""
        placed = []
        for own in overhangs:
            on_roof = [one for one in on_roofs if one.zone.block in own.mass.blocks]
            placed += [*own.applied(on_roof, as_canopies), *roofs.place_uprights(self.exposure, own.mass, on_roof)]
        return placed

    def _free_canopies(self) -> tuple[list[Placed], list[canopies.Stance]]:
        exposure, local, stances, drag = self.exposure, list[Placed](), [], []
        for mass in self.canopies:
            given = exposure.shell.block(mass.number).given.canopy
            assert given is not None
            roof = canopies.OpenRoof(exposure, mass, given.blockage)
            local += roof.local_zones()
            stances.append(roof.stances())
            drag += canopies.drag_of(exposure, mass, given.member_width or MEMBER_WIDTH)
        return local, canopies.together(stances, drag)

    def layouts(self) -> list[Layout]:
        exposure, closed = self.exposure, self.exposure.shell.closed
        walls, plain = place_panels(exposure.shell, self.panels), self._on_roofs(PLAIN)
        parapets = [placed for mass in exposure.shell.masses for placed in place_parapets(exposure, mass)]
        rubbed = friction.on_closed(exposure, closed, walls, exposure.trace)
        overhangs = [Overhangs(exposure, mass, self.panels) for mass in closed]
        names = [
            PLAIN,
            *(name for own in self.roofs.values() for name in own),
            *(EAVES for own in overhangs if own.is_deep()),
        ]
        found = {
            name: walls
            + self._with_edges(plain if name in (PLAIN, EAVES) else self._on_roofs(name), overhangs, name == EAVES)
            for name in dict.fromkeys(names)
        }
        panels = junctions.with_inner_corners(exposure, self.panels, plain)
        spread = junctions.with_pressure_of_walls(exposure, panels, plain)
        if panels != self.panels or spread != plain:
            overhangs = [Overhangs(exposure, mass, panels) for mass in closed]
            found[JUNCTIONS] = place_panels(exposure.shell, panels) + self._with_edges(spread, overhangs, False)
        local, stances = self._free_canopies()
        rubbed = rubbed.plus(friction.on_open(exposure, self.canopies, exposure.trace))
        return [Layout(name, placed + parapets + local, closed, rubbed, stances) for name, placed in found.items()]
