"""Overhead cranes, alone and in a hall."""

import math

import pytest

import loadbook
from tests.support.cases import pick, printed
from tests.support.inputs import PLAIN_HALL, changed, codes, one, refusal, result, site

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


HALL = changed(PLAIN_HALL, building__width=19, building__eaves_height=8, building__cranes=[{**CRANE, "rail_level": 6}])


def on_frame(report, case, frame=3):
    """For each column: the downward force, the force across, and the moment."""
    rows = pick(report, f"frames.point_loads[case={case}]")
    return [
        (-row["force_z"], row["force_y"], row["moment_x"]) for row in rows if row["member"].startswith(f"F{frame}-")
    ]


def test_the_loads_on_the_columns():
    """With beams of 6 m the second wheel counts for a third. Each rail is 0.5 m from its column."""
    report = loadbook.report(HALL)
    assert on_frame(report, "C1-g1-near-plus") == [
        pytest.approx(row, abs=0.01) for row in ((95.82, 2.76, -47.91), (38.51, 6.87, 19.26))
    ]
    assert on_frame(report, "C1-g1-far-minus") == [
        pytest.approx(row, abs=0.01) for row in ((38.51, -6.87, -19.26), (95.82, -2.76, 47.91))
    ]
    assert [row[1] for row in on_frame(report, "C1-g5-near-plus")] == [printed("18.86"), printed("-18.86")]
    assert [row[1] for row in on_frame(report, "C1-g6-near-minus-far")] == [0, pytest.approx(-9.184 / 2 * 4 / 3)]
    assert sum(pick(report, "frames.bracing_loads[case=C1-g1-near-plus].force")) == printed("15.06")
    assert one(report, "load_cases[name=C1-g4-near-plus].force_z") == pytest.approx(-181.12)
    assert pick(report, "combinations.actions[type=crane].psi") == [[1, 0.9, pytest.approx(101.12 / 181.12)]]
    factors = pick(report, "combinations.governing[limit_state=STR,quantity=force_z,extreme=min].factors")[0]
    assert [factor for case, factor in factors.items() if case.startswith("C1")] == [1.35]


def test_the_cases_do_not_grow_with_the_frames_and_load_only_those_that_the_crane_reaches():
    def cases(report):
        return pick(report, "combinations.actions[type=crane].cases")

    longer = loadbook.report(
        changed(HALL, building__length=120, building__cranes__0__start=12, building__cranes__0__end=26)
    )
    assert cases(longer) == cases(loadbook.report(HALL))
    assert [frame for frame in range(1, 22) if on_frame(longer, "C1-g1-near-plus", frame)] == [3, 4, 5, 6]


def test_two_cranes_add_up_and_share_the_weight_of_their_runway():
    crane = {**CRANE, "rail_level": 6, "runway_weight": 1.5}
    one_crane, two = (loadbook.report(changed(HALL, building__cranes=[crane] * count)) for count in (1, 2))
    assert one(two, "load_cases[name=G-runways].force_z") == pytest.approx(-2 * 1.5 * 30)
    path = "frames.foundations[member=F3-C1,limit_state=STR,governs=compression].r_z"
    assert one(two, path) - one(one_crane, path) > 1.35 * 90


def test_the_buffer_is_an_accidental_load_on_the_bracing():
    report = loadbook.report(
        changed(HALL, building__cranes__0__travel_speed=0.6, building__cranes__0__buffer_stiffness=500)
    )
    force = one(report, "cranes[group=9].h_b")
    assert one(report, "frames.bracing[wall=front,limit_state=accidental,extreme=max].force") > force * 18.5 / 19
    assert "crane" in pick(loadbook.report(HALL), "not_assessed.action")


@pytest.mark.parametrize(
    ("field", "value"),
    [("span", 19.5), ("rail_level", 8.1), ("in_span", 2), ("start", -1), ("end", 31), ("rail_offset", 1.1)],
)
def test_a_crane_that_does_not_fit_its_hall_is_refused(field, value):
    request = changed(HALL, **{f"building__cranes__0__{field}": value})
    assert refusal("report", **request)["pointer"] == f"/building/cranes/0/{field}"


def test_a_frame_between_two_blocks_carries_the_runways_of_both():
    first = changed(HALL, building__cranes__0__runway_weight=1.5)
    report = loadbook.report(changed(first, building__blocks=[{**first["building"], "x": 30, "y": 0}]))
    assert [row[0] for row in on_frame(report, "G-runways", 6)] == pytest.approx([9, 9])


def test_a_crane_on_inner_columns_says_that_they_need_bracing():
    wide = changed(HALL, building__width=38, building__roof={"type": "multispan", "spans": 2, "pitch": 5})
    assert ["crane-on-inner-columns" in codes(loadbook.report(one)) for one in (HALL, wide)] == [False, True]
