"""A trapezoidal sheet's declared resistances, and the lists in which a firm keeps them."""

from dataclasses import dataclass
from typing import Annotated, Literal

from loadbook.quantities import Size, Unit
from loadbook.refusal import Refusal

Bending = Annotated[float, Unit("kNm/m", 0.01, 1000)]
Bearing = Annotated[float, Unit("kN/m", 0.01, 5000)]
SupportWidth = Annotated[float, Unit("mm", 10, 1000)]
Stiffness = Annotated[float, Unit("cm4/m", 0.01, 1e5)]
WalkingSpan = Annotated[float, Unit("m", 0.1, 20)]


def _both_or_neither(owner: object, *names: str) -> None:
    missing = [name for name in names if getattr(owner, name) is None]
    if len(missing) == 1:
        raise Refusal(f"/{missing[0]}", f"Give both {' and '.join(names)}, or neither.")


@dataclass(frozen=True, kw_only=True)
class InnerSupport:
    """For one width of support. `m_0` and `r_0` are where the curve M / m_0 + (R / r_0)^epsilon = 1 meets the axes."""

    width_mm: SupportWidth
    support_moment: Bending
    inner_reaction: Bearing
    m_0: Bending | None = None
    r_0: Bearing | None = None
    epsilon: Literal[1, 2] = 1

    def __post_init__(self) -> None:
        _both_or_neither(self, "m_0", "r_0")
        if self.epsilon == 2 and self.m_0 is None:
            raise Refusal("/epsilon", "Goes with m_0 and r_0.")


@dataclass(frozen=True, kw_only=True)
class Pressed:
    """Under a load towards the supports. `end_reaction` holds from `end_width_mm` and `end_overhang_mm` on."""

    span_moment: Bending
    end_reaction: Bearing
    shear: Bearing | None = None
    inertia_cm4: Stiffness
    end_width_mm: SupportWidth = 40.0
    end_overhang_mm: Annotated[float, Unit("mm", 0, 2000)] = 40.0
    inner_supports: Annotated[tuple[InnerSupport, ...], Size(0, 6)] = ()

    def __post_init__(self) -> None:
        widths = [row.width_mm for row in self.inner_supports]
        if widths != sorted(set(widths)):
            raise Refusal("/inner_supports", "List them from the narrowest, each width once.")


@dataclass(frozen=True, kw_only=True)
class Lifted:
    """Under a load away from the supports. A table to DIN 18807 may have the line M / m_0 + V / v_0 = 1."""

    span_moment: Bending
    end_reaction: Bearing
    shear: Bearing
    inertia_cm4: Stiffness
    support_moment: Bending | None = None
    m_0: Bending | None = None
    v_0: Bearing | None = None

    def __post_init__(self) -> None:
        _both_or_neither(self, "m_0", "v_0")


@dataclass(frozen=True, kw_only=True)
class Declared:
    """A maker's values for one profile, thickness and position, per metre of width. They are divided by `gamma_m`, so
    give 1 for design values. Leave out what the table leaves blank: a check that needs it is then refused.

    `thickness_mm` is the design thickness. `lifted` is for screws in every trough. Without `lifted_every_second` its
    values at the supports are halved for screws in every second one. `walking_span` and `walking_span_continuous`
    are the limits for walking without boards. Screws need `f_u`.
    """

    standard: Literal["EN-1993-1-3", "DIN-18807", "unknown"] = "unknown"
    gamma_m: Annotated[float, Unit("", 1, 2)] = 1.1
    weight: Annotated[float, Unit("kN/m2", 0.01, 2)]
    thickness_mm: Annotated[float, Unit("mm", 0.3, 15)]
    period_mm: Annotated[float, Unit("mm", 20, 1000)]
    f_u: Annotated[float, Unit("N/mm2", 200, 800)] | None = None
    walking_span: WalkingSpan | None = None
    walking_span_continuous: WalkingSpan | None = None
    pressed: Pressed
    lifted: Lifted | None = None
    lifted_every_second: Lifted | None = None


@dataclass(frozen=True, kw_only=True)
class SheetList:
    """One file."""

    sheets: dict[str, Declared]

    def __post_init__(self) -> None:
        if any(not 1 <= len(name) <= 80 for name in self.sheets):
            raise Refusal("/sheets", "A sheet's name has 1 to 80 characters.")
