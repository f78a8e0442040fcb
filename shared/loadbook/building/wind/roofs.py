"""The zones of each form of roof, 7.2.3 to 7.2.8."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from loadbook.annexes import Annex
from loadbook.building.geometry.blocks import Mass
from loadbook.building.geometry.faces import Span
from loadbook.building.geometry.volume import Volume
from loadbook.building.loading.patches import on_roof
from loadbook.building.request.roof import RoofType
from loadbook.building.wind.exposure import THETAS, Exposure
from loadbook.building.wind.zones import PLAIN, Placed, Zone, pressing
from loadbook.polygons import Polygon
from loadbook.trace import Trace, notice
from loadbook.wind.roofs import pitched
from loadbook.wind.roofs.flat import Eaves, flat_layout
from loadbook.wind.roofs.hipped import hipped_layout
from loadbook.wind.roofs.multispan import multispan_layout
from loadbook.wind.roofs.nearly_flat import warn_if_nearly_flat
from loadbook.wind.roofs.plan import Plan
from loadbook.wind.roofs.vaulted import vaulted_layout
from loadbook.wind.zones import Layout, Region

ALONG_VAULT = notice(
    "vault-along-axis",
    "The standard gives no values for wind along a vault. By convention those of a duopitch roof of the same rise "
    "are used.",
    "note",
)

# The layouts that a roof needs, by name.
Layouts = dict[str, Layout]


class Roof(NamedTuple):
    """A roof under wind from `theta`, counted from its own front. The zones are laid out over `spans`, in u and v."""

    volume: Volume
    theta: int
    breadth: float
    pitch: float
    annex: Annex

    @property
    def is_across(self) -> bool:
        return self.theta % 180 == 0

    @property
    def spans(self) -> tuple[Span, Span]:
        return self.volume.roof_spans

    @property
    def plan(self) -> Plan:
        length, width = (high - low for low, high in self.spans)
        b, d = (length, width) if self.is_across else (width, length)
        return Plan(b, d, self.volume.height, self.breadth)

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
    eaves = Eaves(parapet_height=volume.height - volume.top)
    return {PLAIN: flat_layout(roof.plan._replace(h=volume.top), roof.annex, trace, eaves)}


def _monopitch(roof: Roof, trace: Trace) -> Layouts:
    return {
        PLAIN: pitched.monopitch_layout(roof.plan, roof.pitch, roof.theta if roof.is_across else 90, roof.annex, trace)
    }


def _duopitch(roof: Roof, trace: Trace) -> Layouts:
    return {PLAIN: pitched.duopitch_layout(roof.plan, roof.pitch, roof.theta % 180, roof.annex, trace)}


def _hipped(roof: Roof, trace: Trace) -> Layouts:
    _, _, pitch, hip_pitch = roof.volume.form
    pitches = (pitch, hip_pitch) if roof.is_across else (hip_pitch, pitch)
    return {PLAIN: hipped_layout(roof.plan, *pitches, roof.theta % 180, roof.annex, trace)}


def _multispan(roof: Roof, trace: Trace) -> Layouts:
    spans = len(roof.volume.slopes) // 2
    return {PLAIN: multispan_layout(roof.plan, roof.pitch, spans, "ridged", roof.theta % 180, roof.annex, trace)}


def _vaulted(roof: Roof, trace: Trace) -> Layouts:
    if roof.is_across:
        return {PLAIN: vaulted_layout(roof.plan, roof.volume.top - roof.volume.eaves, roof.annex, trace)}
    trace.warn(ALONG_VAULT)
    return {PLAIN: pitched.duopitch_layout(roof.plan, roof.pitch, 90, roof.annex, trace)}


FORMS: dict[RoofType, Callable[[Roof, Trace], Layouts]] = {
    "flat": _flat,
    "monopitch": _monopitch,
    "duopitch": _duopitch,
    "hipped": _hipped,
    "multispan": _multispan,
    "vaulted": _vaulted,
}


def roof_under(exposure: Exposure, mass: Mass) -> Roof:
    volume = mass.volume
    theta = (exposure.theta + volume.place.turn) % 360
    return Roof(volume, theta, exposure.b, volume.form.pitch, exposure.climate.annex)


def layouts_of(roof: Roof, trace: Trace) -> Layouts:
    return FORMS[roof.volume.form.type](roof, trace)


def warn_of_thresholds(volume: Volume, annex: Annex, trace: Trace) -> None:
    def lay_out(pitch: float, quiet: Trace) -> list[Layout]:
        return [layouts_of(Roof(volume, theta, 0.0, pitch, annex), quiet)[PLAIN] for theta in THETAS]

    if volume.form.type != "hipped":
        warn_if_nearly_flat(volume.form.pitch, lay_out, trace)


def place_regions(exposure: Exposure, mass: Mass, roof: Roof, regions: Iterable[Region]) -> list[Placed]:
    facets, placed = exposure.shell.roof_of(mass), []
    for name, face, polygon, z_e, signs, group, _ in regions:
        span = int(face.removeprefix("span")) if face.startswith("span") and roof.is_across else None
        for facet, part in on_roof(facets, roof.on_plan(polygon)):
            placed.append(pressing(Zone(facet.block, "roof", name, z_e, signs, group), facet, part, span))
    return placed
