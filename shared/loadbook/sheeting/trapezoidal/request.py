"""The description of a trapezoidal sheet, and of how it is laid."""

from dataclasses import dataclass
from typing import Annotated, Literal

from loadbook.annexes.sheets import Declared, SupportWidth
from loadbook.quantities import Name, Unit
from loadbook.refusal import Refusal, at_most_one
from loadbook.sheeting.screws import Screws
from loadbook.sheeting.steel import GradeName
from loadbook.sheeting.trapezoidal.section import LEAST_BEARING, Overhang, Trapezoid

Pattern = Literal["every-trough", "every-second-trough"]
Use = Literal["roof", "wall"]
# In mm, at an end and at an inner support.
LEAST_WIDTHS = {
    "cold-formed": (40, 40),
    "steel": (40, 60),
    "concrete": (40, 60),
    "timber": (60, 60),
    "masonry": (100, 100),
}
# In mm. Beyond it a sheet is a cantilever, which the rules here do not cover.
LONGEST_OVERHANG = 300
USUAL_LIMITS: dict[Use, float] = {"roof": 200.0, "wall": 150.0}


@dataclass(frozen=True, kw_only=True)
class Sheet:
    """A `product` from the firm's list, a maker's `declared` values, or a plain `profile` with its `steel`. Beside
    either of the last two, `product` only names the sheet.
    """

    product: Name | None = None
    declared: Declared | None = None
    profile: Trapezoid | None = None
    steel: GradeName | None = None

    def __post_init__(self) -> None:
        if not (at_most_one(self, "declared", "profile") or self.product):
            raise Refusal("/product", "Give one of: product, declared, profile.")
        if (self.profile is None) != (self.steel is None):
            raise Refusal("/steel", "A profile needs its steel, and declared values take none.")


@dataclass(frozen=True, kw_only=True)
class Supports:
    """`cold-formed` stands for a Z or C purlin or a tube, whose width counts as 10 mm. The end supports are as wide as
    the others unless given. `overhang_mm` is how far the sheet runs on beyond them.
    """

    kind: Literal["cold-formed", "steel", "concrete", "timber", "masonry"]
    width_mm: SupportWidth
    end_width_mm: SupportWidth | None = None
    overhang_mm: Overhang = 40.0

    def __post_init__(self) -> None:
        for name, least in zip(("end_width_mm", "width_mm"), LEAST_WIDTHS[self.kind], strict=True):
            if (getattr(self, name) or least) < least:
                raise Refusal(f"/{name}", f"Must be at least {least} mm on this kind of support.")
        if self.overhang_mm > LONGEST_OVERHANG:
            raise Refusal("/overhang_mm", f"Must be at most {LONGEST_OVERHANG} mm: cantilevers are not covered.")

    @property
    def bearing_mm(self) -> float:
        return LEAST_BEARING if self.kind == "cold-formed" else self.width_mm


@dataclass(frozen=True, kw_only=True)
class DeckScrews(Screws):
    """Screws through the troughs into a steel support: two in each fixed trough at `both-quarters`, or else one.
    `tension_resistance` is the design value of the screw itself.
    """

    tension_resistance: Annotated[float, Unit("kN", 0.1, 100)] | None = None


@dataclass(frozen=True, kw_only=True)
class Laying:
    """`deflection_limit` is n of span / n: by default 200 for a roof and 150 for a wall. Give 300 under a membrane."""

    supports: Supports
    screws: DeckScrews | None = None
    deflection_limit: Annotated[float, Unit("", 20, 2000)] | None = None

    def __post_init__(self) -> None:
        if self.screws and self.supports.kind not in ("cold-formed", "steel"):
            raise Refusal("/screws", "The rules for screws need a steel support.")
