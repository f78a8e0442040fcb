"""Wind on solar panels: on the fixings of parallel ones, and on tilted rows."""

from collections.abc import Iterator, Sequence

from loadbook.building.context import Context
from loadbook.building.geometry.panels import PanelField
from loadbook.building.loading.case import Case
from loadbook.building.loading.cases import add_cases
from loadbook.building.loading.draft import Draft
from loadbook.building.loading.patches import DOWN, Patch
from loadbook.building.wind.exposure import UNRECORDED, Exposure
from loadbook.building.wind.friction import Friction
from loadbook.building.wind.tables import PanelFixing
from loadbook.building.wind.zones import Placed
from loadbook.polygons import area, intersect
from loadbook.trace import Trace, formula, notice, translatable
from loadbook.trace.clauses import CONVENTION
from loadbook.wind.friction import FRICTION

LIFTED = formula("Uplift on one fixing", "F = cscd * q_p * min(c_pe, -1.3) * A", "kN", CONVENTION)
PRESSED = formula("Pressure on one fixing", "F = cscd * q_p * max(c_pe, 1) * A", "kN", CONVENTION)
LEAST_DRAG, USUAL_FIXING = 0.05, 1.0

PARALLEL = notice(
    "solar-fixings",
    "The Eurocode has no rule for wind on solar panels. The fixings of parallel ones take the worse of the roof's zone "
    "and the -1.3 and +1.0 of BRE Digest 489 (unconfirmed). That needs a gap of at most 0.3 m, and at least 0.3 m to "
    "the roof's edges.",
    "confirm",
    "building.solar_panels.N.fixing_area",
)
ROWS = notice(
    "solar-rows-added",
    "The supplier's uplift and pressure on the rows are added to the wind on the roof. The sheet is not checked for "
    "them.",
    "check",
    "building.solar_panels.N.coefficients",
)


def _top(field: PanelField) -> float:
    return max(facet.level(*corner) for facet, part in field.pieces for corner in part) + (field.given.height or 0)


def _q_p(exposure: Exposure, field: PanelField) -> float:
    return exposure.climate.q_p(max(_top(field), exposure.shell.height))


def drag_on_rows(exposure: Exposure, trace: Trace) -> Friction:
    found = Friction([], 0.0)
    for field in (field for field in exposure.shell.panels if field.given.mounting == "tilted"):
        c_fr, q_p = field.given.coefficients.c_drag if field.given.coefficients else LEAST_DRAG, _q_p(exposure, field)
        patches = [Patch("roof", facet, "panels", part, exposure.downwind, "plan") for facet, part in field.pieces]
        force = FRICTION(trace, c_fr=c_fr, q_p=q_p, A_fr=sum(area(patch.polygon) for patch in patches))
        found = found.plus(Friction([(patch, c_fr * q_p) for patch in patches], force))
    return found


def fixing_rows(exposure: Exposure, placed: Sequence[Placed], trace: Trace) -> Iterator[PanelFixing]:
    """For each roof zone under parallel panels. The roof beneath keeps its own pressures."""
    for field in (field for field in exposure.shell.panels if field.given.mounting == "parallel"):
        trace.warn(PARALLEL)
        size = trace.echo(f"{field.at}/fixing_area", field.given.fixing_area or USUAL_FIXING)
        exposure.trace.begin("Wind on solar panels", exposure.label)
        under = (
            zone for zone, patch, _ in placed if zone.surface == "roof" and intersect(patch.polygon, field.plan.polygon)
        )
        for zone in dict.fromkeys(under):
            c_pe = [cpe.at(size, UNRECORDED) for cpe in zone.signs]
            values = {"cscd": exposure.cscd.part, "q_p": exposure.climate.q_p(zone.z_e), "A": size}
            exposure.trace.focus(f"# {field.number}, {zone.label}")
            yield {
                "field": field.number,
                "theta": exposure.theta,
                "block": zone.block,
                "zone": zone.name,
                "q_p": values["q_p"],
                "force_min": LIFTED(exposure.trace, c_pe=min(c_pe), **values),
                "force_max": PRESSED(exposure.trace, c_pe=max(c_pe), **values),
            }


def add_rows(draft: Draft, context: Context, exposures: Sequence[Exposure]) -> None:
    """Lifted or pressed, beside any wind case, with the pressure of the strongest direction."""
    patches, lifted, pressed = [], [], []
    for field in (field for field in context.shell.panels if field.given.mounting == "tilted"):
        if (given := field.given.coefficients) is None:
            reason = translatable(
                "Wind on tilted rows of solar panels, since the supplier's coefficients are not given. The roof keeps "
                "its own, with a drag of 0.05."
            )
            draft.omit("wind", reason)
            continue
        draft.trace.warn(ROWS)
        q_p = max(exposure.cscd.part * _q_p(exposure, field) for exposure in exposures)
        patches += [Patch("roof", facet, "panels", part, DOWN, "plan") for facet, part in field.pieces]
        lifted += [q_p * given.c_uplift] * len(field.pieces)
        pressed += [q_p * given.c_pressure] * len(field.pieces)
    cases = [
        Case(f"W-solar-{way}", "wind solar", values, is_local=True, as_action={"relation": "exclusive"})
        for way, values in (("up", lifted), ("down", pressed))
    ]
    add_cases(draft, context, patches, cases)
