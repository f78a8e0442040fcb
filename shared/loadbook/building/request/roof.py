"""The description of a roof."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Literal

from loadbook import limits
from loadbook.quantities import (
    Length,
    Size,
    Unit,
)
from loadbook.refusal import Refusal, at_most_one, exactly_one
from loadbook.wind.roofs.calculations import HipPitch, Spans

# Lengths typed to the centimetre may miss their sum by this much.
ROUNDING = 0.021
RoofType = Literal["flat", "monopitch", "duopitch", "hipped", "multispan", "vaulted", "sawtooth"]


ON_ANY = ("parapet_height", "overhang")
ROOF_FIELDS: dict[RoofType, tuple[str, ...]] = {
    "flat": (),
    "monopitch": ("pitch", "ridge_height"),
    "duopitch": ("pitch", "ridge_height", "back_pitch", "back_eaves_height", "ridge_position"),
    "hipped": ("pitch", "ridge_height", "hip_pitch"),
    "multispan": ("pitch", "ridge_height", "spans", "span_widths"),
    "sawtooth": ("pitch", "ridge_height", "spans", "span_widths"),
    "vaulted": ("rise", "ridge_height"),
}


Projection = Annotated[float, Unit("m", 0, 20)]


@dataclass(frozen=True, kw_only=True)
class Overhangs:
    front: Projection = 0.0
    back: Projection = 0.0
    left: Projection = 0.0
    right: Projection = 0.0


@dataclass(frozen=True, kw_only=True)
class Roof:
    """Ridges run along the length. A monopitch roof rises from the front, and so does each tooth of a sawtooth.

    `pitch` is that of the front slope. The back one has the same, unless `back_pitch` or the `ridge_position` from the
    front wall says otherwise. Unequal `span_widths`, from the front, share their `pitch` or their `ridge_height`.
    A parapet's top is level, at `parapet_height` above the front eaves. `overhang` is on plan, one for all walls or
    one for each. A wall with an overhang has no parapet.
    """

    type: RoofType
    pitch: Annotated[float, Unit("deg", -45, 75)] | None = None
    ridge_height: Length | None = None
    rise: Length | None = None
    hip_pitch: HipPitch | None = None
    spans: Spans | None = None
    span_widths: Annotated[tuple[Length, ...], Size(2, limits.SPANS)] | None = None
    back_pitch: Annotated[float, Unit("deg", -45, 75)] | None = None
    back_eaves_height: Annotated[float, Unit("m", 1, 500)] | None = None
    ridge_position: Length | None = None
    parapet_height: Annotated[float, Unit("m", 0, 20)] | None = None
    overhang: Projection | Overhangs | None = None

    @property
    def overhangs(self) -> dict[str, float]:
        given = self.overhang
        return dict(vars(given)) if isinstance(given, Overhangs) else dict.fromkeys(vars(Overhangs()), given or 0.0)

    def __post_init__(self) -> None:
        own = ROOF_FIELDS[self.type]
        for name, value in vars(self).items():
            if value is not None and name not in ("type", *own, *ON_ANY):
                offered = ", ".join((*own, *ON_ANY))
                raise Refusal(f"/{name}", f"Leave this out. A {self.type} roof takes only: {offered}.")
        if self.type != "flat":
            exactly_one(self, *own[:2])
        at_most_one(self, "back_pitch", "ridge_position")
        if self.parapet_height and all(self.overhangs.values()):
            raise Refusal("/parapet_height", "A wall has a parapet or an overhang. Give the overhang for each wall.")
        if self.type == "vaulted" and (self.overhangs["front"] or self.overhangs["back"]):
            raise Refusal("/overhang", "A vault ends on its long walls. Give an overhang for the left and right only.")
        if "spans" in own and not (self.spans or self.span_widths):
            raise Refusal("/spans", f"A {self.type} roof needs its number of spans, or span_widths.")
        if self.spans and self.span_widths and len(self.span_widths) != self.spans:
            raise Refusal("/span_widths", f"Give a width for each of the {self.spans} spans.")


def check_sum(pointer: str, parts: Sequence[float], name: str, whole: float) -> None:
    if abs(sum(parts) - whole) > ROUNDING:
        raise Refusal(pointer, f"They add up to {sum(parts):g} m, but the {name} is {whole:g} m.")
