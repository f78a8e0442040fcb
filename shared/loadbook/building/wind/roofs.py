"""The zones of each form of roof, 7.2.3 to 7.2.8."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import product
from typing import NamedTuple

from loadbook.annexes import Annex
from loadbook.building.geometry.blocks import Mass
from loadbook.building.geometry.faces import SIDES, TOUCH, Box, Span
from loadbook.building.geometry.volume import Volume
from loadbook.building.loading.patches import on_roof
from loadbook.building.request.roof import RoofType
from loadbook.building.wind.exposure import THETAS, Exposure
from loadbook.building.wind.zones import Placed, Zone, nearest, pressing
from loadbook.polygons import Polygon, area, point_at, strip
from loadbook.trace import Trace, notice
from loadbook.wind.roofs import pitched
from loadbook.wind.roofs.flat import Eaves, flat_layout
from loadbook.wind.roofs.hipped import hipped_layout
from loadbook.wind.roofs.multispan import Bay, Form
from loadbook.wind.roofs.nearly_flat import warn_if_nearly_flat
from loadbook.wind.roofs.plan import Plan
from loadbook.wind.roofs.unequal import PLAIN, Layouts, duopitch_layouts, span_layouts
from loadbook.wind.roofs.vaulted import vaulted_layout
from loadbook.wind.zones import Layout, Region

UPRIGHTS = notice(
    "sawtooth-uprights",
    "By convention an upright of a sawtooth takes the coefficient of the slope at its foot when the wind blows across "
    "it, and the least horizontal force is added in full. Design its glazing as the outer walls.",
    "note",
)
ALONG_VAULT = notice(
    "vault-along-axis",
    "The standard gives no values for wind along a vault. By convention those of a duopitch roof of the same rise "
    "are used.",
    "note",
)


class Roof(NamedTuple):
    """A roof under wind from `theta`, counted from its own front. The zones are laid out over `spans`, in u and v.

    `trial` reads the slopes of one pitch at another, to show what that would give.
    """

    volume: Volume
    theta: int
    breadth: float
    annex: Annex
    trial: Mapping[float, float] = {}

    @property
    def is_across(self) -> bool:
        return self.theta % 180 == 0

    @property
    def spans(self) -> tuple[Span, Span]:
        """A hipped roof's zones need a rectangle with its corners on the hips: that level with its highest eaves."""
        (kind, _, pitch, hip_pitch), (length, width, *_) = self.volume.form, self.volume.place
        if kind != "hipped":
            return self.volume.roof_spans
        fall, hip_fall, overhang = (
            math.tan(math.radians(pitch)),
            math.tan(math.radians(hip_pitch)),
            self.volume.overhang,
        )
        drop = min(overhang[side] * (fall if side in ("front", "back") else hip_fall) for side in overhang)
        return (-drop / hip_fall, length + drop / hip_fall), (-drop / fall, width + drop / fall)

    @property
    def plan(self) -> Plan:
        length, width = (high - low for low, high in self.spans)
        b, d = (length, width) if self.is_across else (width, length)
        return Plan(b, d, self.volume.height, self.breadth)

    @property
    def pitch(self) -> float:
        """That of a roof with one slope, or of a vault's chord."""
        return self.trial.get(round(self.volume.form.pitch, 9), self.volume.form.pitch)

    @property
    def bays(self) -> list[Bay]:
        """The slopes from windward, or across the wind from the back. A trough's have a negative pitch."""
        sign = -1 if self.volume.form.pitch < 0 else 1
        pitches = [sign * abs(slope.pitch) for slope in self.volume.slopes]
        bays = [
            Bay(slope.run, self.trial.get(round(pitch, 9), pitch))
            for slope, pitch in zip(self.volume.slopes, pitches, strict=True)
        ]
        return bays[::-1] if self.theta else bays

    def on_plan(self, polygon: Polygon) -> Polygon:
        """From downwind and across the wind to the building's coordinates. Along the ridges t starts at the back."""
        (left, right), (front, back) = self.spans
        if self.is_across:
            own = [(left + t, front + s if self.theta == 0 else back - s) for s, t in polygon]
        else:
            own = [(left + s if self.theta == 90 else right - s, back - t) for s, t in polygon]
        return self.volume.place.polygon(own)


def _flat(roof: Roof, trace: Trace) -> Layouts:
    volume = roof.volume
    windward = next(volume.walls[side] for side, facing in SIDES.items() if facing == roof.theta)
    if not windward.parapet:
        return {PLAIN: flat_layout(roof.plan, roof.annex, trace)}
    eaves = Eaves(parapet_height=volume.height - volume.top)
    return {PLAIN: flat_layout(roof.plan._replace(h=volume.top), roof.annex, trace, eaves)}


def _monopitch(roof: Roof, trace: Trace) -> Layouts:
    return {
        PLAIN: pitched.monopitch_layout(roof.plan, roof.pitch, roof.theta if roof.is_across else 90, roof.annex, trace)
    }


def _duopitch(roof: Roof, trace: Trace) -> Layouts:
    (_, front_eaves), _, (_, back_eaves) = roof.volume.form.profile
    front, back = roof.volume.slopes
    is_unequal = abs(front.pitch + back.pitch) > 1e-6 or front_eaves != back_eaves
    return duopitch_layouts(roof.plan, roof.bays, roof.is_across, is_unequal, roof.annex, trace)


