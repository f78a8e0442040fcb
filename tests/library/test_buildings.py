"""What a report works out by itself, against hand calculations."""

import math

import pytest

import loadbook
from loadbook.building.context import prepare
from loadbook.building.report import check
from loadbook.building.thermal.governing import scheme_of
from loadbook.combinations.generate import list_combinations
from tests.support.cases import pick
from tests.support.inputs import changed, codes, hall, one, result, site

COS = 6 / math.sqrt(37)
# 22 m/s, Polish power law, terrain II, at 9 m
Q_P = (1 + 7 / math.log(180)) * 0.625e-3 * (22 * 0.9**0.17) ** 2
DOOR = {"wall": "front", "area": 20, "position": 1}


@pytest.fixture(scope="module")
def report():
    return loadbook.report(hall())


def test_the_hall_has_four_patterns_and_both_internal_pressures(report):
    names = {case["name"] for case in report["load_cases"]}
    assert {
        f"W{theta}-{signs}-{inside}"
        for theta in (0, 180)
        for signs in ("ss", "sp", "ps", "pp")
        for inside in ("over", "under")
    } < names
    assert {name for name in names if name.startswith("W90")} == {"W90-s-over", "W90-s-under"}
    assert [omission["action"] for omission in report["not_assessed"]] == ["other"]


def test_end_frames_and_frames_across_two_zones(report):
    def column(frame):
        return one(report, f"frames.loads[case=W90-s-over,member=F{frame}-C1].qy_start")

    # e = 12: zone A reaches 2.4 m and B 12 m. The strips end at 3, 9 and 15 m.
    assert column(1) == pytest.approx(Q_P * (2.4 * -1.4 + 0.6 * -1.0))
    assert column(3) == pytest.approx(Q_P * (3 * -1.0 + 3 * -0.7))
    assert one(report, "frames.loads[case=S-i,member=F1-R1].qz_start") == pytest.approx(-0.72 * 3 * COS)


def test_governing_roof_loads(report):
    g = (7 * 9.81e-3 + 0.06 + 0.06 + 15 * 9.81e-3) * COS + 0.25 * COS**2
    share = (math.degrees(math.atan(1 / 6)) - 5) / 10
    down = 1.1475 * g + 1.5 * 0.72 * COS**2 + 0.9 * Q_P * (0.2 * (1 - share) + 0.3)
    up = g - 0.25 * COS**2 - 15 * 9.81e-3 * COS + 1.5 * Q_P * (-1.6 + 0.3 * share - 0.2)
    assert one(report, "combinations.governing[quantity=roof,limit_state=STR,extreme=max].value") == pytest.approx(down)
    assert one(report, "combinations.governing[quantity=roof,limit_state=STR,extreme=min].value") == pytest.approx(up)


def test_governing_resultants_are_those_of_the_full_list(report):
    cases = {case["name"]: case for case in report["load_cases"]}
    listed = list_combinations(scheme_of(report["combinations"]))
    for key, state in (("force_z", "EQU"), ("moment_x", "STR")):
        totals = {
            row["name"]: sum(factor * cases[name][key] for name, factor in row["factors"].items())
            for row in listed
            if row["limit_state"] == state
        }
        for row in pick(report, f"combinations.governing[quantity={key},limit_state={state}]"):
            assert row["value"] == pytest.approx({"min": min, "max": max}[row["extreme"]](totals.values()))
            assert row["value"] == pytest.approx(totals[row["name"]])


