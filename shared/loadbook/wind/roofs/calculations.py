"""Each roof as a calculation of its own."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Literal

from loadbook import limits
from loadbook.annexes import Annex
from loadbook.quantities import Area, Distance, Force, Length, Metres, Pressure, Unit
from loadbook.refusal import Refusal
from loadbook.trace import Trace, notice
from loadbook.wind.climate import Climate
from loadbook.wind.roofs import multispan, pitched
from loadbook.wind.roofs.flat import Eaves, flat_layout
from loadbook.wind.roofs.hipped import hipped_layout
from loadbook.wind.roofs.nearly_flat import warn_if_nearly_flat
from loadbook.wind.roofs.plan import LEAST_PITCH, Plan
from loadbook.wind.roofs.vaulted import vaulted_layout
from loadbook.wind.structural_factor import Body, Responding, applied_cscd
from loadbook.wind.zones import PRESSURE, Layout, Zone, load_zones

BELOW_GROUND = notice(
    "roof-taller-than-building",
    "The roof rises {rise:.3g} m, which is more than h. h must be the highest point.",
    "check",
    "h",
)

STEEP_MANSARD = notice(
    "mansard-as-wall",
    "The mansard's slope is beyond Table 7.4a. Load it as the wall beneath it.",
    "check",
    "mansard_pitch",
)

STEEPEST_TABULATED = 75

Pitch = Annotated[float, Unit("deg", 0, 75)]
HipPitch = Annotated[float, Unit("deg", 5, 75)]
Spans = Annotated[int, Unit("", 2, limits.SPANS)]


@dataclass(frozen=True, kw_only=True)
class Block(Responding):
    b: Length
    d: Length
    h: Length

    @property
    def plan(self) -> Plan:
        return Plan(self.b, self.d, self.h)


@dataclass(frozen=True, kw_only=True)
class FlatRoofInput(Block):
    loaded_area: Area | None = None
    parapet_height: Distance | None = None
    eaves_radius: Distance | None = None
    mansard_pitch: Annotated[float, Unit("deg", 30, 90)] | None = None
    mansard_width: Length | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        given = [name for name in ("parapet_height", "eaves_radius", "mansard_pitch") if getattr(self, name)]
        if len(given) > 1:
            raise Refusal(f"/{given[1]}", f"A roof has one kind of eaves: give {' or '.join(given)}.")
        room = min(self.b, self.d) / 2
        for name, most in (("eaves_radius", min(room, self.h)), ("mansard_width", room)):
            if (getattr(self, name) or 0) > most:
                raise Refusal(f"/{name}", f"The building has room for {most:g} m at most.")
        if (self.mansard_pitch is None) != (self.mansard_width is None):
            missing = "mansard_width" if self.mansard_width is None else "mansard_pitch"
            raise Refusal(f"/{missing}", "A mansard needs both its pitch and its width on plan.")


@dataclass(frozen=True, kw_only=True)
class MonopitchRoofInput(Block):
    pitch: Pitch
    theta: Literal[0, 90, 180]
    loaded_area: Area | None = None


@dataclass(frozen=True, kw_only=True)
class DuopitchRoofInput(Block):
    pitch: Annotated[float, Unit("deg", -45, 75)]
    theta: Literal[0, 90]
    loaded_area: Area | None = None


@dataclass(frozen=True, kw_only=True)
class HippedRoofInput(Block):
    pitch: HipPitch
    side_pitch: HipPitch | None = None
    theta: Literal[0, 90]
    loaded_area: Area | None = None


@dataclass(frozen=True, kw_only=True)
class MultispanRoofInput(Block):
    pitch: Pitch
    spans: Spans
    form: multispan.Form = "ridged"
    theta: Literal[0, 90, 180]
    loaded_area: Area | None = None


@dataclass(frozen=True, kw_only=True)
class VaultedRoofInput(Block):
    rise: Length


@dataclass(frozen=True)
class Roof:
    """Polygons are on plan: downwind from the windward edge, then across."""

    e: Metres
    cscd: float
    zones: list[Zone]


@dataclass(frozen=True)
class MansardZone:
    zone: str
    cp_min: float
    cp_max: float
    w_min: Pressure
    w_max: Pressure


@dataclass(frozen=True)
class FlatRoof(Roof):
    mansard_zones: list[MansardZone]


@dataclass(frozen=True)
class MultispanRoof(Roof):
    """`least_force` applies along the wind where the zones give less."""

    least_force: Force | None


def _loaded(
    request: Block,
    annex: Annex,
    trace: Trace,
    lay_out: Callable[[], Layout],
    area: float | None,
    above: float = 0.0,
) -> Roof:
    climate = Climate(request.site, annex, trace)
    climate.reach(request.h + above)
    cscd = applied_cscd(request, Body("building", request.b, request.d, request.h + above), climate, trace)
    trace.begin("Roof coefficients")
    e, regions = lay_out()
    return Roof(e, cscd, load_zones(regions, climate, cscd, area, trace))


def _check_rise(request: Block, pitch: float, theta: int, slopes: int, trace: Trace) -> None:
    rise = abs(math.tan(math.radians(pitch))) * (request.b if theta == 90 else request.d) / slopes
    if rise > request.h * (1 + 1e-9):
        trace.warn(BELOW_GROUND, rise=rise)


def flat_roof(request: FlatRoofInput, annex: Annex, trace: Trace) -> FlatRoof:
    eaves = Eaves(
        parapet_height=request.parapet_height or 0.0,
        radius=request.eaves_radius or 0.0,
        mansard_pitch=request.mansard_pitch or 0.0,
        mansard_width=request.mansard_width or 0.0,
    )
    area = request.loaded_area
    roof = _loaded(
        request, annex, trace, lambda: flat_layout(request.plan, annex, trace, eaves), area, eaves.parapet_height
    )
    slope = []
    if eaves.mansard_pitch > STEEPEST_TABULATED:
        trace.warn(STEEP_MANSARD)
    elif eaves.mansard_pitch:
        trace.begin("Slope of the mansard")
        for zone in "FG":
            signs = pitched.reader("duopitch_0", eaves.mansard_pitch, annex, trace)(zone)
            low, high = (cpe.at(area, trace) for cpe in signs)
            w_min, w_max = (PRESSURE(trace, cscd=roof.cscd, q_p=roof.zones[0].q_p, c_p=c_p) for c_p in (low, high))
            slope.append(MansardZone(zone, low, high, w_min, w_max))
    return FlatRoof(roof.e, roof.cscd, roof.zones, slope)


def _pitched(
    request: MonopitchRoofInput | DuopitchRoofInput | MultispanRoofInput,
    annex: Annex,
    trace: Trace,
    lay_out: Callable[[float, Trace], Layout],
) -> Roof:
    warn_if_nearly_flat(request.pitch, lambda pitch, quiet: [lay_out(pitch, quiet)], trace)
    return _loaded(request, annex, trace, lambda: lay_out(request.pitch, trace), request.loaded_area)


def monopitch_roof(request: MonopitchRoofInput, annex: Annex, trace: Trace) -> Roof:
    def lay_out(pitch: float, record: Trace) -> Layout:
        return pitched.monopitch_layout(request.plan, pitch, request.theta, annex, record)

    _check_rise(request, request.pitch, request.theta, 1, trace)
    return _pitched(request, annex, trace, lay_out)


def duopitch_roof(request: DuopitchRoofInput, annex: Annex, trace: Trace) -> Roof:
    def lay_out(pitch: float, record: Trace) -> Layout:
        return pitched.duopitch_layout(request.plan, pitch, request.theta, annex, record)

    _check_rise(request, request.pitch, request.theta, 2, trace)
    return _pitched(request, annex, trace, lay_out)


def hipped_roof(request: HippedRoofInput, annex: Annex, trace: Trace) -> Roof:
    side_pitch = trace.echo("/side_pitch", request.side_pitch or request.pitch)
    _check_rise(request, side_pitch if request.theta else request.pitch, request.theta, 2, trace)
    shape = request.plan, request.pitch, side_pitch, request.theta
    return _loaded(request, annex, trace, lambda: hipped_layout(*shape, annex, trace), request.loaded_area)


def multispan_roof(request: MultispanRoofInput, annex: Annex, trace: Trace) -> MultispanRoof:
    _check_rise(request, request.pitch, request.theta, request.spans * (1 if request.form == "sawtooth" else 2), trace)
    form = request.spans, request.form, request.theta
    roof = _pitched(
        request, annex, trace, lambda at, record: multispan.multispan_layout(request.plan, at, *form, annex, record)
    )
    least = None
    if request.theta != 90 and request.pitch >= LEAST_PITCH:
        trace.subject = ""
        least = multispan.LEAST_FORCE(trace, q_p=roof.zones[0].q_p, b=request.b, d=request.d)
    return MultispanRoof(roof.e, roof.cscd, roof.zones, least)


def vaulted_roof(request: VaultedRoofInput, annex: Annex, trace: Trace) -> Roof:
    shape = request.plan, request.rise
    return _loaded(request, annex, trace, lambda: vaulted_layout(*shape, annex, trace), None)
