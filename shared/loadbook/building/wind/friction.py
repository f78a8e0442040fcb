"""Forces along the wind on walls and roofs: friction, and the least force on a multi-span roof."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from loadbook.building.geometry.blocks import Mass
from loadbook.building.geometry.faces import Facet, Wall
from loadbook.building.loading.patches import Patch, Surface
from loadbook.building.wind.exposure import Exposure
from loadbook.building.wind.zones import Placed
from loadbook.polygons import Polygon, area, cut
from loadbook.trace import Trace, formula
from loadbook.trace.clauses import CONVENTION
from loadbook.wind import friction
from loadbook.wind.roofs.multispan import LEAST_FORCE
from loadbook.wind.roofs.plan import LEAST_PITCH

SHORTFALL = formula("Load added along the wind, on plan", "w_add = (F_min - F_roof) / A", "kN/m2", CONVENTION)


class Rubbed(NamedTuple):
    """A patch along which the wind rubs, on one side or on both."""

    patch: Patch
    z_e: float
    sides: int = 1


class Friction(NamedTuple):
    loads: list[tuple[Patch, float]]
    force: float

    def plus(self, other: "Friction") -> "Friction":
        return Friction(self.loads + other.loads, self.force + other.force)


def along_wind(exposure: Exposure, patch: Patch) -> float:
    """The force along the wind from a unit load."""
    share = exposure.sign * patch.direction[exposure.axis]
    return share and share * patch.resultant()[0]


def rubbing(exposure: Exposure, surface: Surface, face: Facet | Wall, polygon: Polygon) -> Patch:
    return Patch(surface, face, "friction", polygon, exposure.downwind)


def friction_on(exposure: Exposure, rubbed: Sequence[Rubbed], trace: Trace) -> Friction:
    q_p, loads = exposure.climate.q_p, []
    areas: dict[tuple[float, float], float] = {}
    coefficients: dict[friction.Surface, float] = {}
    for patch, z_e, sides in rubbed:
        surface = exposure.shell.block(patch.face.block).given.surface
        if surface not in coefficients:
            coefficients[surface] = friction.friction_coefficient(surface, trace)
        c_fr = coefficients[surface]
        areas[c_fr, z_e] = areas.get((c_fr, z_e), 0.0) + sides * area(patch.polygon) * patch.scale
        loads.append((patch, sides * c_fr * q_p(z_e)))
    forces = (friction.FRICTION(trace, c_fr=c_fr, q_p=q_p(z_e), A_fr=own) for (c_fr, z_e), own in areas.items())
    return Friction(loads, sum(forces, 0.0))


def _swept(exposure: Exposure, masses: Sequence[Mass], walls: Sequence[Placed], start: float) -> Iterator[Rubbed]:
    """What lies along the wind, from s = `start` on."""
    shell, sign = exposure.shell, exposure.sign
    for zone, patch, _ in walls:
        is_side = isinstance(patch.face, Wall) and exposure.runs_along(patch.face)
        if is_side and (part := cut(patch.polygon, -sign, 0, -start)):
            yield Rubbed(rubbing(exposure, "wall", patch.face, part), zone.z_e)
    for mass in masses:
        for wall in shell.walls.values():
            for piece in wall.parapet if wall.block in mass.blocks and exposure.runs_along(wall) else ():
                if part := cut(piece, -sign, 0, -start):
                    yield Rubbed(rubbing(exposure, "parapet", wall, part), mass.volume.parapet, 2)
        for facet in shell.roof_of(mass):
            if part := cut(facet.plan, -exposure.downwind[0], -exposure.downwind[1], -start):
                yield Rubbed(rubbing(exposure, "roof", facet, part), mass.volume.height)


def on_closed(exposure: Exposure, masses: Sequence[Mass], walls: Sequence[Placed], trace: Trace) -> Friction:
    """`walls` are the zones on the walls of these masses. Their whole roofs count as parallel, which is safe."""
    shell, numbers = exposure.shell, {number for mass in masses for number in mass.blocks}
    parallel = sum(area(facet.plan) * facet.stretch for facet in shell.facets if facet.block in numbers)
    facing = 0.0
    for wall in (wall for wall in shell.walls.values() if wall.block in numbers):
        own = wall.area + sum(map(area, wall.parapet))
        parallel, facing = (parallel + own, facing) if exposure.runs_along(wall) else (parallel, facing + own)

    def worked_out(record: Trace) -> Friction:
        start = exposure.depth(shell.footprint)[0] + friction.START(record, b=exposure.b, h=shell.height)
        return friction_on(exposure, list(_swept(exposure, masses, walls, start)), record)

    trace.begin("Friction", exposure.label)
    is_required = facing and friction.is_required(parallel, facing, lambda quiet: worked_out(quiet).force, trace)
    return worked_out(trace) if is_required else Friction([], 0.0)


def on_open(exposure: Exposure, masses: Sequence[Mass], trace: Trace) -> Friction:
    """The wind rubs both faces of a roof without walls, and of whatever stands along the wind with it."""
    shell, rubbed = exposure.shell, []
    for mass in masses:
        height = mass.volume.height
        rubbed += [Rubbed(rubbing(exposure, "roof", facet, facet.plan), height, 2) for facet in shell.roof_of(mass)]
        for wall in (wall for wall in shell.walls.values() if wall.block in mass.blocks and exposure.runs_along(wall)):
            rubbed += [Rubbed(rubbing(exposure, "wall", wall, piece), height, 2) for piece in wall.solid]
            rubbed += [Rubbed(rubbing(exposure, "parapet", wall, piece), height, 2) for piece in wall.parapet]
    trace.begin("Friction", exposure.label)
    return friction_on(exposure, rubbed, trace)


class LeastForce:
    """Across a multi-span roof, a smaller horizontal force on the roof is raised to the least that 7.2.7 asks for.

    On a sawtooth, whose uprights have no rule, that force is added in full.
    """

    def __init__(self, exposure: Exposure, mass: Mass, patches: Sequence[Patch], trace: Trace) -> None:
        facets, volume = exposure.shell.roof_of(mass), mass.volume
        self.patches = [Patch("roof", facet, "least", facet.plan, exposure.downwind, "plan") for facet in facets]
        self.area = sum(area(facet.plan) for facet in facets)
        self.shares = [
            (index, along_wind(exposure, patch))
            for index, patch in enumerate(patches)
            if patch.surface == "roof" and patch.face.block in mass.blocks and not volume.uprights
        ]
        trace.begin("Friction", exposure.label)
        length, width = (high - low for low, high in volume.roof_spans)
        self.least = LEAST_FORCE(trace, q_p=exposure.climate.q_p(volume.height), b=length, d=width)

    @staticmethod
    def applies(exposure: Exposure, mass: Mass) -> bool:
        volume = mass.volume
        is_pitched = any(abs(slope.pitch) >= LEAST_PITCH for slope in volume.slopes)
        return volume.form.type in ("multispan", "sawtooth") and is_pitched and volume.place.axis != exposure.axis

    def loads(self, values: Sequence[float], trace: Trace) -> list[float]:
        """What `patches` take in a case with these values."""
        force = sum(share * values[index] for index, share in self.shares)
        added = SHORTFALL(trace, F_min=self.least, F_roof=force, A=self.area) if abs(force) < self.least else 0.0
        return [added] * len(self.patches)