def test_the_sheet_is_checked_in_every_zone_as_the_single_calculation_would(report):
    sheeting = loadbook.report(hall(permanent=None))["sheeting"]
    assert [(row["theta"], row["zone"]) for row in sheeting["zones"]] == [(0, z) for z in "FGHIJ"] + [
        (90, z) for z in "FGHI"
    ]
    corner = sheeting["zones"][0]
    assert corner["wind_suction"] == pytest.approx(Q_P * (-2.2769 - 0.2), rel=1e-4)
    loads = {key: corner[key] for key in ("wind_pressure", "wind_suction")} | {
        "permanent": sheeting["section"]["weight"],
        "snow": 0.72,
        "imposed": 0.4,
    }
    alone = result(
        "sheeting/corrugated",
        site=site("PL", 250),
        **hall()["sheeting"],
        span=1,
        pitch=report["geometry"]["pitch"],
        loads=loads,
    )
    for key in ("utilisation_down", "utilisation_up", "deflection_up_mm", "screws_per_metre"):
        assert corner[key] == pytest.approx(alone[key])


def test_a_failing_sheet_is_a_warning():
    failing = loadbook.report(hall(sheeting__span=3))
    assert (failing["sheeting"]["passes"], "sheet-fails" in codes(failing)) == (False, True)


def test_missing_inputs_are_listed_and_never_zero():
    bare = loadbook.report(hall(site=site(), permanent=None))
    assert {omission["action"] for omission in bare["not_assessed"]} == {
        "wind",
        "snow",
        "permanent",
        "thermal",
        "sheeting",
        "other",
    }
    assert (bare["wind"], bare["snow"], bare["thermal"], bare["sheeting"]) == (None,) * 4


def test_orientation_sets_directional_factors_and_sun():
    turned = loadbook.report(hall(building__orientation=90, thermal__surface="dark"))
    # Zone 1, the greatest sector within 45 degrees of east, south, west and north.
    assert [row["c_dir"] for row in turned["wind"]["directions"]] == [0.7, 0.8, 1.0, 0.9]
    assert one(turned, "wind.directions[theta=0].q_p") == pytest.approx(0.49 * Q_P)
    assert one(turned, "thermal.elements[season=summer,face=left].t_out") == pytest.approx(38 - 1.325 + 32.5)


def test_the_frames_weight_does_not_hold_purlins_down(report):
    heavy = loadbook.report(hall(permanent__structure=1.5))
    for quantity, relieved in (("purlin", False), ("roof", False), ("rafter", True)):
        path = f"combinations.governing[quantity={quantity},limit_state=STR,extreme=min].value"
        assert (one(heavy, path) > one(report, path)) is relieved


def test_a_roof_in_use_loads_the_column_and_a_parapet_governs_apart():
    tower = loadbook.report(changed(loadbook.example("tower"), imposed__roof={"category": "C3"}))
    assert tower["imposed"]["column"][0]["n_q"] == pytest.approx(30 * (3.8 + 5))
    along = tower["wind"]["directions"][1]
    governing = one(tower, "combinations.governing[quantity=parapet,limit_state=STR,extreme=max].value")
    assert governing == pytest.approx(1.5 * 2.1 * along["q_p"])


def test_the_tower_s_column_and_storeys():
    tower = loadbook.report(loadbook.example("tower"))
    column = tower["imposed"]["column"]
    assert column[7]["alpha_n"] == pytest.approx(0.775)
    assert column[8]["n_q_reduced"] == pytest.approx(30 * (8 * (0.775 * 3 + 0.8) + 3))
    assert column[8]["n_g"] == pytest.approx(30 * (9 * 4.6 + 3.85 + 0.4))
    across = tower["wind"]["directions"][0]
    per_metre = across["cscd"] * across["q_p"] * (0.8 + 0.625) * 120
    storey = pick(tower, "wind.storeys[theta=0,level=6.7]")[0]
    assert (storey["force"], storey["force_reduced"]) == pytest.approx((3.35 * per_metre, 3.35 * per_metre * 0.94375))
    assert one(tower, "wind.directions[theta=90].friction_force") == pytest.approx(0.01 * 8300 * across["q_p"])
    case = pick(tower, f"load_cases[name={across['case']}]")[0]
    on_walls = [load for load in case["loads"] if load["surface"] == "wall"]
    assert {max(z for *_, z in load["polygon"]) for load in on_walls} == {33.5}


