"""Steel grades and design thickness, EN 1993-1-3 section 3."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Literal, NamedTuple

from loadbook.quantities import Unit
from loadbook.refusal import Refusal, exactly_one
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import steel

E = 210_000.0
POISSON = 0.3
THINNEST = 0.45
USUAL_COATING_MM, USUAL_TOLERANCE_PERCENT = 0.04, 5.0


class Grade(NamedTuple):
    f_y: float
    f_u: float
    confirmed: bool


def _list(text: str, confirmed: bool) -> dict[str, Grade]:
    entries = (entry.split() for entry in text.split(","))
    return {name: Grade(float(f_y), float(f_u), confirmed) for name, f_y, f_u in entries}


GRADES = _list("S220GD 220 300, S250GD 250 330, S280GD 280 360, S320GD 320 390, S350GD 350 420", True) | _list(
    """
    CR220 220 300, CR250 250 330, CR320 320 400,
    S315MC 315 390, S355MC 355 430, S420MC 420 480, S460MC 460 520, S500MC 500 550,
    S550MC 550 600, S600MC 600 650, S650MC 650 700, S700MC 700 750,
    S260NC 260 370, S315NC 315 430, S355NC 355 470, S420NC 420 530,
    H240LA 240 340, H280LA 280 370, H320LA 320 400, H360LA 360 430, H400LA 400 460,
    DX51D 140 270, DX52D 140 270, DX53D 140 270
    """,
    False,
)
if TYPE_CHECKING:
    GradeName = str
else:
    GradeName = Literal[tuple(GRADES)]

CORE = formula("Core thickness", "t_cor = t_nom - t_coat", "mm", steel("3.2.4"))
TOLERATED = formula("Design thickness", "t = t_cor * min((100 - tol) / 95, 1)", "mm", steel("3.2.4"))

UNCONFIRMED = notice("steel-grade-unconfirmed", "The strengths of {grade} are unconfirmed.", "confirm", "steel")
TOLERANCE = notice(
    "thickness-tolerance", "The rule for the thickness tolerance is unconfirmed. {percent} % was allowed for.", "note"
)


def grade_of(name: str, trace: Trace) -> Grade:
    grade = GRADES[name]
    if not grade.confirmed:
        trace.warn(UNCONFIRMED, grade=name)
    trace.given("Yield strength", "f_yb", grade.f_y, "N/mm2", steel("Table 3.1b"))
    return grade


@dataclass(frozen=True, kw_only=True)
class Gauge:
    thickness_mm: Annotated[float, Unit("mm", THINNEST, 15)] | None = None
    nominal_thickness_mm: Annotated[float, Unit("mm", THINNEST, 15)] | None = None
    coating_mm: Annotated[float, Unit("mm", 0, 0.2)] | None = None
    tolerance_percent: Annotated[float, Unit("%", 0, 30)] | None = None

    def __post_init__(self) -> None:
        exactly_one(self, "thickness_mm", "nominal_thickness_mm")
        for name in ("coating_mm", "tolerance_percent"):
            if self.thickness_mm is not None and getattr(self, name) is not None:
                raise Refusal(f"/{name}", "Goes with nominal_thickness_mm. thickness_mm is the design thickness.")


def design_thickness(gauge: Gauge, least: float, at: str, trace: Trace) -> float:
    """`at` points to the profile in the request, and `least` is the thinnest core that the method covers."""
    if gauge.nominal_thickness_mm is None:
        return trace.given("Design thickness", "t", gauge.thickness_mm or math.nan, "mm", steel("3.2.4"))
    coating = trace.echo(f"{at}/coating_mm", USUAL_COATING_MM if gauge.coating_mm is None else gauge.coating_mm)
    tolerance = USUAL_TOLERANCE_PERCENT if gauge.tolerance_percent is None else gauge.tolerance_percent
    trace.echo(f"{at}/tolerance_percent", tolerance)
    trace.warn(TOLERANCE, percent=tolerance)
    core = CORE(trace, t_nom=gauge.nominal_thickness_mm, t_coat=coating)
    if core < least - 1e-9:
        raise Refusal("/profile/nominal_thickness_mm", f"The core is {core:.3g} mm; the method needs {least}.")
    return TOLERATED(trace, t_cor=core, tol=tolerance)
