"""Overhead cranes, alone and in a hall."""

import math

import pytest

from tests.support.cases import pick, printed
from tests.support.inputs import changed, refusal, result, site

# The crane of Mavrogiorgos's printout.
LIFT = {
    "span": 18,
    "wheel_base": 4,
    "hook_approach": 1.51,
    "hoist_load": 80,
    "hoisting_class": "HC2",
    "hoisting_speed": 1 / 12,
}
CRANE = {**LIFT, "bridge_weight": 89.28, "crab_weight": 11.84}


def group(number, **changes):
    return pick(result("imposed/crane", **changed(CRANE, **changes)), f"groups[group={number}]")[0]


def test_the_printout_s_other_groups():
    assert [group(2)[key] for key in ("q_r_max", "q_r_max_far")] == [printed("67.162"), printed("28.454")]
    assert [group(3)[key] for key in ("q_r_min_near", "q_r_min")] == [printed("27.743"), printed("22.817")]
    assert [group(5, skew_angle=0.0015)[key] for key in ("guide_force", "h_s")] == [printed("8.496"), printed("6.040")]
    assert (group(5)["h_s"], group(6)["h_t_3"]) == (printed("18.86"), printed("9.184"))


def test_the_maker_s_wheel_loads_give_the_same_crane():
    by_weights = result("imposed/crane", **CRANE)["groups"]
    by_wheels = result("imposed/crane", **LIFT, wheel_loads={"greatest": 64.388, "least": 22.817})["groups"]
    assert by_wheels == [pytest.approx(row, abs=2e-3) for row in by_weights]


def test_a_release_the_test_load_and_the_buffer_by_hand():
    near = 80 * (18 - 1.51) / 36
    assert group(2, released_share=0.5, released_by="grab")["q_r_max"] == printed(f"{30.518 + 0.25 * near:.3f}")
    assert group(8)["q_r_max"] == printed(f"{30.518 + 1.25 * near:.3f}")
    newtons = 1.6 * 0.7 * 0.6 * math.sqrt(181_120 / 9.81 * 500_000)
    assert group(9, travel_speed=0.6, buffer_stiffness=500)["h_b"] == pytest.approx(newtons / 1000)


@pytest.mark.parametrize(
    ("change", "pointer"),
    [
        ({"hook_approach": 9}, "/hook_approach"),
        ({"crab_weight": None}, "/crab_weight"),
        ({"travel_speed": 1}, "/buffer_stiffness"),
        ({"bridge_weight": None, "wheel_loads": {"greatest": 50, "least": 20}}, "/wheel_loads/greatest"),
    ],
)
def test_a_crane_that_cannot_be_is_refused(change, pointer):
    assert refusal("imposed/crane", **changed(CRANE, **change))["pointer"] == pointer


def test_a_crane_stands_in_full_beside_leading_wind():
    actions = [
        {"type": "permanent", "cases": ["G"]},
        {"type": "crane", "cases": ["C"]},
        {"type": "wind", "cases": ["W"]},
    ]
    rows = pick(
        result("combinations/generate", site=site(), actions=actions, limit_states=["STR"]), "combinations.factors"
    )
    assert {"G": 1.35, "W": 1.5, "C": 1.35} in rows
    assert {"G": 1.35, "C": 1.35, "W": 0.9} in rows
