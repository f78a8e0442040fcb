"""One wind direction: its climate, structural factor and zones. Every refusal about wind arises here."""

from dataclasses import dataclass
from typing import NamedTuple

from loadbook.building.context import Context
from loadbook.building.wind.internal import InternalCase, check_openings, internal_cases, open_walls
from loadbook.building.wind.size import SizeFactors, size_factors
from loadbook.refusal import relocated
from loadbook.trace import Trace, notice
from loadbook.wind.climate import Climate
from loadbook.wind.free_walls import free_wall_regions
from loadbook.wind.roofs import pitched
from loadbook.wind.roofs.flat import Eaves, flat_layout
from loadbook.wind.roofs.hipped import hipped_layout
from loadbook.wind.roofs.multispan import multispan_layout
from loadbook.wind.roofs.nearly_flat import warn_if_nearly_flat
from loadbook.wind.roofs.vaulted import vaulted_layout
from loadbook.wind.structural_factor import Body
from loadbook.wind.walls import correlation_factor, wall_layout
from loadbook.wind.zones import Layout, Region

THETAS = (0, 90, 180, 270)
POINTERS = {
    "/h": "/building/eaves_height",
    "/dynamics": "/building/dynamics",
    "/strip_height": "/wind/strip_height",
    "/openings": "/building/openings",
}

ALONG_VAULT = notice(
    "vault-along-axis",
    "The standard gives no values for wind along a vault. By convention those of a duopitch roof of the same rise "
    "are used.",
    "note",
)
ALL_DIRECTIONS = notice(
    "wind-same-in-all-directions",
    "The given directional factor or orography is applied to all four directions. Confirm that it is the worst.",
    "confirm",
    "site.wind.c_dir",
    "site.wind.orography",
)
NEIGHBOUR = notice(
    "wind-near-taller-building",
    "The taller neighbour's effect on the wind (Annex A.4) is not assessed.",
    "check",
    "site.wind.c_o",
)
TORSION = notice(
    "wind-torsion", "The wind cases are symmetric. Torsion from uneven wind (7.1.2) is not assessed.", "note"
)
PARAPETS = notice(
    "parapets-unsheltered",
    "In the load cases both parapets across the wind are fully loaded, with zones from both ends, which is safe.",
    "note",
)


class Shape(NamedTuple):
    """The zones for one direction, which the opposite direction shares unless the roof is a monopitch."""

    b: float
    d: float
    e: float
    correlation: float
    walls: list[Region]
    roof: list[Region]
    parapet: list[Region]


@dataclass(frozen=True)
class Exposure:
    """`trace` is quiet for a direction that only mirrors its opposite."""

    theta: int
    shape: Shape
    climate: Climate
    cscd: SizeFactors
    internals: list[InternalCase]
    trace: Trace

    @property
    def label(self) -> str:
        return f"θ = {self.theta}°"


def _extents(context: Context, theta: int) -> tuple[float, float]:
    """Across the wind and along it."""
    building = context.request.building
    return (building.width, building.length) if theta % 180 else (building.length, building.width)


def _roof(context: Context, theta: int, pitch: float, trace: Trace) -> Layout:
    shell, annex, roof = context.shell, context.annex, context.request.building.roof
    size, turn = (*_extents(context, theta), shell.top), theta % 180
    match roof.type:
        case "flat":
            return flat_layout(*size, annex, trace, Eaves(parapet_height=shell.parapet))
        case "monopitch":
            return pitched.monopitch_layout(*size, pitch, 180 if theta == 180 else turn, annex, trace)
        case "hipped":
            pitches = (shell.hip_pitch, pitch) if turn else (pitch, shell.hip_pitch)
            return hipped_layout(*size, *pitches, turn, annex, trace)
        case "multispan":
            return multispan_layout(*size, pitch, roof.spans or 1, "ridged", turn, annex, trace)
        case "vaulted" if not turn:
            return vaulted_layout(*size, shell.top - context.request.building.eaves_height, annex, trace)
        case "vaulted":
            trace.warn(ALONG_VAULT)
    return pitched.duopitch_layout(*size, pitch, turn, annex, trace)


