"""What an annex file holds on snow."""

from dataclasses import dataclass, field
from typing import Annotated, Literal

from loadbook.annexes.rule import Rule, rule_of
from loadbook.annexes.values import ByAltitude, Named, Positive, Span
from loadbook.quantities import AreaLoad, Fraction, Size
from loadbook.refusal import Refusal


@dataclass(frozen=True, kw_only=True)
class SnowZone(Named):
    """A zone with `parts` takes the most severe of those zones. A `merged` one may have parts that are not held."""

    sk: ByAltitude | None = None
    s_ad: Positive | None = None
    overhang: bool = False
    exceptional_drifts: bool = False
    local_exceptional_snowfall: bool = False
    parts: tuple[str, ...] = ()
    merged: bool = False


@dataclass(frozen=True, kw_only=True)
class CylindricalLimit:
    """The annex's own arrangement applies only above either of these."""

    rise_ratio: Positive
    sk: Positive


@dataclass(frozen=True, kw_only=True)
class StepLimits:
    """Limits on the sum of sliding and blown snow, in place of those on mu_w. A step drifts only `above` a height."""

    above: Positive
    least: Annotated[Rule, rule_of("s_k")]
    most: Positive
    most_alpine: Annotated[Rule, rule_of("s_k")] | None = None
    most_on_canopy: Positive | None = None
    canopy_width: Positive | None = None


@dataclass(frozen=True, kw_only=True)
class Drifted:
    """An arrangement on a duopitch roof, which is also mirrored. `mu` is the slope's undrifted coefficient.

    One that is `optional` applies unless the site rules it out.
    """

    windward: Annotated[Rule, rule_of("alpha", "mu")]
    leeward: Annotated[Rule, rule_of("alpha", "mu")]
    optional: bool = False
    unconfirmed_up_to: float = -1.0


@dataclass(frozen=True, kw_only=True)
class SnowRules:
    """`large_roof` is the shape coefficient of slopes up to 30 degrees, and `size_factor` multiplies the exposure
    coefficient of a site that is not sheltered. Both go by the plan's shorter side B. Without `persistent_drifts`,
    valleys, steps and obstructions have only those of Annex B.
    """

    zones: dict[str, SnowZone] = field(default_factory=dict)
    default_zone: str | None = None
    max_altitude: Positive
    c_e: dict[str, Positive]
    least_c_t: Fraction
    c_t: Annotated[Rule, rule_of("U", "s_k", "t_i")] | None = None
    variation: ByAltitude | None = None
    c_esl: Positive
    local_exceptional_snowfall: bool = False
    exceptional_drifts: tuple[Literal["B2", "B3", "B4"], ...] = ()
    persistent_drifts: bool = True
    cylindrical_drift: Literal["two-peaks", "one-sided"] = "two-peaks"
    solar_rows: Literal["obstruction", "level"] = "obstruction"
    mu_w: Span
    l_s: Span
    duopitch: Annotated[tuple[Drifted, ...], Size(1, 2)]
    step_limits: StepLimits | None = None
    full_sliding: bool = False
    steep_valley: Positive | None = None
    large_roof: Annotated[Rule, rule_of("B")] | None = None
    size_factor: Annotated[Rule, rule_of("B", "h")] | None = None
    exposure_unknown_above: Positive | None = None
    overhang_above: float
    overhang_k: Positive | None = None
    low_slope_percent: float = 0.0
    low_slope_load: AreaLoad = 0.0
    cylindrical_limit: CylindricalLimit | None = None

    def __post_init__(self) -> None:
        if not self.persistent_drifts and len(set(self.exceptional_drifts)) < 3:
            raise Refusal("/exceptional_drifts", "Without persistent drifts, B2, B3 and B4 are all needed.")
        for name, zone in self.zones.items():
            if not all(part in self.zones and self.zones[part].sk for part in zone.parts):
                raise Refusal(f"/zones/{name}/parts", "Each part must be a zone with its own sk.")
