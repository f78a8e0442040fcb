"""The snow arrangements of a building: the roof's own, each drift alone, and the drifts together."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from loadbook.building.geometry.faces import Facet
from loadbook.building.geometry.shell import Shell
from loadbook.building.loading.tables import Situation
from loadbook.building.snow.banks import Bank
from loadbook.building.snow.cover import CLOSE, Heap, Piece, Station, deepest_section, even, overlaid
from loadbook.building.snow.roof import SWEPT, Shape
from loadbook.building.snow.sources import Source
from loadbook.snow.ground import Ground, Ordinate
from loadbook.trace import notice

TOGETHER = notice(
    "drifts-together",
    "Where drifts act together, by convention the greater shape coefficient holds, not the sum.",
    "note",
)


NUMERALS = ("ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi")


class Section(NamedTuple):
    """Ordinates along `axis`, through the roof of one block or through the deepest snow on it."""

    block: int
    axis: int
    ordinates: list[Ordinate]


class Arrangement(NamedTuple):
    """The load is mu times `per_mu`."""

    name: str
    sections: list[Section]
    cover: list[Piece]
    per_mu: float
    takes_addition: bool

    @property
    def situation(self) -> Situation:
        return self.sections[0].ordinates[0].situation


class Drift(NamedTuple):
    """Snow that rises above the undrifted load, and whose slope runs along `axis`.

    The drifts that a roof's own shape gives are `of_block`, and exclude each other.
    """

    axis: int
    heaps: list[Heap]
    banks: list[Bank]
    of_block: int = 0


def draining_pitch(shell: Shell, facet: Facet) -> float:
    """A vault drains, however level the facets at its crown are."""
    form = shell.block(facet.block).volume.form
    return form.pitch if form.type == "vaulted" else facet.pitch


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


def _section(stations: Sequence[Station], axis: int, ordinates: list[Ordinate]) -> Section:
    return Section(max(stations, key=lambda station: station.mu).facet.block, axis, ordinates)


def _drifted(
    name: str, axis: int, cover: list[Piece], banks: Sequence[Bank], shell: Shell, ground: Ground
) -> Arrangement:
    stations = deepest_section(cover, axis)
    ground.trace.begin("Snow on the roof")
    ordinates = [
        ground.at(name, _part(stations, index, axis, banks), x, mu, draining_pitch(shell, facet))
        for index, (x, mu, facet) in enumerate(stations)
    ]
    return Arrangement(name, [_section(stations, axis, ordinates)], cover, ground.per_mu, True)


def _on_bare_roof(source: Source, cover: list[Piece], ground: Ground) -> Arrangement:
    stations = deepest_section(cover, source.axis)
    ground.trace.begin("Snow on the roof")
    ordinates = [
        ground.drift(source.name, _part(stations, index, source.axis, source.banks), x, mu)
        for index, (x, mu, _) in enumerate(stations)
        if any(near.mu for near in stations[max(index - 1, 0) : index + 2])
    ]
    return Arrangement(source.name, [_section(stations, source.axis, ordinates)], cover, ground.s_k, False)


def _together(drifts: Sequence[Drift], undrifted: list[Piece], shell: Shell, ground: Ground) -> Iterator[Arrangement]:
    along = [[drift for drift in drifts if drift.axis == axis] for axis in (0, 1)]
    sets = [("x", along[0]), ("y", along[1]), ("all", list(drifts) if all(along) else [])]
    for name, members in sets:
        if len(members) > 1 and not (members[0].of_block and len({drift.of_block for drift in members}) == 1):
            ground.trace.warn(TOGETHER)
            cover = overlaid(undrifted, (heap for drift in members for heap in drift.heaps))
            deepest = max(cover, key=lambda piece: piece.peak)
            axis = members[0].axis if name != "all" else int(abs(deepest.mu[2]) > abs(deepest.mu[1]))
            banks = [bank for drift in members for bank in drift.banks]
            yield _drifted(f"drifts-{name}", axis, cover, banks, shell, ground)


def _in_exceptional_snowfall(usual: Arrangement, s_ad: float, ground: Ground) -> Arrangement:
    sections = [one._replace(ordinates=ground.in_exceptional_snowfall(one.ordinates)) for one in usual.sections]
    return usual._replace(name=f"{usual.name}-exceptional", sections=sections, per_mu=ground.c_e * ground.c_t * s_ad)


def _own(name: str, shapes: Sequence[Shape], others: Sequence[Shape], shell: Shell, ground: Ground) -> Arrangement:
    """These shapes, and `others` on the masses that have none of them."""
    blocks = {shape.block for shape in shapes}
    heaps = [heap for shape in (*shapes, *(one for one in others if one.block not in blocks)) for heap in shape.heaps]
    sections = [Section(shape.block, shape.axis, shape.ordinates) for shape in shapes]
    is_usual = shapes[0].role != "exceptional"
    return Arrangement(
        name, sections, overlaid(even(shell.facets, 0.0), heaps), ground.per_mu if is_usual else ground.s_k, is_usual
    )


def _of_the_roofs(shell: Shell, shapes: Sequence[Shape], ground: Ground) -> tuple[list[Arrangement], list[Drift]]:
    """The undrifted one comes first. Parallel ridges are swept on the same side together."""
    undrifted = [shape for shape in shapes if shape.role == "undrifted"]
    found, drifts = [_own("i", undrifted, [], shell, ground)], []

    def named(shape: Shape) -> str:
        return shape.name if shape.block == 1 else f"{shape.name}-B{shape.block}"

    for shape in (shape for shape in shapes if shape.role == "drift"):
        only_adds = min(ordinate.mu for ordinate in shape.ordinates) > 0
        if not only_adds or overlaid(found[0].cover, shape.heaps) != found[0].cover:
            found.append(_own(named(shape), [shape], undrifted, shell, ground))
            drifts.append(Drift(shape.axis, shape.heaps, [], shape.block))
    free = (numeral for numeral in NUMERALS if numeral not in {named(one) for one in shapes if one.role == "drift"})
    for side in ((axis, name) for axis in (1, 0) for name in SWEPT.values()):
        if swept := [shape for shape in shapes if shape.role == "swept" and (shape.axis, shape.name) == side]:
            found.append(_own(next(free), swept, undrifted, shell, ground))
    found += [_own(named(shape), [shape], [], shell, ground) for shape in shapes if shape.role == "exceptional"]
    return found, drifts


def arrangements(shell: Shell, shapes: Sequence[Shape], sources: Sequence[Source], ground: Ground) -> list[Arrangement]:
    """A drift that nowhere rises above the undrifted load is left out."""
    found, drifts = _of_the_roofs(shell, shapes, ground)
    bare, undrifted = even(shell.facets, 0.0), found[0].cover
    for source in sources:
        heaps = [*source.valleys, *(heap for bank in source.banks for heap in bank.heaps())]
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
