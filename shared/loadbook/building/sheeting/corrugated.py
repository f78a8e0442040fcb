"""A building's corrugated roof sheet, checked in every zone."""

from typing import Any, cast

from loadbook.building.context import Context
from loadbook.building.request.report import RoofSheet
from loadbook.building.sheeting.layers import carried_by_sheet, check_use, question_layers
from loadbook.building.sheeting.spans import LONGEST_SPAN, UNSUPPORTED
from loadbook.building.sheeting.tables import Sheeting, SheetZone
from loadbook.building.sheeting.zones import Loaded, subject_of
from loadbook.building.thermal.handover import ThermalHandover
from loadbook.refusal import Refusal, relocated
from loadbook.sheeting import corrugated
from loadbook.sheeting.loading import Exposure, SheetLoads, combine
from loadbook.sheeting.screws import Fixing
from loadbook.sheeting.section import Section
from loadbook.trace import Trace, notice

POINTERS = {f"/{name}": f"/sheeting/{name}" for name in ("profile", "method", "screws")}


FAILS = notice(
    "sheet-fails",
    "The roof sheet fails its check in these zones: {zones}.",
    "check",
    "sheeting.profile",
    "sheeting.span",
    "sheeting.screws",
)


def prepared(context: Context, sheet: RoofSheet, trace: Trace) -> tuple[float, Section, Fixing | None]:
    if any(block.volume.form.type == "vaulted" for block in context.shell.blocks):
        raise Refusal("/sheeting", "The method does not cover sheets curved along their span.")
    check_use(context, "/sheeting")
    spacing = max(block.given.purlin_spacing or 0 for block in context.shell.blocks)
    span = sheet.span or spacing
    if not 0 < span <= LONGEST_SPAN:
        raise Refusal("/sheeting/span", "Give the sheet's span, or a building.purlin_spacing of at most 20 m.")
    if span < spacing:
        raise Refusal("/sheeting/span", "Must not be less than building.purlin_spacing.")
    bays = [
        width for block in context.shell.blocks if not block.given.purlin_spacing for width in block.given.bay_widths
    ]
    if not sheet.span and max(bays, default=0.0) > span:
        trace.warn(UNSUPPORTED, surface="roof", span=span, spacing=max(bays))
    with relocated(POINTERS):
        section, fixing = corrugated.resistances(sheet, "/sheeting", context.annex, trace)
    if (sheet.weight or 0) > 2 * section.weight:
        raise Refusal("/sheeting/weight", f"Give the sheet's own weight. Its steel weighs {section.weight:.3g} kN/m2.")
    return trace.echo("/sheeting/span", span), section, fixing


def _distinct(zones: list[Loaded]) -> list[Loaded]:
    """Without the zones that only mirror those of the opposite direction."""
    found: dict[tuple[object, ...], Loaded] = {}
    for one in zones:
        zone, snow = one.wind, (round(one.persistent.peak, 9), round(one.accidental.peak, 9))
        loads = (round(zone["pitch"], 9), *zone["persistent"].values(), *zone["accidental"].values(), *snow)
        found.setdefault(((zone["theta"] or 0) % 180, zone["block"], zone["zone"], *loads), one)
    return list(found.values())


def checked(
    context: Context, sheet: RoofSheet, loaded: list[Loaded], thermal: ThermalHandover, trace: Trace
) -> Sheeting:
    """Each zone takes the deepest snow that lies in it. The worst zones are worked in full."""
    span, section, fixing = prepared(context, sheet, trace)
    weight = trace.echo("/sheeting/weight", section.weight if sheet.weight is None else sheet.weight)
    question_layers(thermal, weight, trace)
    carried, zones = carried_by_sheet(context, thermal, trace), _distinct(loaded)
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
