"""The British annex, against published checks and values worked out from its rules."""

import pytest

import loadbook
from loadbook.trace import Trace
from loadbook.wind.charts import read_chart
from tests.support.cases import pick, printed
from tests.support.inputs import PLAIN_HALL, changed, codes, one, refusal, result, site, warnings_of
from tests.support.steps import assert_steps_hold

TOWN = site("GB", 32, wind={"vb0": 21.51, "terrain": "town", "distance_to_shore_km": 55, "distance_in_town_km": 0.2})
COUNTRY = site("uk", wind={"vb0": 25, "terrain": "country", "distance_to_shore_km": 30})


def peak(given, z, **wind):
    answer = loadbook.calculate("wind/peak-pressure", {"site": {**given, "wind": given["wind"] | wind}, "z": z})
    assert_steps_hold(answer["steps"])
    return {step["symbol"]: step["result"] for step in reversed(answer["steps"]) if step["symbol"] != "c_e"} | answer[
        "result"
    ]


def test_a_site_in_a_town():
    """A design spreadsheet that Gardner quotes."""
    found = peak(TOWN, 7)
    assert [found[key] for key in ("v_b", "c_e", "q_p")] == [*map(printed, ("22.20", "2.14", "0.65"))]
    charts = loadbook.load_annexes().by_code["GB"].wind.charts
    read = [
        read_chart("", "x", chart, 7, km, Trace())
        for chart, km in ((charts.c_r, 55), (charts.c_r_town, 0.2), (charts.i_v, 55), (charts.k_i_town, 0.2))
    ]
    assert read == pytest.approx([0.9498, 0.8262, 0.1804, 1.5985], rel=0.003)


def test_the_example_of_pd_6688():
    assert peak(COUNTRY, 33)["c_e"] == pytest.approx(3.23, rel=0.01)


def test_the_altitude_counts_less_higher_up():
    assert [peak({**COUNTRY, "altitude": 200}, z)["v_b"] for z in (5, 80)] == pytest.approx([30, 25 + 5 * 0.125**0.2])


@pytest.mark.parametrize(("gap", "lowered"), [(10, 8), (40, 4), (60, 0)])
def test_the_displacement_height(gap, lowered):
    at_sea_level = {**TOWN, "altitude": 0}
    sheltered = peak(at_sea_level, 30, upwind_buildings={"height": 10, "gap": gap})
    assert sheltered["q_p"] == pytest.approx(peak(at_sea_level, 30 - lowered)["q_p"])


def test_orography():
    assert peak(COUNTRY, 20, c_o=1.4)["q_p"] == pytest.approx(peak(COUNTRY, 20)["q_p"] * 1.25**2)
    # The charts satisfy ce = ((1 + 3 Iv) cr)^2, so the two routes meet where the hill is slight.
    assert peak(COUNTRY, 70, c_o=1.001)["q_hill"] == pytest.approx(peak(COUNTRY, 70)["q_p"], rel=0.01)
    hill = {"feature": "hill", "height": 300, "upwind_length": 1500, "x": -1400, "foot_altitude": 0}
    high = {**COUNTRY, "altitude": 300}
    assert peak(high, 10, orography=hill)["q_p"] == peak(high, 10)["q_p"]


def test_each_face_takes_the_greatest_directional_factor_within_45_degrees():
    report = loadbook.report(changed(PLAIN_HALL, site=COUNTRY, building__orientation=0))
    assert pick(report, "wind.directions.c_dir") == [0.865, 0.765, 0.965, 1]
    assert report["annex"]["code"] == report["input"]["site"]["annex"] == "GB"


