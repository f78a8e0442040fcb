"""Multi-span roofs, 7.2.7."""

from typing import Literal

from loadbook.annexes import Annex
from loadbook.polygons import rectangle
from loadbook.refusal import Refusal
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import wind
from loadbook.wind.coefficients import Cpe, Signs
from loadbook.wind.roofs import pitched
from loadbook.wind.roofs.plan import LEAST_PITCH, flat_pattern, place, shifted, stretch, windward_edge
from loadbook.wind.tables import DUOPITCH_90, MONOPITCH_90
from loadbook.wind.zones import SCALE, Layout, Region

Form = Literal["ridged", "troughed", "sawtooth"]

FIGURE = wind("Figure 7.10")
SHELTERED = formula("Coefficient of a later span", "c_pe = k * c_pe_single", "", FIGURE)
LEAST_FORCE = formula("Least horizontal force on the roof", "F_min = 0.05 * q_p * b * d", "kN", wind("7.2.7(4)"))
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


def _later_slopes(
    slopes: list[tuple[str, int, float]], start: float, run: float, b: float, h: float, pitch: float, trace: Trace
) -> list[Region]:
    """Slopes behind the windward one, each given by its zone, its span's number and its factor."""
    read = pitched.reader(-pitch, trace, *pitched.ACROSS_RIDGE)
    known: dict[tuple[str, float], Signs] = {}
    regions = []
    for index, (zone, span, factor) in enumerate(slopes):
        if (zone, factor) not in known:
            single = read(zone)
            trace.focus(zone)
            known[zone, factor] = single if factor == 1 else _sheltered(single, factor, trace)
        polygon = rectangle(start + index * run, start + (index + 1) * run, 0, b)
        regions.append(Region(zone, f"span {span}", polygon, h, known[zone, factor], 1, stretch(pitch)))
    return regions


def _sawtooth(b: float, d: float, h: float, pitch: float, spans: int, theta: int, annex: Annex, trace: Trace) -> Layout:
    run = d / spans
    e, first = pitched.monopitch_layout(b, run, h, pitch, theta, annex, trace)
    single = pitched.reader(pitch, trace, *pitched.MONOPITCH[theta])("H")
    regions = shifted(first, "span 1", 0, 0)
    for index in range(1, spans):
        later = _sheltered(single, 0.8 if index == 1 else 0.6, trace if index < 3 else trace.quiet())
        behind = Cpe(BEHIND_PRESSURE, BEHIND_PRESSURE)
        signs = Signs(*(behind if own.large > 0 else scaled for own, scaled in zip(single, later, strict=True)))
        polygon = rectangle(index * run, (index + 1) * run, 0, b)
        regions.append(Region("H", f"span {index + 1}", polygon, h, signs, 0, stretch(pitch)))
    return Layout(e, regions)


def multispan_layout(
    b: float, d: float, h: float, pitch: float, spans: int, form: Form, theta: int, annex: Annex, trace: Trace
) -> Layout:
    """`b` and `d` span the whole roof. Theta 0 blows across the spans, onto the low eave of a sawtooth."""
    if pitch < LEAST_PITCH:
        return pitched.as_flat(b, d, h, pitch, annex, trace)
    annex.consult("wind-roofs", trace)
    if form == "sawtooth":
        trace.warn(STEPS)
    elif pitch > STEEPEST_TROUGH:
        raise Refusal("/pitch", f"The troughs of a multi-span roof are tabulated up to {STEEPEST_TROUGH} degrees.")
    if theta == 90:
        trace.warn(ALONG_SPANS)
        e, row = SCALE(trace, b=b, h=h), -pitch if form == "troughed" else pitch
        table, corners = (MONOPITCH_90, ("Fup", "Flow")) if form == "sawtooth" else (DUOPITCH_90, ("F", "F"))
        one = place(flat_pattern(b / spans, d, e, corners), "", h, pitched.reader(row, trace, table), pitch)
        spread = [shifted(one, f"span {index + 1}", 0, index * b / spans) for index in range(spans)]
        return Layout(e, [region for span in spread for region in span])
    trace.warn(CASES)
    if form == "sawtooth":
        return _sawtooth(b, d, h, pitch, spans, theta, annex, trace)
    run = d / spans / 2
    if form == "troughed":
        e, first = pitched.duopitch_layout(b, 2 * run, h, -pitch, 0, annex, trace)
        slopes = [(zone, span, 0.8 if span == 2 else 0.6) for span in range(2, spans + 1) for zone in "HI"]
        return Layout(e, shifted(first, "span 1", 0, 0) + _later_slopes(slopes, 2 * run, run, b, h, pitch, trace))
    e = SCALE(trace, b=b, h=h)
    first = place(windward_edge(b, run, e), "span 1", h, pitched.reader(pitch, trace, *pitched.MONOPITCH[0]), pitch)
    slopes = [("H" if index % 2 else "I", index // 2 + 1, 1.0 if index < 3 else 0.6) for index in range(1, 2 * spans)]
    return Layout(e, first + _later_slopes(slopes, run, run, b, h, pitch, trace))
