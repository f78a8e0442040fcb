"""Multi-span roofs, 7.2.7."""

from collections.abc import Callable, Collection, Sequence
from functools import cache
from itertools import accumulate
from typing import Literal, NamedTuple

from loadbook.annexes import Annex
from loadbook.polygons import rectangle
from loadbook.refusal import Refusal
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import wind
from loadbook.wind.coefficients import Cpe, Signs
from loadbook.wind.roofs import pitched
from loadbook.wind.roofs.plan import LEAST_PITCH, Plan, flat_pattern, place, shifted, stretch, windward_edge
from loadbook.wind.zones import Layout, Region

Form = Literal["ridged", "troughed", "sawtooth"]

FIGURE = wind("Figure 7.10")
SHELTERED = formula("Coefficient of a later span", "c_pe = k * c_pe_single", "", FIGURE)
LEAST_FORCE = formula("Least horizontal force on the roof", "F_min = 0.05 * q_p * b * d", "kN", wind("7.2.7(4)"))
# The factors of Figure 7.10 on the second span, and on those behind it.
SECOND_SPAN, SHELTER = 0.8, 0.6
BEHIND_PRESSURE = -0.4
STEEPEST_TROUGH = 45

CASES = notice(
    "multispan-unconfirmed",
    "Sources disagree on Figure 7.10. Ridged spans follow case c, with troughs read at negative pitch. The least "
    "horizontal force of 0.05 qp is unconfirmed.",
    "note",
)
ALONG_SPANS = notice(
    "multispan-along-spans",
    "Along the ridges each span has the zones of a single roof, as deep as the whole building's e makes them.",
    "note",
)
STEPS = notice("sawtooth-steps", "The upright faces between sawtooth spans are not covered.", "check")


def _sheltered(signs: Signs, factor: float, trace: Trace) -> Signs:
    scaled = {
        value: SHELTERED(trace, k=factor, c_pe_single=value) for value in dict.fromkeys(signs.suction + signs.pressure)
    }
    return Signs(*(Cpe(scaled[cpe.large], scaled[cpe.small]) for cpe in signs))


class Bay(NamedTuple):
    """One slope or one span: its width on plan, and its pitch."""

    run: float
    pitch: float


def _reading(table: str, annex: Annex, trace: Trace) -> Callable[[str, float, float], Signs]:
    """Reads a zone at a pitch and scales it by a factor, each once."""
    reader = cache(lambda pitch: pitched.reader(table, pitch, annex, trace))

    @cache
    def read(zone: str, pitch: float, factor: float) -> Signs:
        single = reader(pitch)(zone)
        trace.focus(zone)
        return single if factor == 1 else _sheltered(single, factor, trace)

    return read


def _starts(bays: Sequence[Bay]) -> list[float]:
    return [0.0, *accumulate(bay.run for bay in bays[:-1])]


def along_spans(plan: Plan, spans: Sequence[Bay], form: Form, annex: Annex, trace: Trace) -> Layout:
    """`spans` are listed across the wind, from the left."""
    trace.warn(ALONG_SPANS)
    e, regions = plan.scale(trace), []
    table, corners = ("monopitch_90", ("Fup", "Flow")) if form == "sawtooth" else ("duopitch_90", ("F", "F"))
    reader = cache(lambda pitch: pitched.reader(table, -pitch if form == "troughed" else pitch, annex, trace))
    for number, (start, (run, pitch)) in enumerate(zip(_starts(spans), spans, strict=True), 1):
        zones = place(flat_pattern(run, plan.d, e, corners, most=0.25), "", plan.h, reader(pitch), pitch)
        regions += shifted(zones, f"span {number}", 0, start)
    return Layout(e, regions)


