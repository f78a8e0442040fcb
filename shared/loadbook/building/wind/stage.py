"""The wind service's part of a report."""

from loadbook.building.context import Context
from loadbook.building.geometry.blocks import Block
from loadbook.building.loading.cases import add_cases, corners
from loadbook.building.loading.draft import Draft, Worked
from loadbook.building.request.block import FreeCanopy
from loadbook.building.wind import torsion
from loadbook.building.wind.canopies import MEMBER_WIDTH, is_tabulated
from loadbook.building.wind.cases import LayoutCases
from loadbook.building.wind.exposure import Exposure, exposures
from loadbook.building.wind.handover import CladZone, WindHandover
from loadbook.building.wind.internal import internal_cases, warn_if_nearly_open, wide_open
from loadbook.building.wind.layouts import Layout, Zoning
from loadbook.building.wind.members import LARGE, SECONDARY, member_rows, member_zones, warn_of_end_frames
from loadbook.building.wind.panels import add_rows, fixing_rows
from loadbook.building.wind.pressures import Pressures
from loadbook.building.wind.roofs import warn_of_thresholds
from loadbook.building.wind.storeys import base_shear
from loadbook.building.wind.tables import Wind, WindProfile, WindSections, WindZone
from loadbook.polygons import area
from loadbook.refusal import Refusal, relocated
from loadbook.trace import Trace, notice, translatable
from loadbook.wind.climate import Climate
from loadbook.wind.walls import check_gaps
from loadbook.wind.zones import SCALE

PROFILE_POINTS = 10

NEIGHBOUR = notice(
    "wind-near-taller-building",
    "The taller neighbour's effect on the wind (Annex A.4) is not assessed.",
    "check",
    "site.wind.c_o",
)
SEVERAL_BLOCKS = notice(
    "wind-on-blocks",
    "The Eurocode has no rule for wind on several blocks. By a convention that follows unconfirmed national practice, "
    "two layouts are formed: each block on its own, and with its junctions. A tall or intricate building needs a wind "
    "specialist.",
    "confirm",
    "building.blocks",
)
TOWERING = notice(
    "wind-beside-taller-block",
    "A block is over twice as high as the one beside it. Annex A.4 may raise the wind on the lower one, which is not "
    "assessed.",
    "check",
    "site.wind.c_o",
)
ASSUMED_WIDTH = notice(
    "canopy-member-width",
    "A canopy's columns and rafters are taken as {width:g} m wide to the wind.",
    "confirm",
    "building.canopy.member_width",
)
PARTLY_BLOCKED = notice(
    "canopy-partly-blocked",
    "The given blockage is below 1, and lowers the uplift. Count whatever could stand under the roof.",
    "confirm",
    "building.canopy.blockage",
)
ALSO_A_CANOPY = notice(
    "open-building-as-canopy",
    "Two or more walls can be over 30 % open. So the roof is also loaded as a canopy, empty and blocked, and what is "
    "left of the walls as free-standing walls.",
    "note",
)
BEYOND_TABLES = notice(
    "open-roof-beyond-tables",
    "The tables for canopies do not cover this roof's shape or pitch. The nearest that they have is used, and a wind "
    "specialist is needed.",
    "check",
    "building.roof",
)
SMALL_MEMBERS = notice(
    "frames-with-small-area",
    "A frame's member carries less than 10 m2, so the load cases take the greater coefficients of its loaded area.",
    "note",
)


def _zonings(context: Context, trace: Trace) -> list[Zoning]:
    shell = context.shell
    tallest = max(shell.blocks, key=lambda block: block.volume.height)
    pointers = {
        "/h": f"{tallest.at}/eaves_height",
        "/dynamics": "/building/dynamics",
        "/strip_height": "/wind/strip_height",
    }
    for topic in ("wind-walls", "wind-inside") if shell.closed else ():
        context.annex.consult(topic, trace)
    if shell.closed and context.request.wind.gaps != ():
        check_gaps(bool(context.request.wind.gaps), "/wind/gaps", context.annex, trace)
    for block in shell.blocks:
        if block.given.canopy and not is_tabulated(block.volume):
            raise Refusal(
                f"{block.at}/roof",
                "A canopy is flat, monopitch, duopitch or multi-span, with a pitch from -20 to 30 deg. "
                "No table has others.",
            )
    with relocated(pointers):
        return [Zoning(exposure, context.request.wind) for exposure in exposures(context, trace)]


def _state_canopy(draft: Draft, block: Block, given: FreeCanopy) -> None:
    if given.blockage < 1:
        draft.trace.warn(PARTLY_BLOCKED)
    if not block.given.bay_widths:
        draft.omit("wind", translatable("Wind on the canopy's columns and rafters, since it has no frames."))
    elif given.member_width is None:
        draft.trace.warn(ASSUMED_WIDTH, width=draft.trace.echo(f"{block.at}/canopy/member_width", MEMBER_WIDTH))


