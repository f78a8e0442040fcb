"""Roofs whose slopes or spans differ. The Eurocode has no rule, so each plausible reading is a layout of its own."""

import math
from collections.abc import Sequence

from loadbook.annexes import Annex
from loadbook.polygons import band
from loadbook.thresholds import NEAR_PITCH, is_just_above
from loadbook.trace import Formula, Trace, formula, notice
from loadbook.trace.clauses import CONVENTION
from loadbook.wind.coefficients import Cpe, Signs
from loadbook.wind.roofs import multispan, pitched
from loadbook.wind.roofs.multispan import Bay
from loadbook.wind.roofs.plan import LEAST_PITCH, Plan, shifted
from loadbook.wind.zones import Layout, Region

PLAIN = "plain"
STEEPER_BY = 30
READ_AT = formula("Pitch at which the table is read", "alpha_t = max(alpha, 5)", "deg", CONVENTION)
LOWER = formula("Leeward coefficient, at the worse pitch", "c_pe = min(c_1, c_2)", "", CONVENTION)
HIGHER = formula("Leeward coefficient, at the worse pitch", "c_pe = max(c_1, c_2)", "", CONVENTION)

UNEQUAL = notice(
    "roof-unequal",
    "The Eurocode has no wind rule for unequal slopes or spans. By convention each slope is read at its own pitch, and "
    "other plausible readings form layouts of their own.",
    "note",
)
NEARLY_IN_THE_LEE = notice(
    "lee-slope-near-threshold",
    "The windward slope is nearly so steep or so narrow that the leeward one would act as a monopitch roof, with "
    "cpe,10 = {value:.2f} in zone H.",
    "confirm",
    "pitch",
)

Layouts = dict[str, Layout]


def _tabulated(bays: Sequence[Bay], trace: Trace) -> list[Bay]:
    """A slope that is flatter than the tables is read at their first row."""
    sign = -1 if any(bay.pitch < 0 for bay in bays) else 1
    trace.focus("")
    return [
        bay if abs(bay.pitch) >= LEAST_PITCH else Bay(bay.run, sign * READ_AT(trace, alpha=abs(bay.pitch)))
        for bay in bays
    ]


def _between(regions: Sequence[Region], axis: int, low: float, high: float) -> list[Region]:
    return [one._replace(polygon=part) for one in regions if (part := band(one.polygon, axis, low, high))]


def _worse(one: Signs, other: Signs, trace: Trace) -> Signs:
    def of_both(rule: Formula, first: Cpe, second: Cpe) -> Cpe:
        return Cpe(rule(trace, c_1=first.large, c_2=second.large), rule(trace, c_1=first.small, c_2=second.small))

    return Signs(of_both(LOWER, one.suction, other.suction), of_both(HIGHER, one.pressure, other.pressure))


def _at_both_pitches(plan: Plan, windward: Bay, leeward: Bay, annex: Annex, trace: Trace) -> Layout:
    e, regions = pitched.duopitch_layout(plan, windward.pitch, 0, annex, trace, windward.run)
    if math.isclose(windward.pitch, leeward.pitch, abs_tol=1e-8):
        return Layout(e, regions)
    others = pitched.duopitch_layout(plan, leeward.pitch, 0, annex, trace, windward.run).regions
    for index, (region, other) in enumerate(zip(regions, others, strict=True)):
        if region.face == "leeward":
            trace.focus(region.zone)
            regions[index] = region._replace(signs=_worse(region.signs, other.signs, trace))
    return Layout(e, regions)


def _in_the_lee(plan: Plan, windward: Bay, leeward: Bay, plain: Layout, annex: Annex, trace: Trace) -> Layouts:
    """Behind a much steeper or a narrow windward slope, the leeward one is a monopitch roof."""
    if leeward.pitch < LEAST_PITCH:
        return {}
    own, steeper = plan._replace(d=leeward.run), windward.pitch - leeward.pitch
    if steeper > STEEPER_BY or windward.run < plain.e / 10:
        behind = pitched.monopitch_layout(own, leeward.pitch, 180, annex, trace).regions
        before = [region for region in plain.regions if region.face == "windward"]
        return {"lee-slope": Layout(plain.e, before + shifted(behind, "leeward", windward.run, 0))}
    if steeper > STEEPER_BY - NEAR_PITCH or is_just_above(windward.run, plain.e / 10):
        signs = pitched.reader("monopitch_180", leeward.pitch, annex, trace.quiet())("H")
        trace.warn(NEARLY_IN_THE_LEE, value=signs.suction.large)
    return {}


