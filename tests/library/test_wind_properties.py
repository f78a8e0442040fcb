"""Invariants of every wind shape, over its whole valid range."""

import math
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st
from shapely import Polygon, box, union_all
from shapely.affinity import scale

import loadbook
from tests.support.inputs import WINDY, result, site
from tests.support.steps import assert_steps_hold

plan = st.floats(0.01, 2000) | st.floats(2, 60)
height = st.floats(0.01, 200) | st.floats(2, 30)
areas = st.none() | st.floats(0.1, 30)
dynamics = st.none() | st.fixed_dictionaries(
    {"frequency": st.floats(0.02, 200), "damping": st.floats(0.002, 1), "mass_per_length": st.floats(1, 1e8)}
)


def block(**fields):
    return st.fixed_dictionaries({"b": plan, "d": plan, "h": height, "dynamics": dynamics, **fields})


def hipped(request):
    rises = [
        request[size] * math.tan(math.radians(request[key])) for size, key in (("d", "pitch"), ("b", "side_pitch"))
    ]
    return {**request, "theta": 0 if rises[0] <= rises[1] else 90}


def fitted(request):
    return {**request, "eaves_radius": request["eaves_radius"] * min(request["b"] / 2, request["d"] / 2, request["h"])}


def vault(request):
    rise = request.pop("ratio") * request["d"]
    return {**request, "rise": rise, "h": max(request["h"], rise)}


def canopy(form, low, **more):
    return block(form=st.just(form), pitch=st.floats(low, 30), blockage=st.floats(0, 1), **more)


thetas, spans = st.sampled_from([0, 90, 180]), st.integers(2, 20)
ROOFS = {
    "flat-roof": block(loaded_area=areas)
    | block(h=st.floats(1, 150), parapet_height=st.floats(0, 20))
    | block(eaves_radius=st.floats(0, 1)).map(fitted)
    | block(
        mansard_pitch=st.floats(30, 90), mansard_width=st.floats(0.01, 1), b=st.floats(2, 2000), d=st.floats(2, 2000)
    ),
    "monopitch-roof": block(pitch=st.floats(0, 75), theta=thetas, loaded_area=areas),
    "duopitch-roof": block(pitch=st.floats(-45, 75), theta=st.sampled_from([0, 90]), loaded_area=areas),
    "hipped-roof": block(pitch=st.floats(5, 75), side_pitch=st.floats(5, 75), loaded_area=areas).map(hipped),
    "multispan-roof": block(
        pitch=st.floats(0, 45), spans=spans, theta=thetas, form=st.sampled_from(["ridged", "troughed"])
    )
    | block(pitch=st.floats(0, 75), spans=spans, theta=thetas, form=st.just("sawtooth")),
    "vaulted-roof": block(d=st.floats(0.2, 400), ratio=st.floats(0.05, 0.5)).map(vault),
    "canopy": canopy("monopitch", 0) | canopy("duopitch", -20) | canopy("multibay", -20, bays=spans),
}
length, raised = st.floats(0.01, 100), st.floats(0, 100)
OTHERS = {
    "free-standing-wall": {
        "length": plan,
        "height": length,
        "base_height": raised,
        "return_length": raised,
        "solidity": st.floats(0.8, 1),
    },
    "signboard": {"b": plan, "h": length, "clearance": raised},
    "cylinder": {
        "diameter": st.floats(0.3, 100),
        "length": length,
        "base_height": raised,
        "roughness_mm": st.floats(0, 3),
        "ends": st.sampled_from(["free", "closed"]),
    },
    "prism": {
        "b": plan,
        "d": plan,
        "length": length,
        "base_height": raised,
        "ends": st.sampled_from(["free", "closed"]),
    },
}


def checked(name, request):
    answer = loadbook.calculate(f"wind/{name}", {"site": WINDY, **request})
    assert_steps_hold(answer["steps"])
    for zone in answer["result"].get("zones", ()):
        assert all(math.isfinite(zone[key]) for key in ("q_p", "w_min", "w_max", "area", "surface_area"))
        assert zone["w_min"] <= zone["w_max"]
    return answer["result"]


def assert_tiles(zones, surface):
    shapes = [Polygon(zone["polygon"]) for zone in zones]
    for zone, shape in zip(zones, shapes, strict=True):
        assert shape.is_valid
        assert zone["area"] > 0
        assert zone["area"] == pytest.approx(shape.area, rel=1e-6, abs=1e-9)
    whole = pytest.approx(surface.area, rel=1e-6, abs=1e-8)
    assert sum(shape.area for shape in shapes) == whole
    assert union_all(shapes, grid_size=1e-11).intersection(surface).area == whole


