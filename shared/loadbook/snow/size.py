"""What a building's size adds to its snow, under the annexes that have such a rule."""

from collections.abc import Sequence
from dataclasses import dataclass

from loadbook.annexes.model import Annex
from loadbook.quantities import Length
from loadbook.trace import Trace, notice
from loadbook.trace.clauses import snow

UNDRIFTED = 0.8

NOT_GIVEN = notice(
    "snow-size-not-given",
    "Annex {annex} puts more snow on large roofs, and the building's size is not given.",
    "check",
    "building",
)
NOT_HELD = notice(
    "snow-large-roof-not-held",
    "Annex {annex} raises the exposure coefficient of roofs over {width:g} m wide, by a rule that is not held.",
    "check",
    "site.snow.sk",
)


@dataclass(frozen=True, kw_only=True)
class Extent:
    """Some annexes put more snow on a large building."""

    length: Length
    width: Length
    height: Length

    @property
    def shorter(self) -> float:
        return min(self.length, self.width)


def _shorter_side(extents: Sequence[Extent], width: float | None) -> float | None:
    """A roof's own `width` is a safe stand-in for the shorter side, but tells nothing of the height."""
    return max((extent.shorter for extent in extents), default=width)


def warn_of_size(extents: Sequence[Extent], width: float | None, annex: Annex, trace: Trace) -> None:
    rules, shorter = annex.snow, _shorter_side(extents, width)
    if (rules.size_factor and not extents) or (shorter is None and (rules.large_roof or rules.exposure_unknown_above)):
        trace.warn(NOT_GIVEN, annex=annex.code)
    elif shorter and rules.exposure_unknown_above and shorter > rules.exposure_unknown_above:
        trace.warn(NOT_HELD, annex=annex.code, width=rules.exposure_unknown_above)


def level_coefficient(extents: Sequence[Extent], width: float | None, annex: Annex, trace: Trace) -> float:
    """mu of undrifted snow on a slope of up to 30 degrees."""
    rule, shorter = annex.snow.large_roof, _shorter_side(extents, width)
    if rule is None or shorter is None:
        return UNDRIFTED
    return rule.apply("Shape coefficient of a large roof", "mu_1", "", annex.cite(snow("5.3.1")), trace, B=shorter)


def size_factor(extents: Sequence[Extent], annex: Annex, trace: Trace) -> float | None:
    rule, clause = annex.snow.size_factor, annex.cite(snow("5.2(7)"))
    if rule is None or not extents:
        return None
    return max(
        rule.apply("Factor for the building's size", "C_s", "", clause, trace, B=extent.shorter, h=extent.height)
        for extent in dict.fromkeys(extents)
    )
