"""A sheet's design resistances on its supports, from declared values or from its profile."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from loadbook.annexes import Annex
from loadbook.annexes.sheets import Declared, InnerSupport, Lifted, Pressed
from loadbook.names import fold
from loadbook.refusal import Refusal, relocated, suggestion
from loadbook.schemas.echo import echo
from loadbook.sheeting.screws import fixing_of
from loadbook.sheeting.trapezoidal.request import DeckScrews, Pattern, Sheet, Supports
from loadbook.sheeting.trapezoidal.section import (
    AWAY_FROM_ENDS,
    LEAST_BEARING,
    NEAR_AN_END,
    Trapezoid,
    bearing,
    trapezoid_of,
)
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import USER, steel

BEARING = formula(
    "Bearing resistance of a screw",
    "F_bRd = min(3.2 * sqrt(t / d), 2.1) * f_u * d * t / (1000 * gamma_M2)",
    "kN",
    steel("Table 8.2"),
)
# Where the line of (6.28) meets the axes.
INTERCEPT = 1.25

OLD_TABLE = notice(
    "sheet-table-din",
    "A table to DIN 18807 counts the real bearing length at an end support. EN 1993-1-3 allows only about two thirds "
    "of that value there.",
    "confirm",
)
INVENTED = notice("sheet-is-example", "The sheet '{name}' is an invented example. Do not design with it.", "check")
ADJUSTED = notice(
    "declared-values-adjusted",
    "The declared values are adjusted to the support's width, and to unequal shears, by rules that are unconfirmed or "
    "conventions. An end lap counts as two end supports.",
    "note",
)


class Deck(NamedTuple):
    """A sheet on its supports. `inner` is for their width, and nothing is divided by `table.gamma_m` yet. `at` points
    to the table in the request. A profile has `local`, its web's resistances under a load near an end and elsewhere.
    """

    name: str
    table: Declared
    inner: InnerSupport | None
    bearing_mm: float
    at: str
    profile: Trapezoid | None = None
    local: tuple[float, float] | None = None

    def lifted(self, pattern: Pattern) -> Lifted | None:
        table = self.table
        if pattern == "every-trough":
            return table.lifted
        if table.lifted_every_second or table.lifted is None:
            return table.lifted_every_second
        at_supports = ("end_reaction", "shear", "support_moment", "m_0", "v_0")
        halves = {name: value / 2 for name in at_supports if (value := getattr(table.lifted, name))}
        return replace(table.lifted, **halves)

    @property
    def pressed_shear(self) -> float | None:
        return self.table.pressed.shear or (self.table.lifted and self.table.lifted.shear) or None


class Screwing(NamedTuple):
    """The design resistances of one screw, and the width of sheet that it holds, in m."""

    in_tension: float
    in_bearing: float
    own: float | None
    width: float
    per_trough: int


def bearing_term(length_mm: Any, t: float) -> Any:
    """How a web's resistance grows with its bearing length, or with an array of them, by (6.18)."""
    return 0.5 + (0.02 * length_mm / t) ** 0.5


def _with_curve(row: InnerSupport, table: Declared) -> InnerSupport:
    """Of a table whose basis is not known, the straight line between the two resistances is taken."""
    factor = INTERCEPT if table.standard == "EN-1993-1-3" else 1.0
    return row if row.m_0 else replace(row, m_0=factor * row.support_moment, r_0=factor * row.inner_reaction)


def _at_width(table: Declared, width: float) -> InnerSupport | None:
    rows = [_with_curve(row, table) for row in table.pressed.inner_supports]
    if not rows:
        return None
    narrower = next((row for row in reversed(rows) if row.width_mm <= width), None)
    wider = next((row for row in rows if row.width_mm > width), None)
    if narrower and (wider is None or wider.epsilon != narrower.epsilon):
        return narrower
    widths, names = [0.0, *(row.width_mm for row in rows)], ("support_moment", "inner_reaction", "m_0", "r_0")
    values: dict[str, Any] = {
        name: float(np.interp(width, widths, [0.0, *(getattr(row, name) for row in rows)])) for name in names
    }
    return replace(narrower or rows[0], width_mm=width, **values)


def _declared(sheet: Sheet, at: str, annex: Annex, trace: Trace) -> Declared:
    name = sheet.product or ""
    if fold(name).startswith("example"):
        trace.warn(INVENTED, name=name)
    if sheet.declared:
        return sheet.declared
    if name not in annex.sheets:
        raise Refusal(f"{at}/product", f"No list has the sheet '{name}'. {suggestion(name, annex.sheets)}")
    trace.echo(f"{at}/declared", echo(annex.sheets[name], {}))
    return annex.sheets[name]


