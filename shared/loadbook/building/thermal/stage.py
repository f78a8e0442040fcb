"""The thermal service's part of a report: permanent, imposed and thermal actions, combinations and frame forces."""

from loadbook.building.context import Context
from loadbook.building.forces.analysis import analyse
from loadbook.building.loading.draft import Draft, Worked
from loadbook.building.snow.handover import SnowHandover
from loadbook.building.thermal.cranes import add_cranes
from loadbook.building.thermal.governing import combination_tables, scheme_for
from loadbook.building.thermal.handover import ThermalHandover
from loadbook.building.thermal.own_loads import add_own_loads, own_cases
from loadbook.building.thermal.runways import runways_of
from loadbook.building.thermal.tables import ThermalSections
from loadbook.building.thermal.temperature import add_thermal, face_temperatures
from loadbook.building.thermal.uses import add_imposed, uses_of
from loadbook.building.thermal.weights import add_permanent
from loadbook.building.wind.handover import WindHandover
from loadbook.trace import Trace


def check(context: Context, trace: Trace) -> None:
    uses_of(context, trace)
    face_temperatures(context, trace)
    list(own_cases(context))
    list(runways_of(context))
    scheme_for(context, [], trace)
    if context.request.wind.accidental_openings or context.shell.apertures or context.request.site.snow:
        context.annex.consult("accidental", trace)


def run(context: Context, wind: WindHandover, snow: SnowHandover) -> Worked[ThermalSections, ThermalHandover]:
    draft = Draft()
    permanent, weights = add_permanent(draft, context)
    imposed, roof = add_imposed(draft, context, weights)
    cranes = add_cranes(draft, context)
    add_own_loads(draft, context)
    thermal, on_frames = add_thermal(draft, context)
    cases = draft.effects + snow["cases"] + wind["cases"]
    scheme = scheme_for(context, cases, draft.trace)
    combinations = combination_tables(context, scheme, cases, draft.trace)
    draft.close_chapter("combinations")
    forces = analyse(draft, context, scheme, cases, on_frames)
    draft.close_chapter("frames")
    sections: ThermalSections = {
        "permanent": permanent,
        "imposed": imposed,
        "cranes": cranes,
        "thermal": thermal,
        "frame_temperatures": on_frames,
        "combinations": combinations,
        "frame_forces": forces,
    }
    layers = weights["roof"].layers if "roof" in weights else []
    panels = weights["panels"].total if "panels" in weights else 0.0
    return draft.finish(sections, {"roof_imposed": roof.q_total, "roof_layers": layers, "panels": panels})
