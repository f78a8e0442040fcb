"""A change that cannot relieve a structure never lowers a governing load that it bears on."""

from fnmatch import fnmatch

import pytest

import loadbook
from tests.support.buildings import ROOFS, SHEET, SITES, design_loads, sample
from tests.support.fields import building_fields, paths_in
from tests.support.inputs import changed


def everything(quantity, extreme):
    return True


def downward(quantity, extreme):
    return (quantity, extreme) in {
        ("force_z", "min"),
        *((name, "max") for name in ("roof", "rafter", "purlin", "sheet")),
    }


def on_the_ground(quantity, extreme):
    return (quantity, extreme) == ("force_z", "min")


def on_members(quantity, extreme):
    return quantity in ("roof", "wall", "parapet", "rafter", "column", "purlin", "girt", "gable_post", "sheet")


def beside_the_sheet(quantity, extreme):
    return quantity != "sheet"


def only(*names):
    return lambda quantity, extreme: quantity in names


DOOR = {"wall": "left", "area": 9}
WIDE_DOOR = {"wall": "front", "area": 20, "position": 4, "width": 6, "state": "may-open"}
TALLER = {"wall": "left", "height": 24, "width": 12}
SLIDING = {**TALLER, "upper_pitch": 40, "upper_slope_width": 6}
BOX = {"x": 4, "y": 3, "length": 3, "width": 1.5, "height": 0.8}
OFFICE = {"category": "B", "level": 2, "layers": [{"load": 2}]}
SHOP = {"category": "D1", "level": 4, "q_k": 5, "partition_weight": 1, "layers": [{"load": 0}]}
LAYERS = [
    {"name": "Deck", "load": 0.25},
    {"mass": 10, "removable": True},
    {"material": "steel", "thickness": 0.01, "width": 0.05, "spacing": 1},
    {"unit_weight": 1, "thickness": 0.1},
    {"density": 50, "thickness": 0.1},
]
DYNAMICS = {"frequency": 2, "damping": 0.05, "added_damping": 0.1, "mass_per_length": 9000, "c_f": 1.3}
CANOPY = {
    "building.roof": {"type": "duopitch", "pitch": 25},
    "building.canopy": {"blockage": 0.3},
    "building.girt_spacing": None,
    "building.gable_post_spacing": None,
}
PLANT = {"name": "Plant", "x": 4, "y": 3}
OWN_LOADS = [
    {**PLANT, "action": "removable", "area_load": 2, "length": 3, "width": 2},
    {**PLANT, "action": "imposed", "category": "E", "line_load": 2, "x_end": 7, "y_end": 8, "level": 2},
    {**PLANT, "action": "wind", "force": 5, "direction": "plus-y", "reversible": True},
    {**PLANT, "action": "snow", "force": 5},
]
LIFT = {"span": 3, "wheel_base": 2, "hook_approach": 0.8, "hoist_load": 50, "rail_level": 4, "in_span": 1}
LIFT |= {"hoisting_class": "HC2", "hoisting_speed": 0.1, "travel_speed": 0.5, "buffer_stiffness": 300}
DRIVE = {"drive_factor": 2, "driven_wheels": 4, "wheel_friction": 0.3, "skew_angle": 0.01, "skewing_force": 9}
CRANES = [
    {**LIFT, **DRIVE, "bridge_weight": 30, "crab_weight": 6, "rail_offset": 0.2, "start": 1, "end": 9},
    {
        **LIFT,
        "wheel_loads": {"greatest": 32, "least": 8},
        "released_share": 1,
        "released_by": "grab",
        "permanent_share": 0.1,
    },
]
ROWS = {"mounting": "tilted", "height": 0.7, "x": 2, "y": 2, "length": 8, "width": 6}
ROWS |= {"coefficients": {"c_uplift": -0.4, "c_pressure": 0.3, "c_drag": 0}}
DECK = {
    "sheets": [{"product": "Example deck 85/1.00"}],
    "supports": {"kind": "steel", "width_mm": 80},
    "spans": 2,
    "span": 2,
}
CONTINUOUS = {"sheeting": None, "trapezoidal": {"roof": DECK, "walls": DECK}}
LOW = {"building.eaves_height": 5, "building.width": 10}