def test_an_unknown_distance_is_taken_at_its_worst():
    unknown = site("GB", wind={"vb0": 25, "terrain": "town"})
    assert peak(unknown, 10)["q_p"] == peak(site("GB", wind={"vb0": 25, "terrain": "sea"}), 10)["q_p"]
    assert warnings_of("wind/peak-pressure", site=unknown, z=10) == {"shore-distance-assumed", "town-distance-assumed"}
    assert refusal("wind/peak-pressure", site=changed(TOWN, wind__terrain="country"), z=10)["pointer"].endswith(
        "in_town_km"
    )
    assert refusal("wind/peak-pressure", site=changed(COUNTRY, annex="EN", wind__terrain=2), z=10)["pointer"].endswith(
        "shore_km"
    )
    assert refusal("wind/peak-pressure", site=COUNTRY, z=201)["pointer"] == "/z"


def zones(name, **shape):
    found = result(f"wind/{name}", site=COUNTRY, **({"b": 40, "d": 30, "h": 10} | shape))["zones"]
    return {zone["zone"]: pytest.approx((zone["cp_min"], zone["cp_max"])) for zone in found}


def test_one_coefficient_serves_every_loaded_area():
    assert zones("walls", loaded_area=1)["A"] == (-1.2, -1.2)
    assert zones("flat-roof", loaded_area=1)["F"] == (-2, -2)


def test_roofs():
    assert zones("flat-roof", parapet_height=2)["F"] == (-1.85, -1.85)
    across, along = (zones("duopitch-roof", pitch=22.5, theta=theta) for theta in (0, 90))
    assert [across[zone] for zone in "FIJ"] == [(-0.8, 0.5), (-0.5, -0.5), (-1.1, -1.1)]
    assert along["G"] == (-1.3, 0.3)
    assert zones("duopitch-roof", pitch=5, theta=0)["I"] == (-0.4, -0.4)
    assert zones("monopitch-roof", pitch=15, theta=90)["Fup"] == (-2.6, 0.2)
    for roof in (
        {"type": "hipped", "pitch": 20},
        {"type": "duopitch", "pitch": -10},
        {"type": "sawtooth", "pitch": 20, "spans": 2},
    ):
        assert refusal("report", **changed(PLAIN_HALL, site=COUNTRY, building__roof=roof))["pointer"] == "/site/annex"


@pytest.mark.parametrize(
    ("gap", "a"),
    [({"width": 10}, -1.6), ({"width": 21}, -1.2), ({"width": 2}, -1.6), ({"width": 2, "neighbour_e": 12}, -1.2)],
)
def test_funnelling(gap, a):
    assert zones("walls", side_gap=gap)["A"] == (a, a)


def test_only_the_wall_at_the_gap_is_funnelled():
    request = changed(PLAIN_HALL, site=COUNTRY)
    report = loadbook.report(changed(request, wind__gaps=[{"wall": "back", "width": 6}]))
    assert [one(report, f"wind.zones[theta=90,face={face},zone=A].cp_min") for face in ("front", "back")] == [
        -1.2,
        -1.6,
    ]
    assert set(pick(report, "wind.pressures[theta=90,zone=A].cp_min")) == {-1.2, -1.6}
    assert codes(loadbook.report(request)) - codes(loadbook.report(changed(request, wind__gaps=[]))) == {
        "funnelling-not-assessed"
    }
    assert (
        refusal("report", **changed(PLAIN_HALL, wind__gaps=[{"wall": "back", "width": 6}]))["pointer"] == "/wind/gaps"
    )


def test_the_size_factor():
    body = {"site": COUNTRY, "b": 25, "d": 10, "h": 20}
    assert result("wind/structural-factor", **body, structure="framed-building")["cscd"] == pytest.approx(0.915)
    assert result("wind/structural-factor", **body, size_zone="c", c_d=1.1)["cscd"] == pytest.approx(0.8325 * 1.1)
    assert refusal("wind/structural-factor", **body)["pointer"] == "/c_d"


SNOW = site("GB", 100, snow={"zone": 3})


