"""The building's outer surfaces."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from loadbook.building.geometry.apertures import Aperture, aperture_of, left_around
from loadbook.building.request import Building
from loadbook.polygons import Point, Polygon, cut, rectangle
from loadbook.refusal import Refusal
from loadbook.trace import Trace, formula
from loadbook.wind.roofs.vaulted import arc_of

Vector = tuple[float, float, float]

PITCH = formula("Pitch of the roof", "alpha = atan((h_r - h_e) / a)", "deg", "")
RIDGE = formula("Height of the ridge", "h_r = h_e + a * tan(alpha)", "m", "")
PITCH_RANGES = {"monopitch": (0, 75), "duopitch": (-45, 75), "hipped": (5, 75), "multispan": (0, 45)}
# A multiple of four, so that facets end where the wind zones do.
VAULT_FACETS = 12


class Facet(NamedTuple):
    """A plane part of the roof: z = base + rise_x * x + rise_y * y over a convex plan."""

    name: str
    plan: Polygon
    base: float
    rise_x: float
    rise_y: float

    @property
    def stretch(self) -> float:
        """Surface per plan area."""
        return math.sqrt(1 + self.rise_x**2 + self.rise_y**2)

    @property
    def pitch(self) -> float:
        return math.degrees(math.atan(math.hypot(self.rise_x, self.rise_y)))

    @property
    def inward(self) -> Vector:
        stretch = self.stretch
        return self.rise_x / stretch + 0.0, self.rise_y / stretch + 0.0, -1 / stretch

    def lift(self, x: float, y: float) -> Vector:
        return x, y, self.base + self.rise_x * x + self.rise_y * y


class Wall(NamedTuple):
    """`outline` is in convex pieces, as (distance along `axis`, height). `facing` turns clockwise from the front.

    `solid` is what its openings leave of it. A further share of that is `absent`, in places that are not known.
    """

    name: str
    axis: int
    offset: float
    inward: Vector
    facing: int
    length: float
    outline: list[Polygon]
    solid: Sequence[Polygon] = ()
    absent: float = 0.0

    def lift(self, along: float, z: float) -> Vector:
        return (along, self.offset, z) if self.axis == 0 else (self.offset, along, z)


@dataclass(frozen=True)
class Shell:
    """`profile` is the roof's cross-section as (y, z). `top` is the roof's highest point, without a parapet."""

    building: Building
    pitch: float
    hip_pitch: float
    top: float
    parapet: float
    profile: list[Point]
    facets: list[Facet]
    walls: dict[str, Wall]
    apertures: list[Aperture]

    @property
    def height(self) -> float:
        return self.top + self.parapet

    def section_at(self, x: float) -> list[Point]:
        """The roof's cross-section. Under a hip it is cut off level."""
        if self.building.roof.type != "hipped":
            return self.profile
        length, width, eaves = self.building.length, self.building.width, self.building.eaves_height
        rise = min(x, length - x) * math.tan(math.radians(self.hip_pitch))
        run = rise / math.tan(math.radians(self.pitch))
        if run >= width / 2 - 1e-3:
            return self.profile
        level = [(run, eaves + rise), (width - run, eaves + rise)] if run > 1e-3 else []
        return [(0.0, eaves), *level, (width, eaves)]


def _pitch_and_ridge(building: Building, run: float, trace: Trace) -> tuple[float, float]:
    roof, eaves = building.roof, building.eaves_height
    if roof.pitch is not None:
        field, pitch, ridge = "pitch", roof.pitch, RIDGE(trace, h_e=eaves, a=run, alpha=roof.pitch)
    else:
        field, ridge = "ridge_height", roof.ridge_height or eaves
        # Rounded, so that a roof meant to sit on a table's row is not pushed off it.
        pitch = round(PITCH(trace, h_r=ridge, h_e=eaves, a=run), 11)
    low, high = PITCH_RANGES[roof.type]
    if not low <= pitch <= high:
        raise Refusal(f"/building/roof/{field}", f"A {roof.type} roof needs {low} to {high} deg; this is {pitch:.4g}.")
    if ridge < 0.5:
        raise Refusal(f"/building/roof/{field}", "The trough reaches the ground.")
    return pitch, ridge


def _vault(building: Building, trace: Trace) -> tuple[float, list[Point]]:
    roof, width, eaves = building.roof, building.width, building.eaves_height
    rise = roof.rise or (roof.ridge_height or eaves) - eaves
    if not 0.05 <= round(rise / width, 12) <= 0.5:
        field = "rise" if roof.rise else "ridge_height"
        raise Refusal(f"/building/roof/{field}", f"A vault rises 0.05 to 0.5 of its width; this is {rise / width:.3g}.")
    radius, angle = arc_of(width, rise)
    turns = (angle * (2 * index / VAULT_FACETS - 1) for index in range(1, VAULT_FACETS))
    arc = [(width / 2 + radius * math.sin(turn), eaves + rise - radius * (1 - math.cos(turn))) for turn in turns]
    return PITCH(trace, h_r=eaves + rise, h_e=eaves, a=width / 2), [(0.0, eaves), *arc, (width, eaves)]


