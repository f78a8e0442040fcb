"""The envelopes of the members' forces and displacements."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Literal

import numpy as np

from loadbook.analysis.bars import Floats, Indices, Stations
from loadbook.analysis.plane_frame import Response, Structure
from loadbook.building.forces.governor import EXTREMES, Governor, Picks
from loadbook.building.forces.reactions import tidy
from loadbook.building.forces.tables import Deflection, EnvelopeStation, MemberForce
from loadbook.building.geometry.frames import Member
from loadbook.combinations.actions import LimitState

FORCES: tuple[Literal["axial", "shear", "moment"], ...] = ("axial", "shear", "moment")


def displacements(members: Sequence[Member], stations: Stations, response: Response) -> Floats:
    """In mm: upward for a rafter, and along the frame for the others."""
    is_rafter = np.array([member.kind == "rafter" for member in members])[stations.bar]
    return 1000 * np.where(is_rafter, response.u_z, response.u_h)


def _worst_stations(extremes: Floats, stations: Stations) -> Indices:
    """From values by extreme, quantity and station to the first worst station by member, quantity and extreme."""
    along = np.arange((stations.last - stations.first).max() + 1)
    own = np.minimum(stations.first[:, None] + along, stations.last[:, None])
    sizes = tidy(extremes) * np.array([1, -1])[:, None, None]
    worst: Indices = stations.first + sizes[:, :, own].argmax(axis=3)
    return worst.transpose(2, 1, 0)


def envelope_rows(
    members: Sequence[Member], stations: Stations, governor: Governor, state: LimitState
) -> list[EnvelopeStation]:
    """The governor's effects are N, V and M at every station."""
    columns = tidy(np.vstack((stations.position, governor.extremes(state).reshape(6, -1)))).tolist()
    return [
        {
            "member": members[bar].name,
            "limit_state": state,
            "position": position,
            "n_min": n_min,
            "n_max": n_max,
            "v_min": v_min,
            "v_max": v_max,
            "m_min": m_min,
            "m_max": m_max,
        }
        for bar, position, n_max, v_max, m_max, n_min, v_min, m_min in zip(stations.bar.tolist(), *columns, strict=True)
    ]


def _with_peaks(at: Indices, signs: Floats, picks: Picks, structure: Structure, response: Response) -> Floats:
    """The position, N, V and M of each pick. Where `signs` asks for an extreme moment and the shear changes sign
    towards the next station, the peak between the two is given.
    """
    stations, bar = structure.stations, structure.stations.bar[at]
    found = np.column_stack((stations.position[at], *(picks.of(force[:, at]) for force in response[:3])))
    here, shear = found[:, 0], tidy(found[:, 2])
    beside = np.clip(at + np.sign(shear * signs).astype(np.intp), stations.first[bar], stations.last[bar])
    there, shear_there = stations.position[beside], picks.of(response.v[:, beside])
    rows = np.flatnonzero((shear * shear_there < 0) & (here != there))
    if len(rows):
        position = here[rows] + (there - here)[rows] * shear[rows] / (shear - shear_there)[rows]
        forces = picks._replace(factors=picks.factors[rows]).of(structure.forces_at(response, bar[rows], position))
        is_worse = (forces[:, 2] - found[rows, 3]) * signs[rows] > 0
        found[rows[is_worse]] = np.column_stack((position, forces))[is_worse]
    return found


def force_rows(
    members: Sequence[Member], structure: Structure, response: Response, governor: Governor, state: LimitState
) -> list[MemberForce]:
    stations = structure.stations
    worst = _worst_stations(governor.extremes(state).reshape(2, 3, -1), stations)
    _, force, extreme = np.indices(worst.shape).reshape(3, -1)
    picks = governor.pick(state, extreme, force * len(stations.bar) + worst.ravel())
    signs = np.where(force == FORCES.index("moment"), 1.0 - 2 * extreme, 0.0)
    values = tidy(_with_peaks(worst.ravel(), signs, picks, structure, response)).tolist()
    return [
        {
            "member": member.name,
            "limit_state": state,
            "governs": governs,
            "extreme": which,
            "position": position,
            "n_ed": n,
            "v_ed": v,
            "m_ed": m,
            "combination": name,
        }
        for (member, governs, which), (position, n, v, m), name in zip(
            product(members, FORCES, EXTREMES), values, picks.names, strict=True
        )
    ]


def reference_lengths(members: Sequence[Member]) -> Iterator[float]:
    """A column's height above the ground, the span that a rafter lies in, or a cantilever's own length."""
    feet: dict[tuple[int, float], list[float]] = {}
    for member in members:
        if member.is_on_ground:
            feet.setdefault(member.plane, []).append(member.start[0])
    for member in members:
        if member.kind != "rafter":
            yield member.end[1]
        else:
            own, middle = feet.get(member.plane, ()), sum(member.reach) / 2
            before, after = [foot for foot in own if foot < middle], [foot for foot in own if foot > middle]
            yield member.length if member.is_cantilever or not (before and after) else min(after) - max(before)


def deflection_rows(
    members: Sequence[Member], lengths: Sequence[float], stations: Stations, governor: Governor, state: LimitState
) -> list[Deflection]:
    """The governor's effects are the `displacements`. A way in which a member never moves has no row."""
    extremes = governor.extremes(state)
    worst = _worst_stations(extremes[:, None], stations).ravel()
    extreme = np.arange(len(worst)) % 2
    sizes = tidy(extremes[extreme, worst])
    moves = np.flatnonzero(sizes * (1 - 2 * extreme) > 0)
    names = governor.pick(state, extreme[moves], worst[moves]).names if len(moves) else []
    return [
        {
            "member": members[row // 2].name,
            "limit_state": state,
            "governs": "deflection" if members[row // 2].kind == "rafter" else "sway",
            "extreme": EXTREMES[row % 2],
            "position": position,
            "displacement_mm": size,
            "reference_length": lengths[row // 2],
            "ratio": round(1000 * lengths[row // 2] / abs(size), 1),
            "combination": name,
        }
        for row, position, size, name in zip(
            moves.tolist(), tidy(stations.position[worst[moves]]).tolist(), sizes[moves].tolist(), names, strict=True
        )
    ]
