"""The wind service's part of a report."""

import itertools
import math
import operator

from loadbook.building.context import Context
from loadbook.building.geometry.shell import Facet, Wall
from loadbook.building.loading.cases import Case, add_cases, corners
from loadbook.building.loading.draft import Draft, Worked
from loadbook.building.loading.patches import Patch
from loadbook.building.loading.tables import Situation
from loadbook.building.wind import pressures
from loadbook.building.wind.exposure import Exposure, exposures
from loadbook.building.wind.handover import NetPressure, RoofZone, WindHandover
from loadbook.building.wind.placing import DOWNWIND, Placed, place_friction, place_zones
from loadbook.building.wind.pressures import MemberZone, Zone, ZoneKey
from loadbook.building.wind.tables import Wind, WindProfile, WindSections, WindStorey, WindZone
from loadbook.polygons import area, band
from loadbook.trace import Trace, notice, translatable
from loadbook.wind.climate import Climate
from loadbook.wind.roofs.multispan import LEAST_FORCE
from loadbook.wind.roofs.plan import LEAST_PITCH

PROFILE_POINTS = 10
SMALL_MEMBERS = notice(
    "frames-with-small-area",
    "A frame's member carries less than 10 m2, so the load cases take the greater coefficients of its loaded area.",
    "note",
)


def _along_wind(patch: Patch, theta: int) -> float:
    """The force along the wind from a unit load."""
    share = sum(a * b for a, b in zip(patch.direction, DOWNWIND[theta], strict=True))
    return share and share * area(patch.polygon) * patch.scale


def _member_ranges(members: list[MemberZone], pattern: tuple[int, ...], cpi: float) -> dict[str, tuple[float, float]]:
    loads: dict[str, list[float]] = {}
    for entry in members:
        loads.setdefault(entry.member, []).append(entry.load(entry.c_pe[pattern[entry.zone.key.group]], cpi))
    return {member: (min(values), max(values)) for member, values in loads.items()}


def _cases(
    exposure: Exposure, placed: list[Placed], zones: dict[ZoneKey, Zone], members: list[MemberZone], cscd: float
) -> list[Case]:
    """A case for each internal pressure and each pattern of suction (s) and pressure (p) on the roof's parts.

    A zone takes the coefficients of the frame's member that carries it, if there is one among `members`.
    """
    order = {key: index for index, key in enumerate(zones)}
    indices = [order[pressures.key_of(patch.surface, region)] for region, patch in placed]
    secondary = [entry for entry in members if entry.member in pressures.SECONDARY]
    c_pe = {key: (key.signs.suction.large, key.signs.pressure.large) for key in zones}
    c_pe |= {entry.zone.key: entry.c_pe for entry in members if entry.member not in pressures.SECONDARY}
    varies = {key.group for key in zones if key.signs.suction != key.signs.pressure}
    choices = [(0, 1) if group in varies else (0,) for group in range(max(key.group for key in zones) + 1)]
    cases = []
    for pattern, internal in itertools.product(itertools.product(*choices), exposure.internals):
        values = [pressures.net(zone, cscd, c_pe[key][pattern[key.group]], internal.cpi) for key, zone in zones.items()]
        name = f"W{exposure.theta}-{''.join('sp'[side] for side in pattern)}-{internal.name}"
        action = "wind" if internal.opening is None else "accidental wind"
        ranges = _member_ranges(secondary, pattern, internal.cpi)
        cases.append(Case(name, action, [values[index] for index in indices], ranges))
    return cases