@pytest.mark.parametrize(("zone", "altitude", "s_k"), [(3, 100, 0.5), (3, 0, 0.5), (6.5, 625, 1.85)])
def test_ground_snow(zone, altitude, s_k):
    assert result("snow/ground", site=site("GB", altitude, snow={"zone": zone}))["s_k"] == pytest.approx(s_k)


def test_one_slope_of_a_duopitch_roof_is_bare():
    found = result("snow/duopitch-roof", site=SNOW, left_pitch=30, right_pitch=45)
    assert [pick(found, f"loads[case={case}].mu")[1:3] for case in ("ii", "iii")] == [
        [0, pytest.approx(0.6)],
        [pytest.approx(1.2), 0],
    ]


def test_drifts_are_those_of_annex_b_alone():
    """Gardner's hand checks."""
    valley = result("snow/multispan-roof", site=SNOW, left_pitch=22, right_pitch=22, left_width=6, right_width=6)
    step = result("snow/abutting-roof", site=SNOW, step_height=4, upper_width=15, lower_width=20)
    assert (one(valley, "loads[part=valley].mu"), one(valley, "loads[part=valley].s")) == pytest.approx((3, 1.5))
    assert (step["l_s"], one(step, "loads[part=wall].mu")) == (15, printed("2.667"))
    assert set(pick(valley, "loads.case") + pick(step, "loads.case")) == {"i", "B2", "B3"}
    assert refusal("snow/ground", site=changed(SNOW, snow__exceptional_drifts=False))["pointer"].endswith("drifts")
    assert refusal("snow/obstruction", site=SNOW, height=3, width=4)["pointer"] == "/width"


def test_a_building_s_drifts_are_accidental():
    snow = {
        "neighbours": [{"wall": "left", "height": 10, "width": 15}],
        "obstructions": [{"x": 20, "y": 4, "length": 3, "width": 3, "height": 2}],
    }
    report = loadbook.report(changed(PLAIN_HALL, site=SNOW, snow=snow, building__roof__parapet_height=1))
    assert pick(report, "load_cases[action=snow].name") == ["S-i"]
    assert {"S-B3-left", "S-B4-front", "S-B4-obstruction-1-x"} < set(pick(report, "load_cases.name"))


def test_a_vault_drifts_on_one_side():
    """A radius of 10 m, and eaves that slope at 45 degrees."""
    found = result("snow/cylindrical-roof", site=SNOW, span=20 * 0.5**0.5, rise=10 - 10 * 0.5**0.5)
    assert pick(found, "loads[case=ii].mu") == pytest.approx([0, 0, 0.4, 1, 0.5])
    assert one(found, "loads[case=iii,part=left].x") == pytest.approx(10 * 0.5**0.5 - 5)
    assert set(pick(result("snow/cylindrical-roof", site=SNOW, span=20, rise=2), "loads.case")) == {"i"}


def test_imposed_loads():
    office = result("imposed/floor", site=SNOW, category="B1", area=100, storeys=2)
    assert [office[key] for key in ("q_k", "point_load", "alpha_a", "alpha_n")] == pytest.approx([2.5, 2.7, 0.9, 0.9])
    assert result("imposed/floor", site=SNOW, category="H", pitch=45)["q_k"] == pytest.approx(0.3)
    assert refusal("imposed/floor", site=SNOW, category="E")["pointer"] == "/site/annex"
    assert result("imposed/floor", site=SNOW, category="E", q_k=12)["q_k"] == 12


def test_expression_6_10b():
    """SCI P364, example 2."""
    actions = [{"type": "permanent", "cases": ["G"]}, {"type": "imposed", "category": "B", "cases": ["Q"]}]
    request = {
        "actions": actions,
        "effects": {"G": [15, 40], "Q": [30, 50]},
        "expression": "6.10a/b",
        "limit_states": ["STR"],
    }
    assert result("combinations/envelope", site=SNOW, **request)["envelopes"][0]["max"] == [
        printed("63.7"),
        printed("125.0"),
    ]
