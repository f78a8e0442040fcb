"""Monopitch and duopitch roofs, 7.2.4 and 7.2.5."""

from collections.abc import Callable
from functools import cache

from loadbook.annexes import Annex
from loadbook.polygons import rectangle
from loadbook.trace import Trace, notice
from loadbook.wind.coefficients import CARRIED, Cpe, CpeTable, Signs, read_signs, table_of
from loadbook.wind.roofs.flat import flat_layout
from loadbook.wind.roofs.plan import LEAST_PITCH, Plan, flat_pattern, place, windward_edge
from loadbook.wind.zones import Layout

AS_FLAT = notice("roof-counts-as-flat", "Below 5 degrees the roof takes the coefficients of a flat roof.", "note")


def tables_of(name: str, annex: Annex) -> list[CpeTable]:
    """A roof's suction, and then its pressure if it has any."""
    grids = (getattr(annex.wind.tables, key, None) for key in (name, f"{name}_pressure"))
    return [table_of(grid, annex.wind.pitched_local_suction) for grid in grids if grid]


def reader(name: str, pitch: float, annex: Annex, trace: Trace) -> Callable[[str], Signs]:
    """Reads each zone once, however often the roof has it. `name` is that of the annex's table."""
    sources = tables_of(name.replace("duopitch", "trough") if pitch < 0 else name, annex)
    return cache(lambda zone: read_signs(zone, pitch, trace, *sources))


def as_flat(plan: Plan, pitch: float, annex: Annex, trace: Trace) -> Layout:
    trace.warn(AS_FLAT)
    return flat_layout(plan, annex, trace, pitch=pitch)


def monopitch_layout(plan: Plan, pitch: float, theta: int, annex: Annex, trace: Trace) -> Layout:
    """Theta 0 blows onto the low eave. At 90 the high eave is on the left, at t = 0."""
    if pitch < LEAST_PITCH:
        return as_flat(plan, pitch, annex, trace)
    annex.consult("wind-roofs", trace)
    (b, d, h, _), e = plan, plan.scale(trace)
    patches = flat_pattern(b, d, e, ("Fup", "Flow")) if theta == 90 else windward_edge(b, d, e)
    return Layout(e, place(patches, "roof", h, reader(f"monopitch_{theta}", pitch, annex, trace), pitch))


def duopitch_layout(
    plan: Plan, pitch: float, theta: int, annex: Annex, trace: Trace, ridge: float | None = None
) -> Layout:
    """Theta 0 blows across the ridge, which lies `ridge` downwind or in the middle. A negative pitch is a trough."""
    if abs(pitch) < LEAST_PITCH:
        return as_flat(plan, pitch, annex, trace)
    annex.consult("wind-troughs" if pitch < 0 else "wind-roofs", trace)
    (b, d, h, _), e = plan, plan.scale(trace)
    if theta == 90:
        return Layout(e, place(flat_pattern(b, d, e), "roof", h, reader("duopitch_90", pitch, annex, trace), pitch))
    read, pressures = reader("duopitch_0", pitch, annex, trace), tables_of("duopitch_0", annex)[-1]

    def signs(zone: str) -> Signs:
        if zone != "I" or pitch != LEAST_PITCH or pressures.columns.get(zone, [])[:2] != [None, Cpe(0.0, 0.0)]:
            return read(zone)
        # The row for 5 degrees has no pressure value in zone I, but every pitch just above it takes 0.0.
        trace.warn(CARRIED, table=pressures.clause)
        return Signs(read(zone).suction, Cpe(0.0, 0.0))

    ridge = d / 2 if ridge is None else ridge
    behind = min(ridge + e / 10, d)
    leeward = [("I", rectangle(behind, d, 0, b)), ("J", rectangle(ridge, behind, 0, b))]
    regions = place(windward_edge(b, ridge, e), "windward", h, signs, pitch)
    return Layout(e, regions + place(leeward, "leeward", h, signs, pitch, group=1))
