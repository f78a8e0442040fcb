"""Wind where blocks meet. The Eurocode has no rule, so all of this is convention."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from loadbook.building.geometry.blocks import Mass
from loadbook.building.geometry.faces import NUDGE, TOUCH, Span, Wall, overlap
from loadbook.building.geometry.junctions import Junction
from loadbook.building.geometry.rises import LEVEL
from loadbook.building.wind.exposure import Exposure
from loadbook.building.wind.walls import Panel, panels_at, top_panels
from loadbook.building.wind.zones import Placed, Zone, nearest, pressing
from loadbook.polygons import Polygon, bounds, intersect, point_at, rectangle, strip, subtract
from loadbook.thresholds import is_just_above
from loadbook.trace import formula, notice
from loadbook.trace.clauses import CONVENTION
from loadbook.wind.coefficients import for_any_area

STEP_SCALE = formula("Scale of the zones at a step", "e_1 = min(b_1, 2 * h_1)", "m", CONVENTION)
EDGE_ZONES = ("F", "G", "Fup", "Flow")
INSET, INSET_ZONE, SET_BACK = -2.0, "S", 0.2

NEARLY_INSET = notice(
    "inset-near-threshold",
    "An upper storey is set back by little more than 0.2 e. With less, the corner at its foot would take cpe = -2.0.",
    "confirm",
    "building.blocks.N.x",
    "building.blocks.N.y",
)


def repainted(placed: Iterable[Placed], window: Polygon, zone_for: Callable[[Placed], Zone | None]) -> list[Placed]:
    """Within a window on plan, patches take the zone that `zone_for` gives them, if any."""
    found = []
    for one in placed:
        face, polygon = one.patch.face, one.patch.polygon
        if (zone := zone_for(one)) and (part := intersect(polygon, window)):
            found.append(pressing(zone, face, part, one.span))
            found += [pressing(one.zone, face, rest, one.span) for rest in subtract(polygon, window)]
        else:
            found.append(one)
    return found


def _overpainted(panels: Iterable[Panel], side: Wall, window: Polygon, like: Panel) -> list[Panel]:
    found = []
    for panel in panels:
        if panel.side is side and (part := intersect(panel.polygon, window)):
            found.append(like._replace(mass=panel.mass, side=side, polygon=part))
            found += [panel._replace(polygon=rest) for rest in subtract(panel.polygon, window)]
        else:
            found.append(panel)
    return found


def without_sheltered_edges(exposure: Exposure, mass: Mass, on_roof: list[Placed]) -> list[Placed]:
    """Where a roof's upwind edge abuts a block that is at least as high, H replaces F and G."""
    inner = {one.patch.face.name: one.zone for one in reversed(on_roof) if one.zone.name == "H"}
    edge = _side_of(exposure, mass, "windward")
    for other in exposure.shell.closed:
        if inner and other.volume.top >= mass.volume.top - LEVEL and (span := other.volume.footprint.before(edge)):
            window = strip(exposure.axis, exposure.shell.footprint[exposure.axis], span)
            on_roof = repainted(
                on_roof, window, lambda one: inner.get(one.patch.face.name) if one.zone.name in EDGE_ZONES else None
            )
    return on_roof


def _steps(exposure: Exposure) -> Iterator[tuple[Junction, float]]:
    """Each wall that stands above a closed roof, with its e1."""
    trace = exposure.zoning
    for junction in exposure.junctions:
        if junction.is_step and junction.upper in exposure.shell.closed and junction.lower in exposure.shell.closed:
            trace.begin("Junctions between blocks", exposure.label)
            trace.focus(f"B{junction.upper.number} / B{junction.lower.number}")
            yield (
                junction,
                STEP_SCALE(trace, b_1=junction.upper.volume.footprint.size(1 - exposure.axis), h_1=junction.height),
            )


def with_inset_corners(exposure: Exposure, panels: list[Panel]) -> list[Panel]:
    """A side wall on a lower roof, close behind the windward face below, has strong suction at its foot."""
    q_p, trace = exposure.climate.q_p, exposure.zoning
    for (upper, lower, side, _, _, foot), e_1 in _steps(exposure):
        start = exposure.depth(upper.volume.footprint)[0]
        set_back = start - exposure.depth(lower.volume.footprint)[0]
        if not exposure.runs_along(side) or set_back < -TOUCH:
            continue
        if set_back >= SET_BACK * e_1:
            if is_just_above(set_back, SET_BACK * e_1):
                trace.warn(NEARLY_INSET)
            continue
        level = foot[0 if exposure.sign > 0 else -1][1]
        edge = top_panels(panels, side)[0 if exposure.sign > 0 else -1]
        if INSET * q_p(level) < edge.signs.suction.large * q_p(edge.z_e):
            c_pe = trace.given("Coefficient at the foot of an inset storey", "c_pe", INSET, "", CONVENTION)
            window = exposure.elevation((start, start + e_1 / 5), (level, level + e_1 / 3))
            inset = edge._replace(zone=INSET_ZONE, z_e=level, signs=for_any_area(c_pe, c_pe))
            panels = _overpainted(panels, side, window, inset)
    return panels


