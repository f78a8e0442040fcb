"""The layouts of zones that one wind direction needs. Every refusal about zones arises here."""

from typing import NamedTuple

from loadbook.building.geometry.blocks import Mass
from loadbook.building.request.report import WindOptions
from loadbook.building.wind import friction, roofs
from loadbook.building.wind.exposure import Exposure
from loadbook.building.wind.overhangs import Overhangs
from loadbook.building.wind.parapets import place_parapets
from loadbook.building.wind.walls import Panel, place_panels, wall_panels
from loadbook.building.wind.zones import Placed
from loadbook.wind.roofs.unequal import PLAIN, Layouts

EAVES = "eaves"


class Layout(NamedTuple):
    """Zones that act together. `closed` are the masses that it takes as having an inside."""

    name: str
    placed: list[Placed]
    closed: list[Mass]
    friction: friction.Friction


class Zoning:
    """The zones of each mass on its own, from which the layouts are put together."""

    def __init__(self, exposure: Exposure, options: WindOptions) -> None:
        self.exposure, self.closed = exposure, exposure.shell.masses
        self.panels: list[Panel] = wall_panels(exposure, options)
        self.roofs: dict[int, Layouts] = {}
        for mass in self.closed:
            exposure.zoning.begin("Roof coefficients", exposure.label)
            self.roofs[mass.number] = roofs.layouts_of(roofs.roof_under(exposure, mass), exposure.zoning)

    def _roof(self, mass: Mass, name: str, overhangs: Overhangs) -> list[Placed]:
        exposure, own = self.exposure, self.roofs[mass.number]
        placed = roofs.place_regions(
            exposure, mass, roofs.roof_under(exposure, mass), own.get(name, own[PLAIN]).regions
        )
        return [*overhangs.applied(placed, name == EAVES), *roofs.place_uprights(exposure, mass, placed)]

    def layouts(self) -> list[Layout]:
        exposure = self.exposure
        walls = place_panels(exposure.shell, self.panels)
        parapets = [placed for mass in self.closed for placed in place_parapets(exposure, mass)]
        rubbed = friction.on_closed(exposure, self.closed, walls, exposure.trace)
        overhangs = [Overhangs(exposure, mass, self.panels) for mass in self.closed]
        names = [name for own in self.roofs.values() for name in own]
        names += [EAVES for own in overhangs if own.is_deep()]
        layouts = []
        for name in dict.fromkeys(names):
            on_roofs = [placed for own in overhangs for placed in self._roof(own.mass, name, own)]
            layouts.append(Layout(name, walls + on_roofs + parapets, self.closed, rubbed))
        return layouts