def _profile(building: Building, trace: Trace) -> tuple[float, list[Point]]:
    """The pitch, which for a vault is that of its chord, and the cross-section."""
    roof, width, eaves = building.roof, building.width, building.eaves_height
    if roof.type == "flat":
        return 0.0, [(0.0, eaves), (width, eaves)]
    if roof.type == "vaulted":
        return _vault(building, trace)
    slopes = 1 if roof.type == "monopitch" else 2 * (roof.spans or 1)
    pitch, ridge = _pitch_and_ridge(building, width / slopes, trace)
    return pitch, [(width * (index / slopes), ridge if index % 2 else eaves) for index in range(slopes + 1)]


def _slopes(profile: list[Point], length: float) -> list[Facet]:
    count = len(profile) - 1
    names = {1: ["roof"], 2: ["roof-front", "roof-back"]}.get(count, [f"roof-{n + 1}" for n in range(count)])
    facets = []
    for name, ((y_1, z_1), (y_2, z_2)) in zip(names, pairwise(profile), strict=True):
        rise = (z_2 - z_1) / (y_2 - y_1)
        facets.append(Facet(name, rectangle(0.0, length, y_1, y_2), z_1 - rise * y_1, 0.0, rise))
    return facets


def _hipped(building: Building, slopes: list[Facet], hip_pitch: float) -> list[Facet]:
    length, eaves = building.length, building.eaves_height
    rise = math.tan(math.radians(hip_pitch))
    if building.width * slopes[0].rise_y / rise > length * (1 + 1e-9):
        raise Refusal(
            "/building/roof/hip_pitch", "The hips meet below the ridge. Steepen them, or swap length and width."
        )
    plan = rectangle(0.0, length, 0.0, building.width)
    planes = [
        *slopes,
        Facet("roof-left", plan, eaves, rise, 0.0),
        Facet("roof-right", plan, eaves + rise * length, -rise, 0.0),
    ]
    facets = []
    for facet in planes:
        # Each face is where its plane is the lowest of the four.
        polygon = plan
        for other in planes:
            polygon = cut(polygon, facet.rise_x - other.rise_x, facet.rise_y - other.rise_y, other.base - facet.base)
        facets.append(facet._replace(plan=polygon))
    return facets


def valleys(profile: list[Point]) -> list[int]:
    """The indices of the profile's points at which a falling slope meets a rising one."""
    return [
        index
        for index in range(1, len(profile) - 1)
        if profile[index - 1][1] > profile[index][1] < profile[index + 1][1]
    ]


def _walls(building: Building, gable: list[Point]) -> dict[str, Wall]:
    length, width = building.length, building.width
    pieces = [
        ((gable[first][0], 0.0), (gable[last][0], 0.0), *reversed(gable[first : last + 1]))
        for first, last in pairwise([0, *valleys(gable), len(gable) - 1])
    ]
    walls = (
        Wall("front", 0, 0.0, (0.0, 1.0, 0.0), 0, length, [rectangle(0.0, length, 0.0, gable[0][1])]),
        Wall("back", 0, width, (0.0, -1.0, 0.0), 180, length, [rectangle(0.0, length, 0.0, gable[-1][1])]),
        Wall("left", 1, 0.0, (1.0, 0.0, 0.0), 90, width, pieces),
        Wall("right", 1, length, (-1.0, 0.0, 0.0), 270, width, pieces),
    )
    return {wall.name: wall for wall in walls}


def shell_of(building: Building, trace: Trace) -> Shell:
    trace.begin("Geometry")
    pitch, profile = _profile(building, trace)
    facets, gable, hip_pitch = _slopes(profile, building.length), profile, 0.0
    if building.roof.type == "hipped":
        hip_pitch = trace.echo("/building/roof/hip_pitch", building.roof.hip_pitch or pitch)
        facets, gable = _hipped(building, facets, hip_pitch), [profile[0], profile[-1]]
    top = max(z for _, z in profile)
    parapet = building.roof.parapet_height or 0.0
    walls = _walls(building, gable)
    apertures = [aperture_of(one, index, walls[one.wall].outline, trace) for index, one in enumerate(building.openings)]
    for name, wall in walls.items():
        solid, absent = left_around(wall.outline, [aperture for aperture in apertures if aperture.wall == name])
        walls[name] = wall._replace(solid=solid, absent=absent)
    return Shell(building, pitch, hip_pitch, top, parapet, profile, facets, walls, apertures)