def _with_least_force(
    context: Context, exposure: Exposure, patches: list[Patch], cases: list[Case]
) -> tuple[list[Patch], list[Case]]:
    """Across a multi-span roof, raise a smaller horizontal force on the roof to the least that 7.2.7 asks for."""
    shell, (b, d, *_), theta = context.shell, exposure.shape, exposure.theta
    if shell.building.roof.type != "multispan" or theta % 180 or shell.pitch < LEAST_PITCH:
        return patches, cases
    exposure.trace.begin("Friction", exposure.label)
    least = LEAST_FORCE(exposure.trace, q_p=exposure.climate.q_p(shell.height), b=b, d=d)
    shares = [_along_wind(patch, theta) if patch.surface == "roof" else 0.0 for patch in patches]
    added = [Patch("roof", facet, "least", facet.plan, DOWNWIND[theta], "plan") for facet in shell.facets]
    raised = []
    for case in cases:
        force = sum(share * value for share, value in zip(shares, case.values, strict=True))
        missing = (least - force) / (b * d) if abs(force) < least else 0.0
        raised.append(case._replace(values=[*case.values, *[missing] * len(added)]))
    return patches + added, raised


def _storeys(context: Context, exposure: Exposure, patches: list[Patch], case: Case) -> list[WindStorey]:
    """Each level takes the walls from halfway down to halfway up. The top one takes the roof, too."""
    building, theta = context.request.building, exposure.theta
    levels = [0.0, *(level for floor in building.floors for level in floor.levels), building.eaves_height]
    edges = [0.0, *((below + above) / 2 for below, above in itertools.pairwise(levels)), context.shell.height + 1]
    rows: list[WindStorey] = [{"theta": theta, "level": level, "force": 0.0, "force_reduced": 0.0} for level in levels]
    for patch, value in zip(patches, case.values, strict=True):
        force = value * _along_wind(patch, theta)
        if not force:
            continue
        shares = [(rows[-1], 1.0)]
        if isinstance(patch.face, Wall):
            parts = (area(band(patch.polygon, 1, *ends)) for ends in itertools.pairwise(edges))
            shares = [(row, part / area(patch.polygon)) for row, part in zip(rows, parts, strict=True)]
        relief = 0.0
        if patch.surface == "wall" and patch.zone in ("D", "E"):
            region = next(
                r
                for r in exposure.shape.walls
                if r.zone == patch.zone and r.z_e >= max(z for _, z in patch.polygon) - 1e-9
            )
            external = exposure.cscd.whole * exposure.climate.q_p(region.z_e) * region.signs.suction.large
            relief = (1 - exposure.shape.correlation) * external * _along_wind(patch, theta)
        for row, share in shares:
            row["force"] += force * share
            row["force_reduced"] += (force - relief) * share
    return rows


def _zone_rows(theta: int, placed: list[Placed]) -> list[WindZone]:
    return [
        {
            "theta": theta,
            "surface": patch.surface,
            "face": patch.face.name,
            "zone": patch.zone,
            "z_e": region.z_e,
            "cp_min": min(region.signs.suction.large, region.signs.pressure.large),
            "cp_max": max(region.signs.suction.large, region.signs.pressure.large),
            "area": area(patch.polygon) * patch.scale,
            "polygon": corners(patch),
        }
        for region, patch in placed
    ]


def _on_sheeting(exposure: Exposure, zones: dict[ZoneKey, Zone]) -> list[RoofZone]:
    def net(zone: Zone, situation: Situation) -> NetPressure:
        inside = [internal.cpi for internal in exposure.internals if internal.situation == situation]
        values = [
            0.0,
            *(pressures.net(zone, exposure.cscd.part, cpe.small, cpi) for cpi in inside for cpe in zone.key.signs),
        ]
        return {"pressure": max(values), "suction": min(values)}

    return [
        {
            "theta": exposure.theta,
            "zone": key.zone,
            "span": zone.span,
            "pitch": zone.face.pitch,
            "persistent": net(zone, "persistent"),
            "accidental": net(zone, "accidental"),
        }
        for key, zone in zones.items()
        if key.surface == "roof" and isinstance(zone.face, Facet)
    ]


