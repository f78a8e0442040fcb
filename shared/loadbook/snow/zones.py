"""The ground snow load that an annex maps to a zone."""

from loadbook.annexes.model import Annex, SnowZone
from loadbook.refusal import Refusal
from loadbook.trace import Trace
from loadbook.trace.clauses import snow


def zone_load(zone: SnowZone | None, altitude: float, annex: Annex, trace: Trace) -> float:
    if zone is None or zone.sk is None:
        raise Refusal("/site/snow/zone", "This zone has no fixed value. Give the site's own sk.")
    return zone.sk.apply("Ground snow load", "s_k", "kN/m2", annex.cite(snow("4.1(1)")), trace, A=altitude)
