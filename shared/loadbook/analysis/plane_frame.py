"""The stiffness method for plane frames with rigid joints, without shear deformation.

N is positive in tension, M where it stretches the side to the right of the way from a bar's start to its end, and V is
the slope of M.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from loadbook.analysis.bars import (
    Bar,
    Floats,
    Indices,
    Integrals,
    Loading,
    Stations,
    integrals_of,
    stations_at,
    stations_of,
)

# Ends that are nearer to each other share a joint. A shorter bar would be so stiff that it drowned the others.
JOINT = 0.005
DECIMALS = 9


class Response(NamedTuple):
    """By case and station: the forces, and the displacements along h and z in metres."""

    n: Floats
    v: Floats
    m: Floats
    u_h: Floats
    u_z: Floats


def _freedoms(bars: Sequence[Bar]) -> tuple[Indices, Indices]:
    """The numbers of each bar's six freedoms, and those that no support holds. Each base is a joint of its own."""
    ends = np.array([(bar.start, bar.end) for bar in bars]).reshape(-1, 2)
    is_near = np.abs(ends[:, None] - ends).max(axis=2) < JOINT
    bases = [2 * index for index, bar in enumerate(bars) if bar.base]
    is_near[bases, :] = is_near[:, bases] = False
    is_near[bases, bases] = True
    joints = is_near.argmax(axis=1)
    joints = joints[joints]
    numbers = (3 * joints[:, None] + np.arange(3)).reshape(-1, 6)
    is_free = np.zeros(3 * len(ends), np.bool_)
    is_free[numbers] = True
    for base in bases:
        is_free[3 * base : 3 * base + (3 if bars[base // 2].base == "fixed" else 2)] = False
    return numbers, np.flatnonzero(is_free)


def _stiffness(length: Floats, ea: Floats, ei: Floats) -> Floats:
    """Of each bar in its own axes."""
    a, b, c, d, o = ea / length, 12 * ei / length**3, 6 * ei / length**2, 2 * ei / length, 0 * length
    rows = [
        [a, o, o, -a, o, o],
        [o, b, c, o, -b, c],
        [o, c, 2 * d, o, -c, d],
        [-a, o, o, a, o, o],
        [o, -b, -c, o, b, -c],
        [o, c, d, o, -c, 2 * d],
    ]
    return np.array(rows).transpose(2, 0, 1)


def _rotation(cos: Floats, sin: Floats) -> Floats:
    """From the plane's axes to each bar's."""
    turn = np.zeros((len(cos), 6, 6))
    for at in (0, 3):
        turn[:, at, at] = turn[:, at + 1, at + 1] = cos
        turn[:, at, at + 1], turn[:, at + 1, at], turn[:, at + 2, at + 2] = sin, -sin, 1
    return turn


class Structure:
    """`frames` has the indices of the bars that stand in each plane. The loads are integrated once, so that other
    stiffnesses can be tried.
    """

    def __init__(self, bars: Sequence[Bar], frames: Sequence[Sequence[int]], loading: Loading) -> None:
        self.bars, self.loading, self.strains = bars, loading, loading.strains
        run, rise = np.array([(bar.end[0] - bar.start[0], bar.end[1] - bar.start[1]) for bar in bars]).T
        self.length = np.hypot(run, rise)
        self.cos, self.sin = run / self.length, rise / self.length
        self.stations: Stations = stations_of(bars, loading.points)
        self.loads: Integrals = integrals_of(loading, self.stations, self.cos, self.sin)
        self.alike: dict[tuple[Bar, ...], list[Sequence[int]]] = {}
        for frame in frames:
            self.alike.setdefault(tuple(bars[index] for index in frame), []).append(frame)

    def _clamped(self, ea: Floats) -> Floats:
        """What the joints put on each bar while they hold it still, by bar, freedom and case."""
        length, last = self.length, self.stations.last
        (p_1, p_2), (w_1, w_2, w_3, w_4) = ([one[:, last] for one in own] for own in self.loads)
        n = p_2 / length - ea * self.strains
        v = 12 * (w_4 - w_3 * length / 2) / length**3
        m = -w_3 / length - v * length / 2
        return np.array([-n, v, -m, n - p_1, -v - w_1, m + v * length + w_2]).transpose(2, 0, 1)

    def _moved(self, stiffness: Floats, turn: Floats, clamped: Floats) -> Floats:
        """The displacements of each bar's ends. Frames that are alike share one factorisation for all cases."""
        back, cases = turn.transpose(0, 2, 1), clamped.shape[2]
        stiffness, pushed, moved = back @ stiffness @ turn, -(back @ clamped), np.zeros(clamped.shape)
        for bars, frames in self.alike.items():
            (numbers, free), by_place, size = _freedoms(bars), np.array(frames).T, 6 * len(bars)
            matrix, forces = np.zeros((size, size)), np.zeros((size, len(frames), cases))
            np.add.at(matrix, (numbers[:, :, None], numbers[:, None, :]), stiffness[by_place[:, 0]])
            for own, indices in zip(numbers, by_place, strict=True):
                forces[own[:3]] += pushed[indices, :3].transpose(1, 0, 2)
                forces[own[3:]] += pushed[indices, 3:].transpose(1, 0, 2)
            joints = np.zeros(forces.shape)
            solved = np.linalg.solve(matrix[np.ix_(free, free)], forces[free].reshape(len(free), -1))
            joints[free] = solved.reshape(len(free), len(frames), cases)
            moved[by_place] = joints[numbers].transpose(0, 2, 1, 3)
        return turn @ moved

    def response(self, stiffer: Floats | float = 1.0) -> Response:
        """With each bar's inertia multiplied by `stiffer`. Rounding clears what is left of forces that cancel."""
        ea, ei = np.array([(bar.ea, bar.ei) for bar in self.bars]).T
        ei, spans_a_gap = ei * stiffer, np.maximum(abs(self.cos), abs(self.sin)) * self.length >= JOINT
        stiffness = _stiffness(self.length, ea * spans_a_gap, ei * spans_a_gap)
        clamped = self._clamped(ea * spans_a_gap)
        moved = self._moved(stiffness, _rotation(self.cos, self.sin), clamped)
        bar, x = self.stations.bar, self.stations.position
        pull, v, turning = (clamped + stiffness @ moved)[bar, :3].transpose(1, 2, 0)
        along, across, slope = moved[bar, :3].transpose(1, 2, 0)
        (p_1, p_2), (w_1, w_2, _, w_4) = self.loads
        along = along - (pull * x + p_2) / ea[bar] + self.strains[:, bar] * x
        across = across + slope * x + (v * x**3 / 6 - turning * x**2 / 2 + w_4) / ei[bar]
        cos, sin = self.cos[bar], self.sin[bar]
        forces = -pull - p_1, v + w_1, v * x - turning + w_2
        displacements = cos * along - sin * across, sin * along + cos * across
        return Response(
            *(np.round(force, DECIMALS) + 0.0 for force in forces),
            *(np.round(one, DECIMALS + 3) + 0.0 for one in displacements),
        )

    def forces_at(self, response: Response, bar: Indices, position: Floats) -> Floats:
        """N, V and M between the stations, by case, place and force. The places are in the order of their bars."""
        places = stations_at(bar, position, np.zeros(len(bar), np.bool_), len(self.bars))
        (p_1, _), (w_1, w_2, _, _) = integrals_of(self.loading, places, self.cos, self.sin)
        n, v, m = (force[:, self.stations.first[bar]] for force in response[:3])
        return np.stack((n - p_1, v + w_1, m + v * position + w_2), axis=2)
