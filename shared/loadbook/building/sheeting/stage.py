"""The sheeting service's part of a report: the sheets of the roof and the walls, checked in every zone."""

from loadbook.building.context import Context
from loadbook.building.loading.draft import Draft, Worked
from loadbook.building.sheeting import corrugated, trapezoidal
from loadbook.building.sheeting.tables import SheetingSections, TrapezoidalSheets
from loadbook.building.sheeting.zones import on_roofs, on_walls
from loadbook.building.snow.handover import SnowHandover
from loadbook.building.thermal.handover import ThermalHandover
from loadbook.building.wind.handover import WindHandover
from loadbook.trace import Trace, translatable

UNLOADED = {
    "roof": translatable("The roof sheet, since there is neither wind nor snow."),
    "wall": translatable("Wall sheets, since there is no wind or no wall for it to load."),
}


def check(context: Context, trace: Trace) -> None:
    if context.request.sheeting:
        corrugated.prepared(context, context.request.sheeting, trace)
    for surface in trapezoidal.surfaces_of(context):
        surface.check(trace)


def _trapezoidal(
    draft: Draft, context: Context, wind: WindHandover, snow: SnowHandover, thermal: ThermalHandover
) -> TrapezoidalSheets | None:
    found: TrapezoidalSheets = {"sheets": [], "zones": []}
    for surface in trapezoidal.surfaces_of(context):
        if (
            zones := on_roofs(context.shell, wind, snow, draft.trace)
            if surface.use == "roof"
            else on_walls(wind, draft.trace)
        ):
            surface.add_to(found, zones, thermal, draft.trace)
        else:
            surface.check(draft.trace.quiet())
            draft.omit("sheeting", UNLOADED[surface.use])
    draft.close_chapter("trapezoidal")
    return found if found["sheets"] else None


def run(
    context: Context, wind: WindHandover, snow: SnowHandover, thermal: ThermalHandover
) -> Worked[SheetingSections, None]:
    draft, request, section = Draft(), context.request, None
    if request.sheeting and (zones := on_roofs(context.shell, wind, snow, draft.trace)):
        section = corrugated.checked(context, request.sheeting, zones, thermal, draft.trace)
    elif request.sheeting:
        corrugated.prepared(context, request.sheeting, draft.trace.quiet())
        draft.omit("sheeting", UNLOADED["roof"])
    elif not (request.trapezoidal and request.trapezoidal.roof):
        draft.omit("sheeting", translatable("The roof sheet, since sheeting is not given."))
    draft.close_chapter("sheeting")
    return draft.finish({"sheeting": section, "trapezoidal": _trapezoidal(draft, context, wind, snow, thermal)}, None)
