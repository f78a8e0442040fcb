"""The inside of a building with open walls. The Eurocode has no rule: these span the national practices."""

from collections.abc import Collection

from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import CONVENTION

FOLLOWS = formula("Internal pressure coefficient of an open building", "c_pi = 0.9 * c_pe", "", CONVENTION)
AT_MOST = formula("Internal pressure coefficient of an open building", "c_pi = min(c_0, 0.9 * c_pe)", "", CONVENTION)
BLOWN_IN, BLOWN_THROUGH, ALONG, FROM_BEHIND = 0.85, 0.2, -0.8, -0.5

OPEN_SIDED = notice(
    "open-sided-building",
    "A wall is over 30 % open. The Eurocode has no coefficients for such a building, so by convention cpi spans "
    "the values of national practice.",
    "note",
)


def _fixed(values: Collection[float], trace: Trace) -> list[float]:
    return [
        trace.given("Internal pressure coefficient of an open building", "c_pi", c_pi, "", CONVENTION)
        for c_pi in values
    ]


def with_one_open_wall(face: str, low: float, high: float, trace: Trace) -> list[float]:
    """`low` and `high` bound the mean external coefficient at the opening."""
    trace.warn(OPEN_SIDED)
    following = [FOLLOWS(trace, c_pe=c_pe) for c_pe in dict.fromkeys((low, high))]
    if face == "windward":
        return [*_fixed([BLOWN_IN], trace), *following]
    if face == "leeward":
        return [AT_MOST(trace, c_0=FROM_BEHIND, c_pe=low), *following]
    return [AT_MOST(trace, c_0=ALONG, c_pe=low), *following, *_fixed([0.0], trace)]


def with_open_walls(faces: Collection[str], trace: Trace) -> list[float]:
    """Two or more."""
    trace.warn(OPEN_SIDED)
    if set(faces) in ({"windward", "leeward"}, {"left", "right"}):
        return _fixed([ALONG, BLOWN_THROUGH], trace)
    return _fixed([BLOWN_IN if "windward" in faces else ALONG, 0.0], trace)
