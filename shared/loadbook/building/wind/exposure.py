"""One wind direction: its climate, the building's size across and along it, and its structural factor."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from loadbook.building.context import Context
from loadbook.building.geometry.blocks import Mass
from loadbook.building.geometry.faces import INWARD, Box, Span, Vector, Wall
from loadbook.building.geometry.frames import Frames
from loadbook.building.geometry.junctions import Junction
from loadbook.building.geometry.shell import Shell
from loadbook.building.wind.size import SizeFactors, size_factors
from loadbook.polygons import Polygon, strip
from loadbook.trace import Trace, notice
from loadbook.wind.climate import Climate
from loadbook.wind.internal_pressure import Face
from loadbook.wind.structural_factor import Body
from loadbook.wind.zones import SCALE

THETAS = (0, 90, 180, 270)
UNRECORDED = Trace(steps=False)
FACES: dict[int, Face] = {0: "windward", 90: "left", 180: "leeward", 270: "right"}

ALL_DIRECTIONS = notice(
    "wind-same-in-all-directions",
    "The given directional factor or orography is applied to all four directions. Confirm that it is the worst.",
    "confirm",
    "site.wind.c_dir",
    "site.wind.orography",
)
SAME_DISTANCES = notice(
    "distances-same-in-all-directions",
    "The distances to the shore and into the town, and the buildings upwind, are applied to all four directions. Give "
    "the worst.",
    "confirm",
    "site.wind.distance_to_shore_km",
    "site.wind.distance_in_town_km",
)


@dataclass(frozen=True)
class Exposure:
    """`zoning` takes the steps of the coefficients, and `trace` those of the pressures. Each is quiet where this
    direction only mirrors its opposite. A position `s` is measured downwind, from the origin.
    """

    theta: int
    shell: Shell
    junctions: Sequence[Junction]
    frames: Frames
    climate: Climate
    cscd: SizeFactors
    zoning: Trace
    trace: Trace

    @property
    def label(self) -> str:
        return f"θ = {self.theta}°"

    def label_of(self, mass: Mass) -> str:
        return self.label if len(self.shell.masses) == 1 else f"{self.label}, B{mass.number}"

    @property
    def axis(self) -> int:
        """The axis along which the wind blows."""
        return 0 if self.theta % 180 else 1

    @property
    def sign(self) -> int:
        return 1 if self.theta < 180 else -1

    @property
    def downwind(self) -> Vector:
        return INWARD[self.theta]

    @property
    def b(self) -> float:
        return self.shell.footprint.size(1 - self.axis)

    @property
    def d(self) -> float:
        return self.shell.footprint.size(self.axis)

    def scale(self, mass: Mass, trace: Trace = UNRECORDED) -> float:
        """e of one mass, from its own height and the whole building's width."""
        return SCALE(trace, b=self.b, h=mass.volume.height)

    def face_of(self, wall: Wall) -> Face:
        return FACES[(wall.facing - self.theta) % 360]

    def runs_along(self, wall: Wall) -> bool:
        return wall.axis == self.axis

    def depth(self, box: Box) -> Span:
        """The s of a box's upwind and downwind ends."""
        low, high = box[self.axis]
        return (low, high) if self.sign > 0 else (-high, -low)

    def elevation(self, s: Span, z: Span) -> Polygon:
        """A rectangle on a wall that runs along the wind."""
        return strip(0, (self.sign * s[0], self.sign * s[1]), z) if s[1] > s[0] else ()


def _climates(context: Context, trace: Trace) -> dict[int, Climate]:
    site, annex, orientation = context.request.site, context.annex, context.request.building.orientation
    assert site.wind is not None
    if site.wind.orography or (site.wind.c_dir or 1) < 1:
        trace.warn(ALL_DIRECTIONS)
    if annex.wind.charts and (site.wind.distance_to_shore_km or site.wind.distance_in_town_km):
        trace.warn(SAME_DISTANCES)
    has_factors = site.wind.zone is not None or (annex.wind.c_dir and not site.wind.q_p)
    if orientation is None or not has_factors or site.wind.c_dir is not None:
        return dict.fromkeys(THETAS, Climate(site, annex, trace))
    factors = {theta: Climate(site, annex, trace.quiet(), orientation + theta).c_dir for theta in THETAS}
    by_factor = {}
    for factor in dict.fromkeys(factors.values()):
        thetas = [theta for theta in THETAS if factors[theta] == factor]
        label = "θ = " + ", ".join(f"{theta}°" for theta in thetas) if len(thetas) < len(THETAS) else ""
        by_factor[factor] = Climate(site, annex, trace, orientation + thetas[0], label)
    return {theta: by_factor[factors[theta]] for theta in THETAS}


def _is_symmetric(shell: Shell, theta: int) -> bool:
    """Whether the building looks the same from this direction as from the opposite one."""
    if len(shell.blocks) > 1:
        return False
    volume = shell.block(1).volume
    if theta % 180:
        return volume.overhang["left"] == volume.overhang["right"]
    shapes = [(round(slope.run, 9), slope.pitch) for slope in volume.slopes]
    return shapes == [(run, -pitch) for run, pitch in reversed(shapes)]


def exposures(context: Context, trace: Trace) -> Iterator[Exposure]:
    building, shell = context.request.building, context.shell
    # An annex's fixed factor may differ between the directions.
    if building.dynamics is None and context.annex.wind.simple_factor is None:
        trace.echo("/building/cscd", building.cscd or 1.0)
    found: dict[int, Exposure] = {}
    for theta, climate in _climates(context, trace).items():
        climate.reach(shell.height)
        opposite = found.get(theta - 180)
        if opposite and (opposite.climate is climate or building.dynamics is None):
            cscd = opposite.cscd
        else:
            trace.begin("Structural factor", f"θ = {theta}°")
            sizes = (shell.footprint.size(axis) for axis in ((1, 0) if theta % 180 else (0, 1)))
            body = Body("building", next(sizes), next(sizes), shell.height)
            cscd = size_factors(building, body, bool(context.frames.members), climate, trace)
        mirrors = opposite is not None and not context.request.wind.gaps and _is_symmetric(shell, theta)
        differs_inside = shell.apertures or context.request.wind.cpi_by_direction
        repeats = opposite and mirrors and opposite.climate is climate and not differs_inside
        traces = (trace.quiet() if is_quiet else trace for is_quiet in (mirrors, repeats))
        found[theta] = Exposure(theta, shell, context.junctions, context.frames, climate, cscd, *traces)
        yield found[theta]
