"""The conditions that a sheet must meet, for many load cases at once.

Each effect is set against the resistance of its own sign, which need not be that of the load.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, Literal, NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from loadbook.analysis.bars import Floats
from loadbook.analysis.continuous_beam import Effects
from loadbook.sheeting.steel import E
from loadbook.sheeting.trapezoidal.request import Pattern
from loadbook.sheeting.trapezoidal.resistances import Deck, Screwing, bearing_term, missing
from loadbook.sheeting.trapezoidal.section import LEAST_BEARING
from loadbook.trace import Trace, formula
from loadbook.trace.clauses import steel
from loadbook.trace.formula import Formula

Condition = Literal[
    "span-moment",
    "end-reaction",
    "shear",
    "support-moment",
    "inner-reaction",
    "moment-and-reaction",
    "moment-and-shear",
    "deflection",
    "screws",
]
Way = Literal["down", "up"]
Mask = NDArray[np.bool_]

SPAN = formula("Utilisation in the span", "u = M_Ed * gamma_M / M_F", "", steel("6.1.4.1"))
END = formula("Utilisation at an end support", "u = R_Ed * gamma_M / R_A", "", steel("6.1.7.3"))
SHEAR = formula("Utilisation in shear", "u = V_Ed * gamma_M / V_w", "", steel("6.1.5"))
SUPPORT = formula("Utilisation by the support's moment", "u = M_Ed * gamma_M / M_B", "", steel("6.1.4.1"))
INNER = formula("Utilisation at an inner support", "u = R_Ed * gamma_M / (k_v * R_B)", "", steel("6.1.7.3"))
WITH_REACTION = formula(
    "Moment with reaction", "u = M_Ed * gamma_M / M_0 + (R_Ed * gamma_M / (k_v * R_0))**epsilon", "", steel("6.1.11")
)
WITH_SHEAR = formula(
    "Moment with shear", "u = M_Ed * gamma_M / M_B + (2 * V_Ed * gamma_M / V_w - 1)**2", "", steel("6.1.10")
)
ON_THE_LINE = formula("Moment with shear", "u = (M_Ed / M_0 + V_Ed / V_0) * gamma_M", "", "DIN 18807")
DEFLECTION = formula("Utilisation in deflection", "u = delta * n / (1000 * L)", "", steel("7.3"))
SCREW = formula("Utilisation of a screw", "u = F_tEd / F_Rd + F_vEd / F_bRd", "", steel("(8.2)"))
SCREW_ITSELF = formula("Utilisation of a screw", "u = F_tEd / F_tRd", "", steel("Table 8.2"))
# Effects below this are what is left of loads that cancel.
NOISE = 1e-9
# The bearing length falls to its least between these ratios of the difference of the shears to their sum.
EQUAL_SHEARS, UNEQUAL_SHEARS = 0.2, 0.3
UNRECORDED = Trace(steps=False)


class Verification(NamedTuple):
    """The `operands` and `applies` are by case, and by span or support."""

    condition: Condition
    way: Way
    step: Formula
    operands: dict[str, Any]
    applies: Mask

    def utilisations(self) -> Floats:
        return np.where(self.applies, cast(Callable[..., Floats], self.step)(UNRECORDED, **self.operands), 0.0)

    def record(self, case: int, place: int, trace: Trace) -> float:
        operands = {name: np.broadcast_to(value, self.applies.shape) for name, value in self.operands.items()}
        return self.step(trace, **{name: float(value[case, place]) for name, value in operands.items()})


def _declared(deck: Deck, owner: object, path: str, needed: Mask) -> float:
    """A resistance that is not declared is never unlimited. Where no effect needs it, any value serves."""
    value = getattr(owner, path.rpartition("/")[2], None)
    if value is None and needed.any():
        raise missing(deck, path if owner else path.partition("/")[0])
    return value or 1.0


def _unequal_shears(deck: Deck, effects: Effects) -> Floats:
    """The factor on an inner support's resistance, from its bearing length by 6.1.7.3(4)."""
    before, after, t = np.abs(effects.before), np.abs(effects.after), deck.table.thickness_mm
    ratio = np.abs(before - after) / np.maximum(before + after, NOISE)
    length = np.interp(ratio, (EQUAL_SHEARS, UNEQUAL_SHEARS), (deck.bearing_mm, LEAST_BEARING))
    factor: Floats = bearing_term(length, t) / bearing_term(deck.bearing_mm, t)
    return factor


def _at_inner_supports(deck: Deck, effects: Effects, is_inner: Mask) -> Iterator[Verification]:
    """Those of a reaction that presses."""
    applies, inner = is_inner & (effects.reaction > NOISE), deck.inner
    if inner:
        shared = {
            "R_Ed": effects.reaction.clip(0),
            "gamma_M": deck.table.gamma_m,
            "k_v": _unequal_shears(deck, effects),
        }
        curve = {"M_Ed": np.abs(effects.support_moment), "M_0": inner.m_0, "R_0": inner.r_0, "epsilon": inner.epsilon}
        yield Verification("inner-reaction", "down", INNER, shared | {"R_B": inner.inner_reaction}, applies)
        yield Verification("moment-and-reaction", "down", WITH_REACTION, shared | curve, applies)


