"""Self-tapping screws in tension under wind, EN 1993-1-3 Table 8.2."""

from dataclasses import dataclass
from typing import Annotated, Literal

from loadbook.annexes import Annex
from loadbook.quantities import Force, Unit
from loadbook.refusal import Refusal
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import steel

TABLE = steel("Table 8.2")
THROUGH = formula(
    "Pull-through resistance under wind", "F_pRd = k * 0.5 * d_w * t * f_u / (1000 * gamma_M2)", "kN", TABLE
)
OUT = formula("Pull-out resistance", "F_oRd = k * d * t_sup * f_usup / (1000 * gamma_M2)", "kN", TABLE)
POSITIONS = {"centre": 1.0, "quarter": 0.9, "both-quarters": 0.7}
THINNEST_SHEET, THICKEST_SHEET = 0.5, 1.5
STRONGEST = 550

RULES = notice(
    "screws-unconfirmed",
    "The pull-out factor and the factors for screws off the trough's centre are unconfirmed. The screw's own "
    "strength comes from tests, and is not checked.",
    "note",
)


@dataclass(frozen=True, kw_only=True)
class Screws:
    """Screws through the troughs into a steel support. Without the thread's pitch the lower pull-out is used."""

    diameter_mm: Annotated[float, Unit("mm", 3, 8)]
    washer_mm: Annotated[float, Unit("mm", 5, 50)]
    support_thickness_mm: Annotated[float, Unit("mm", 0.9, 40)]
    support_f_u: Annotated[float, Unit("N/mm2", 200, STRONGEST)]
    thread_pitch_mm: Annotated[float, Unit("mm", 0.5, 5)] | None = None
    position: Literal["centre", "quarter", "both-quarters"] = "centre"

    def __post_init__(self) -> None:
        if self.washer_mm <= self.diameter_mm:
            raise Refusal("/washer_mm", "Must be larger than the screw's diameter.")

    @property
    def per_trough(self) -> int:
        return 2 if self.position == "both-quarters" else 1


@dataclass(frozen=True)
class Fixing:
    """The resistances of one screw, and how many the troughs have room for."""

    pull_through: Force
    pull_out: Force
    most_per_metre: Annotated[float, Unit("1/m")]


def fixing_of(
    screws: Screws, t: float, f_u: float, period_mm: float, annex: Annex, trace: Trace, factor: float = 1.0
) -> Fixing:
    """`factor` lowers the pull-through resistance."""
    if not THINNEST_SHEET <= t <= THICKEST_SHEET or f_u > STRONGEST:
        raise Refusal(
            "/screws",
            f"These rules need a sheet of {THINNEST_SHEET} to {THICKEST_SHEET} mm, with fu up to {STRONGEST}.",
        )
    trace.warn(RULES)
    trace.begin("Screws")
    gamma, support = annex.sheeting.gamma_m2, screws.support_thickness_mm
    place = POSITIONS[screws.position] * factor
    through = THROUGH(trace, k=place, d_w=screws.washer_mm, t=t, f_u=f_u, gamma_M2=gamma)
    grip = 0.65 if screws.thread_pitch_mm is not None and support >= screws.thread_pitch_mm else 0.45
    out = OUT(trace, k=grip, d=screws.diameter_mm, t_sup=support, f_usup=screws.support_f_u, gamma_M2=gamma)
    return Fixing(through, out, screws.per_trough * 1000 / period_mm)