@pytest.mark.parametrize("name", ROOFS)
@given(data=st.data())
def test_roof_zones_tile_the_plan_and_mirror_about_the_wind(name, data):
    request = data.draw(ROOFS[name])
    zones = checked(name, request)["zones"]
    assert_tiles(zones, box(0, 0, request["d"], request["b"]))
    if request.get("theta") == 90 and (name == "monopitch-roof" or request.get("form") == "sawtooth"):
        return
    shapes = [(zone, Polygon(zone["polygon"])) for zone in zones]
    for zone, shape in shapes:
        image = scale(shape, 1, -1, origin=(0, request["b"] / 2))
        alike = [other for twin, other in shapes if (twin["w_min"], twin["w_max"]) == (zone["w_min"], zone["w_max"])]
        assert min(image.hausdorff_distance(other) for other in alike) < 1e-6


@given(
    block(
        loaded_area=areas,
        b=st.floats(1, 2000),
        strip_height=st.none() | st.floats(1, 50),
        strips=st.sampled_from(["windward", "all-walls"]),
    )
)
def test_wall_zones_tile_each_wall_and_the_sides_match(request):
    zones = checked("walls", request)["zones"]
    faces = {
        face: [zone for zone in zones if zone["face"] == face] for face in ("windward", "leeward", "left", "right")
    }
    for face, own in faces.items():
        assert_tiles(own, box(0, 0, request["d" if face in ("left", "right") else "b"], request["h"]))
    assert [{**zone, "face": "right"} for zone in faces["left"]] == faces["right"]


@pytest.mark.parametrize("name", OTHERS)
@given(data=st.data())
def test_forces_are_finite_and_positive(name, data):
    request = data.draw(st.fixed_dictionaries({**OTHERS[name], "dynamics": dynamics}))
    found = checked(name, request)
    assert 0 < found["force"] < math.inf
    if name == "free-standing-wall":
        base = request["base_height"]
        assert_tiles(found["zones"], box(0, base, request["length"], base + request["height"]))


@given(b=plan, d=plan, h=height, mu=st.floats(0, 1))
def test_internal_pressure_and_friction_stay_in_range(b, d, h, mu):
    assert -0.5 <= checked("internal-pressure", {"b": b, "d": d, "h": h, "mu": mu})["cpi_max"] <= 0.35
    friction = checked("friction", {"b": b, "d": d, "h": h, "surface": "rough"})
    assert 0 <= friction["area"] <= friction["area_parallel"]
    assert 0 <= friction["force"] < math.inf


@given(
    feature=st.sampled_from(["hill", "cliff"]),
    sizes=st.tuples(*[st.floats(0.1, 2000)] * 3),
    x=st.floats(-3000, 5000),
    z=st.floats(0, 200),
)
def test_orography_never_relieves_the_wind(feature, sizes, x, z):
    hill = dict(zip(("height", "upwind_length", "downwind_length"), sizes, strict=True), feature=feature, x=x)
    found = result("wind/peak-pressure", site=site(wind={**WINDY["wind"], "orography": hill}), z=z)
    assert 1 <= found["c_o"] <= 1.65
    assert found["q_p"] >= result("wind/peak-pressure", site=WINDY, z=z)["q_p"] * (1 - 1e-12)


PROFILES = [
    (annex["code"], terrain, profile)
    for annex in loadbook.load_annexes().describe()
    for terrain in annex["terrains"]
    for profile in annex["profiles"]
    # That one has a single value for the whole structure.
    if profile != "simplified"
]


@pytest.mark.parametrize(("annex", "terrain", "profile"), PROFILES)
def test_peak_pressure_on_flat_ground_never_falls_with_height(annex, terrain, profile):
    heights = sorted({index / 2 for index in range(401)} | {edge + 1e-6 for edge in (2, 4, 7, 8, 16, 50)})
    wind = {**({"zone": 4} if annex == "DE" else {"vb0": 25}), "terrain": terrain, "profile": profile}
    points = result("wind/peak-pressure", site=site(annex, wind=wind), z=heights)["profile"]
    assert all(0 < low["q_p"] <= high["q_p"] for low, high in pairwise(points))
