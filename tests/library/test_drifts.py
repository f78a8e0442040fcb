"""Drifts on whole buildings, against values worked out from EN 1991-1-3."""

import math

import pytest
from shapely import Point, Polygon

import loadbook
from tests.support.cases import pick
from tests.support.inputs import PLAIN_HALL, changed, codes, one, site
from tests.support.loads import depth_at

HALL = {
    "project": {"name": "Hall"},
    "site": site(snow={"sk": 1}),
    "building": {"length": 15, "width": 24, "eaves_height": 6, "roof": {"type": "duopitch", "ridge_height": 9}},
}
TALLER = {"wall": "left", "height": 11, "width": 10}


def test_the_drift_at_a_gable_peaks_between_the_eaves_and_the_ridge():
    report = loadbook.report(changed(HALL, snow__neighbours=[TALLER]))
    # The step falls from 5 to 2 m. (b1 + b2) / 2h meets 2h / sk at h = 2.5, beyond the limit of 4.
    assert max(pick(report, "snow.loads[case=S-step-left].mu")) == 4
    assert depth_at(report, "S-step-left", 0, 0.5) == pytest.approx(25 / (2 * 4.75))
    deep = loadbook.report(changed(HALL, snow__neighbours=[TALLER], site__snow__sk=2))
    assert max(pick(deep, "snow.loads[case=S-step-left].mu")) == pytest.approx(math.sqrt(25 / 2))
    for y in range(24):
        h = 2 + abs(y + 0.3 - 12) / 4
        mu = min(25 / (2 * h), h)
        for x in (0, 3):
            assert depth_at(deep, "S-step-left", x, y + 0.3) >= 2 * (mu - (mu - 0.8) * x / max(2 * h, 5)) - 1e-9


def test_there_is_no_drift_where_the_roof_stands_above_the_neighbour():
    report = loadbook.report(changed(HALL, snow__neighbours=[{**TALLER, "height": 8}]))
    assert [depth_at(report, "S-step-left", 0, y) for y in (0.2, 12, 23.8)] == pytest.approx([4, 0.8, 4])


def test_a_large_box_is_a_step_on_every_side_and_its_wind_is_not_assessed():
    box = {"x": 20, "y": 10, "length": 20, "width": 20, "height": 4}
    flat = {"length": 60, "width": 40, "eaves_height": 10, "roof": {"type": "flat"}}
    report = loadbook.report(
        changed(HALL, building=flat, snow__obstructions=[box], site__wind={"vb0": 25, "terrain": 2})
    )
    spots = [(19.999999, 20), (16, 20), (16, 2.1), (16, 1.9), (30, 9.999999), (30, 20)]
    assert [depth_at(report, "S-drifts-all", *spot) for spot in spots] == pytest.approx([4, 2.4, 2.4, 0.8, 3.75, 0.8])
    assert any("obstructions" in row["reason"] for row in pick(report, "not_assessed[action=wind]"))


def test_a_step_and_the_valleys_drift_together_and_the_greater_holds():
    roof = {"type": "multispan", "spans": 3, "pitch": 15}
    report = loadbook.report(changed(HALL, building__roof=roof, snow__neighbours=[TALLER]))
    for x, y in ((0, 8), (3, 8.1), (9, 7), (14, 16), (2, 2), (14, 2)):
        alone = [depth_at(report, case, x, y) for case in ("S-ii", "S-step-left")]
        assert depth_at(report, "S-drifts-all", x, y) == pytest.approx(max(alone))
    assert depth_at(report, "S-drifts-all", 14, 16) == pytest.approx(1.2)
    (case,) = pick(report, "load_cases[name=S-drifts-all]")
    plans = [Polygon([corner[:2] for corner in load["polygon"]]) for load in case["loads"]]
    assert sum(plan.area for plan in plans) == pytest.approx(15 * 24)
    assert sum(plan.contains(Point(3.3, 7.7)) for plan in plans) == 1


def test_a_steep_lower_roof_keeps_its_own_load_and_slides_towards_the_wall():
    steep = changed(HALL, building__width=10, building__roof={"type": "duopitch", "pitch": 45})
    report = loadbook.report(changed(steep, snow__neighbours=[{**TALLER, "wall": "front"}]))
    assert depth_at(report, "S-step-front", 7, 0) == pytest.approx(20 / 10 + 0.8 * 5 / 10)
    at_gable = loadbook.report(changed(steep, snow__neighbours=[{**TALLER, "height": 12}]))
    assert depth_at(at_gable, "S-step-left", 14, 2) == pytest.approx(0.4)


def test_exceptional_drifts_in_all_valleys_hold_no_more_than_fell():
    roof = {"type": "multispan", "spans": 4, "pitch": 40}
    report = loadbook.report(changed(HALL, building__roof=roof, site__snow__exceptional_drifts=True))
    assert one(report, "snow.loads[case=S-B2-1,part=valley].mu") == 3
    assert one(report, "load_cases[name=S-B2-all].force_z") == pytest.approx(-15 * 24)


def test_a_neighbour_s_gable_drifts_at_its_worst_height():
    """mu_w = min(18 / 2h, 2h / 0.7) is above 4 between 1.4 and 2.25 m, and far less at the eaves and at the ridge."""
    house = {"wall": "left", "height": 3.2, "width": 12}
    request = changed(
        PLAIN_HALL, site__snow__sk=0.7, building__length=6, building__eaves_height=3, snow__neighbours=[house]
    )
    assert "neighbour-taken-as-level" in codes(loadbook.report(request))
    report = loadbook.report(changed(request, snow__neighbours__0__ridge_height=7))
    assert max(pick(report, "snow.loads.s")) == pytest.approx(2.8)


def test_the_valley_beside_a_like_neighbour_is_that_of_two_spans():
    twin = {"wall": "back", "height": 6.2, "width": 12, "upper_pitch": 12, "upper_slope_width": 6}
    request = changed(PLAIN_HALL, site__snow__exceptional_drifts=True, building__roof={"type": "duopitch", "pitch": 12})
    both = changed(request, building__width=24, building__roof={"type": "multispan", "pitch": 12, "spans": 2})
    beside, whole = (loadbook.report(one) for one in (changed(request, snow__neighbours=[twin]), both))
    for situation in ("persistent", "accidental"):
        path = f"snow.loads[situation={situation}].s"
        assert max(pick(beside, path)) == pytest.approx(max(pick(whole, path)))
