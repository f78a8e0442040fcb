"""The weight of a wall, roof or floor, layer by layer."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Literal

from loadbook.annexes import Annex
from loadbook.imposed.floor import Use, floor_load, psi_0_of
from loadbook.permanent.materials import MATERIALS
from loadbook.quantities import AreaLoad, Pressure, Size, Text, Unit
from loadbook.refusal import Refusal, exactly_one
from loadbook.site import Site
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import basis, weights

CLAUSE = weights("5.2")
FROM_MASS = formula("Weight of the layer", "g = 9.81 * m / 1000", "kN/m2", CLAUSE)
FROM_DENSITY = formula("Unit weight", "gamma = 9.81 * rho / 1000", "kN/m3", CLAUSE)
SOLID = formula("Weight of the layer", "g = gamma * t", "kN/m2", CLAUSE)
SPACED = formula("Weight of the layer", "g = gamma * t * b / a", "kN/m2", CLAUSE)
NORMAL = formula("Component normal to the slope", "g_n = g_k * cos(alpha)", "kN/m2", CLAUSE)
PARALLEL = formula("Component along the slope", "g_t = g_k * sin(alpha)", "kN/m2", CLAUSE)
CHARACTERISTIC = formula("Characteristic total", "p_k = g_k + q_k", "kN/m2", basis("4.1.2"))
REPRESENTATIVE = formula("Representative total", "p_rep = g_k + psi_0 * q_k", "kN/m2", basis("4.1.3"))

RANGE = notice(
    "material-range",
    "{material} weighs {low} to {high} kN/m3, and the upper value is used. Against uplift, give the lower.",
    "confirm",
    "layers.N.unit_weight",
)
UNCONFIRMED = notice(
    "material-unconfirmed",
    "The unit weight of {material}, {high} kN/m3, is unconfirmed.",
    "confirm",
    "layers.N.unit_weight",
)

Thickness = Annotated[float, Unit("m", 1e-5, 10)]
if TYPE_CHECKING:
    MaterialName = str
else:
    MaterialName = Literal[tuple(MATERIALS)]


@dataclass(frozen=True, kw_only=True)
class Layer:
    """A load or a mass per area, or else a material with a thickness. Battens add `width` and `spacing`."""

    name: Text = ""
    load: AreaLoad | None = None
    mass: Annotated[float, Unit("kg/m2", 0, 50_000)] | None = None
    unit_weight: Annotated[float, Unit("kN/m3", 0, 250)] | None = None
    density: Annotated[float, Unit("kg/m3", 0, 25_000)] | None = None
    material: MaterialName | None = None
    thickness: Thickness | None = None
    width: Thickness | None = None
    spacing: Annotated[float, Unit("m", 0.001, 50)] | None = None

    def __post_init__(self) -> None:
        exactly_one(self, "load", "mass", "unit_weight", "density", "material")
        if self.load is not None or self.mass is not None:
            for name in ("thickness", "width", "spacing"):
                if getattr(self, name) is not None:
                    raise Refusal(f"/{name}", "Has no effect on a layer given by its load or mass.")
        elif self.thickness is None:
            raise Refusal("/thickness", "A layer given by its material, unit weight or density needs a thickness.")
        if (self.width is None) != (self.spacing is None):
            raise Refusal("/width" if self.width is None else "/spacing", "Give both width and spacing, or neither.")
        if self.width and self.spacing and self.width > self.spacing:
            raise Refusal("/width", "Must not exceed the spacing.")


Layers = Annotated[tuple[Layer, ...], Size(1, 50)]


@dataclass(frozen=True, kw_only=True)
class BuildUpInput:
    site: Site | None = None
    layers: Layers
    pitch: Annotated[float, Unit("deg", 0, 90)] = 0.0
    imposed: Use | None = None

    def __post_init__(self) -> None:
        if self.imposed and self.site is None:
            raise Refusal("/site", "An imposed load depends on the annex, so the site is needed.")


@dataclass(frozen=True)
class LayerLoad:
    name: str
    load: Pressure


@dataclass(frozen=True)
class BuildUp:
    """Per square metre of the surface itself. `q_k` includes partitions."""

    layers: list[LayerLoad]
    g_k: Pressure
    g_normal: Pressure
    g_parallel: Pressure
    q_k: Pressure | None = None
    total_characteristic: Pressure | None = None
    total_representative: Pressure | None = None


def _unit_weight(layer: Layer, trace: Trace) -> float:
    if layer.density is not None:
        return FROM_DENSITY(trace, rho=layer.density)
    if layer.material is None:
        return layer.unit_weight or 0.0
    low, high, confirmed = MATERIALS[layer.material]
    if low != high:
        trace.warn(RANGE, material=layer.material, low=low, high=high)
    if not confirmed:
        trace.warn(UNCONFIRMED, material=layer.material, high=high)
    return trace.given("Unit weight", "gamma", high, "kN/m3", weights("Annex A"))


def _weight(layer: Layer, trace: Trace) -> float:
    if layer.mass is not None:
        return FROM_MASS(trace, m=layer.mass)
    if layer.thickness is None:
        return trace.given("Weight of the layer", "g", layer.load or 0.0, "kN/m2", CLAUSE)
    gamma = _unit_weight(layer, trace)
    if layer.width and layer.spacing:
        return SPACED(trace, gamma=gamma, t=layer.thickness, b=layer.width, a=layer.spacing)
    return SOLID(trace, gamma=gamma, t=layer.thickness)


def total_of(description: str, symbol: str, loads: Mapping[int, float], trace: Trace) -> float:
    """The sum of some layers, each given by its number."""
    terms = {f"g_{number}": load for number, load in loads.items()}
    return formula(description, f"{symbol} = {' + '.join(terms)}", "kN/m2", CLAUSE)(trace, **terms) if terms else 0.0


def weigh(layers: Sequence[Layer], trace: Trace) -> tuple[list[LayerLoad], float]:
    loads = []
    for number, layer in enumerate(layers, 1):
        name = layer.name or layer.material or str(number)
        trace.focus(name)
        loads.append(LayerLoad(name, _weight(layer, trace)))
    trace.focus("")
    numbered = {number: layer.load for number, layer in enumerate(loads, 1)}
    return loads, total_of("Weight of the build-up", "g_k", numbered, trace)


def build_up(request: BuildUpInput, annex: Annex, trace: Trace) -> BuildUp:
    trace.begin("Build-up")
    layers, g_k = weigh(request.layers, trace)
    resolved = NORMAL(trace, g_k=g_k, alpha=request.pitch), PARALLEL(trace, g_k=g_k, alpha=request.pitch)
    if request.imposed is None:
        return BuildUp(layers, g_k, *resolved)
    if request.pitch:
        raise Refusal("/imposed", "An imposed load acts on plan, so it adds up only with a level build-up.")
    imposed = floor_load(request.imposed, "/imposed", annex, trace)
    psi_0, q_k = psi_0_of(imposed.category, annex, trace), imposed.q_total
    totals = CHARACTERISTIC(trace, g_k=g_k, q_k=q_k), REPRESENTATIVE(trace, g_k=g_k, psi_0=psi_0, q_k=q_k)
    return BuildUp(layers, g_k, *resolved, q_k, *totals)
