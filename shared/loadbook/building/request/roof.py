"""The description of a roof."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Literal

from loadbook.quantities import (
    Length,
    Unit,
)
from loadbook.refusal import Refusal, exactly_one
from loadbook.wind.roofs.calculations import HipPitch, Spans

# Lengths typed to the centimetre may miss their sum by this much.
ROUNDING = 0.021
RoofType = Literal["flat", "monopitch", "duopitch", "hipped", "multispan", "vaulted"]


ROOF_FIELDS: dict[RoofType, tuple[str, ...]] = {
    "flat": ("parapet_height",),
    "monopitch": ("pitch", "ridge_height"),
    "duopitch": ("pitch", "ridge_height"),
    "hipped": ("pitch", "ridge_height", "hip_pitch"),
    "multispan": ("pitch", "ridge_height", "spans"),
    "vaulted": ("rise", "ridge_height"),
}


@dataclass(frozen=True, kw_only=True)
class Roof:
    """Ridges run along the length. A monopitch roof rises from the front. A multi-span roof has equal ridged spans."""

    type: RoofType
    pitch: Annotated[float, Unit("deg", -45, 75)] | None = None
    ridge_height: Length | None = None
    rise: Length | None = None
    hip_pitch: HipPitch | None = None
    spans: Spans | None = None
    parapet_height: Annotated[float, Unit("m", 0, 20)] | None = None

    def __post_init__(self) -> None:
        own = ROOF_FIELDS[self.type]
        for name, value in vars(self).items():
            if value is not None and name not in ("type", *own):
                raise Refusal(f"/{name}", f"Leave this out. A {self.type} roof takes only: {', '.join(own)}.")
        if self.type != "flat":
            exactly_one(self, *own[:2])
        if self.type == "multispan" and self.spans is None:
            raise Refusal("/spans", "A multi-span roof needs its number of spans.")


def check_sum(pointer: str, parts: Sequence[float], name: str, whole: float) -> None:
    if abs(sum(parts) - whole) > ROUNDING:
        raise Refusal(pointer, f"They add up to {sum(parts):g} m, but the {name} is {whole:g} m.")
