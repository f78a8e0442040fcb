"""Overhanging snow and the force on guards, in a building's cases."""

import math

import pytest

import loadbook
from tests.support.cases import pick
from tests.support.inputs import PLAIN_HALL, changed, governing, one, site
from tests.support.loads import concentrated

ALPINE = changed(
    PLAIN_HALL,
    site=site(altitude=900, snow={"sk": 3}),
    building__roof={"type": "duopitch", "pitch": 25},
    building__purlin_spacing=1,
)
# s = 2.4 kN/m2 lies 0.8 m deep, so k = 2.4.
OVERHANG = 2.4 * 2.4**2 / 3


def test_the_overhang_loads_both_eaves_of_every_frame_and_their_purlin():
    report = loadbook.report(ALPINE)
    assert one(report, "load_cases[name=S-i].force_z") == pytest.approx(-2.4 * 360 - OVERHANG * 60)
    rows = [row for row in pick(report, "frames.point_loads[case=S-ii]") if row["member"].startswith("F2")]
    assert [row["force_z"] for row in rows] == pytest.approx([-6 * OVERHANG] * 2)
    assert one(report, "frames.reactions[case=S-i,member=F2-C1].r_z") == pytest.approx(2.4 * 36 + 6 * OVERHANG)
    cos = math.cos(math.radians(25))
    assert governing(report, "purlin", "max") >= 1.5 * (2.4 * cos**2 / 2 + OVERHANG * cos)


def test_it_hangs_from_the_tip_of_a_cantilever():
    report = loadbook.report(changed(ALPINE, building__roof__overhang={"front": 1.5}, permanent=None))
    moment = one(report, "frames.forces[member=F2-O1,governs=moment,extreme=min].m_ed")
    assert moment == pytest.approx(-1.5 * 6 * (2.4 * 1.5**2 / 2 + OVERHANG * 1.5))


@pytest.mark.parametrize(
    ("roof", "length"),
    [
        ({"type": "monopitch", "pitch": 10}, 30),
        ({"type": "hipped", "pitch": 25}, 84),
        ({"type": "multispan", "spans": 2, "pitch": 10}, 60),
        ({"type": "duopitch", "pitch": -10}, 0),
        ({"type": "flat", "parapet_height": 0.5}, 0),
    ],
)
def test_it_hangs_only_where_a_slope_falls_to_an_open_edge(roof, length):
    case = pick(loadbook.report(changed(ALPINE, building__roof=roof)), "load_cases[name=S-i]")[0]
    assert sum(-force[2] for force, _ in concentrated(case)) == pytest.approx(OVERHANG * length, rel=1e-5)


@pytest.mark.parametrize("roof", [{"type": "duopitch", "pitch": 25}, {"type": "hipped", "pitch": 25}])
def test_guards_move_the_snow_s_pull_and_add_no_weight(roof):
    low = changed(ALPINE, site__altitude=0, building__roof=roof)
    plain, guarded = (loadbook.report(changed(low, snow=snow)) for snow in ({}, {"guards": True, "guard_spacing": 4}))
    for key in ("force_y", "force_z", "moment_x"):
        assert one(guarded, f"load_cases[name=S-ii].{key}") == pytest.approx(
            one(plain, f"load_cases[name=S-ii].{key}"), abs=1e-6
        )
    first = pick(guarded, "load_cases[name=S-i].line_loads")[0][0]
    pull = 2.4 * 4 * math.sin(math.radians(25))
    assert (first["y"], first["q_y"], first["q_z"]) == pytest.approx(
        (0, -pull * math.cos(math.radians(25)), -pull * math.sin(math.radians(25)))
    )
    assert guarded["frames"]["point_loads"]


@pytest.mark.parametrize(("eaves", "edges"), [(4, 3), (6, 2), (9, 3)])
def test_it_hangs_above_a_lower_roof_and_not_into_a_valley(eaves, edges):
    """The lower block's ridge is above the hall's eaves, and its own near eaves end at the hall's wall."""
    block = {**ALPINE["building"], "x": 0, "y": 12, "eaves_height": eaves}
    case = pick(loadbook.report(changed(ALPINE, building__blocks=[block])), "load_cases[name=S-i]")[0]
    assert len(case["line_loads"]) == edges
