"""The layouts of zones that one wind direction needs. Every refusal about zones arises here."""

from collections.abc import Sequence
from typing import NamedTuple

from loadbook.building.geometry.blocks import Mass
from loadbook.building.request.report import WindOptions
from loadbook.building.wind import friction, junctions, roofs
from loadbook.building.wind.canopies import OpenPart, Stance, as_canopy, free_canopy, together
from loadbook.building.wind.exposure import Exposure
from loadbook.building.wind.free_walls import place_free_walls, place_parapets
from loadbook.building.wind.internal import wide_open
from loadbook.building.wind.overhangs import Overhangs
from loadbook.building.wind.panels import drag_on_rows
from loadbook.building.wind.troughs import troughs_of, with_troughs
from loadbook.building.wind.wall_canopies import against_wall
from loadbook.building.wind.walls import place_panels, wall_panels
from loadbook.building.wind.zones import Placed
from loadbook.trace import Trace
from loadbook.wind.roofs.unequal import PLAIN, Layouts

EAVES, JUNCTIONS, OPEN, AGAINST_WALL = "eaves", "junctions", "open", "against-wall"


class Layout(NamedTuple):
    """Zones that act together. `closed` are the masses that it takes as having an inside. Each of the `stances` of
    the others goes with them.
    """

    name: str
    placed: list[Placed]
    closed: list[Mass]
    friction: friction.Friction
    stances: list[Stance]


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
        self.troughs = list(troughs_of(exposure))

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

    def _closed_layouts(self) -> dict[str, list[Placed]]:
        """The zones on the walls and roofs of the masses that have walls."""
        exposure, closed = self.exposure, self.exposure.shell.closed
        walls, plain = place_panels(exposure.shell, self.panels), self._on_roofs(PLAIN)
        overhangs = [Overhangs(exposure, mass, self.panels) for mass in closed]
        names = [PLAIN, *(name for own in self.roofs.values() for name in own)]
        names += [EAVES for own in overhangs if own.is_deep()]
        found = {}
        for name in dict.fromkeys(names):
            on_roofs = plain if name in (PLAIN, EAVES) else self._on_roofs(name)
            found[name] = walls + self._with_edges(on_roofs, overhangs, name == EAVES)
        panels = junctions.with_inner_corners(exposure, self.panels, plain)
        spread = junctions.with_pressure_of_walls(exposure, panels, with_troughs(self.troughs, plain))
        if panels != self.panels or spread != plain:
            overhangs = [Overhangs(exposure, mass, panels) for mass in closed]
            found[JUNCTIONS] = place_panels(exposure.shell, panels) + self._with_edges(spread, overhangs, False)
        return found

    def _friction(self, placed: Sequence[Placed], opened: Sequence[Mass], trace: Trace) -> friction.Friction:
        exposure = self.exposure
        closed = [mass for mass in exposure.shell.closed if mass not in opened]
        walls = [one for one in placed if one.zone.surface == "wall" and not one.zone.is_net]
        rubbed = friction.on_closed(exposure, closed, walls, trace).plus(friction.on_open(exposure, opened, trace))
        return rubbed.plus(drag_on_rows(exposure, trace))

    def _opened(self, plain: Layout, parts: Sequence[OpenPart]) -> Layout | None:
        """Buildings with two or more open walls, as a canopy with free-standing walls."""
        exposure, shell = self.exposure, self.exposure.shell
        if not (facings := wide_open(shell)):
            return None
        masses = [mass for mass in shell.closed if mass.number in facings]
        numbers = {number for mass in masses for number in mass.blocks}
        placed = [one for one in plain.placed if one.zone.block not in numbers or one.zone.surface == "parapet"]
        own = [as_canopy(exposure, mass, 1.0) for mass in masses]
        placed += [one for mass in masses for one in place_free_walls(exposure, mass, facings[mass.number])]
        placed += [one for part in own for one in part.placed]
        closed = [mass for mass in shell.closed if mass not in masses]
        rubbed = self._friction(placed, [*self.canopies, *masses], exposure.trace)
        return Layout(OPEN, placed, closed, rubbed, together([*parts, *own]))

    def _canopy_parts(self) -> tuple[list[OpenPart], list[OpenPart]]:
        """Each canopy as it stands, and again with those on columns taken as part of a wall beside them."""
        own, at_walls = [], []
        for mass in self.canopies:
            attached = against_wall(self.exposure, mass)
            is_fixed = self.exposure.shell.block(mass.number).fixed_to
            own.append(attached if attached and is_fixed else free_canopy(self.exposure, mass))
            at_walls.append(attached._replace(drag=own[-1].drag) if attached else own[-1])
        return own, at_walls

    def layouts(self) -> list[Layout]:
        exposure, shell, found = self.exposure, self.exposure.shell, self._closed_layouts()
        parapets = [placed for mass in shell.masses for placed in place_parapets(exposure, mass)]
        rubbed, (parts, at_walls) = self._friction(found[PLAIN], self.canopies, exposure.trace), self._canopy_parts()

        def layout(name: str, closed: list[Placed], canopies: list[OpenPart]) -> Layout:
            placed = closed + parapets + [one for part in canopies for one in part.placed]
            return Layout(name, placed, shell.closed, rubbed, together(canopies))

        layouts = [layout(name, placed, parts) for name, placed in found.items()]
        if at_walls != parts:
            layouts.append(layout(AGAINST_WALL, found[PLAIN], at_walls))
        return [*layouts, *filter(None, [self._opened(layouts[0], parts)])]
