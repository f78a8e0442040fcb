"""Mezzanines, and the patterns of imposed loads."""

import pytest

import loadbook
from tests.support.cases import pick
from tests.support.inputs import PLAIN_HALL, changed, codes, governing, one, refusal, site

STORE = {"category": "E1", "level": 3, "layers": [{"load": 2}]}


def with_floors(*floors, **changes):
    return changed(PLAIN_HALL, building__floors=list(floors), **changes)


def on_columns(report, case):
    return {
        row["member"]: (row["position"], -row["force_z"]) for row in pick(report, f"frames.point_loads[case={case}]")
    }


def test_a_mezzanine_shares_its_load_between_the_frames_and_its_own_columns():
    """Its beams span 5 m from the front columns, and its joists 6 m between the frames and 3 m into the next bay."""
    report = loadbook.report(with_floors({**STORE, "length": 9, "width": 5}))
    assert one(report, "load_cases[name=Q-E].force_z") == pytest.approx(-7.5 * 45)
    widths = {"F1-C1": 3, "F2-C1": 3 + 2.25, "F3-C1": 0.75}
    assert on_columns(report, "G-floors") == {
        name: pytest.approx((3, 2 * 2.5 * width)) for name, width in widths.items()
    }
    assert one(report, "imposed.floors.on_frames") == 0.5
    assert codes(report) > {"floor-on-frames", "floor-on-own-columns"}


def test_a_floor_over_the_whole_plan_is_all_on_the_frames_unless_it_has_its_own_columns():
    report = loadbook.report(with_floors(STORE))
    assert sum(pick(report, "frames.reactions[case=Q-E].r_z")) == pytest.approx(7.5 * 360)
    assert "floor-on-own-columns" not in codes(report)
    apart = loadbook.report(with_floors({**STORE, "carried_by": "own-columns"}))
    assert (apart["frames"]["point_loads"], "floor-on-own-columns" in codes(apart)) == ([], True)


def test_a_floor_that_stops_just_short_of_a_column_still_bears_on_it():
    report = loadbook.report(with_floors({**STORE, "y": 0.3, "width": 11.4}))
    assert one(report, "imposed.floors.on_frames") == 1


def test_mezzanines_side_by_side_are_no_storeys():
    offices = [{**STORE, "category": "B", "x": x, "length": 6} for x in (0, 8, 16, 24)]
    last = loadbook.report(with_floors(*offices, building__column_area=9))["imposed"]["column"][-1]
    assert last["n_q_reduced"] == last["n_q"]


@pytest.mark.parametrize(
    ("floors", "pointer"),
    [
        ([{"x": 31}], "0/x"),
        ([{"y": -1}], "0/y"),
        ([{"x": 20, "length": 11}], "0/length"),
        ([{"width": 13}], "0/width"),
        ([{"length": 10}, {"x": 9}], "1/level"),
        ([{"length": 10, "level": 6.1}], "0/level"),
    ],
)
def test_a_floor_outside_the_building_or_in_another_is_refused(floors, pointer):
    request = with_floors(*({**STORE, **floor} for floor in floors))
    assert refusal("report", **request)["pointer"] == f"/building/floors/{pointer}"


def loaded_bays(report, case):
    polygons = pick(report, f"load_cases[name={case}].loads.polygon")
    return sorted(int(min(x for x, _, _ in polygon) // 6) + 1 for polygon in polygons)


def test_a_floor_is_loaded_on_alternate_bays_and_on_every_pair_as_one_action():
    report = loadbook.report(with_floors(STORE))
    action = pick(report, "combinations.actions[name=imposed E]")[0]
    patterns = [loaded_bays(report, case) for case in action["cases"][1:]]
    assert (action["relation"], patterns) == ("exclusive", [[1, 3, 5], [2, 4], [1, 2, 4, 5], [2, 3, 5], [1, 3, 4]])
    longer = loadbook.report(with_floors(STORE, building__length=120))
    assert len(longer["load_cases"]) == len(report["load_cases"])


def test_a_roof_is_loaded_span_by_span_and_one_span_alone_bends_more():
    roof = {"type": "multispan", "spans": 2, "pitch": 3}
    request = changed(
        PLAIN_HALL, building__roof=roof, building__width=30, site=site(), imposed__roof={"category": "H", "q_k": 1}
    )
    both, patterned = (loadbook.report(changed(request, imposed__patterns=wanted)) for wanted in (False, None))
    assert one(patterned, "load_cases[name=Q-roof-spans-odd].force_z") == pytest.approx(-450)
    inner = "frames.forces[member=F2-C2,governs=moment,extreme=max].m_ed"
    assert (one(both, inner), one(patterned, inner) > 10) == (0, True)


def test_a_roof_in_use_and_the_floors_below_it_are_loaded_together():
    report = loadbook.report(with_floors({**STORE, "category": "C3"}, imposed__roof={"category": "C3"}))
    factors = pick(report, "combinations.governing[limit_state=STR,quantity=force_z,extreme=min].factors")[0]
    assert (factors["Q-roof"], factors["Q-C"]) == (1.5, 1.5)


def test_two_halls_that_share_their_columns_are_loaded_in_turn():
    twins = changed(PLAIN_HALL, building__blocks=[{**PLAIN_HALL["building"], "x": 0, "y": 12}])
    assert one(loadbook.report(twins), "load_cases[name=Q-roof-spans-even].force_z") == pytest.approx(-0.4 * 360)


def test_a_mezzanine_on_its_own_columns_does_not_hold_the_hall_down():
    island = {**STORE, "x": 9, "y": 3, "length": 12, "width": 6, "layers": [{"load": 9}]}
    plain, beside, tied = (loadbook.report(with_floors(*floors)) for floors in ([], [island], [STORE]))
    held = [pick(report, "combinations.stability.stabilising") for report in (plain, beside, tied)]
    assert held[1] == pytest.approx(held[0])
    assert held[2][-1] - held[0][-1] == pytest.approx(0.9 * 2 * 360)
    assert governing(beside, "force_z", "min") < governing(plain, "force_z", "min") - 1.35 * 9 * 72


def test_inserts_come_in_any_order_and_may_stand_above_the_low_eaves():
    inserts = [{**STORE, "x": x, "length": 6, "y": 8, "count": 2, "storey_height": 3.5} for x in (0, 24)]
    report = loadbook.report(with_floors(*inserts, building__roof={"type": "monopitch", "pitch": 15}))
    assert pick(report, "imposed.floors.level") == [3, 6.5, 3, 6.5]
    assert one(report, "imposed.floors.on_frames") == 0.5


@pytest.mark.parametrize(("length", "ties"), [(6, False), (30, True)])
def test_a_long_floor_says_that_it_ties_the_frames(length, ties):
    assert ("floor-ties-frames" in codes(loadbook.report(with_floors({**STORE, "length": length})))) == ties