def _shape(context: Context, theta: int, trace: Trace) -> Shape:
    shell, options, label = context.shell, context.request.wind, f"θ = {theta}°"
    b, d = _extents(context, theta)
    trace.begin("Wall coefficients", label)
    # Behind an open wall the inside pressure takes part in the resultant.
    correlation = 1.0 if open_walls(shell) else correlation_factor(d, shell.height, trace)
    e, walls = wall_layout(b, d, shell.height, options.strip_height, options.strips, trace)
    trace.begin("Roof coefficients", label)
    roof = _roof(context, theta, shell.pitch, trace).regions
    parapet = []
    if shell.parapet:
        trace.warn(PARAPETS)
        trace.begin("Parapet coefficients", label)
        parapet = free_wall_regions(b, shell.parapet, shell.top, shell.height, d, 1, trace)
    return Shape(b, d, e, correlation, walls, roof, parapet)


def _climates(context: Context, trace: Trace) -> dict[int, Climate]:
    site, annex, orientation = context.request.site, context.annex, context.request.building.orientation
    assert site.wind is not None
    if site.wind.orography or (site.wind.c_dir or 1) < 1:
        trace.warn(ALL_DIRECTIONS)
    if orientation is None or site.wind.zone is None or site.wind.c_dir is not None:
        return dict.fromkeys(THETAS, Climate(site, annex, trace))
    factors = {theta: Climate(site, annex, trace.quiet(), orientation + theta).c_dir for theta in THETAS}
    by_factor = {}
    for factor in dict.fromkeys(factors.values()):
        thetas = [theta for theta in THETAS if factors[theta] == factor]
        label = "θ = " + ", ".join(f"{theta}°" for theta in thetas) if len(thetas) < len(THETAS) else ""
        by_factor[factor] = Climate(site, annex, trace, orientation + thetas[0], label)
    return {theta: by_factor[factors[theta]] for theta in THETAS}


def exposures(context: Context, trace: Trace) -> list[Exposure]:
    building, height = context.request.building, context.shell.height
    for topic in ("wind-walls", "wind-other-shapes"):
        context.annex.consult(topic, trace)
    # Floors tie a building into one body, which uneven wind can twist.
    trace.warn(TORSION.at("check") if building.floors else TORSION)
    if context.request.snow.neighbours:
        trace.warn(NEIGHBOUR)
    if building.dynamics is None:
        trace.echo("/building/cscd", building.cscd or 1.0)
    found: dict[int, Exposure] = {}
    with relocated(POINTERS):
        check_openings(context.shell, trace)
        for theta, climate in _climates(context, trace).items():
            climate.q_p(height)
            opposite = found.get(theta - 180)
            mirrors = opposite is not None and not (theta == 180 and building.roof.type == "monopitch")
            shape = opposite.shape if opposite and mirrors else _shape(context, theta, trace)
            if opposite and (opposite.climate is climate or building.dynamics is None):
                cscd = opposite.cscd
            else:
                trace.begin("Structural factor", f"θ = {theta}°")
                body = Body("building", shape.b, shape.d, height)
                cscd = size_factors(building, body, climate, trace)
            differs_inside = building.openings or context.request.wind.cpi_by_direction
            repeats = opposite and mirrors and opposite.climate is climate and not differs_inside
            own_trace = trace.quiet() if repeats else trace
            internals = internal_cases(context, theta, shape.d, shape.walls, own_trace)
            found[theta] = Exposure(theta, shape, climate, cscd, internals, own_trace)
    if building.roof.type != "hipped":
        warn_if_nearly_flat(
            context.shell.pitch, lambda pitch, quiet: [_roof(context, theta, pitch, quiet) for theta in THETAS], trace
        )
    return list(found.values())