def _add_direction(draft: Draft, context: Context, exposure: Exposure, wind: Wind) -> list[RoofZone]:
    shell, theta, shape = context.shell, exposure.theta, exposure.shape
    placed = place_zones(shell, exposure)
    zones = pressures.zones_of(context, exposure, placed)
    wind["zones"] += _zone_rows(theta, placed)
    wind["pressures"] += pressures.pressure_rows(exposure, zones)
    members = pressures.member_zones(context, exposure, zones)
    wind["members"] += pressures.member_rows(exposure, members)
    rubbed, friction_force = place_friction(shell, exposure)

    def loaded(cscd: float, carriers: list[MemberZone]) -> tuple[list[Patch], list[Case]]:
        cases = _cases(exposure, placed, zones, carriers, cscd)
        cases = [case._replace(values=[*case.values, *(value for _, value in rubbed)]) for case in cases]
        patches = [patch for _, patch in placed] + [patch for patch, _ in rubbed]
        return _with_least_force(context, exposure, patches, cases)

    size = exposure.cscd
    patches, cases = loaded(size.in_cases, members)
    if size.part != size.in_cases:
        local = loaded(size.part, [])[1]
        cases = [case._replace(on_cladding=other.values) for case, other in zip(cases, local, strict=True)]
    add_cases(draft, context, patches, cases)
    has_small_members = any(entry.area < 10 and entry.member not in pressures.SECONDARY for entry in members)
    if has_small_members:
        draft.trace.warn(SMALL_MEMBERS)
    whole = loaded(size.whole, [])[1] if has_small_members or size.whole != size.in_cases else cases
    shares = [_along_wind(patch, theta) for patch in patches]

    def shear(case: Case) -> float:
        return math.fsum(map(operator.mul, shares, case.values))

    strongest = max((case for case in whole if case.situation == "persistent"), key=lambda case: round(shear(case), 6))
    storeys = _storeys(context, exposure, patches, strongest)
    wind["storeys"] += storeys
    wind["directions"].append(
        {
            "theta": theta,
            "c_dir": exposure.climate.c_dir,
            "b": shape.b,
            "d": shape.d,
            "e": shape.e,
            "q_p": exposure.climate.q_p(shell.height),
            "cscd": size.whole,
            "cscd_cases": size.in_cases,
            "correlation": shape.correlation,
            "friction_force": friction_force,
            "case": strongest.name,
            "base_shear": shear(strongest),
            "base_shear_reduced": math.fsum(row["force_reduced"] for row in storeys),
        }
    )
    return _on_sheeting(exposure, zones)


def _profile(climate: Climate, height: float) -> list[WindProfile]:
    unrecorded = climate.unrecorded()
    heights = [height * (index / PROFILE_POINTS) for index in range(PROFILE_POINTS + 1)]
    return [{"z": z, "q_p": unrecorded.q_p(z)} for z in heights]


def check(context: Context, trace: Trace) -> None:
    if context.request.site.wind:
        exposures(context, trace)


def run(context: Context) -> Worked[WindSections, WindHandover]:
    draft = Draft()
    if context.request.site.wind is None:
        draft.omit("wind", translatable("Wind, since site.wind is not given."))
        return draft.finish({"wind": None}, {"cases": [], "roof_zones": []})
    found = exposures(context, draft.trace)
    if any(wall.solid != wall.outline for wall in context.shell.walls.values()):
        draft.omit("wind", translatable("Wind on the bare columns in an open wall."))
    if context.request.snow.obstructions:
        draft.omit("wind", translatable("Wind on the obstructions on the roof."))
    strongest = max((exposure.climate for exposure in found), key=lambda climate: climate.c_dir)
    profile = _profile(strongest, context.shell.height)
    wind: Wind = {"directions": [], "pressures": [], "members": [], "storeys": [], "zones": [], "profile": profile}
    roof_zones = [zone for exposure in found for zone in _add_direction(draft, context, exposure, wind)]
    draft.close_chapter("wind")
    return draft.finish({"wind": wind}, {"cases": draft.effects, "roof_zones": roof_zones})
