"""Vaulted roofs, 7.2.8."""

import math
from dataclasses import replace

from loadbook.annexes import Annex
from loadbook.polygons import arc_of, rectangle
from loadbook.refusal import Refusal
from loadbook.thresholds import NEAR_SHARE
from loadbook.trace import Lookup, Points, Trace, formula, notice
from loadbook.trace.clauses import wind
from loadbook.wind.coefficients import SECOND_VALUE, Signs, for_any_area
from loadbook.wind.roofs.plan import Plan
from loadbook.wind.zones import Layout, Region

FIGURE = wind("Figure 7.11")
RISE_RATIO = formula("Ratio of rise to span", "x = f / d", "", FIGURE)
CHART = Lookup("External pressure coefficient", "c_pe_10", FIGURE)
BY_EAVES = Lookup("Coefficient for the height of the eaves", "c_pe_10", FIGURE, hold=True)

# Points (f/d, cpe,10)
A_ON_GROUND = ((0.05, 0.08), (0.5, 0.8))
A_SUCTION = ((0.05, -0.95), (0.1, -1.2), (0.2, -1.2), (0.3, -0.3))
A_PRESSURE = ((0.2, 0.0), (0.5, 0.8))
B = ((0.05, -0.75), (0.5, -1.2))
C = ((0.05, -0.55), (0.1, -0.4), (0.5, -0.4))

FROM_CHART = notice(
    "vault-from-chart",
    "Figure 7.11 is a chart, read to about 0.05. It gives no local coefficients for cladding and its fixings.",
    "note",
)


def _zone_a(ratio: float, eaves_ratio: float, trace: Trace) -> Signs:
    def branch(points: Points, at: float, record: Trace) -> float:
        raised = CHART.read(record, at, points)
        if eaves_ratio >= 0.5:
            return raised
        return BY_EAVES.read(record, eaves_ratio, ((0, CHART.read(record, at, A_ON_GROUND)), (0.5, raised)))

    values = []
    for points in (A_SUCTION, A_PRESSURE):
        (first, _), (last, _) = points[0], points[-1]
        nearest = min(max(ratio, first), last)
        if nearest == ratio:
            values.append(branch(points, ratio, trace))
        elif abs(ratio / nearest - 1) <= NEAR_SHARE:
            trace.warn(
                replace(SECOND_VALUE, settled_by=("rise",)), table=FIGURE, value=branch(points, nearest, trace.quiet())
            )
    return for_any_area(values[0], values[-1])


def vaulted_layout(plan: Plan, rise: float, annex: Annex, trace: Trace) -> Layout:
    """Wind across the span `d`. `h` is the height of the crown. The zones are quarters of the arc."""
    annex.consult("wind-vaults", trace)
    trace.warn(FROM_CHART)
    b, d, h, _ = plan
    # Rounded, so that a ratio meant to sit on a branch's end is not pushed off it by the division.
    ratio = round(RISE_RATIO(trace, f=rise, d=d), 12)
    if not 0.05 <= ratio <= 0.5:
        raise Refusal("/rise", f"Figure 7.11 covers a rise of 0.05 to 0.5 of the span; this is {ratio:.3g}.")
    if rise > h:
        raise Refusal("/rise", "Must not exceed h, the height of the crown.")
    e = plan.scale(trace)
    radius, angle = arc_of(d, rise)
    quarter = d / 2 - radius * math.sin(angle / 2)
    regions = []
    for zone, start, end, share in (
        ("A", 0, quarter, 0.5),
        ("B", quarter, d - quarter, 1),
        ("C", d - quarter, d, 0.5),
    ):
        trace.focus(zone)
        if zone == "A":
            signs = _zone_a(ratio, (h - rise) / d, trace)
        else:
            c_pe = CHART.read(trace, ratio, B if zone == "B" else C)
            signs = for_any_area(c_pe, c_pe)
        polygon = rectangle(start, end, 0, b)
        arc = share * radius * angle
        regions.append(Region(zone, "roof", polygon, h, signs, stretch=arc / (end - start)))
    return Layout(e, regions)
