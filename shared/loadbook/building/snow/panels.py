"""Snow between tilted rows of solar panels."""

from collections.abc import Iterator

from loadbook.building.geometry.faces import Box
from loadbook.building.geometry.panels import PanelField
from loadbook.building.geometry.shell import Shell
from loadbook.building.snow.cover import Heap
from loadbook.building.snow.sources import Source
from loadbook.polygons import anticlockwise, point_at
from loadbook.snow import drifts
from loadbook.snow.ground import Ground, Peak
from loadbook.trace import formula, notice
from loadbook.trace.clauses import snow

LEVEL_UP_TO, HIGH_ROWS = 10, 0.5

AS_OBSTRUCTION = notice(
    "solar-rows-as-obstruction",
    "The Eurocode has no rule for snow between tilted rows of panels. By convention the field has the drift of an "
    "obstruction, which falls away around it.",
    "note",
)
NATIONAL = notice(
    "solar-rows-national", "The rule of annex {annex} for snow between rows of panels rests on one source.", "note"
)


def _grown(plan: Box, margin: float) -> Box:
    return Box(*((low - margin, high + margin) for low, high in plan))


def _skirt(plan: Box, peak: Peak, floor: float, onto: frozenset[str]) -> Iterator[Heap]:
    """Four slopes that meet in hips."""
    outer = _grown(plan, peak.length)
    for axis in (0, 1):
        for edge, foot in zip(plan[axis], outer[axis], strict=True):
            corners = [(edge, along) for along in plan[1 - axis]] + [(foot, along) for along in outer[1 - axis][::-1]]
            slope = (floor - peak.mu) / (foot - edge)
            mu = peak.mu - slope * edge, *point_at(axis, slope, 0.0)
            yield Heap(anticlockwise([point_at(axis, *corner) for corner in corners]), mu, onto)


def _heaps(shell: Shell, field: PanelField, height: float, ground: Ground) -> list[Heap]:
    annex, trace = ground.annex, ground.trace
    masses = {shell.mass_of(facet.block).number for facet, _ in field.pieces}
    onto = frozenset(facet.name for facet in shell.facets if shell.mass_of(facet.block).number in masses)
    if annex.snow.solar_rows == "level" and all(round(facet.pitch, 9) <= LEVEL_UP_TO for facet, _ in field.pieces):
        trace.warn(NATIONAL, annex=annex.code)
        equation = "mu_5 = k * max(min(gamma * h / s_k, 1), mu_1)"
        between = formula("Shape coefficient between the rows", equation, "", annex.cite(snow("5.3")))
        factor = 1.1 if height > HIGH_ROWS else 1.0
        mu = between(trace, k=factor, gamma=drifts.DRIFT_WEIGHT, h=height, s_k=ground.s_k, mu_1=ground.level)
        return [Heap(_grown(field.plan, height).polygon, (mu, 0.0, 0.0), onto)]
    trace.warn(AS_OBSTRUCTION)
    peak = drifts.at_face(height, ground)
    return [
        Heap(field.plan.polygon, (peak.mu, 0.0, 0.0), onto),
        *_skirt(field.plan, peak, min(ground.level, peak.mu), onto),
    ]


def between_rows(shell: Shell, ground: Ground) -> Iterator[Source]:
    for field in shell.panels:
        if field.given.height:
            ground.trace.begin("Snow between rows of solar panels", f"# {field.number}")
            yield Source(f"panels-{field.number}", 1, [], valleys=_heaps(shell, field, field.given.height, ground))
