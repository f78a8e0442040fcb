"""The sheeting service's part of a report: the roof sheet, checked in every wind zone."""

import math
from typing import Any, cast

from loadbook.building.context import Context
from loadbook.building.loading.draft import Draft, Worked
from loadbook.building.request.report import RoofSheet
from loadbook.building.sheeting.tables import Sheeting, SheetingSections, SheetZone
from loadbook.building.sheeting.zones import Loaded, on_roofs, subject_of
from loadbook.building.snow.handover import SnowHandover
from loadbook.building.thermal.handover import ThermalHandover
from loadbook.building.wind.handover import WindHandover
from loadbook.permanent.build_up import total_of
from loadbook.refusal import Refusal, relocated
from loadbook.sheeting import corrugated
from loadbook.sheeting.loading import Exposure, SheetLoads, combine
from loadbook.sheeting.screws import Fixing
from loadbook.sheeting.section import Section
from loadbook.trace import Trace, notice, translatable

POINTERS = {f"/{name}": f"/sheeting/{name}" for name in ("profile", "method", "screws")}

NOT_A_LAYER = notice(
    "sheet-not-among-layers",
    "No layer of the roof matches the sheet, which weighs {weight:.3g} kN/m2. Purlins and frames carry only the listed "
    "layers.",
    "confirm",
    "permanent.roof",
)
LIKE_THE_SHEET = 0.25
NOT_HELD_DOWN = notice(
    "layers-do-not-hold-sheet", "The layers on the sheet load it downwards, and are not counted against uplift.", "note"
)
FAILS = notice(
    "sheet-fails",
    "The roof sheet fails its check in these zones: {zones}.",
    "check",
    "sheeting.profile",
    "sheeting.span",
    "sheeting.screws",
)


def _prepared(context: Context, sheet: RoofSheet, trace: Trace) -> tuple[float, Section, Fixing | None]:
    request = context.request
    if any(block.volume.form.type == "vaulted" for block in context.shell.blocks):
        raise Refusal("/sheeting", "The method does not cover sheets curved along their span.")
    if request.imposed.roof.category.upper() != "H":
        raise Refusal("/sheeting", "The method covers roofs of category H only.")
    spacing = max(block.given.purlin_spacing or 0 for block in context.shell.blocks)
    span = sheet.span or spacing
    if not 0 < span <= 20:
        raise Refusal("/sheeting/span", "Give the sheet's span, or a building.purlin_spacing of at most 20 m.")
    if span < spacing:
        raise Refusal("/sheeting/span", "Must not be less than building.purlin_spacing.")
    with relocated(POINTERS):
        section, fixing = corrugated.resistances(sheet, "/sheeting", context.annex, trace)
    if (sheet.weight or 0) > 2 * section.weight:
        raise Refusal("/sheeting/weight", f"Give the sheet's own weight. Its steel weighs {section.weight:.3g} kN/m2.")
    return trace.echo("/sheeting/span", span), section, fixing


def check(context: Context, trace: Trace) -> None:
    if context.request.sheeting:
        _prepared(context, context.request.sheeting, trace)


def _distinct(zones: list[Loaded]) -> list[Loaded]:
    """Without the zones that only mirror those of the opposite direction."""
    found: dict[tuple[object, ...], Loaded] = {}
    for one in zones:
        zone, snow = one.wind, (round(one.persistent.peak, 9), round(one.accidental.peak, 9))
        loads = (round(zone["pitch"], 9), *zone["persistent"].values(), *zone["accidental"].values(), *snow)
        found.setdefault(((zone["theta"] or 0) % 180, zone["block"], zone["zone"], *loads), one)
    return list(found.values())


def _carried(context: Context, thermal: ThermalHandover, own_weight: float, trace: Trace) -> float:
    """The weight of the layers that lie on the sheet. Solar panels count as one more, all over it."""
    layers, loads = context.request.permanent.roof or (), thermal["roof_layers"]
    if layers and not any(math.isclose(load, own_weight, rel_tol=LIKE_THE_SHEET) for load in loads):
        trace.warn(NOT_A_LAYER, weight=own_weight)
    on_sheet = {number: loads[number - 1] for number, layer in enumerate(layers, 1) if layer.carried_by == "sheet"}
    if thermal["panels"]:
        on_sheet[len(layers) + 1] = thermal["panels"]
    if on_sheet:
        trace.warn(NOT_HELD_DOWN)
    trace.begin("Loads on the sheet")
    return total_of("Layers on the sheet", "g_l", on_sheet, trace)


def _checked(
    context: Context, sheet: RoofSheet, loaded: list[Loaded], thermal: ThermalHandover, trace: Trace
) -> Sheeting:
    """Each zone takes the deepest snow that lies in it. The worst zones are worked in full."""
    span, section, fixing = _prepared(context, sheet, trace)
    weight = trace.echo("/sheeting/weight", section.weight if sheet.weight is None else sheet.weight)
    carried, zones = _carried(context, thermal, weight, trace), _distinct(loaded)
    exposures = [
        Exposure(
            SheetLoads(
                permanent=weight,
                snow=snow.peak,
                imposed=thermal["roof_imposed"],
                wind_pressure=zone["persistent"]["pressure"],
                wind_suction=zone["persistent"]["suction"],
            ),
            zone["pitch"],
            (exceptional.peak, zone["accidental"]["pressure"], zone["accidental"]["suction"]),
            carried,
        )
        for zone, snow, exceptional in zones
    ]
    request, quiet = context.request, trace.quiet()
    combined = combine(exposures, request.combinations, request.site, context.annex, trace, "/combinations")
    rows: list[dict[str, Any]] = [
        {
            "theta": zone["theta"],
            "block": zone["block"],
            "zone": zone["zone"],
            "span": zone["span"],
            "wind_pressure": zone["persistent"]["pressure"],
            "wind_suction": zone["persistent"]["suction"],
            "snow": snow.peak,
            **vars(corrugated.check(section, fixing, one.design_loads(quiet), span, sheet.deflection_limit, quiet)),
        }
        for (zone, snow, _), one in zip(zones, combined, strict=True)
    ]
    for index in dict.fromkeys(
        max(range(len(rows)), key=lambda index: rows[index][key]) for key in ("q_ed_down", "q_ed_up")
    ):
        trace.begin("Check of the sheet", subject_of(zones[index].wind))
        corrugated.check(section, fixing, combined[index].design_loads(trace), span, sheet.deflection_limit, trace)
    if failing := sorted({row["zone"] for row in rows if not row["passes"]}):
        trace.warn(FAILS, zones=", ".join(failing))
    return {
        "span": span,
        "passes": not failing,
        "section": vars(section),
        "fixing": vars(fixing) if fixing else None,
        "zones": cast(list[SheetZone], rows),
    }


def run(
    context: Context, wind: WindHandover, snow: SnowHandover, thermal: ThermalHandover
) -> Worked[SheetingSections, None]:
    draft, sheet, section = Draft(), context.request.sheeting, None
    if sheet is None:
        draft.omit("sheeting", translatable("The roof sheet, since sheeting is not given."))
    elif zones := on_roofs(context.shell, wind, snow, draft.trace):
        section = _checked(context, sheet, zones, thermal, draft.trace)
    else:
        _prepared(context, sheet, draft.trace.quiet())
        draft.omit("sheeting", translatable("The roof sheet, since there is neither wind nor snow."))
    draft.close_chapter("sheeting")
    return draft.finish({"sheeting": section}, None)