# What is set on both buildings, what on the second alone, and the loads that this bears on.
CHANGES = {
    "a door": ({}, {"building.openings": [DOOR]}, everything),
    "a second door": (
        {"building.openings": [DOOR]},
        {"building.openings": [DOOR, {**DOOR, "wall": "right"}]},
        everything,
    ),
    "a wide door": ({"building.openings": [DOOR]}, {"building.openings": [DOOR, WIDE_DOOR]}, everything),
    "a shut door": ({}, {"building.openings": [{**DOOR, "shut_in_storm": True}]}, everything),
    "an accidental opening": ({}, {"wind.accidental_openings": True}, everything),
    "a door's place unknown": (
        {"building.openings": [WIDE_DOOR]},
        {"building.openings.0.position": None, "building.openings.0.width": None},
        everything,
    ),
    "a wider cpi": (
        {},
        {"wind.cpi": [0.3, -0.4], "wind.cpi_by_direction": [{"theta": 0, "cpi": [0.6, -0.3]}]},
        everything,
    ),
    "roof layers": ({}, {"permanent.roof": [*LAYERS, {"load": 0.1, "carried_by": "purlins"}]}, downward),
    "wall layers": ({}, {"permanent.walls": LAYERS}, on_the_ground),
    "floor layers": (
        {"building.floors": [{**OFFICE, "layers": LAYERS[:1]}]},
        {"building.floors.0.layers": LAYERS},
        on_the_ground,
    ),
    "a removable layer": ({}, {"permanent.roof": [{"load": 0.25}, {"load": 0.3, "removable": True}]}, everything),
    "a heavier structure": ({}, {"permanent.structure": 0.5}, downward),
    "a neighbour": ({}, {"snow.neighbours": [TALLER]}, everything),
    "a second neighbour": (
        {"snow.neighbours": [TALLER]},
        {"snow.neighbours": [TALLER, {**TALLER, "wall": "back"}]},
        everything,
    ),
    "a wider neighbour": ({"snow.neighbours": [TALLER]}, {"snow.neighbours.0.width": 60}, downward),
    "a sliding neighbour": ({"snow.neighbours": [TALLER]}, {"snow.neighbours": [SLIDING]}, downward),
    "full sliding": ({"snow.neighbours": [SLIDING]}, {"site.snow.full_sliding": True}, downward),
    "an obstruction": ({"snow.neighbours": [TALLER]}, {"snow.obstructions": [BOX]}, everything),
    "a taller obstruction": ({"snow.obstructions": [BOX]}, {"snow.obstructions.0.height": 1.4}, downward),
    "guards": ({}, {"snow.guards": True, "snow.guard_spacing": 2}, downward),
    "a second floor category": ({"building.floors": [OFFICE]}, {"building.floors": [OFFICE, SHOP]}, everything),
    "more floors": (
        {"building.floors": [OFFICE]},
        {"building.floors.0.count": 2, "building.floors.0.storey_height": 2},
        on_the_ground,
    ),
    "the greatest psi": ({"building.floors": [OFFICE, SHOP]}, {"combinations.group_psi": "greatest"}, everything),
    "a heavier use of the roof": ({}, {"imposed.roof": {"category": "H", "q_k": 1.5, "partition_weight": 1}}, downward),
    "dynamics on a low hall": (LOW, {"building.dynamics": DYNAMICS}, everything),
    "a size factor": ({}, {"building.cscd": 0.7}, on_members),
    "a rougher surface": (
        {"building.surface": "smooth", "building.length": 60},
        {"building.surface": "rough"},
        only("force_x"),
    ),
    "no orientation": ({"building.orientation": 100}, {"building.orientation": None}, everything),
    "wider purlins": ({}, {"building.purlin_spacing": 2}, only("purlin")),
    "wider girts": ({}, {"building.girt_spacing": 3}, only("girt")),
    "wider posts": ({}, {"building.gable_post_spacing": 5}, only("gable_post")),
    "a higher class": ({}, {"combinations.reliability_class": "RC3"}, everything),
    "a canopy more blocked": (CANOPY, {"building.canopy.blockage": 1}, everything),
    "a fascia and wider columns": (
        CANOPY,
        {"building.canopy.fascia_height": 0.8, "building.canopy.member_width": 0.5},
        only("force_x", "force_y", "column"),
    ),
    "a canopy on a wall": (
        {},
        {"building.wall_canopies": [{"wall": "front", "level": 3, "projection": 2, "width": 6, "position": 5}]},
        on_members,
    ),
    "higher factors": (
        {},
        {f"combinations.gamma.{kind}": 1.7 for kind in ("permanent", "imposed", "snow", "wind", "thermal", "crane")},
        everything,
    ),
    "a neighbour's gable": ({"snow.neighbours": [TALLER]}, {"snow.neighbours.0.ridge_height": 60}, downward),
    "a larger mezzanine": (
        {"building.floors": [{**OFFICE, "x": 3, "y": 3, "length": 4, "width": 4, "carried_by": "own-columns"}]},
        {"building.floors": [{**OFFICE, "x": 1, "y": 0, "length": 9, "width": 8, "carried_by": "frames"}]},
        lambda *key: key in {("floor", "max"), ("force_z", "min"), ("base", "max")},
    ),
    "patterns": ({"building.floors": [OFFICE], "imposed.patterns": False}, {"imposed.patterns": True}, everything),
    "own loads": ({"building.floors": [OFFICE]}, {"loads": OWN_LOADS}, everything),
    "an own weight": ({}, {"loads": [{**OWN_LOADS[0], "action": "permanent"}]}, on_members),
    "a crane": ({}, {"building.cranes": CRANES[:1]}, everything),
    "a second crane": ({"building.cranes": CRANES[:1]}, {"building.cranes": CRANES}, everything),
    "a crane's runway": ({"building.cranes": CRANES[:1]}, {"building.cranes.0.runway_weight": 2}, on_the_ground),
    "torsion": ({}, {"wind.torsion": True}, everything),
    "solar panels": (
        {},
        {"building.solar_panels": [{"mounting": "parallel", "weight": 0.2, "fixing_area": 2}]},
        everything,
    ),
    "rows of solar panels": ({}, {"building.solar_panels": [ROWS]}, on_members),
    "continuous sheets": (
        {"sheeting": SHEET, "building.roof": {"type": "duopitch", "pitch": 9}},
        CONTINUOUS,
        beside_the_sheet,
    ),
}
# Fields that can relieve whichever way they change, or that bear on no governing load.
MAY_RELIEVE = {
    "project.*": "Describes, and loads nothing.",
    "site.*": "The site's figures come from maps. The tests of each action cover how it grows with them.",
    "thermal.*": "Temperature has no governing load.",
    "sheeting.*": "The sheet's resistance, not its load.",
    "building.frame.*": "A stiffer member draws force from the others, and changes no load.",
    "building.column_area": "Only the column's table reads it.",
    "building.length": "Another size moves the zones, and less suction adds to the downward load.",
    "building.width": "The same.",
    "building.eaves_height": "The same.",
    "building.roof.*": "Another shape takes other tables, and a parapet lowers the suction on a flat roof.",
    "building.frame_spacing": "It moves the frames between the zones.",
    "building.dynamics.material": "Describes a chimney.",
    "building.dynamics.weight_ratio": "The same.",
    "building.bays": "It moves the frames between the zones.",
    "building.blocks.*": "A block hides part of a wall. Flush blocks are tested with the compositions.",
    "wind.gaps.*": "Only one annex funnels the wind, and its own test shows that a gap adds suction.",
    "trapezoidal.roof.s[hchu]*": "The sheet's resistance, not its load.",
    "trapezoidal.roof.[df]*": "The same.",
    "wind.strip*": "Finer strips are a relief that the user asks for.",
    "combinations.*": "The user chooses among rules that the standard allows.",
}