def across_ridges(
    plan: Plan,
    slopes: Sequence[Bay],
    annex: Annex,
    trace: Trace,
    shelter: float = SHELTER,
    firsts: Collection[int] = (0,),
) -> Layout:
    """Case c of Figure 7.10. `slopes` are listed from windward, two for each span. Those in `firsts` meet the wind."""
    trace.warn(CASES)
    e, read, regions = plan.scale(trace), _reading("duopitch_0", annex, trace), []
    for index, (start, (run, pitch)) in enumerate(zip(_starts(slopes), slopes, strict=True)):
        face = f"span {index // 2 + 1}"
        if index in firsts:
            signs = pitched.reader("monopitch_0", pitch, annex, trace)
            regions += shifted(place(windward_edge(plan.b, run, e), "", plan.h, signs, pitch), face, start, 0)
        else:
            zone, polygon = "H" if index % 2 else "I", rectangle(start, start + run, 0, plan.b)
            signs_behind = read(zone, -pitch, 1.0 if index < 3 else shelter)
            regions.append(Region(zone, face, polygon, plan.h, signs_behind, 1, stretch(pitch)))
    return Layout(e, regions)


def across_teeth(
    plan: Plan, teeth: Sequence[Bay], theta: int, annex: Annex, trace: Trace, is_sheltered: bool = True
) -> Layout:
    """Cases a and b of Figure 7.10. `teeth` are listed from windward."""
    trace.warn(CASES)
    whole = plan._replace(d=teeth[0].run)
    e, first = pitched.monopitch_layout(whole, teeth[0].pitch, theta, annex, trace)
    read, behind = _reading(f"monopitch_{theta}", annex, trace), Cpe(BEHIND_PRESSURE, BEHIND_PRESSURE)
    regions = shifted(first, "span 1", 0, 0)
    for index, (start, (run, pitch)) in enumerate(zip(_starts(teeth)[1:], teeth[1:], strict=True), 1):
        factor = (SECOND_SPAN if index == 1 else SHELTER) if is_sheltered else 1.0
        pairs = zip(read("H", pitch, 1.0), read("H", pitch, factor), strict=True)
        signs = Signs(*(behind if own.large > 0 else scaled for own, scaled in pairs))
        polygon = rectangle(start, start + run, 0, plan.b)
        regions.append(Region("H", f"span {index + 1}", polygon, plan.h, signs, 0, stretch(pitch)))
    return Layout(e, regions)


def _across_troughs(plan: Plan, pitch: float, spans: int, annex: Annex, trace: Trace) -> Layout:
    trace.warn(CASES)
    run, read = plan.d / spans / 2, _reading("duopitch_0", annex, trace)
    e, first = pitched.duopitch_layout(plan._replace(d=2 * run), -pitch, 0, annex, trace)
    regions = shifted(first, "span 1", 0, 0)
    for index in range(2, 2 * spans):
        zone, span, polygon = "HI"[index % 2], index // 2 + 1, rectangle(index * run, (index + 1) * run, 0, plan.b)
        signs = read(zone, -pitch, SECOND_SPAN if span == 2 else SHELTER)
        regions.append(Region(zone, f"span {span}", polygon, plan.h, signs, 1, stretch(pitch)))
    return Layout(e, regions)


def multispan_layout(
    plan: Plan, pitch: float, spans: int, form: Form, theta: int, annex: Annex, trace: Trace
) -> Layout:
    """Equal spans. Theta 0 blows across them, onto the low eave of a sawtooth."""
    if pitch < LEAST_PITCH:
        return pitched.as_flat(plan, pitch, annex, trace)
    annex.consult("wind-troughs", trace)
    if form == "sawtooth":
        trace.warn(STEPS)
    elif pitch > STEEPEST_TROUGH:
        raise Refusal("/pitch", f"The troughs of a multi-span roof are tabulated up to {STEEPEST_TROUGH} degrees.")
    if theta == 90:
        return along_spans(plan, [Bay(plan.b / spans, pitch)] * spans, form, annex, trace)
    if form == "sawtooth":
        return across_teeth(plan, [Bay(plan.d / spans, pitch)] * spans, theta, annex, trace)
    if form == "troughed":
        return _across_troughs(plan, pitch, spans, annex, trace)
    return across_ridges(plan, [Bay(plan.d / spans / 2, pitch)] * (2 * spans), annex, trace)
