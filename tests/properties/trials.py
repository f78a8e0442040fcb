"""For each field of a building, a change to it and the results that must follow."""

from typing import NamedTuple

from tests.support.buildings import ROOFS, SHEET

WIND, SNOW = "wind frame-wind members total girt post purlin sheet", "snow frame-snow"
INSIDE, SHAPE = "wind frame-wind", f"{WIND} snow weight"


class Trial(NamedTuple):
    """`value` is set on a building that has `given` already. It is tried on these roofs and annexes."""

    value: object
    results: str
    given: dict | None = None
    roofs: tuple = tuple(ROOFS)
    annex: str | None = None


def layer_trials(path, results, given):
    """Each way to give a layer."""
    solid = {"unit_weight": 2, "thickness": 0.1}
    ways = {
        "load": ({"load": 0.2}, 0.4),
        "mass": ({"mass": 20}, 40),
        "unit_weight": (solid, 4),
        "density": ({"density": 200, "thickness": 0.1}, 400),
        "material": ({"material": "aluminium", "thickness": 0.002}, "steel"),
        "thickness": (solid, 0.2),
        "width": ({**solid, "width": 0.1, "spacing": 0.5}, 0.2),
        "spacing": ({**solid, "width": 0.1, "spacing": 0.5}, 1),
    }
    at = path.replace(".N", ".0")
    trials = {f"{path}.N.{key}": Trial(value, results, {**given, at: [layer]}) for key, (layer, value) in ways.items()}
    return {**trials, f"{path}.N.removable": Trial(True, "weight total", {**given, at: [{"load": 0.2}]})}


def own(path, given, results, roofs=tuple(ROOFS), annex=None, **values):
    """Trials of several fields of one object."""
    return {f"{path}.{key}": Trial(value, results, given, roofs, annex) for key, value in values.items()}


def section_trials(path):
    given = {path: {"inertia_cm4": 9000, "area_cm2": 60}}
    return {
        **own(path, FRAME, "saf reactions", profile="HEB240"),
        **own(path, FRAME, "saf", form_code=2),
        **own(path, given, "saf reactions", inertia_cm4=4000),
        **own(path, given, "saf deflections", area_cm2=20),
    }


SHEETED = tuple(kind for kind in ROOFS if kind != "vaulted")
PITCHED = ("monopitch", "duopitch", "hipped", "multispan", "sawtooth")
HILL = {"feature": "hill", "height": 40, "upwind_length": 200, "downwind_length": 200, "x": 30}
FLOORS = {
    "building.floors": [{"category": "B", "level": 2, "count": 2, "storey_height": 1, "layers": [{"load": 2}]}],
    "building.column_area": 20,
}
TWO_USES = {
    "building.floors": [{"category": use, "level": z, "layers": [{"load": 2}]} for use, z in (("B", 2), ("E", 4))]
}
LIVELY = {
    "building.dynamics": {"frequency": 0.3, "damping": 0.02, "mass_per_length": 9000},
    "building.eaves_height": 30,
}
WING = {
    "building.blocks": [
        {"x": 2, "y": -6, "length": 6, "width": 6, "eaves_height": 3, "roof": {"type": "monopitch", "pitch": 10}}
    ]
}
CANOPY = {
    "building.canopy": {"blockage": 0.5},
    "building.girt_spacing": None,
    "building.gable_post_spacing": None,
    "building.roof.pitch": 10,
}
PORCH = {"building.wall_canopies": [{"wall": "front", "level": 3, "projection": 2, "width": 6, "position": 5}]}
IN_TOWN = {
    "site.wind.terrain": "town",
    "site.wind.distance_in_town_km": 1,
    "site.wind.upwind_buildings": {"height": 4, "gap": 10},
}
UNZONED = {"site.wind.zone": None, "site.snow.zone": None}
IN_BAYS = {"building.length": 30, "building.frame_spacing": None}
TOWER = {"building.eaves_height": 70}
GAP = {"building.openings": [{"wall": "front", "area": 12, "position": 4, "width": 5, "state": "always-open"}]}
DOOR = {"building.openings": [{"wall": "front", "area": 12}]}
TALLER = {"snow.neighbours": [{"wall": "left", "height": 24, "width": 40, "upper_pitch": 35, "upper_slope_width": 5}]}
BOX = {"snow.obstructions": [{"x": 3, "y": 2, "length": 3, "width": 1.5, "height": 1.8}]}
FRAME = {"building.frame": {"column": {"profile": "HEA200"}, "rafter": {"profile": "IPE300"}}}
PLANT = {"name": "Plant", "action": "wind", "x": 4, "y": 3}
POINT, LINE, AREA = (
    {"loads": [PLANT | size]}
    for size in (
        {"force": 20},
        {"line_load": 2, "x_end": 7, "y_end": 8},
        {"area_load": 2, "length": 3, "width": 2, "action": "removable"},
    )
)
LIFT = {"span": 4, "wheel_base": 2, "hook_approach": 0.8, "hoist_load": 50, "rail_level": 4}
LIFT |= {"hoisting_class": "HC2", "hoisting_speed": 0.1, "travel_speed": 0.5, "buffer_stiffness": 300}
CRANE = {"building.cranes": [{**LIFT, "bridge_weight": 30, "crab_weight": 6, "released_share": 0.2}]}
CRANE |= {"building.width": 15, "building.length": 30}
BY_MAKER = {**CRANE, "building.cranes": [{**LIFT, "wheel_loads": {"greatest": 32, "least": 8}}]}
PANELS = {"building.solar_panels": [{"mounting": "parallel"}]}
SUPPLIED = {"c_uplift": -0.4, "c_pressure": 0.3, "c_drag": 0.08}
ROWS = {"building.solar_panels": [{"mounting": "tilted", "height": 0.6, "coefficients": SUPPLIED}]}
DESIGN_THICKNESS = {"sheeting.profile": {"height_mm": 18, "period_mm": 76, "radius_mm": 22.5, "thickness_mm": 0.7}}