def duopitch_layouts(
    plan: Plan, slopes: Sequence[Bay], is_across: bool, is_unequal: bool, annex: Annex, trace: Trace
) -> Layouts:
    """`slopes` are listed from windward, or across the wind from the left. Overhangs alone leave a roof equal."""
    if all(abs(slope.pitch) < LEAST_PITCH for slope in slopes):
        return {PLAIN: pitched.as_flat(plan, slopes[0].pitch, annex, trace)}
    axis, (first, second) = int(not is_across), _tabulated(slopes, trace)
    extents = (0.0, first.run), (first.run, math.inf)
    if is_across:
        plain = _at_both_pitches(plan, first, second, annex, trace)
    elif is_unequal:
        left, right = (pitched.duopitch_layout(plan, slope.pitch, 90, annex, trace) for slope in (first, second))
        plain = Layout(left.e, _between(left.regions, axis, *extents[0]) + _between(right.regions, axis, *extents[1]))
    else:
        plain = pitched.duopitch_layout(plan, first.pitch, 90, annex, trace)
    layouts = {PLAIN: plain}
    if is_unequal:
        trace.warn(UNEQUAL)
        if is_across:
            layouts |= _in_the_lee(plan, slopes[0], slopes[1], plain, annex, trace)
    for side, slope in enumerate(slopes):
        if abs(slope.pitch) < LEAST_PITCH:
            flat = _between(pitched.as_flat(plan, slope.pitch, annex, trace).regions, axis, *extents[side])
            flat = [region._replace(group=side if is_across else 0) for region in flat]
            layouts["flat"] = Layout(plain.e, flat + _between(plain.regions, axis, *extents[1 - side]))
    return layouts


def span_layouts(
    plan: Plan,
    bays: Sequence[Bay],
    ridges: Sequence[float],
    form: multispan.Form,
    theta: int,
    annex: Annex,
    trace: Trace,
) -> Layouts:
    """`bays` are the slopes, listed from windward or from the left, and `ridges` the height of each span's."""
    if all(bay.pitch < LEAST_PITCH for bay in bays):
        return {PLAIN: pitched.as_flat(plan, bays[0].pitch, annex, trace)}
    annex.consult("wind-troughs", trace)
    is_unequal = max(ridges) - min(ridges) > 1e-6 or len({round(bay.pitch, 6) for bay in bays}) > 1
    if is_unequal:
        trace.warn(UNEQUAL)
    bays = _tabulated(bays, trace)
    if theta == 90:
        pairs = zip(bays[::2], bays[1::2], strict=False)
        spans = (
            bays
            if form == "sawtooth"
            else [Bay(one.run + other.run, min(one.pitch, other.pitch)) for one, other in pairs]
        )
        return {PLAIN: multispan.along_spans(plan, spans, form, annex, trace)}
    if form == "sawtooth":
        names = (PLAIN, "unsheltered") if is_unequal else (PLAIN,)
        return {name: multispan.across_teeth(plan, bays, theta, annex, trace, name == PLAIN) for name in names}
    layouts = {PLAIN: multispan.across_ridges(plan, bays, annex, trace)}
    if is_unequal:
        layouts["unsheltered"] = multispan.across_ridges(plan, bays, annex, trace.quiet(), shelter=1.0)
    if standing_out := [2 * span for span in range(1, len(ridges)) if ridges[span] > max(ridges[:span]) + 1e-6]:
        layouts["first-span"] = multispan.across_ridges(
            plan, bays, annex, trace, shelter=1.0, firsts=(0, *standing_out)
        )
    return layouts
