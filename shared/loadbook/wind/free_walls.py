"""Free-standing walls, parapets and signboards, 7.4."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated

from loadbook.annexes import Annex
from loadbook.polygons import area, rectangle
from loadbook.quantities import Distance, Force, Length, Metres, Pressure, SquareMetres, Unit
from loadbook.trace import Lookup, Trace, formula, notice
from loadbook.trace.clauses import wind
from loadbook.wind.climate import Climate
from loadbook.wind.coefficients import for_any_area
from loadbook.wind.force_coefficients import FORCE, REFERENCE_AREA
from loadbook.wind.structural_factor import Body, Responding, applied_cscd
from loadbook.wind.zones import Region, Zone, load_zones

TABLE = wind("Table 7.9")
#                    A    B    C    D
BY_LENGTH = {
    3: (2.3, 1.4, 1.2, 1.2),
    5: (2.9, 1.8, 1.4, 1.2),
    10: (3.4, 2.1, 1.7, 1.2),
}
WITH_RETURN = (2.1, 1.8, 1.4, 1.2)
POROUS = 1.2
ZONE_ENDS = (0.3, 2, 4)
LENGTH = Lookup("Net pressure coefficient, by l/h", "c_p_net", TABLE, hold=True)
RETURN = Lookup("Net pressure coefficient, by the return corner", "c_p_net", TABLE, hold=True)
SOLIDITY = Lookup("Net pressure coefficient, by solidity", "c_p_net", TABLE)
MEAN = formula("Mean net coefficient", "c_f = sum_Ac / A_ref", "", wind("7.4.1"))

BOARD = 1.8
BOARD_HEIGHT = formula("Reference height", "z_e = z_g + h / 2", "m", wind("Figure 7.21"))
ECCENTRICITY = formula("Eccentricity, to either side", "e = 0.25 * b", "m", wind("7.4.3(2)"))
WALL_ECCENTRICITY = formula("Eccentricity, to either side", "e = b / 2 - sum_Acx / sum_Ac", "m", wind("7.4.1"))

EITHER_END = notice("wall-either-end", "The zones run from the windward end. Either end can be windward.", "note")
LOW_BOARD = notice("signboard-as-wall", "The board is low and wide, so it is treated as a free-standing wall.", "note")


@dataclass(frozen=True, kw_only=True)
class FreeWallInput(Responding):
    """A parapet is a wall whose `base_height` is that of the roof."""

    length: Length
    height: Length
    base_height: Distance = 0.0
    return_length: Distance = 0.0
    solidity: Annotated[float, Unit("", 0.8, 1)] = 1.0


@dataclass(frozen=True)
class FreeWall:
    z_e: Metres
    q_p: Pressure
    cscd: float
    c_f: float
    force: Force
    zones: list[Zone]


@dataclass(frozen=True, kw_only=True)
class SignboardInput(Responding):
    b: Length
    h: Length
    clearance: Distance


@dataclass(frozen=True)
class Signboard(FreeWall):
    """`zones` is empty unless the board is treated as a wall."""

    a_ref: SquareMetres
    eccentricity: Metres
    treated_as_wall: bool


def free_wall_regions(
    length: float, height: float, bottom: float, top: float, return_length: float, solidity: float, trace: Trace
) -> list[Region]:
    """The zones of a wall of `height`, on the part of it between `bottom` and `top`."""
    edges = [0.0, *(min(end * height, length) for end in ZONE_ENDS), length]
    regions = []
    for index, (zone, ends) in enumerate(zip("ABCD", pairwise(edges), strict=True)):
        polygon = rectangle(*ends, bottom, top)
        if not polygon:
            continue
        trace.focus(zone)
        if return_length >= height:
            c_p = RETURN.row(trace, WITH_RETURN[index])
        else:
            c_p = LENGTH.read(trace, length / height, [(ratio, row[index]) for ratio, row in BY_LENGTH.items()])
            if return_length:
                c_p = RETURN.read(trace, return_length / height, ((0, c_p), (1, WITH_RETURN[index])))
        if solidity < 1:
            c_p = SOLIDITY.read(trace, solidity, ((0.8, POROUS), (1, c_p)))
        regions.append(Region(zone, "wall", polygon, top, for_any_area(c_p, c_p)))
    return regions


def _loaded_wall(request: Responding, regions: list[Region], body: Body, climate: Climate, trace: Trace) -> FreeWall:
    trace.warn(EITHER_END)
    z_e = regions[0].z_e
    trace.begin("Overall force")
    a_ref = REFERENCE_AREA(trace, b=body.b, l=body.h)
    c_f = MEAN(trace, sum_Ac=sum(area(part.polygon) * part.signs.suction.large for part in regions), A_ref=a_ref)
    cscd = applied_cscd(request, body._replace(c_f=c_f), climate, trace)
    zones = load_zones(regions, climate, cscd, None, trace)
    trace.begin("Overall force")
    q_p = climate.q_p(z_e)
    return FreeWall(z_e, q_p, cscd, c_f, FORCE(trace, cscd=cscd, c_f=c_f, q_p=q_p, A_ref=a_ref), zones)


def free_standing_wall(request: FreeWallInput, annex: Annex, trace: Trace) -> FreeWall:
    annex.consult("wind-other-shapes", trace)
    length, height, base = request.length, request.height, request.base_height
    climate = Climate(request.site, annex, trace)
    climate.q_p(base + height, "/base_height" if base > height else "/height")
    trace.begin("Wall coefficients")
    regions = free_wall_regions(length, height, base, base + height, request.return_length, request.solidity, trace)
    return _loaded_wall(request, regions, Body("other", length, length, height, base), climate, trace)


def _eccentricity_as_wall(zones: list[Zone], b: float, trace: Trace) -> float:
    weight = moment = 0.0
    for zone in zones:
        (start, _), (end, _) = zone.polygon[:2]
        share, middle = zone.area * zone.cp_max, (start + end) / 2
        weight += share
        moment += share * middle
    return WALL_ECCENTRICITY(trace, b=b, sum_Acx=moment, sum_Ac=weight)


def signboard(request: SignboardInput, annex: Annex, trace: Trace) -> Signboard:
    annex.consult("wind-other-shapes", trace)
    b, h, clearance = request.b, request.h, request.clearance
    climate = Climate(request.site, annex, trace)
    body = Body("other", b, b, h, clearance, BOARD)
    if clearance < h / 4 and b > h:
        trace.warn(LOW_BOARD)
        top = clearance + h
        climate.q_p(top)
        trace.begin("Wall coefficients")
        wall = _loaded_wall(request, free_wall_regions(b, top, clearance, top, 0, 1, trace), body, climate, trace)
        offset = _eccentricity_as_wall(wall.zones, b, trace)
        return Signboard(**vars(wall), a_ref=b * h, eccentricity=offset, treated_as_wall=True)
    trace.begin("Overall force")
    z_e = BOARD_HEIGHT(trace, z_g=clearance, h=h)
    q_p = climate.q_p(z_e, "/clearance" if clearance > h else "/h")
    cscd = applied_cscd(request, body, climate, trace)
    trace.begin("Overall force")
    c_f = trace.given("Force coefficient", "c_f", BOARD, "", wind("7.4.3(1)"))
    a_ref = REFERENCE_AREA(trace, b=b, l=h)
    force = FORCE(trace, cscd=cscd, c_f=c_f, q_p=q_p, A_ref=a_ref)
    return Signboard(z_e, q_p, cscd, c_f, force, [], a_ref, ECCENTRICITY(trace, b=b), False)
