"""The snow arrangements of a building: the roof's own, each drift alone, and the drifts together."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from loadbook.building.geometry.shell import Facet, Shell
from loadbook.building.loading.tables import Situation
from loadbook.building.snow.cover import CLOSE, Heap, Piece, Station, deepest_section, even, overlaid
from loadbook.building.snow.rises import Bank
from loadbook.building.snow.roof import Shape
from loadbook.building.snow.sources import Source
from loadbook.snow.ground import Ground, Ordinate
from loadbook.trace import notice

TOGETHER = notice(
    "drifts-together",
    "Where drifts act together, by convention the greater shape coefficient holds, not the sum.",
    "note",
)


class Arrangement(NamedTuple):
    """The load is mu times `per_mu`. `ordinates` show a section along `axis`."""

    name: str
    axis: int
    ordinates: list[Ordinate]
    cover: list[Piece]
    per_mu: float
    takes_addition: bool

    @property
    def situation(self) -> Situation:
        return self.ordinates[0].situation


class Drift(NamedTuple):
    """Snow that rises above the undrifted load, and whose slope runs along `axis`."""

    axis: int
    heaps: list[Heap]
    banks: list[Bank]
    is_own: bool = False


def draining_pitch(shell: Shell, facet: Facet) -> float:
    """A vault drains, however level the facets at its crown are."""
    return shell.pitch if shell.building.roof.type == "vaulted" else facet.pitch


def _part(stations: Sequence[Station], index: int, axis: int, banks: Sequence[Bank]) -> str:
    x, mu, _ = stations[index]
    rises = [bank for bank in banks if bank.rise.axis == axis]
    is_foot = any(abs(other.x - x) < CLOSE and other.mu > mu for other in stations)
    if not is_foot and any(abs(bank.rise.offset - x) < CLOSE for bank in rises):
        return "wall"
    ends = (bank.rise.offset + bank.rise.sign * one.peak.length for bank in rises for one in bank.strips)
    if any(abs(end - x) < 1e-6 for end in ends):
        return "drift_end"
    return "roof_edge" if index in (0, len(stations) - 1) else "roof"


def _drifted(
    name: str, axis: int, cover: list[Piece], banks: Sequence[Bank], shell: Shell, ground: Ground
) -> Arrangement:
    stations = deepest_section(cover, axis)
    ground.trace.begin("Snow on the roof")
    ordinates = [
        ground.at(name, _part(stations, index, axis, banks), x, mu, draining_pitch(shell, facet))
        for index, (x, mu, facet) in enumerate(stations)
    ]
    return Arrangement(name, axis, ordinates, cover, ground.per_mu, True)


def _on_bare_roof(source: Source, cover: list[Piece], ground: Ground) -> Arrangement:
    stations = deepest_section(cover, source.axis)
    ground.trace.begin("Snow on the roof")
    ordinates = [
        ground.drift(source.name, _part(stations, index, source.axis, source.banks), x, mu)
        for index, (x, mu, _) in enumerate(stations)
        if any(near.mu for near in stations[max(index - 1, 0) : index + 2])
    ]
    return Arrangement(source.name, source.axis, ordinates, cover, ground.s_k, False)


def _together(drifts: Sequence[Drift], undrifted: list[Piece], shell: Shell, ground: Ground) -> Iterator[Arrangement]:
    along = [[drift for drift in drifts if drift.axis == axis] for axis in (0, 1)]
    sets = [("x", along[0]), ("y", along[1]), ("all", list(drifts) if all(along) else [])]
    for name, members in sets:
        if len(members) > 1 and not all(drift.is_own for drift in members):
            ground.trace.warn(TOGETHER)
            cover = overlaid(undrifted, (heap for drift in members for heap in drift.heaps))
            deepest = max(cover, key=lambda piece: piece.peak)
            axis = members[0].axis if name != "all" else int(abs(deepest.mu[2]) > abs(deepest.mu[1]))
            banks = [bank for drift in members for bank in drift.banks]
            yield _drifted(f"drifts-{name}", axis, cover, banks, shell, ground)


def _in_exceptional_snowfall(usual: Arrangement, s_ad: float, ground: Ground) -> Arrangement:
    ordinates = ground.in_exceptional_snowfall(usual.ordinates)
    return usual._replace(name=f"{usual.name}-exceptional", ordinates=ordinates, per_mu=ground.c_e * ground.c_t * s_ad)


def arrangements(shell: Shell, shapes: Sequence[Shape], sources: Sequence[Source], ground: Ground) -> list[Arrangement]:
    """A drift that nowhere rises above the undrifted load is left out."""
    bare = even(shell.facets, 0.0)
    undrifted = overlaid(bare, shapes[0].heaps)
    found, drifts = [], []
    for name, axis, ordinates, heaps, is_drift in shapes:
        if is_drift and overlaid(undrifted, heaps) == undrifted and min(one.mu for one in ordinates):
            continue
        is_usual = ordinates[0].situation == "persistent"
        per_mu = ground.per_mu if is_usual else ground.s_k
        found.append(Arrangement(name, axis, ordinates, overlaid(bare, heaps), per_mu, is_usual))
        drifts += [Drift(axis, heaps, [], is_own=True)] * is_drift
    for source in sources:
        heaps = [heap for bank in source.banks for heap in bank.heaps()]
        base = bare if source.is_exceptional else undrifted
        if (cover := overlaid(base, heaps)) == base:
            continue
        if source.is_exceptional:
            found.append(_on_bare_roof(source, cover, ground))
        else:
            found.append(_drifted(source.name, source.axis, cover, source.banks, shell, ground))
            drifts.append(Drift(source.axis, heaps, source.banks))
    found += _together(drifts, undrifted, shell, ground)
    if ground.s_ad is not None:
        ground.trace.begin("Exceptional snowfall")
        found += [_in_exceptional_snowfall(one, ground.s_ad, ground) for one in found if one.situation == "persistent"]
    return found
