"""An array of heights gives what its heights give one by one."""

from fractions import Fraction
from itertools import product

import numpy as np
import pytest

import loadbook
from loadbook.trace import Trace, expression, formula
from loadbook.wind import many_heights
from loadbook.wind.climate import Climate
from tests.support.inputs import WINDY, site

ANNEXES = loadbook.load_annexes().by_code
HILL = {"feature": "hill", "height": 30, "upwind_length": 60, "downwind_length": 90}
CLIFF = {"feature": "cliff", "height": 50, "upwind_length": 100}
GROUNDS = [
    {},
    {"c_o": 1.2},
    {"c_season": 0.9, "direction": 100, "return_period": 20},
    {"surroundings": [40] * 8},
    {"orography": {**HILL, "x": -30}},
    {"orography": {**HILL, "x": 50}},
    {"orography": {**CLIFF, "x": 5}},
    {"orography": {**CLIFF, "x": 550}},
    {"distance_to_shore_km": 4, "distance_in_town_km": 2, "upwind_buildings": {"height": 8, "gap": 12}},
]
# The ends of the annexes' bands and their least heights, with a height beside each.
EDGES = [0, 1, 2, 4, 5, 7, 8, 10, 16, 18, 25, 50, 100, 200, 300, 500]
HEIGHTS = sorted([*EDGES, *(edge + 0.01 for edge in EDGES)])


def faults(profile, z):
    with pytest.raises(loadbook.Refusal) as raised:
        profile.q_p(z)
    return raised.value.errors


def assert_as_one_by_one(place, annexes=None):
    single, whole = (loadbook.WindProfile(place, annexes=annexes) for _ in range(2))
    heights = [z for z in HEIGHTS if z <= single._climate.z_max]
    np.testing.assert_allclose(whole.q_p(np.array(heights)), [single.q_p(z) for z in heights], rtol=1e-12, atol=0)
    assert whole.warnings == single.warnings
    return {warning["code"] for warning in whole.warnings}


def is_allowed(place):
    try:
        loadbook.WindProfile(place)
    except loadbook.Refusal:
        return False
    return True


def own_annex(folder, rule):
    text = f'[wind]\nprofiles = ["exposure"]\n[wind.terrains.X]\nq_p = {rule}\n'
    (folder / "xx.toml").write_text(f'code = "XX"\nname = "X"\nversion = "1"\nreplace = ["wind.terrains"]\n{text}')
    return site("XX", wind={"vb0": 25, "terrain": "X"}), loadbook.load_annexes(folder)


@pytest.mark.parametrize(("code", "profile"), [(code, one) for code in ANNEXES for one in ANNEXES[code].wind.profiles])
def test_every_profile_terrain_and_ground(code, profile):
    rules = ANNEXES[code].wind
    velocities = [{"vb0": 26}, *({"zone": zone} for zone in list(rules.zones)[:4])]
    places = [
        site(code, 60, use_recommended=True, wind={"profile": profile, "terrain": terrain, **velocity, **ground})
        for terrain, velocity, ground in product(rules.terrains, velocities, GROUNDS)
    ]
    allowed = list(filter(is_allowed, places))
    assert {place["wind"]["terrain"] for place in allowed} == {
        name for name, terrain in rules.terrains.items() if profile != "simplified" or terrain.simplified
    }
    for place in allowed:
        assert_as_one_by_one(place)


@pytest.mark.parametrize(
    "place",
    [
        site(wind={"q_p": 0.9}),
        site("PL", 900, wind={"zone": 3, "terrain": "III"}),
        site("PL", 900, wind={"zone": 3, "terrain": "III", "profile": "exposure"}),
        site("DE", 10, place="Hamburg", wind={"terrain": "II"}),
    ],
)
def test_an_own_pressure_an_altitude_factor_and_a_place(place):
    assert_as_one_by_one(place)


def test_a_warning_that_only_some_heights_give():
    place = site(wind={"vb0": 25, "terrain": "II", "orography": {**CLIFF, "height": 10, "x": 350}})
    assert not loadbook.WindProfile(place).warnings
    assert "orography-not-below-one" in assert_as_one_by_one(place)


@pytest.mark.parametrize(
    "place",
    [
        WINDY,
        site(wind={"q_p": 0.9}),
        site("PL", wind={"zone": 1, "terrain": "II"}),
        site("DE", wind={"zone": 2, "terrain": "IV"}),
        site("FR", 60, wind={"vb0": 24, "terrain": "II", "surroundings": [40] * 8}),
    ],
)
def test_without_a_hill_or_charts_no_height_is_worked_out_alone(place, monkeypatch):
    monkeypatch.delattr(Climate, "work_out")
    for heights in (np.arange(50), [1.5, 20.0], [[1, 2.5]]):
        assert loadbook.WindProfile(place).q_p(heights).all()