def with_pressure_of_walls(exposure: Exposure, panels: Sequence[Panel], on_roofs: list[Placed]) -> list[Placed]:
    """A lower roof takes the zones of a taller wall, for e1/2 before it. Pressure wins, and then the greater
    suction.
    """
    strips = []
    for junction, e_1 in _steps(exposure):
        side, rise = junction.side, junction.rise
        for panel in top_panels(panels, side):
            if span := overlap(bounds(panel.polygon)[:2], rise.reach):
                window = strip(rise.axis, (side.offset, side.offset + side.outward * e_1 / 2), span)
                strips.append((exposure.climate.q_p(panel.z_e) * panel.signs.suction.large, window, panel, rise))
    for _, window, panel, rise in sorted(strips, key=lambda entry: (entry[0] > 0, abs(entry[0]))):
        zones = {facet.name: Zone(facet.block, "roof", panel.zone, panel.z_e, panel.signs) for facet in rise.roof}
        on_roofs = repainted(on_roofs, window, _by_face(zones))
    return on_roofs


def _by_face(zones: dict[str, Zone]) -> Callable[[Placed], Zone | None]:
    return lambda one: zones.get(one.patch.face.name)


class Stretch(NamedTuple):
    """Part of a side wall that no other mass covers, with the nearest masses that stand out from it up- and
    downwind.
    """

    side: Wall
    s: Span
    before: Mass | None
    after: Mass | None


def _free_stretches(exposure: Exposure, mass: Mass, side: Wall) -> Iterator[Stretch]:
    level, (start, end) = side.offset + side.outward * NUDGE, exposure.depth(mass.volume.footprint)
    beside = [
        other
        for other in exposure.shell.closed
        if other.volume.footprint[1 - exposure.axis][0] < level < other.volume.footprint[1 - exposure.axis][1]
        and not other.volume.footprint.holds(mass.volume.footprint)
    ]
    before, reached = None, -float("inf")
    for other in sorted(beside, key=lambda other: exposure.depth(other.volume.footprint)):
        near, far = exposure.depth(other.volume.footprint)
        if free := overlap((reached, near), (start, end)):
            yield Stretch(side, free, before, other)
        if far > reached:
            before, reached = other, far
    if free := overlap((reached, end), (start, end)):
        yield Stretch(side, free, before, None)


def _side_of(exposure: Exposure, mass: Mass, face: str) -> Wall:
    return next(side for side in mass.volume.walls.values() if exposure.face_of(side) == face)


def _in_recess(
    exposure: Exposure, panels: list[Panel], stretch: Stretch, ends: tuple[Mass, Mass], on_roofs: Sequence[Placed]
) -> list[Panel]:
    """Its walls take the side wall's zone at its mouth or, in a closed court, the zone of the roof above."""
    side, s, across = stretch.side, stretch.s, 1 - exposure.axis
    outer = [_side_of(exposure, mass, exposure.face_of(side)) for mass in ends]
    mouth = min((wall.offset for wall in outer), key=lambda offset: abs(offset - side.offset))
    like = panels_at(panels, outer[0], TOUCH)[-1 if exposure.sign > 0 else 0]
    near, far = sorted(exposure.sign * end for end in s)
    inside = strip(
        across,
        (side.offset, mouth + side.outward * 2 * NUDGE),
        (near, far),
    )
    if any(
        intersect(inside, other.volume.footprint.polygon)
        for other in exposure.shell.closed
        if not other.volume.footprint.holds(ends[0].volume.footprint)
    ):
        above = nearest(on_roofs, point_at(exposure.axis, exposure.sign * s[0], (side.offset + mouth) / 2)).zone
        like = like._replace(zone=above.name, z_e=above.z_e, signs=above.signs)
    top = min(mass.volume.height for mass in ends)
    panels = _overpainted(panels, side, exposure.elevation(s, (0.0, top)), like)
    for mass, face in zip(ends, ("leeward", "windward"), strict=True):
        window = rectangle(min(side.offset, mouth), max(side.offset, mouth), 0.0, top)
        panels = _overpainted(panels, _side_of(exposure, mass, face), window, like)
    return panels


def with_inner_corners(exposure: Exposure, plain: list[Panel], on_roofs: Sequence[Placed]) -> list[Panel]:
    """A side wall takes D where it runs into a wall that faces the wind, and E where it starts behind one."""
    panels = plain
    sides = [
        (mass, side)
        for mass in exposure.shell.closed
        for side in mass.volume.walls.values()
        if exposure.runs_along(side)
    ]
    for stretch in (stretch for mass, side in sides for stretch in _free_stretches(exposure, mass, side)):
        side, (start, end), before, after = stretch
        if before and after:
            panels = _in_recess(exposure, panels, stretch, (before, after), on_roofs)
        elif after and exposure.depth(after.volume.footprint)[0] < end + TOUCH:
            window = exposure.elevation((max(end - exposure.scale(after) / 2, start), end), (0.0, after.volume.height))
            panels = _overpainted(panels, side, window, top_panels(plain, _side_of(exposure, after, "windward"))[0])
        elif before and exposure.depth(before.volume.footprint)[1] > start - TOUCH:
            window = exposure.elevation((start, end), (0.0, before.volume.height))
            panels = _overpainted(panels, side, window, top_panels(plain, _side_of(exposure, before, "leeward"))[0])
    return panels
