"""The ground snow load that an annex maps to a zone."""

from loadbook.annexes.model import Annex
from loadbook.annexes.snow import SnowZone
from loadbook.refusal import Refusal
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import snow

MOST_SEVERE = notice(
    "snow-zone-most-severe-part",
    "The municipality is merged from these parts: {parts}. The most severe is used, unless you name yours.",
    "confirm",
    "site.snow.zone",
)
MERGED = notice(
    "snow-zone-merged",
    "The municipality may have been merged. The value is that of the former one of this name, and its other parts "
    "may have more.",
    "check",
    "site.snow.sk",
)


def _most_severe(parts: tuple[str, ...], altitude: float, annex: Annex, trace: Trace) -> float:
    trace.warn(MOST_SEVERE, parts=", ".join(parts))
    clause, loads = annex.cite(snow("4.1(1)")), {}
    for number, name in enumerate(parts, 1):
        rule, symbol = annex.snow.zones[name].sk, f"s_{number}"
        assert rule is not None
        trace.focus(name)
        loads[symbol] = rule.apply("Ground snow load of this part", symbol, "kN/m2", clause, trace, A=altitude)
    trace.focus("")
    greatest = f"max({', '.join(loads)})" if len(loads) > 1 else "s_1"
    return formula("Ground snow load", f"s_k = {greatest}", "kN/m2", clause)(trace, **loads)


def zone_load(zone: SnowZone | None, altitude: float, annex: Annex, trace: Trace) -> float:
    """A zone's own `sk` comes before its parts, so that a firm's file can set one."""
    if zone and zone.parts and zone.sk is None:
        return _most_severe(zone.parts, altitude, annex, trace)
    if zone is None or zone.sk is None:
        raise Refusal(
            "/site/snow/zone",
            "This zone, or one that the place may lie in, has no fixed value. Give the site's own sk.",
        )
    if zone.mark:
        annex.consult("snow-ground", trace, zone.mark)
    if zone.merged:
        trace.warn(MERGED)
    return zone.sk.apply("Ground snow load", "s_k", "kN/m2", annex.cite(snow("4.1(1)")), trace, A=altitude)
