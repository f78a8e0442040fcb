"""A sheet under all its combinations: how far each condition is used, and under which."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from loadbook.analysis.bars import Floats
from loadbook.analysis.continuous_beam import deflections_of, effects_of
from loadbook.combinations.rules import Combination
from loadbook.quantities import Pressure
from loadbook.sheeting.trapezoidal.arrangements import Arranged
from loadbook.sheeting.trapezoidal.request import Pattern
from loadbook.sheeting.trapezoidal.resistances import Deck, Screwing
from loadbook.sheeting.trapezoidal.verifications import (
    Condition,
    Verification,
    Way,
    of_deflection,
    of_screws,
    of_strength,
)
from loadbook.trace import Trace


class Laid(NamedTuple):
    deck: Deck
    pattern: Pattern
    screwing: Screwing | None
    limit: float


@dataclass(frozen=True, kw_only=True)
class Used:
    """The worst of one condition, towards the supports or away from them. `at` counts the spans, or the supports,
    from 1. `span_loads` are normal to the sheet.
    """

    check: Condition
    way: Way
    utilisation: float
    at: int
    span_loads: list[Pressure]
    factors: dict[str, float]


class Beams:
    """The effects of every combination on every strip, which do not depend on how the sheet is fixed."""

    def __init__(self, lengths: Sequence[float], loads: Arranged) -> None:
        self.lengths, self.loads, self.strips = np.array(lengths), loads, len(loads.ultimate.normal)
        ultimate, service = (one.normal.reshape(-1, len(lengths)) for one in loads)
        self.effects, self.bent = effects_of(lengths, ultimate), deflections_of(lengths, service)
        self.along = loads.ultimate.along.reshape(ultimate.shape) * self.lengths

    def verifications(self, laid: Laid, stretch: Floats | None = None) -> Iterator[Verification]:
        """`stretch` lengthens the spans of each strip."""
        effects, along, bent, lengths = self.effects, self.along, self.bent, self.lengths
        if stretch is not None:
            ultimate, service = (np.repeat(stretch, len(one.combinations)) for one in self.loads)
            effects, along, lengths = effects.stretched(ultimate), along * ultimate[:, None], lengths * service[:, None]
            bent = bent[0] * service[:, None] ** 4, bent[1] * service[:, None] ** 4
        yield from of_strength(laid.deck, laid.pattern, effects)
        yield from of_deflection(laid.deck, laid.pattern, lengths, bent, laid.limit)
        if laid.screwing:
            yield from of_screws(laid.screwing, effects, along)


class Assessment:
    """`worst` is by verification and strip."""

    def __init__(self, beams: Beams, laid: Laid, stretch: Floats | None = None) -> None:
        self.beams, self.verifications = beams, list(beams.verifications(laid, stretch))
        self._utilisations = [one.utilisations().reshape(beams.strips, -1) for one in self.verifications]
        self.worst: Floats = np.array([own.max(axis=1) for own in self._utilisations])

    def governing(self, strip: int) -> Verification:
        return self.verifications[int(self.worst[:, strip].argmax())]

    def greatest(self, condition: Condition, operand: str) -> Floats:
        """By strip."""
        own = (
            np.where(one.applies, one.operands[operand], 0) for one in self.verifications if one.condition == condition
        )
        found: Floats = np.max(
            [np.zeros(self.beams.strips), *(one.reshape(self.beams.strips, -1).max(axis=1) for one in own)], axis=0
        )
        return found

    def used(self, strip: int, trace: Trace) -> list[Used]:
        """Each is recorded after the loads of its combination. Of two steps for one condition, the worse is kept."""
        found: dict[tuple[Condition, Way], Used] = {}
        for one, utilisations in zip(self.verifications, self._utilisations, strict=True):
            number, place = divmod(int(utilisations[strip].round(9).argmax()), one.applies.shape[1])
            worst, earlier = float(utilisations[strip].max()), found.get((one.condition, one.way))
            if worst > (earlier.utilisation if earlier else 0):
                loads = self.beams.loads.service if one.condition == "deflection" else self.beams.loads.ultimate
                combination: Combination = loads.combinations[number]
                trace.focus(f"{'↓' if one.way == 'down' else '↑'} {combination['name'][:8]}")
                loads.record(strip, number, trace)
                found[one.condition, one.way] = Used(
                    check=one.condition,
                    way=one.way,
                    utilisation=one.record(strip * len(loads.combinations) + number, place, trace),
                    at=place + 1,
                    span_loads=loads.normal[strip, number].tolist(),
                    factors=combination["factors"],
                )
        return list(found.values())


def require_values(laid: Laid, counts: Sequence[int], is_lifted: bool) -> None:
    """Refuse at once a sheet that lacks a value which these spans will need. Access on some of them lifts others."""
    for count in counts:
        loads = [[1.0] * count, *([[-1.0] * count] if is_lifted or count > 1 else [])]
        list(of_strength(laid.deck, laid.pattern, effects_of([1.0] * count, np.array(loads))))
