"""The structural factor of a building, and which of its parts it may relieve."""

from typing import NamedTuple

from loadbook.building.request.block import Building
from loadbook.thresholds import is_just_above
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import CONVENTION, wind
from loadbook.wind.climate import Climate
from loadbook.wind.structural_factor import EXEMPT_BELOW, WHOLE_ONLY, Body, choose_cscd

LOW = formula("Structural factor of a low building", "cscd_low = max(cscd, 1)", "", wind("6.2(1)"))
OF_PARTS = formula("Structural factor of frames and cladding", "cscd_part = max(cscd, 1)", "", CONVENTION)

NOT_ON_FRAMES = notice(
    "cscd-not-on-frames",
    "The structural factor below 1 relieves only the base shear and the storey forces. By convention the load cases, "
    "frames and cladding take 1.",
    "note",
)
FOR_CHIMNEYS = notice(
    "dynamics-for-chimneys",
    "The material and the weight ratio serve the frequency of a chimney, and are not used for a building.",
    "confirm",
    "building.dynamics.frequency",
)
NEARLY_LOW = notice(
    "cscd-near-threshold",
    "The building is just above 15 m. Below that height its structural factor would be 1 in place of {cscd:.3g}.",
    "confirm",
    "building.eaves_height",
)


class SizeFactors(NamedTuple):
    """cscd of the `whole` building, of its members and cladding, and the one of those that the load cases take."""

    whole: float
    part: float
    in_cases: float


def size_factors(building: Building, body: Body, has_frames: bool, climate: Climate, trace: Trace) -> SizeFactors:
    if building.dynamics and (building.dynamics.material or building.dynamics.weight_ratio):
        trace.warn(FOR_CHIMNEYS)
    whole = choose_cscd(building.cscd, building.dynamics, body, climate, trace)
    if whole < 1 and building.dynamics and body.h < EXEMPT_BELOW:
        whole = LOW(trace, cscd=whole)
    if whole >= 1:
        return SizeFactors(whole, whole, whole)
    if building.dynamics and is_just_above(body.h, EXEMPT_BELOW):
        trace.warn(NEARLY_LOW, cscd=whole)
    part = OF_PARTS(trace, cscd=whole)
    trace.warn(NOT_ON_FRAMES if has_frames else WHOLE_ONLY)
    return SizeFactors(whole, part, part if has_frames else whole)
