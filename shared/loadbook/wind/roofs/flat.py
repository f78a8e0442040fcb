"""Flat roofs, 7.2.3."""

from dataclasses import dataclass
from functools import cache

from loadbook.annexes import Annex
from loadbook.trace import Trace, formula, notice
from loadbook.wind.coefficients import Cpe, CpeTable, Signs, read_signs, table_of
from loadbook.wind.roofs.plan import Plan, flat_pattern, place
from loadbook.wind.zones import Layout

OFF_TABLE = notice(
    "eaves-ratio-off-table",
    "The eaves ratio {ratio:.3g} is outside Table 7.2. By convention a low ratio is interpolated towards sharp "
    "eaves, and a high one takes the last row.",
    "note",
)
NARROW_MANSARD = notice(
    "mansard-counts-as-sharp", "The mansard is narrower than e/10 and counts as sharp eaves (rule unconfirmed).", "note"
)
CURVE = notice(
    "curved-eaves-surface",
    "On the curve of the eaves itself, interpolate between the wall's and the roof's pressure.",
    "note",
)


@dataclass(frozen=True, kw_only=True)
class Eaves:
    """With no value set, the eaves are sharp."""

    parapet_height: float = 0.0
    radius: float = 0.0
    mansard_pitch: float = 0.0
    mansard_width: float = 0.0


SHARP = Eaves()


def _table_and_row(eaves: Eaves, h: float, e: float, annex: Annex, trace: Trace) -> tuple[CpeTable, float]:
    tables, base = annex.wind.tables, annex.wind.eaves_ratio_to
    if eaves.mansard_pitch:
        if eaves.mansard_width >= e / 10:
            return table_of(tables.mansard_eaves), eaves.mansard_pitch
        trace.warn(NARROW_MANSARD)
    table = table_of(tables.curved_eaves if eaves.radius else tables.parapet_eaves)
    size = {base: h if base == "h" else e}
    if eaves.radius:
        trace.warn(CURVE)
        step = formula("Relative radius of the eaves", f"x = r / {base}", "", table.clause)
        ratio = step(trace, r=eaves.radius, **size)
    elif eaves.parapet_height:
        step = formula("Relative height of the parapet", f"x = h_p / {base}", "", table.clause)
        ratio = step(trace, h_p=eaves.parapet_height, **size)
    else:
        return table, 0.0
    # The first row is that of sharp eaves.
    if not table.rows[1] <= ratio <= table.rows[-1]:
        trace.warn(OFF_TABLE, ratio=ratio)
    return table, min(ratio, table.rows[-1])


def flat_layout(plan: Plan, annex: Annex, trace: Trace, eaves: Eaves = SHARP, pitch: float = 0.0) -> Layout:
    annex.consult("wind-flat-roofs" if eaves == SHARP else "wind-eaves", trace)
    (b, d, h, _), e = plan, plan.scale(trace)
    table, row = _table_and_row(eaves, h, e, annex, trace)

    @cache
    def signs(zone: str) -> Signs:
        if zone != "I":
            return read_signs(zone, row, trace, table)
        trace.focus(zone)
        (large, small), high = annex.wind.flat_i_suction, annex.wind.flat_i_pressure
        trace.given("External pressure coefficient", "c_pe_10", large, "", table.clause)
        if small != large:
            trace.given("Local pressure coefficient", "c_pe_1", small, "", table.clause)
        trace.given("External pressure coefficient", "c_pe_10", high, "", table.clause)
        return Signs(Cpe(large, small), Cpe(high, high))

    return Layout(e, place(flat_pattern(b, d, e), "roof", h + eaves.parapet_height, signs, pitch))