def of_strength(deck: Deck, pattern: Pattern, effects: Effects) -> Iterator[Verification]:
    pressed, lifted, gamma = deck.table.pressed, deck.lifted(pattern), {"gamma_M": deck.table.gamma_m}
    moment, reaction = effects.support_moment, effects.reaction
    is_inner = np.zeros(reaction.shape, np.bool_)
    is_inner[:, 1:-1] = True
    if deck.inner is None and (is_inner & (reaction > NOISE)).any():
        raise missing(deck, "pressed/inner_supports")
    if deck.pressed_shear is None:
        raise missing(deck, "pressed/shear")
    hogs, sags = is_inner & (moment > NOISE), is_inner & (moment < -NOISE)
    pressed_moment = _declared(deck, deck.inner, "pressed/support_moment", hogs)
    lifted_moment = _declared(deck, lifted, "lifted/support_moment", sags | (hogs & (reaction < -NOISE)))
    shear = np.maximum(np.abs(effects.before), np.abs(effects.after))
    ways: tuple[tuple[Way, int, object, str], ...] = (("down", 1, pressed, "pressed"), ("up", -1, lifted, "lifted"))
    for way, sign, table, name in ways:
        bends, bears = sign * effects.span_moment > NOISE, sign * reaction > NOISE
        in_span = {"M_Ed": np.abs(effects.span_moment), "M_F": _declared(deck, table, f"{name}/span_moment", bends)}
        yield Verification("span-moment", way, SPAN, in_span | gamma, bends)
        at_end = {"R_Ed": np.abs(reaction), "R_A": _declared(deck, table, f"{name}/end_reaction", bears)}
        yield Verification("end-reaction", way, END, at_end | gamma, bears & ~is_inner)
        in_web = {
            "V_Ed": shear,
            "V_w": deck.pressed_shear if sign > 0 else _declared(deck, table, "lifted/shear", bears),
        }
        yield Verification("shear", way, SHEAR, in_web | gamma, bears)
        # Where the moment is of the other sign, the smaller resistance holds.
        own = pressed_moment if sign > 0 else lifted_moment
        resistance = np.where(sign * moment > 0, own, min(pressed_moment, lifted_moment))
        bent, turns = {"M_Ed": np.abs(moment), "M_B": resistance} | gamma, (hogs | sags) & (sign * reaction >= 0)
        yield Verification("support-moment", way, SUPPORT, bent, turns)
        is_sheared = 2 * shear * deck.table.gamma_m > in_web["V_w"]
        yield Verification("moment-and-shear", way, WITH_SHEAR, bent | in_web, turns & bears & is_sheared)
    yield from _at_inner_supports(deck, effects, is_inner)
    if lifted and lifted.v_0:
        line = {"M_Ed": np.abs(moment), "V_Ed": shear, "M_0": lifted.m_0, "V_0": lifted.v_0}
        yield Verification("moment-and-shear", "up", ON_THE_LINE, line | gamma, is_inner & (reaction < -NOISE))


def of_deflection(
    deck: Deck, pattern: Pattern, lengths: Floats, bent: Sequence[Floats], limit: float
) -> Iterator[Verification]:
    """`bent` is EI times the deflection towards the supports, and away from them. Without values for lifting, a span
    that rises beside a loaded one takes the inertia of pressing.
    """
    ways: tuple[Way, ...] = ("down", "up")
    for way, table, own in zip(
        ways, (deck.table.pressed, deck.lifted(pattern) or deck.table.pressed), bent, strict=True
    ):
        stiffness = E * table.inertia_cm4 * 1e-5  # kNm2/m
        millimetres = 1000 * own / stiffness
        yield Verification("deflection", way, DEFLECTION, {"delta": millimetres, "n": limit, "L": lengths}, own > NOISE)


def of_screws(screwing: Screwing, effects: Effects, along: Floats) -> Iterator[Verification]:
    """`along` is each span's force down the slope. At an end lap one screw holds the ends of two sheets."""
    laps = np.ones(effects.reaction.shape[1])
    laps[[0, -1]] = 2
    pulled = (-effects.reaction).clip(0) * laps * screwing.width
    beside = np.pad(np.abs(along), ((0, 0), (1, 1)), "edge")
    sheared = (beside[:, 1:] + beside[:, :-1]) / 2 * screwing.width
    operands = {"F_tEd": pulled, "F_Rd": screwing.in_tension, "F_vEd": sheared, "F_bRd": screwing.in_bearing}
    yield Verification("screws", "up", SCREW, operands, pulled + sheared > NOISE)
    if screwing.own:
        yield Verification("screws", "up", SCREW_ITSELF, {"F_tEd": pulled, "F_tRd": screwing.own}, pulled > NOISE)