@pytest.mark.parametrize("kind", ROOFS)
@pytest.mark.parametrize("name", CHANGES)
def test_never_less(name, kind):
    common, change, bears_on = CHANGES[name]
    for request in sample(kind, list(CHANGES).index(name)):
        if (name, kind) == ("guards", "vaulted") or ("dynamics" in name and request["site"]["annex"] == "DE"):
            with pytest.raises(loadbook.Refusal):
                loadbook.report(changed(request, **change))
            continue
        before = changed(request, **common)
        if common is LOW and kind == "vaulted":
            before["building"]["roof"]["rise"] = 2
        was, now = (design_loads(loadbook.report(one)) for one in (before, changed(before, **change)))
        borne = [key for key in was if bears_on(*key[:2])]
        assert borne
        assert {key: (was[key], now.get(key)) for key in borne if now[key] < was[key] - 1e-7} == {}, request["project"]


def test_every_field_is_changed_or_excused():
    tried = {path for _, change, _ in CHANGES.values() for path in paths_in(change)}
    left = building_fields() - tried
    assert {path for path in left if not any(fnmatch(path, pattern) for pattern in MAY_RELIEVE)} == set()
    assert [pattern for pattern in MAY_RELIEVE if not any(fnmatch(path, pattern) for path in left)] == []


def test_the_samples_cover_every_annex():
    assert set(SITES) == set(loadbook.load_annexes().by_code)
