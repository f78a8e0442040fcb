"""The thermal service's part of a report: permanent, imposed and thermal actions, and the combinations."""

from collections.abc import Mapping
from typing import Any

from loadbook.building.context import Context, Draft
from loadbook.building.governing import combination_tables, scheme_for
from loadbook.building.temperature import add_thermal, face_temperatures
from loadbook.building.uses import add_imposed, uses_of
from loadbook.building.weights import add_permanent
from loadbook.trace import Trace


def check_thermal(context: Context, trace: Trace) -> None:
    uses_of(context, trace)
    face_temperatures(context, trace)
    scheme_for(context, [], trace)
    if context.request.wind.accidental_openings or context.request.building.openings or context.request.site.snow:
        context.annex.consult("accidental", trace)


def thermal_stage(context: Context, earlier: Mapping[str, Any]) -> Draft:
    draft = Draft()
    weights = add_permanent(draft, context)
    roof = add_imposed(draft, context, weights)
    add_thermal(draft, context)
    cases = draft.handover["cases"] + earlier["snow"]["cases"] + earlier["wind"]["cases"]
    draft.close_chapter("combinations", combination_tables(context, cases, draft.trace))
    draft.handover = {"roof_imposed": roof.q_total, "roof_layers": weights["roof"].layers if "roof" in weights else []}
    return draft