def _state_scope(draft: Draft, context: Context) -> None:
    shell, trace = context.shell, draft.trace
    if context.request.snow.neighbours:
        trace.warn(NEIGHBOUR)
    warn_if_nearly_open(shell, trace)
    for number in wide_open(shell):
        trace.warn(ALSO_A_CANOPY)
        if not is_tabulated(shell.mass_of(number).volume):
            trace.warn(BEYOND_TABLES)
    if len(shell.closed) > 1:
        trace.warn(SEVERAL_BLOCKS)
    if any(
        one.upper.volume.height > 2 * one.lower.volume.height and one.lower in shell.closed for one in context.junctions
    ):
        trace.warn(TOWERING)
    for mass in shell.closed:
        warn_of_thresholds(mass.volume, context.annex, trace)
    for block in shell.blocks:
        if block.given.canopy:
            _state_canopy(draft, block, block.given.canopy)
    if any(wall.solid != wall.outline for wall in shell.walls.values()):
        draft.omit("wind", translatable("Wind on the bare columns in an open wall."))
    if context.request.snow.obstructions:
        draft.omit("wind", translatable("Wind on the obstructions on the roof."))


def _zone_rows(exposure: Exposure, layout: Layout) -> list[WindZone]:
    return [
        {
            "theta": exposure.theta,
            "layout": layout.name,
            "block": zone.block,
            "surface": patch.surface,
            "face": patch.face.name,
            "zone": zone.name,
            "z_e": zone.z_e,
            "cp_min": min(zone.signs.suction.large, zone.signs.pressure.large),
            "cp_max": max(zone.signs.suction.large, zone.signs.pressure.large),
            "area": area(patch.polygon) * patch.scale,
            "polygon": corners(patch),
        }
        for zone, patch, _ in layout.placed
        if patch.polygon
    ]


def _add_direction(draft: Draft, context: Context, zoning: Zoning, wind: Wind) -> list[CladZone]:
    exposure, options, layouts = zoning.exposure, context.request.wind, zoning.layouts()
    if any(
        one.friction.force or one.stances or any(zone.surface == "parapet" for zone, _, _ in one.placed)
        for one in layouts
    ):
        context.annex.consult("wind-other-shapes", draft.trace)
    internals = internal_cases(exposure, zoning.panels, options)
    pressures = Pressures(exposure, layouts, internals, options)
    wind["zones"] += [row for layout in layouts for row in _zone_rows(exposure, layout)]
    wind["pressures"] += pressures.rows()
    if fixings := list(fixing_rows(exposure, pressures.placed, draft.trace)):
        wind.setdefault("panel_fixings", []).extend(fixings)
    members = member_zones(pressures, context.continuity)
    wind["members"] += member_rows(pressures, members)
    if any(entry.area < LARGE and entry.member not in SECONDARY for entry in members):
        draft.trace.warn(SMALL_MEMBERS)
    warn_of_end_frames(members, draft.trace)
    loaded = [LayoutCases(layout, pressures, members, exposure.trace) for layout in layouts]
    even = [cases.cases(exposure.trace) for cases in loaded]
    for cases, own in zip(loaded, even, strict=True):
        add_cases(draft, context, cases.patches, own, [one.patch for one in cases.cladding])
    shear, height = base_shear(exposure, loaded), context.shell.height
    wind["storeys"] += shear.storeys
    if torsion.is_wanted(context, draft.trace):
        wind.setdefault("torsion", []).extend(torsion.add_torsion(draft, context, loaded[0], even[0], shear.case))
    wind["directions"].append(
        {
            "theta": exposure.theta,
            "c_dir": exposure.climate.c_dir,
            "b": exposure.b,
            "d": exposure.d,
            "e": SCALE(exposure.trace.quiet(), b=exposure.b, h=height),
            "q_p": exposure.climate.q_p(height),
            "cscd": exposure.cscd.whole,
            "cscd_cases": exposure.cscd.in_cases,
            "correlation": shear.correlation,
            "friction_force": layouts[0].friction.force,
            "case": shear.case,
            "base_shear": shear.force,
            "base_shear_reduced": shear.reduced,
        }
    )
    return pressures.on_sheeting() if context.request.has_sheets else []


def _profile(climate: Climate, height: float) -> list[WindProfile]:
    unrecorded = climate.unrecorded()
    heights = [height * (index / PROFILE_POINTS) for index in range(PROFILE_POINTS + 1)]
    return [{"z": z, "q_p": unrecorded.q_p(z)} for z in heights]


def check(context: Context, trace: Trace) -> None:
    if context.request.site.wind:
        _zonings(context, trace)


def run(context: Context) -> Worked[WindSections, WindHandover]:
    draft = Draft()
    if context.request.site.wind is None:
        draft.omit("wind", translatable("Wind, since site.wind is not given."))
        return draft.finish({"wind": None}, {"cases": [], "zones": []})
    zonings = _zonings(context, draft.trace)
    _state_scope(draft, context)
    strongest = max((zoning.exposure.climate for zoning in zonings), key=lambda climate: climate.c_dir)
    profile = _profile(strongest, context.shell.height)
    wind: Wind = {"directions": [], "pressures": [], "members": [], "storeys": [], "zones": [], "profile": profile}
    zones = [zone for zoning in zonings for zone in _add_direction(draft, context, zoning, wind)]
    add_rows(draft, context, [zoning.exposure for zoning in zonings])
    draft.close_chapter("wind")
    return draft.finish({"wind": wind}, {"cases": draft.effects, "zones": zones})
