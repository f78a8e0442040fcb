"""Flat roofs, 7.2.3."""

from dataclasses import dataclass
from functools import cache

from loadbook.annexes import Annex
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import wind
from loadbook.wind import tables
from loadbook.wind.coefficients import Cpe, CpeTable, Signs, read_signs
from loadbook.wind.roofs.plan import Plan, flat_pattern, place
from loadbook.wind.zones import Layout

PARAPET_RATIO = formula("Relative height of the parapet", "x = h_p / h", "", wind("Table 7.2"))
RADIUS_RATIO = formula("Relative radius of the eaves", "x = r / h", "", wind("Table 7.2"))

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


def _table_and_row(eaves: Eaves, h: float, e: float, trace: Trace) -> tuple[CpeTable, float]:
    if eaves.mansard_pitch:
        if eaves.mansard_width >= e / 10:
            return tables.MANSARD_EAVES, eaves.mansard_pitch
        trace.warn(NARROW_MANSARD)
    if eaves.radius:
        trace.warn(CURVE)
        table, ratio = tables.CURVED_EAVES, RADIUS_RATIO(trace, r=eaves.radius, h=h)
    elif eaves.parapet_height:
        table, ratio = tables.PARAPET_EAVES, PARAPET_RATIO(trace, h_p=eaves.parapet_height, h=h)
    else:
        return tables.PARAPET_EAVES, 0.0
    if not table.rows[1] <= ratio <= table.rows[-1]:
        trace.warn(OFF_TABLE, ratio=ratio)
    return table, min(ratio, table.rows[-1])


def flat_layout(plan: Plan, annex: Annex, trace: Trace, eaves: Eaves = SHARP, pitch: float = 0.0) -> Layout:
    annex.consult("wind-flat-roofs" if eaves == SHARP else "wind-eaves", trace)
    (b, d, h, _), e = plan, plan.scale(trace)
    table, row = _table_and_row(eaves, h, e, trace)

    @cache
    def signs(zone: str) -> Signs:
        if zone != "I":
            return read_signs(zone, row, trace, table)
        trace.focus(zone)
        low, high = (
            trace.given("External pressure coefficient", "c_pe_10", sign * tables.FLAT_ZONE_I, "", table.clause)
            for sign in (-1, 1)
        )
        return Signs(Cpe(low, low), Cpe(high, high))

    return Layout(e, place(flat_pattern(b, d, e), "roof", h + eaves.parapet_height, signs, pitch))
