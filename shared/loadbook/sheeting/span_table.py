"""The greatest single span of a sheet, by thickness and load."""

from dataclasses import dataclass
from typing import Annotated, Literal

from loadbook.annexes import Annex
from loadbook.combinations.actions import Factoring
from loadbook.quantities import Metres, Millimetres, Pressure, Size
from loadbook.refusal import Refusal
from loadbook.sheeting.corrugated import Design, RoofPitch
from loadbook.sheeting.loading import DesignLoads, Exposure, SheetLoads, combine
from loadbook.sheeting.section import Section, Thickness, Wave, section_of
from loadbook.sheeting.steel import E
from loadbook.site import Site
from loadbook.trace import Trace, formula
from loadbook.trace.clauses import manual

BY_BENDING = formula("Greatest span in bending", "L = sqrt(8 * M_Rd / q_Ed)", "m", manual("8.3.1"))
BY_DEFLECTION = formula(
    "Greatest span in deflection", "L = (384 * E * I_ser / (5 * n * q_ser)) ** (1 / 3) / 100", "m", manual("8.3.2")
)
LEAST_LOAD = 1e-3

Governing = Literal["bending-down", "bending-up", "deflection-down", "deflection-up"]


@dataclass(frozen=True, kw_only=True)
class SpanTableInput(Design, Factoring):
    """`thicknesses_mm` are design thicknesses."""

    site: Site
    profile: Wave
    thicknesses_mm: Annotated[tuple[Thickness, ...], Size(1, 20)]
    pitch: RoofPitch = 0.0
    loads: Annotated[tuple[SheetLoads, ...], Size(1, 50)]


@dataclass(frozen=True)
class SpanRow:
    """`load` counts the entries of `loads` from 1."""

    thickness_mm: Millimetres
    load: int
    q_ed_down: Pressure
    q_ed_up: Pressure
    span: Metres
    governing: Governing


@dataclass(frozen=True)
class SpanTable:
    rows: list[SpanRow]


def _greatest(section: Section, loads: DesignLoads, limit: float, trace: Trace) -> tuple[float, Governing]:
    bending = BY_BENDING(trace, M_Rd=section.m_rd, q_Ed=max(loads.down, loads.up))
    deflection = BY_DEFLECTION(
        trace, E=E, I_ser=section.i_sls, n=limit, q_ser=max(loads.service_down, loads.service_up)
    )
    if bending <= deflection:
        return bending, "bending-down" if loads.down >= loads.up else "bending-up"
    return deflection, "deflection-down" if loads.service_down >= loads.service_up else "deflection-up"


def span_table(request: SpanTableInput, annex: Annex, trace: Trace) -> SpanTable:
    exposures = [Exposure(loads, request.pitch) for loads in request.loads]
    designs = []
    for index, combined in enumerate(combine(exposures, request, request.site, annex, trace)):
        trace.begin("Loads on the sheet", str(index + 1))
        loads = combined.design_loads(trace)
        designs.append(loads)
        if max(loads.service_down, loads.service_up) < LEAST_LOAD:
            raise Refusal(f"/loads/{index}", "There is no load normal to the sheet, so no span is the greatest.")
    rows = []
    for thickness in request.thicknesses_mm:
        trace.begin("Section of the sheet", f"t = {thickness:g} mm")
        section = section_of(request.profile, thickness, request.steel, request.method, annex, trace)
        trace.begin("Greatest spans", f"t = {thickness:g} mm")
        for number, loads in enumerate(designs, 1):
            trace.focus(str(number))
            greatest = _greatest(section, loads, request.deflection_limit, trace)
            rows.append(SpanRow(thickness, number, loads.down, loads.up, *greatest))
    return SpanTable(rows)