def _on_end_supports(table: Declared, supports: Supports, laid_at: str) -> Declared:
    """A table that counts the real bearing length gives too much on a purlin with one web."""
    pressed, t = table.pressed, table.thickness_mm
    if (supports.end_width_mm or supports.width_mm) < pressed.end_width_mm:
        field = "end_width_mm" if supports.end_width_mm else "width_mm"
        raise Refusal(
            f"{laid_at}/supports/{field}", f"The table holds from an end support of {pressed.end_width_mm:g} mm."
        )
    if supports.overhang_mm < pressed.end_overhang_mm:
        raise Refusal(f"{laid_at}/supports/overhang_mm", f"The table holds from {pressed.end_overhang_mm:g} mm.")
    if supports.kind != "cold-formed" or table.standard == "EN-1993-1-3":
        return table
    share = bearing_term(LEAST_BEARING, t) / bearing_term(pressed.end_width_mm, t)
    return replace(table, pressed=replace(pressed, end_reaction=share * pressed.end_reaction))


def _of_profile(
    name: str, profile: Trapezoid, grade: str, supports: Supports, at: str, annex: Annex, trace: Trace
) -> Deck:
    with relocated({"/profile": f"{at}/profile"}):
        own = trapezoid_of(profile, grade, supports.bearing_mm, supports.overhang_mm, at, annex, trace)
    width = bearing(supports.bearing_mm)
    inner = InnerSupport(width_mm=width, support_moment=own.m_rd_bottom, inner_reaction=own.r_rd_inner)
    table = Declared(
        standard="EN-1993-1-3",
        gamma_m=1.0,
        weight=own.weight,
        thickness_mm=own.thickness_mm,
        period_mm=profile.period_mm,
        f_u=own.f_u,
        pressed=Pressed(span_moment=own.m_rd_top, end_reaction=own.r_rd_end, shear=own.v_rd, inertia_cm4=own.i_top),
        lifted=Lifted(
            span_moment=own.m_rd_bottom,
            end_reaction=own.v_rd,
            shear=own.v_rd,
            inertia_cm4=own.i_bottom,
            support_moment=own.m_rd_top,
        ),
    )
    local = own.r_rd_inner * bearing_term(LEAST_BEARING, own.thickness_mm) / bearing_term(width, own.thickness_mm)
    return Deck(
        name, table, _with_curve(inner, table), width, at, profile, (local * NEAR_AN_END / AWAY_FROM_ENDS, local)
    )


def deck_of(sheet: Sheet, supports: Supports, at: str, laid_at: str, annex: Annex, trace: Trace) -> Deck:
    """`at` points to the sheet in the request, and `laid_at` to the owner of its supports."""
    name = sheet.product or ""
    trace.begin("Resistances of the sheet", name)
    if sheet.profile and sheet.steel:
        return _of_profile(name, sheet.profile, sheet.steel, supports, at, annex, trace)
    table = _on_end_supports(_declared(sheet, at, annex, trace), supports, laid_at)
    trace.warn(ADJUSTED)
    if table.standard == "DIN-18807":
        trace.warn(OLD_TABLE)
    trace.given("Partial factor of the table", "gamma_M", table.gamma_m, "", USER)
    pointer = f"{at}/declared" if sheet.declared else f"{at}/product"
    return Deck(name, table, _at_width(table, supports.bearing_mm), bearing(supports.bearing_mm), pointer)


def missing(deck: Deck, path: str) -> Refusal:
    pointer = deck.at if deck.at.endswith("/product") else f"{deck.at}/{path}"
    return Refusal(pointer, f"This check needs {path.replace('/', '.')}, which is not declared.")


def holds_two(deck: Deck, screws: DeckScrews) -> bool:
    """Whether two washers fit across a trough. A maker's table does not say."""
    return deck.profile is None or deck.profile.bottom_flange_mm >= 2 * screws.washer_mm


def screwing_of(
    deck: Deck, screws: DeckScrews, pattern: Pattern, supports: Supports, laid_at: str, annex: Annex, trace: Trace
) -> Screwing:
    t, f_u, period = deck.table.thickness_mm, deck.table.f_u, deck.table.period_mm
    if f_u is None:
        raise missing(deck, "f_u")
    if screws.position == "both-quarters" and not holds_two(deck, screws):
        raise Refusal(f"{laid_at}/screws/position", "The trough is too narrow for two washers.")
    factor = annex.sheeting.on_thin_purlins if supports.kind == "cold-formed" else 1.0
    with relocated({"/screws": f"{laid_at}/screws"}):
        fixing = fixing_of(screws, t, f_u, period, annex, trace, factor)
    in_bearing = BEARING(trace, t=t, d=screws.diameter_mm, f_u=f_u, gamma_M2=annex.sheeting.gamma_m2)
    width = (1 if pattern == "every-trough" else 2) / fixing.most_per_metre
    return Screwing(
        min(fixing.pull_through, fixing.pull_out), in_bearing, screws.tension_resistance, width, screws.per_trough
    )