TRIALS = {
    "site.annex": Trial("PL", f"{WIND} rules", annex="EN"),
    "site.altitude": Trial(700, f"{WIND} {SNOW} heat", annex="PL"),
    **own("site.wind", {}, WIND, c_dir=0.8, c_season=0.8, return_period=200),
    **own("site.wind", {}, WIND, annex="EN", vb0=30, terrain="I", c_o=1.2),
    **own("site.wind", {}, WIND, annex="PL", zone=2, profile="logarithmic"),
    "site.wind.qb0": Trial(0.6, WIND, {"site.wind": {"qb0": 0.4, "terrain": "II"}}, annex="EN"),
    "site.wind.region": Trial("finnmark", WIND, {"site.altitude": 600, "site.wind.region": "south"}, annex="NO"),
    **own(
        "site.wind.orography",
        {"site.wind.orography": HILL},
        WIND,
        annex="EN",
        feature="cliff",
        height=50,
        upwind_length=300,
        downwind_length=100,
        x=80,
    ),
    "site.snow.sk": Trial(4, f"{SNOW} total purlin sheet"),
    "site.snow.zone": Trial(5, f"{SNOW} total purlin sheet", annex="PL"),
    **own("site.snow", {}, SNOW, annex="PL", exposure="sheltered", c_t=0.8, return_period=200),
    "site.snow.variation": Trial(0.3, SNOW, {"site.snow.return_period": 200}, annex="PL"),
    "site.snow.exceptional_snowfall": Trial(True, SNOW, {"site.snow.exceptional_snowfall": False}),
    "site.snow.exceptional_drifts": Trial(True, SNOW, {**TALLER, "site.snow.exceptional_drifts": False}),
    "site.snow.full_sliding": Trial(True, SNOW, TALLER, annex="EN"),
    **own("site.temperature", {}, "heat", t_max=40, t_min=-30, t_0=15, return_period=10),
    **own("thermal", {}, "heat", surface="bright", t_in_summer=30, t_in_winter=5),
    "building.length": Trial(57, "wind snow weight use frame-weight total"),
    "building.width": Trial(19.9, "wind frame-wind snow weight use total", {"building.length": 40}, SHEETED),
    "building.eaves_height": Trial(13, f"{WIND} weight storeys"),
    "building.roof.type": Trial(
        "monopitch", SHAPE, {"building.roof": {"type": "duopitch", "pitch": 12}}, ("duopitch",)
    ),
    "building.roof.pitch": Trial(32, "wind frame-wind snow frame-snow weight sheet", {}, PITCHED),
    "building.roof.ridge_height": Trial(
        10.5,
        "wind snow weight",
        {
            "building.eaves_height": 9,
            "building.roof.ridge_height": 10.2,
            "building.roof.pitch": None,
            "building.roof.rise": None,
            "building.roof.hip_pitch": None,
        },
        (*PITCHED, "vaulted"),
    ),
    "building.roof.rise": Trial(2.5, "wind frame-wind snow frame-snow weight", {}, ("vaulted",)),
    "building.roof.hip_pitch": Trial(55, "wind frame-wind snow weight", {}, ("hipped",)),
    "building.roof.spans": Trial(4, "wind frame-wind snow frame-snow", {}, ("multispan", "sawtooth")),
    "building.roof.parapet_height": Trial(
        1.9, f"{INSIDE} {SNOW} weight frame-weight", {"building.roof.parapet_height": 0}
    ),
    "building.orientation": Trial(90, "wind frame-wind heat", annex="PL"),
    "building.surface": Trial("smooth", "wind storeys", {"building.length": 150, "building.frame_spacing": 30}),
    "building.cscd": Trial(1.2, f"{WIND} storeys"),
    **own(
        "building.dynamics",
        LIVELY,
        "storeys",
        annex="EN",
        frequency=1,
        damping=0.1,
        added_damping=0.1,
        mass_per_length=2000,
        c_f=0.5,
    ),
    "building.frame_spacing": Trial(5, "frame-wind frame-snow frame-weight frame-use members saf"),
    "building.gable_post_spacing": Trial(5, "members post foundations"),
    "building.girt_spacing": Trial(2, "members girt"),
    "building.purlin_spacing": Trial(1.5, "members purlin sheet"),
    "building.frame.bases": Trial("fixed", "saf reactions", FRAME),
    "building.frame.steel": Trial("S 355", "saf", FRAME),
    **section_trials("building.frame.column"),
    **section_trials("building.frame.rafter"),
    **own(
        "building.openings.N", GAP, f"{INSIDE} weight", wall="back", area=16, position=2.5, width=7, state="may-open"
    ),
    "building.openings.N.shut_in_storm": Trial(True, f"{INSIDE} members rules", DOOR),
    **own("building.floors.N", FLOORS, "use total column", category="C3", q_k=5, partition_weight=2, count=1),
    **own("building.floors.N", FLOORS, "use weight storeys column", level=3, storey_height=2),
    **layer_trials("building.floors.N.layers", "weight total column", FLOORS),
    "building.column_area": Trial(30, "column", FLOORS),
    "wind.accidental_openings": Trial(True, f"{INSIDE} total girt post purlin"),
    "wind.strip_height": Trial(3, "wind storeys", TOWER),
    "wind.strips": Trial("all-walls", "wind frame-wind members", TOWER),
    "wind.cpi": Trial([0.5, -0.6], WIND),
    **own(
        "wind.cpi_by_direction.N",
        {"wind.cpi_by_direction": [{"theta": 0, "cpi": 0.9}]},
        f"{INSIDE} members sheet",
        theta=90,
        cpi=-0.9,
    ),
    # A sawtooth holds its snow without guards.
    "snow.guards": Trial(
        True, f"guards {SNOW}", {"building.roof.pitch": 40, "building.roof.hip_pitch": None}, PITCHED[:-1]
    ),
    "snow.guard_spacing": Trial(0.5, "guards", {"snow.guards": True}, PITCHED),
    **own("snow.obstructions.N", BOX, SNOW, annex="EN", x=4, y=3, length=4, width=1.8, height=0.6),
    **own(
        "snow.neighbours.N",
        TALLER,
        SNOW,
        annex="EN",
        wall="right",
        height=27,
        width=15,
        upper_pitch=50,
        upper_slope_width=8,
    ),
    **layer_trials("permanent.roof", "weight frame-weight total purlin sheet", {}),
    "permanent.roof.N.carried_by": Trial("purlins", "sheet"),
    **layer_trials("permanent.walls", "weight frame-weight total", {}),
    "permanent.structure": Trial(0.4, "weight frame-weight total"),
    "imposed.roof.category": Trial(
        "C3", "use frame-use total purlin rules", {"sheeting": None, "imposed.roof.category": "H"}
    ),
    "imposed.roof.q_k": Trial(5, "use frame-use total purlin sheet", {"imposed.roof.category": "H"}),
    "imposed.roof.partition_weight": Trial(3, "use frame-use", {"imposed.roof.category": "H"}),
    "combinations.expression": Trial(
        "6.10a/b", "rules total purlin sheet", {"site.snow.exceptional_drifts": False}, annex="EN"
    ),
    "combinations.reliability_class": Trial("RC3", "rules total purlin girt sheet"),
    "combinations.limit_states": Trial(["STR"], "rules"),
    "combinations.max_variable_actions": Trial(1, "rules"),
    "combinations.accidental_leading": Trial("psi_2", "rules", {"wind.accidental_openings": True}, annex="EN"),
    "combinations.group_psi": Trial("greatest", "rules", TWO_USES, annex="EN"),
    **own(
        "sheeting", {}, "sheet", SHEETED, method="simplified", steel="S350GD", deflection_limit=300, span=2, weight=0.1
    ),
    **own(
        "sheeting.profile",
        {},
        "sheet",
        SHEETED,
        height_mm=20,
        period_mm=80,
        radius_mm=20,
        nominal_thickness_mm=1,
        coating_mm=0.02,
        tolerance_percent=10,
    ),
    "sheeting.profile.thickness_mm": Trial(0.9, "sheet", DESIGN_THICKNESS, SHEETED),
    **own("sheeting.screws", {}, "sheet", SHEETED, washer_mm=12, position="quarter"),
    **own(
        "sheeting.screws",
        {"sheeting.screws": SHEET["screws"] | {"washer_mm": 40}},
        "sheet",
        SHEETED,
        diameter_mm=4.8,
        support_thickness_mm=1.5,
        support_f_u=360,
        thread_pitch_mm=2.5,
    ),
    "building.bays": Trial(
        [9, 12, 9], "frame-wind frame-snow frame-weight members saf", {**IN_BAYS, "building.bays": [10] * 3}
    ),
    **own(
        "building.roof",
        {"building.roof.pitch": 20},
        f"{SHAPE} frame-snow saf",
        ("duopitch",),
        back_pitch=35,
        back_eaves_height=4,
        ridge_position=3,
    ),
    "building.roof.span_widths": Trial(
        [6, 12],
        "wind frame-wind snow frame-snow saf",
        {"building.width": 18, "building.roof.spans": 2},
        ("multispan", "sawtooth"),
    ),
    "building.roof.overhang": Trial(
        1,
        f"{INSIDE} members snow frame-snow weight frame-weight use total sheet saf",
        {"building.roof.parapet_height": None},
        SHEETED,
        "EN",
    ),
    **own("building.roof.overhang", {}, f"{INSIDE} snow weight frame-weight use saf", SHEETED, "EN", front=1, back=1),
    **own("building.roof.overhang", {}, f"{INSIDE} snow weight frame-weight use", annex="EN", left=1, right=1),
    **own("building.blocks.N", WING, "wind snow weight use", x=4, turn=90),
    "building.blocks.N.y": Trial(
        3, "wind snow weight use", {"building.blocks": [{**WING["building.blocks"][0], "x": -6, "y": 1}]}
    ),
    "building.canopy.blockage": Trial(
        1, "wind frame-wind members total purlin sheet", CANOPY, ("monopitch", "duopitch", "multispan")
    ),
    "building.canopy.fascia_height": Trial(
        0.6, "wind frame-wind storeys weight frame-weight", CANOPY, ("monopitch", "duopitch", "multispan")
    ),
    "building.canopy.member_width": Trial(
        0.5, "wind frame-wind storeys", CANOPY, ("monopitch", "duopitch", "multispan")
    ),
    **own(
        "building.wall_canopies.N",
        PORCH,
        "wind frame-wind snow frame-snow weight use",
        wall="back",
        level=4,
        projection=3,
        width=8,
        position=8,
    ),
    "site.snow.alpine": Trial(True, SNOW, {**TALLER, "site.snow.sk": 5}, annex="DE"),
    **own(
        "site.snow.heat_loss", {"site.snow.heat_loss": {"u_value": 2, "t_in": 10}}, SNOW, annex="PL", u_value=4, t_in=16
    ),
    "combinations.xi": Trial(0.95, "rules total purlin", {"site.snow.exceptional_drifts": False}, annex="PL"),
    **own("combinations.gamma", {}, "rules", permanent=1.5, imposed=1.7, snow=1.7, wind=1.7, thermal=1.7),
    "site.wind.q_p": Trial(1.2, WIND, {"site.wind": {"q_p": 0.9}}),
    "site.wind.surroundings": Trial([90] * 8, WIND, annex="FR"),
    **own("site.wind", IN_TOWN, WIND, annex="GB", distance_to_shore_km=40, distance_in_town_km=5),
    **own("site.wind.upwind_buildings", IN_TOWN, WIND, annex="GB", height=5, gap=19),
    "site.wind.orography.foot_altitude": Trial(80, WIND, {"site.wind.orography": HILL}, annex="GB"),
    **own(
        "wind.gaps.N",
        {"wind.gaps": [{"wall": "front", "width": 5}]},
        "wind frame-wind",
        annex="GB",
        wall="back",
        width=90,
        neighbour_e=2,
    ),
    "site.snow.leeward_drift": Trial(False, SNOW, {"building.roof.pitch": 20}, ("duopitch",), "DK"),
    "site.snow.s_ad": Trial(3, SNOW),
    "site.place": Trial("Flensburg", WIND, {**UNZONED, "site.place": "Köln"}, annex="DE"),
    **own(
        "site.coordinates",
        {**UNZONED, "site.coordinates": {"latitude": 52.4, "longitude": 9.7}},
        WIND,
        annex="DE",
        latitude=54.5,
    ),
    "site.coordinates.longitude": Trial(
        8.4, WIND, {**UNZONED, "site.coordinates": {"latitude": 53.4, "longitude": 10.5}}, annex="DE"
    ),
    "snow.neighbours.N.ridge_height": Trial(
        30,
        SNOW,
        {"snow.neighbours": [{"wall": "front", "height": 9.1, "width": 40}], "building.eaves_height": 9},
        ("flat", "duopitch"),
    ),
    **own("building.floors.N", FLOORS, "use weight total points foundations", x=3, y=3, length=7, width=4),
    "building.floors.N.carried_by": Trial("own-columns", "points foundations", FLOORS),
    "imposed.patterns": Trial(True, "use frame-use rules"),
    **own("loads.N", POINT, "own points foundations", x=2, y=2, force=30, direction="plus-y"),
    **own("loads.N", POINT, "own rules", action="removable"),
    **own("loads.N", POINT, "rules", reversible=True),
    "loads.N.category": Trial("B", "rules", {"loads": [{**POINT["loads"][0], "action": "imposed", "category": "E"}]}),
    "loads.N.level": Trial(2, "own points", {**POINT, **FLOORS}),
    **own("loads.N", LINE, "own points foundations", line_load=3, x_end=9, y_end=4),
    **own("loads.N", AREA, "own foundations total", area_load=3, length=5, width=4),
    **own(
        "building.cranes.N",
        CRANE,
        "cranes points",
        SHEETED,
        span=4.5,
        wheel_base=3,
        hook_approach=1,
        hoist_load=80,
        bridge_weight=40,
        crab_weight=9,
        hoisting_class="HC4",
        hoisting_speed=0.3,
        released_share=0.5,
        released_by="grab",
        drive_factor=2,
        driven_wheels=4,
        wheel_friction=0.5,
        skew_angle=0.005,
        skewing_force=30,
    ),
    **own("building.cranes.N", CRANE, "cranes", SHEETED, permanent_share=0.1),
    **own("building.cranes.N", CRANE, "cranes bracing", SHEETED, travel_speed=1, buffer_stiffness=900),
    **own(
        "building.cranes.N",
        CRANE,
        "points foundations",
        SHEETED,
        rail_level=3,
        rail_offset=0.2,
        start=19,
        end=5,
        runway_weight=1,
    ),
    **own("building.cranes.N", CRANE, "points foundations", ("multispan", "sawtooth"), in_span=2),
    **own("building.cranes.N.wheel_loads", BY_MAKER, "cranes points", SHEETED, greatest=40, least=6),
    "combinations.gamma.crane": Trial(1.6, "rules foundations", CRANE, SHEETED),
    "wind.torsion": Trial(True, "wind frame-wind rules bracing"),
    **own("building.solar_panels.N", ROWS, "weight frame-weight wind snow", annex="EN", x=3, y=3, length=8, width=5),
    **own("building.solar_panels.N", PANELS, "weight frame-weight total purlin sheet", weight=0.3),
    **own("building.solar_panels.N", PANELS, "fixings", fixing_area=2),
    **own("building.solar_panels.N", ROWS, f"{SNOW} wind", annex="EN", height=0.8),
    **own("building.solar_panels.N.coefficients", ROWS, "wind frame-wind", c_uplift=-1, c_pressure=1, c_drag=0.2),
}
# Fields that change no load.
EXCEPTIONS = {
    "building.solar_panels.N.mounting": "Each takes other fields, which are tried.",
    "loads.N.name": "Labels its load case.",
    **{f"project.{key}": "Heads the documents." for key in ("name", "number", "author", "checker", "date", "revision")},
    **{
        f"{path}.N.name": "Labels its layer."
        for path in ("permanent.roof", "permanent.walls", "building.floors.N.layers")
    },
    "building.blocks.N.name": "Names the block in warnings and refusals.",
    "site.use_recommended": "Turns a refusal into a warning.",
    "site.wind.direction": "Refused: a report covers all directions.",
    "sheeting.spans": "Refused above 1.",
    "building.dynamics.material": "Describes a chimney. A warning says that it is not used.",
    "building.dynamics.weight_ratio": "The same.",
}
