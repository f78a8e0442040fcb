"""The force along the wind on the whole building, and on each of its storeys."""

import math
import operator
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from loadbook.building.geometry.faces import Wall
from loadbook.building.geometry.shell import Shell
from loadbook.building.loading.patches import Patch
from loadbook.building.wind.cases import LayoutCases
from loadbook.building.wind.exposure import Exposure
from loadbook.building.wind.friction import along_wind
from loadbook.building.wind.internal import open_sides
from loadbook.building.wind.tables import WindStorey
from loadbook.polygons import Polygon, area, band
from loadbook.trace import formula
from loadbook.trace.clauses import wind
from loadbook.wind.walls import correlation_factor

REDUCED = formula("Base shear, reduced", "F_red = F_w - (1 - f_corr) * F_DE", "kN", wind("7.2.2(3)"))


class Shear(NamedTuple):
    """That of the persistent `case` which gives the most."""

    case: str
    force: float
    correlation: float
    reduced: float
    storeys: list[WindStorey]


def _correlation(exposure: Exposure) -> float:
    """From the block with the greatest h/d. Behind an open wall the inside takes part, and nothing is reduced."""
    if open_sides(exposure.shell) or not exposure.shell.closed:
        return 1.0
    exposure.zoning.begin("Wall coefficients", exposure.label)
    sizes = [(mass.volume.footprint.size(exposure.axis), mass.volume.height) for mass in exposure.shell.closed]
    return correlation_factor(*max(sizes, key=lambda size: size[1] / size[0]), exposure.climate.annex, exposure.zoning)


class Storeys:
    """A level takes the walls from halfway down to halfway up, and the roofs whose eaves it is."""

    def __init__(self, shell: Shell) -> None:
        self.shell = shell
        self.levels = sorted(
            {0.0, *(one.face.base for one in shell.levels), *(one.volume.eaves for one in shell.blocks)}
        )
        self.edges = [0.0, *((below + above) / 2 for below, above in pairwise(self.levels)), shell.height + 1]

    def parts_of(self, patch: Patch) -> list[tuple[int, Polygon]]:
        """Each with the index of its level."""
        if not isinstance(patch.face, Wall):
            return [(self.levels.index(self.shell.block(patch.face.block).volume.eaves), patch.polygon)]
        parts = enumerate(band(patch.polygon, 1, *ends) for ends in pairwise(self.edges))
        return [(index, part) for index, part in parts if part]


def _by_storey(exposure: Exposure, cases: LayoutCases, forces: Sequence[tuple[float, float]]) -> list[WindStorey]:
    """`forces` are whole and reduced, for each patch."""
    storeys = Storeys(exposure.shell)
    rows: list[WindStorey] = [
        {"theta": exposure.theta, "level": level, "force": 0.0, "force_reduced": 0.0} for level in storeys.levels
    ]
    for patch, (force, reduced) in zip(cases.patches, forces, strict=True):
        for index, part in storeys.parts_of(patch) if force or reduced else ():
            share = area(part) / area(patch.polygon)
            rows[index]["force"] += force * share
            rows[index]["force_reduced"] += reduced * share
    return rows


def base_shear(exposure: Exposure, layouts: Sequence[LayoutCases]) -> Shear:
    cscd, trials = exposure.cscd.whole, []
    for cases in layouts:
        shares = [along_wind(exposure, patch) for patch in cases.patches]
        for state in (state for state in cases.states if state.internal.opening is None):
            forces = list(map(operator.mul, shares, cases.on_whole(state)))
            trials.append((math.fsum(forces), state.name, cases, shares, forces))
    total, name, cases, shares, forces = max(trials, key=lambda trial: round(trial[0], 6))
    correlation, on_walls = _correlation(exposure), [0.0] * len(forces)
    for index, (zone, _, _) in enumerate(cases.placed):
        if zone.surface == "wall" and zone.name in ("D", "E") and not zone.is_net:
            on_walls[index] = cscd * exposure.climate.q_p(zone.z_e) * zone.signs.suction.large * shares[index]
    exposure.trace.begin("Base shear", exposure.label)
    reduced = REDUCED(exposure.trace, F_w=total, f_corr=correlation, F_DE=math.fsum(on_walls))
    pairs = [(force, force - (1 - correlation) * external) for force, external in zip(forces, on_walls, strict=True)]
    return Shear(name, total, correlation, reduced, _by_storey(exposure, cases, pairs))