def _hipped(roof: Roof, trace: Trace) -> Layouts:
    _, _, pitch, hip_pitch = roof.volume.form
    pitches = (pitch, hip_pitch) if roof.is_across else (hip_pitch, pitch)
    return {PLAIN: hipped_layout(roof.plan, *pitches, roof.theta % 180, roof.annex, trace)}


def _multispan(roof: Roof, trace: Trace) -> Layouts:
    ridges = [z for _, z in roof.volume.form.profile[1::2]][:: -1 if roof.theta else 1]
    form: Form = "sawtooth" if roof.volume.uprights else "ridged"
    return span_layouts(roof.plan, roof.bays, ridges, form, roof.theta if roof.is_across else 90, roof.annex, trace)


def _vaulted(roof: Roof, trace: Trace) -> Layouts:
    if roof.is_across:
        top, height = roof.volume.top, roof.volume.height
        e, regions = vaulted_layout(roof.plan._replace(h=top), top - roof.volume.eaves, roof.annex, trace)
        return {PLAIN: Layout(e, [region._replace(z_e=height) for region in regions])}
    roof.annex.consult("wind-vaults", trace)
    trace.warn(ALONG_VAULT)
    return {PLAIN: pitched.duopitch_layout(roof.plan, roof.pitch, 90, roof.annex, trace)}


FORMS: dict[RoofType, Callable[[Roof, Trace], Layouts]] = {
    "flat": _flat,
    "monopitch": _monopitch,
    "duopitch": _duopitch,
    "hipped": _hipped,
    "multispan": _multispan,
    "vaulted": _vaulted,
    "sawtooth": _multispan,
}


def roof_under(exposure: Exposure, mass: Mass) -> Roof:
    volume = mass.volume
    theta = (exposure.theta + volume.place.turn) % 360
    return Roof(volume, theta, exposure.b, exposure.climate.annex)


def layouts_of(roof: Roof, trace: Trace) -> Layouts:
    return FORMS[roof.volume.form.type](roof, trace)


def warn_of_thresholds(volume: Volume, annex: Annex, trace: Trace) -> None:
    def lay_out(own: float, pitch: float, quiet: Trace) -> list[Layout]:
        roofs = (Roof(volume, theta, 0.0, annex, {own: pitch}) for theta in THETAS)
        return [layout for roof in roofs for layout in layouts_of(roof, quiet).values()]

    if volume.form.type not in ("hipped", "vaulted"):
        for pitch in dict.fromkeys(round(bay.pitch, 9) for bay in Roof(volume, 0, 0.0, annex).bays):
            warn_if_nearly_flat(pitch, partial(lay_out, pitch), trace)


def place_uprights(exposure: Exposure, mass: Mass, on_slopes: Sequence[Placed]) -> Iterator[Placed]:
    """With the wind across a sawtooth, each upright takes the zone at its foot."""
    for upright in mass.volume.uprights.values():
        if exposure.runs_along(upright):
            return
        exposure.zoning.warn(UPRIGHTS)
        foot = point_at(upright.axis, sum(upright.reach) / 2, upright.offset + upright.outward * 1e-3)
        zone_at_foot, _, span = nearest(on_slopes, foot)
        for wall in exposure.shell.walls_in(mass, upright):
            zone = zone_at_foot._replace(block=wall.block, surface="wall", is_long=True)
            yield from (pressing(zone, wall, piece, span) for piece in wall.solid)


def _drawn_out(polygon: Polygon, zoned: Box, whole: Box) -> list[Polygon]:
    """A zone at the edge of the `zoned` part of a roof goes on to the edge of the `whole`, and into its corners."""
    added = []
    for axis, end in product((0, 1), (0, 1)):
        edge = [corner[1 - axis] for corner in polygon if abs(corner[axis] - zoned[axis][end]) < TOUCH]
        if edge and max(edge) - min(edge) > TOUCH:
            low, high = (
                whole[1 - axis][side] if abs(value - zoned[1 - axis][side]) < TOUCH else value
                for side, value in enumerate((min(edge), max(edge)))
            )
            added.append(strip(axis, (zoned[axis][end], whole[axis][end]), (low, high)))
    return list(filter(None, added))


def place_regions(exposure: Exposure, mass: Mass, roof: Roof, regions: Iterable[Region]) -> list[Placed]:
    facets, placed = exposure.shell.roof_of(mass), []
    zoned, whole = mass.volume.place.box(*roof.spans), mass.volume.roof_plan
    for name, face, polygon, z_e, signs, group, _ in regions:
        span = int(face.removeprefix("span")) if face.startswith("span") and roof.is_across else None
        plan = roof.on_plan(polygon)
        parts = list(on_roof(facets, plan))
        if zoned != whole:
            # A hip divides the corner, so each zone stays on its own slope.
            slopes = {own.name for own, part in on_roof(mass.volume.facets, plan) if area(part) > TOUCH}
            own = [facet for facet in facets if any(facet.name.endswith(slope) for slope in slopes)]
            parts += [part for added in _drawn_out(plan, zoned, whole) for part in on_roof(own, added)]
        placed += [
            pressing(Zone(facet.block, "roof", name, z_e, signs, group), facet, part, span) for facet, part in parts
        ]
    return placed
