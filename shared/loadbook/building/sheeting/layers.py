"""What a roof's sheet carries beside its own weight."""

import math

from loadbook.building.context import Context
from loadbook.building.thermal.handover import ThermalHandover
from loadbook.permanent.build_up import total_of
from loadbook.refusal import Refusal
from loadbook.trace import Trace, notice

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


def question_layers(thermal: ThermalHandover, own_weight: float, trace: Trace) -> None:
    loads = thermal["roof_layers"]
    if loads and not any(math.isclose(load, own_weight, rel_tol=LIKE_THE_SHEET) for load in loads):
        trace.warn(NOT_A_LAYER, weight=own_weight)


def carried_by_sheet(context: Context, thermal: ThermalHandover, trace: Trace) -> float:
    """The weight of the layers that lie on the sheet. Solar panels count as one more, all over it."""
    layers, loads = context.request.permanent.roof or (), thermal["roof_layers"]
    on_sheet = {number: loads[number - 1] for number, layer in enumerate(layers, 1) if layer.carried_by == "sheet"}
    if thermal["panels"]:
        on_sheet[len(layers) + 1] = thermal["panels"]
    if on_sheet:
        trace.warn(NOT_HELD_DOWN)
    trace.begin("Loads on the sheet")
    return total_of("Layers on the sheet", "g_l", on_sheet, trace)


def check_use(context: Context, pointer: str) -> None:
    if context.request.imposed.roof.category.upper() != "H":
        raise Refusal(pointer, "The method covers roofs of category H only.")
