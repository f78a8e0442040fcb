"""The check of a corrugated sheet: bending, deflection and screws."""

from dataclasses import dataclass
from typing import Annotated

from loadbook.annexes import Annex
from loadbook.combinations.actions import Factoring
from loadbook.quantities import LineLoad, Millimetres, Pressure, Unit
from loadbook.refusal import Refusal
from loadbook.sheeting.loading import DesignLoads, Exposure, SheetLoads, combine
from loadbook.sheeting.screws import Fixing, Screws, fixing_of
from loadbook.sheeting.section import LEAST_THICKNESS, Method, MomentPerMetre, Profile, Section, section_of
from loadbook.sheeting.steel import E, GradeName, design_thickness
from loadbook.site import Site
from loadbook.trace import Trace, formula
from loadbook.trace.clauses import manual, steel

MOMENT = formula("Bending moment", "M_Ed = q_Ed * L**2 / 8", "kNm/m", manual("8.3.1"))
UTILISATION = formula("Utilisation in bending", "u = M_Ed / M_Rd", "", manual("8.3.2"))
DEFLECTION = formula("Deflection", "delta = 5 * q_ser * L**4 * 10**9 / (384 * E * I_ser)", "mm", manual("8.3.2"))
LIMIT = formula("Deflection limit", "delta_max = 1000 * L / n", "mm", manual("8.3.1"))
REACTION = formula("Uplift at one end of the sheet", "R_Ed = q_Ed * L / 2", "kN/m", manual("8.3.1"))
SCREWS = formula("Screws needed per metre", "n = R_Ed / min(F_pRd, F_oRd)", "1/m", steel("Table 8.2"))

Span = Annotated[float, Unit("m", 0.1, 20)]
RoofPitch = Annotated[float, Unit("deg", 0, 90)]
PerMetre = Annotated[float, Unit("1/m")]


@dataclass(frozen=True, kw_only=True)
class Design:
    """`deflection_limit` is n of span / n."""

    method: Method = "detailed"
    steel: GradeName
    deflection_limit: Annotated[float, Unit("", 20, 2000)] = 150.0
    spans: Annotated[int, Unit("", 1, 100)] = 1

    def __post_init__(self) -> None:
        if self.spans > 1:
            raise Refusal(
                "/spans",
                "Continuous spans are outside the method: its tests did not cover intermediate supports well enough "
                "to give a rule.",
            )


@dataclass(frozen=True, kw_only=True)
class Sheet(Design):
    profile: Profile
    screws: Screws | None = None


@dataclass(frozen=True, kw_only=True)
class CorrugatedInput(Sheet, Factoring):
    site: Site
    span: Span
    pitch: RoofPitch = 0.0
    loads: SheetLoads


@dataclass(frozen=True, kw_only=True)
class Check:
    """Loads, moments and deflections are sizes. `screws_per_metre` holds one end of one sheet.

    Where two sheets lap on a purlin and share their screws, `screws_per_metre_lapped` are needed. The sheet
    passes only if its troughs have room for that many.
    """

    q_ed_down: Pressure
    q_ed_up: Pressure
    m_ed_down: MomentPerMetre
    m_ed_up: MomentPerMetre
    utilisation_down: float
    utilisation_up: float
    deflection_down_mm: Millimetres
    deflection_up_mm: Millimetres
    deflection_limit_mm: Millimetres
    reaction_up: LineLoad
    screws_per_metre: PerMetre | None
    screws_per_metre_lapped: PerMetre | None
    passes: bool


@dataclass(frozen=True, kw_only=True)
class Corrugated(Check, Section):
    fixing: Fixing | None


def resistances(sheet: Sheet, at: str, annex: Annex, trace: Trace) -> tuple[Section, Fixing | None]:
    """`at` points to the sheet in the request."""
    trace.begin("Section of the sheet")
    thickness = design_thickness(sheet.profile, LEAST_THICKNESS, f"{at}/profile", trace)
    section = section_of(sheet.profile, thickness, sheet.steel, sheet.method, annex, trace)
    if sheet.screws is None:
        return section, None
    return section, fixing_of(sheet.screws, thickness, section.f_u, sheet.profile.period_mm, annex, trace)


def check(
    section: Section, fixing: Fixing | None, loads: DesignLoads, span: float, limit: float, trace: Trace
) -> Check:
    moments, utilisations, deflections = [], [], []
    for arrow, design, service in (("↓", loads.down, loads.service_down), ("↑", loads.up, loads.service_up)):
        trace.focus(arrow)
        moments.append(MOMENT(trace, q_Ed=design, L=span))
        utilisations.append(UTILISATION(trace, M_Ed=moments[-1], M_Rd=section.m_rd))
        deflections.append(DEFLECTION(trace, q_ser=service, L=span, E=E, I_ser=section.i_sls))
    reaction = REACTION(trace, q_Ed=loads.up, L=span)
    screws = SCREWS(trace, R_Ed=reaction, F_pRd=fixing.pull_through, F_oRd=fixing.pull_out) if fixing else None
    trace.focus("")
    allowed = LIMIT(trace, L=span, n=limit)
    lapped = None if screws is None else 2 * screws
    held = fixing is None or lapped is None or lapped <= fixing.most_per_metre
    return Check(
        q_ed_down=loads.down,
        q_ed_up=loads.up,
        m_ed_down=moments[0],
        m_ed_up=moments[1],
        utilisation_down=utilisations[0],
        utilisation_up=utilisations[1],
        deflection_down_mm=deflections[0],
        deflection_up_mm=deflections[1],
        deflection_limit_mm=allowed,
        reaction_up=reaction,
        screws_per_metre=screws,
        screws_per_metre_lapped=lapped,
        passes=max(utilisations) <= 1 and max(deflections) <= allowed and held,
    )


def corrugated(request: CorrugatedInput, annex: Annex, trace: Trace) -> Corrugated:
    section, fixing = resistances(request, "", annex, trace)
    trace.begin("Loads on the sheet")
    (combined,) = combine([Exposure(request.loads, request.pitch)], request, request.site, annex, trace)
    loads = combined.design_loads(trace)
    trace.begin("Check of the sheet")
    verdict = check(section, fixing, loads, request.span, request.deflection_limit, trace)
    return Corrugated(**vars(section), **vars(verdict), fixing=fixing)
