"""A beam of one stiffness over rigid, hinged supports, by the equation of three moments.

Loads press on the supports when positive, and so do reactions. A support's moment is positive when it hogs, and a
span's when it sags.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from loadbook.analysis.bars import Floats, Indices

# Fortieths find the greatest deflection to within 0.1 %.
SHARES = np.linspace(0, 1, 41)[1:-1]


class PointLoads(NamedTuple):
    """One for each case: its span, its distance from that span's start, and its size."""

    span: Indices
    position: Floats
    force: float


class Effects(NamedTuple):
    """By case, and by support or span. `before` and `after` are the shears beside a support, as they add to its
    reaction. A span whose moment has no peak between its supports has 0.
    """

    support_moment: Floats
    before: Floats
    after: Floats
    span_moment: Floats

    @property
    def reaction(self) -> Floats:
        return self.before + self.after

    def stretched(self, factor: Floats, load: Floats | float = 1.0) -> "Effects":
        """With every span of each case longer by its factor, and its even loads multiplied."""
        force, moment = (np.reshape(factor**power * load, (-1, 1)) for power in (1, 2))
        return Effects(self.support_moment * moment, self.before * force, self.after * force, self.span_moment * moment)


def _support_moments(spans: Floats, from_start: Floats, from_end: Floats) -> Floats:
    """The arguments are each span's term in the equation of the support at its start, and at its end."""
    moments = np.zeros((len(from_start), len(spans) + 1))
    if len(spans) > 1:
        matrix = np.diag(2 * (spans[:-1] + spans[1:])) + np.diag(spans[1:-1], 1) + np.diag(spans[1:-1], -1)
        moments[:, 1:-1] = np.linalg.solve(matrix, (from_end[:, :-1] + from_start[:, 1:]).T).T
    return moments


def _peaks(shear: Floats, load: Floats, moment: Floats, length: Floats) -> Floats:
    """Of a stretch that starts with this shear and sagging moment."""
    where = np.divide(shear, load, out=np.zeros(load.shape), where=load != 0)
    peak = moment + shear * where / 2
    return np.where((where > 0) & (where < length) & (peak * load > 0), peak, 0.0)


def effects_of(lengths: Sequence[float], loads: Floats, points: PointLoads | None = None) -> Effects:
    """`loads` are even over each span, by case."""
    spans = np.array(lengths)
    force, near = np.zeros(loads.shape), np.zeros(loads.shape)
    if points:
        force[np.arange(len(loads)), points.span], near[np.arange(len(loads)), points.span] = (
            points.force,
            points.position,
        )
    far, even = spans - near, loads * spans**3 / 4
    from_start, from_end = (even + force * arm * (spans**2 - arm**2) / spans for arm in (far, near))
    moments = _support_moments(spans, from_start, from_end)
    start = loads * spans / 2 + (force * far + moments[:, :-1] - moments[:, 1:]) / spans
    under = start * near - loads * near**2 / 2 - moments[:, :-1]
    span_moment = _peaks(start - loads * near - force, loads, under, far)
    if points:
        others = np.maximum(_peaks(start, loads, -moments[:, :-1], near), span_moment)
        span_moment = np.where(force > 0, np.maximum(others, under), span_moment)
    nothing = np.zeros((len(loads), 1))
    return Effects(
        moments, np.hstack((nothing, loads * spans + force - start)), np.hstack((start, nothing)), span_moment
    )


def deflections_of(lengths: Sequence[float], loads: Floats) -> tuple[Floats, Floats]:
    """EI times each span's greatest deflection towards the supports, and away from them, under even loads."""
    spans, u = np.array(lengths), SHARES
    moments = effects_of(lengths, loads).support_moment
    shapes = np.array([(u - 2 * u**3 + u**4) / 24, -u * (1 - u) * (2 - u) / 6, -u * (1 - u) * (1 + u) / 6])
    sizes = np.stack((loads * spans**4, moments[:, :-1] * spans**2, moments[:, 1:] * spans**2), axis=2)
    line = sizes @ shapes
    return line.max(axis=2, initial=0), -line.min(axis=2, initial=0)


def continuity(count: int) -> float:
    """The greatest reaction of equal spans under an even load, over the load of one span. Two ends make one support."""
    return max(float(effects_of([1.0] * count, np.ones((1, count))).reaction.max()), 1.0)
