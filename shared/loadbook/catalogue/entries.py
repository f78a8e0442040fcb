"""Every calculation, registered once. Routes, OpenAPI, the command, batches and the reference all follow from here."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, get_type_hints

from loadbook.annexes import Annex
from loadbook.combinations.envelope import envelope
from loadbook.combinations.generate import generate
from loadbook.imposed.construction import construction
from loadbook.imposed.crane import crane
from loadbook.imposed.floor import barrier, floor
from loadbook.imposed.forklift import forklift
from loadbook.permanent.build_up import build_up
from loadbook.refusal import Refusal, suggestion
from loadbook.sheeting.corrugated import corrugated
from loadbook.sheeting.curved_panel import curved_panel
from loadbook.sheeting.span_table import span_table
from loadbook.sheeting.trapezoidal.check import trapezoidal
from loadbook.sheeting.trapezoidal.section import trapezoidal_section
from loadbook.sheeting.trapezoidal.span_table import trapezoidal_table
from loadbook.snow import drifts, edges
from loadbook.snow import roofs as snow_roofs
from loadbook.snow.ground import ground_load
from loadbook.thermal.element import element
from loadbook.trace import Trace
from loadbook.wind.canopy import canopy
from loadbook.wind.cylinder import cylinder
from loadbook.wind.free_walls import free_standing_wall, signboard
from loadbook.wind.friction import friction
from loadbook.wind.internal_pressure import internal_pressure
from loadbook.wind.peak_pressure import peak_pressure
from loadbook.wind.prism import prism
from loadbook.wind.roofs import calculations as wind_roofs
from loadbook.wind.structural_factor import structural_factor
from loadbook.wind.wall_canopy import wall_canopy
from loadbook.wind.walls import walls

SERVICES = ("wind", "snow", "thermal", "sheeting", "reports")


@dataclass(frozen=True)
class Calculation:
    """The function's annotations name its input and its result, and the schemas are derived from those."""

    title: str
    name: str
    function: Callable[[Any, Annex, Trace], Any]

    @cached_property
    def input(self) -> Any:
        return get_type_hints(self.function)["request"]

    @cached_property
    def result(self) -> Any:
        return get_type_hints(self.function)["return"]

    @property
    def service(self) -> str:
        topic = self.name.partition("/")[0]
        return topic if topic in SERVICES else "thermal"


CATALOGUE = {
    entry.name: entry
    for entry in (
        Calculation("Peak velocity pressure", "wind/peak-pressure", peak_pressure),
        Calculation("Wind on walls", "wind/walls", walls),
        Calculation("Wind on a flat roof", "wind/flat-roof", wind_roofs.flat_roof),
        Calculation("Wind on a monopitch roof", "wind/monopitch-roof", wind_roofs.monopitch_roof),
        Calculation("Wind on a duopitch roof", "wind/duopitch-roof", wind_roofs.duopitch_roof),
        Calculation("Wind on a hipped roof", "wind/hipped-roof", wind_roofs.hipped_roof),
        Calculation("Wind on a multi-span roof", "wind/multispan-roof", wind_roofs.multispan_roof),
        Calculation("Wind on a vaulted roof", "wind/vaulted-roof", wind_roofs.vaulted_roof),
        Calculation("Internal pressure", "wind/internal-pressure", internal_pressure),
        Calculation("Wind on a canopy", "wind/canopy", canopy),
        Calculation("Wind on a canopy fixed to a wall", "wind/wall-canopy", wall_canopy),
        Calculation("Wind on a free-standing wall or parapet", "wind/free-standing-wall", free_standing_wall),
        Calculation("Wind on a signboard", "wind/signboard", signboard),
        Calculation("Wind on a cylinder", "wind/cylinder", cylinder),
        Calculation("Wind on a rectangular section", "wind/prism", prism),
        Calculation("Wind friction", "wind/friction", friction),
        Calculation("Structural factor", "wind/structural-factor", structural_factor),
        Calculation("Snow on the ground", "snow/ground", ground_load),
        Calculation("Snow on a monopitch roof", "snow/monopitch-roof", snow_roofs.monopitch_roof),
        Calculation("Snow on a duopitch roof", "snow/duopitch-roof", snow_roofs.duopitch_roof),
        Calculation("Snow in the valley of a multi-span roof", "snow/multispan-roof", snow_roofs.multispan_roof),
        Calculation("Snow on a cylindrical roof", "snow/cylindrical-roof", snow_roofs.cylindrical_roof),
        Calculation("Drift at a taller building", "snow/abutting-roof", drifts.abutting_roof),
        Calculation("Drift at an obstruction", "snow/obstruction", drifts.obstruction),
        Calculation("Overhanging snow", "snow/overhang", edges.overhang),
        Calculation("Force on a snow guard", "snow/guard", edges.guard),
        Calculation("Weight of a build-up", "permanent/build-up", build_up),
        Calculation("Imposed load on a floor or roof", "imposed/floor", floor),
        Calculation("Forklift", "imposed/forklift", forklift),
        Calculation("Overhead crane", "imposed/crane", crane),
        Calculation("Horizontal load on a barrier", "imposed/barrier", barrier),
        Calculation("Construction loads", "imposed/construction", construction),
        Calculation("Temperatures of an element", "thermal/element", element),
        Calculation("Combinations of actions", "combinations/generate", generate),
        Calculation("Envelope of analysis results", "combinations/envelope", envelope),
        Calculation("Check of a corrugated sheet", "sheeting/corrugated", corrugated),
        Calculation("Span table of a corrugated sheet", "sheeting/span-table", span_table),
        Calculation("Check of a trapezoidal sheet", "sheeting/trapezoidal", trapezoidal),
        Calculation("Resistances of a trapezoidal profile", "sheeting/trapezoidal-section", trapezoidal_section),
        Calculation("Span table of trapezoidal sheets", "sheeting/trapezoidal-span-table", trapezoidal_table),
        Calculation("Curved panel", "sheeting/curved-panel", curved_panel),
    )
}


def find(name: str, pointer: str = "/calculation") -> Calculation:
    if name not in CATALOGUE:
        raise Refusal(pointer, f"There is no calculation '{name[:80]}'. {suggestion(name, CATALOGUE)}")
    return CATALOGUE[name]