@pytest.mark.parametrize("ground", [{}, {"orography": {**HILL, "x": 0}}])
@pytest.mark.parametrize(
    "heights",
    [
        [3.0, 40.0],
        [3, np.float32(40.5), Fraction(7, 2)],
        (3, 40.0),
        range(4),
        [],
        [[], []],
        [[1, 2, 30], [40, 50, 60]],
        [np.array([5.0, 6.0]), np.array([7, 8])],
        np.array(12.0),
        np.arange(24, dtype=np.uint8).reshape(2, 3, 4).T,
        np.linspace(0, 200, 9, dtype=np.float32)[::-2],
    ],
)
def test_the_shape_is_kept(heights, ground):
    profile, given = loadbook.WindProfile(site(wind=WINDY["wind"] | ground)), np.array(heights, float)
    found = profile.q_p(heights)
    assert (type(found), found.dtype, found.shape) == (np.ndarray, np.float64, given.shape)
    np.testing.assert_allclose(found.ravel(), [profile.q_p(z) for z in given.ravel().tolist()], rtol=1e-12)
    np.testing.assert_array_equal(np.array(heights, float), given)


@pytest.mark.parametrize("z", [20, 20.0, np.float64(20), np.float32(20), np.int64(20)])
def test_a_number_gives_a_float(z):
    profile = loadbook.WindProfile(WINDY)
    assert (type(profile.q_p(z)), profile.q_p(z)) == (float, profile.q_p(20.0))


@pytest.mark.parametrize(
    "bad", [-0.1, 200.1, float("nan"), float("inf"), 10**400, "12", b"1", True, False, np.True_, None, 2j, {}]
)
def test_the_first_bad_height_is_refused_as_it_is_alone(bad):
    profile = loadbook.WindProfile(WINDY)
    (alone,) = faults(profile, bad)
    assert alone["pointer"] == "/z"
    assert faults(profile, [5.0, 6.0, bad]) == [alone | {"pointer": "/z/2"}]
    assert faults(profile, [5.0, bad, -1.0, "x"]) == [alone | {"pointer": "/z/1"}]
    assert faults(profile, [[5, 6], [bad, 7]]) == [alone | {"pointer": "/z/1/0"}]


@pytest.mark.parametrize(
    ("heights", "pointer"),
    [
        (np.array([1, np.nan, -1]), "/z/1"),
        (np.array([[1, 2], [3, 201]]), "/z/1/1"),
        (np.array([True]), "/z/0"),
        (np.array(["12"]), "/z/0"),
        (np.array([1 + 0j]), "/z/0"),
        (np.array([1], "timedelta64[s]"), "/z/0"),
        ([np.array([1.0]), np.array([True])], "/z/1/0"),
        ([1, [2, 3]], "/z/1"),
        ([np.ones((2, 2)), np.ones((2, 3))], "/z"),
    ],
)
@pytest.mark.parametrize("place", [WINDY, site(wind={"vb0": 25, "terrain": "II", "orography": {**HILL, "x": 0}})])
def test_bad_arrays(place, heights, pointer):
    assert [fault["pointer"] for fault in faults(loadbook.WindProfile(place), heights)] == [pointer]


def test_a_refusal_that_blames_the_site_also_names_the_height():
    profile = loadbook.WindProfile(site("FR", 100, wind={"vb0": 24, "terrain": "II", "surroundings": [40] * 8}))
    (alone,) = faults(profile, 10)
    assert alone["pointer"] == "/site/wind/surroundings"
    assert faults(profile, [150, 10, -1]) == [alone, alone | {"pointer": "/z/1"}]


@pytest.mark.parametrize("rule", ["min(1 / (z - 5) ** 2, 2)", "abs(z - 5)", "sqrt(z - 6)", "(z - 6) ** 0.5"])
def test_an_own_rule_without_a_value_at_one_height(tmp_path, rule):
    place, annexes = own_annex(tmp_path, f"'q_b * {rule}'")
    profile = loadbook.WindProfile(place, annexes=annexes)
    assert faults(profile, [9.0, 5.0]) == [faults(profile, 5.0)[0] | {"pointer": "/z/1"}]


def test_an_own_rule_with_a_complex_value(tmp_path):
    place, annexes = own_annex(tmp_path, "'z + (-q_b) ** 0.5'")
    assert faults(loadbook.WindProfile(place, annexes=annexes), [9.0])[0]["pointer"] == "/z/0"


def test_an_own_rule_holds_only_within_its_band(tmp_path):
    bands = "[{ up_to = 5, value = 1 }, { up_to = 50, value = 'q_b * sqrt(z - 5)' }]"
    assert_as_one_by_one(*own_annex(tmp_path, bands))


@pytest.mark.parametrize("name", expression.FUNCTIONS)
def test_every_function_of_a_formula_takes_arrays(name):
    step = formula("Test", f"y = {name}(z, 0.5, 1 - z)" if name in ("min", "max") else f"y = {name}(z)", "", "")
    z = [0.1, 0.45, 0.8]
    found = many_heights.on_arrays(step)(z=np.array(z))
    np.testing.assert_allclose(found, [step(Trace(), z=one) for one in z], rtol=1e-12)