def test_overturning_moment_of_uneven_snow():
    case = pick(loadbook.report(hall()), "load_cases[name=S-ii]")[0]
    assert (case["force_z"], case["moment_x"]) == pytest.approx((-1.08 * 180, -0.36 * 180 * 3))


def test_drifts_on_a_flat_roof():
    flat = loadbook.report(loadbook.example("flat"))
    assert one(flat, "snow.loads[case=S-parapets-y,part=wall].s") == pytest.approx(1.6)
    assert pick(flat, "snow.loads[case=S-step-left].x") == [0, 10, 36]
    assert one(flat, "load_cases[name=S-step-left].force_z") == pytest.approx(-18 * 1.2 * (0.8 * 36 + 3.2 * 10 / 2))
    assert one(flat, "load_cases[name=S-obstruction-1-x].force_z") == pytest.approx(-0.96 * 648 - 2 * 5 * 0.84)
    assert {"S-B3-left", "S-B4-front"} < set(pick(flat, "load_cases[action=accidental snow].name"))


def test_a_drift_that_does_not_rise_repeats_the_even_case_and_is_dropped():
    low = loadbook.report(changed(loadbook.example("flat"), building__roof__parapet_height=0.2, snow=None))
    assert pick(low, "load_cases[action=snow].name") == ["S-i"]


def test_valleys_overhang_and_guards():
    valleys = loadbook.report(loadbook.example("multispan"))
    assert pick(valleys, "snow.loads[case=S-ii,part=valley].x") == pytest.approx([15, 30])
    barn = loadbook.report(loadbook.example("duopitch"))["snow"]
    s = 0.8 * 0.93 * math.exp(0.00134 * 650)
    assert (barn["overhang"], barn["guard_force"]) == pytest.approx((s**3 / 3, s * 6 * math.sin(math.radians(35))))


@pytest.mark.parametrize(
    ("changes", "pointer"),
    [
        ({"building__roof__ridge_height": 50}, "/building/roof/ridge_height"),
        ({"building__roof__spans": 2}, "/building/roof/spans"),
        ({"building__eaves_height": 400, "building__roof__ridge_height": 401}, "/building/eaves_height"),
        ({"building__frame_spacing": 0.1}, "/building/frame_spacing"),
        (
            {"building__eaves_height": 99, "building__roof__ridge_height": 100, "wind__strip_height": 0.1},
            "/wind/strip_height",
        ),
        ({"building__roof": {"type": "vaulted", "rise": 2}}, "/sheeting"),
        ({"building__roof": {"type": "hipped", "pitch": 40, "hip_pitch": 10}}, "/building/roof/hip_pitch"),
        ({"building__openings": [{**DOOR, "area": 500}]}, "/building/openings"),
        ({"building__floors": [{"level": 3, "category": "Z", "layers": [{"load": 1}]}]}, "/building/floors/0/category"),
        ({"site__wind__direction": 0}, "/site/wind/direction"),
        ({"site__snow__zone": 9}, "/site/snow/zone"),
        ({"snow__neighbours": [{"wall": "left", "height": 5, "width": 9}]}, "/snow/neighbours/0/height"),
        ({"sheeting__profile__radius_mm": 30}, "/sheeting/profile/radius_mm"),
        ({"sheeting__span": 0.5}, "/sheeting/span"),
        ({"sheeting__weight": 1}, "/sheeting/weight"),
        ({"sheeting__spans": 3}, "/sheeting/spans"),
        ({"combinations__limit_states": ["seismic"]}, "/combinations/limit_states"),
    ],
)
def test_the_check_before_queueing_finds_what_a_stage_would(changes, pointer):
    for attempt in (lambda request: check(prepare(request, loadbook.load_annexes())), loadbook.report):
        with pytest.raises(loadbook.Refusal) as raised:
            attempt(hall(**changes))
        assert raised.value.errors[0]["pointer"] == pointer


def test_spelling_does_not_change_the_report(report):
    assert loadbook.report(hall(site__annex="pl", site__wind__terrain=2, building__roof__type=" Duopitch")) == report
