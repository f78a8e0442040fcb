import math

import numpy as np
import pytest

from tests.support.inputs import changed, refusal, result, site, warnings_of

WAVE = {"height_mm": 18, "period_mm": 76, "radius_mm": 22.5}
SHEET = {
    "site": site(),
    "steel": "S320GD",
    "profile": {**WAVE, "thickness_mm": 0.6},
    "span": 1.15,
    "loads": {"permanent": 0.061, "wind_pressure": 1.24, "wind_suction": -1.65},
}
SCREWS = {"diameter_mm": 5.5, "washer_mm": 16, "support_thickness_mm": 2, "support_f_u": 360}


def checked(**changes):
    return result("sheeting/corrugated", **changed(SHEET, **changes))


@pytest.mark.parametrize(("h", "p", "radius"), [(18, 76, 23), (46, 150, 29.25), (30, 130, 8), (46, 100, 20)])
def test_section_against_numerical_integration(h, p, radius):
    angles = np.linspace(0.01, math.pi / 2, 400_001)
    miss = (h / 2 - radius * (1 - np.cos(angles))) * np.cos(angles) - (p / 4 - radius * np.sin(angles)) * np.sin(angles)
    arc = np.linspace(0, angles[np.argmax(miss < 0)], 20_000)
    x, y = radius * np.sin(arc), h / 2 - radius * (1 - np.cos(arc))
    x, y = np.append(x, np.linspace(x[-1], p / 4, 20_000)), np.append(y, np.linspace(y[-1], 0, 20_000))
    inertia = 4 * 0.8 / p * np.sum(((y[1:] + y[:-1]) / 2) ** 2 * np.hypot(np.diff(x), np.diff(y)))
    found = checked(profile={"height_mm": h, "period_mm": p, "radius_mm": radius, "thickness_mm": 0.8})
    assert found["i_y"] == pytest.approx(inertia, rel=1e-4)
    assert found["i_sls"] <= found["i_y"]


def test_a_slender_wave_loses_stiffness_in_service():
    found = checked(profile={"height_mm": 30, "period_mm": 150, "radius_mm": 38, "thickness_mm": 0.6})
    slenderness = math.sqrt(320 / 1.5 / found["sigma_elr"])
    assert found["i_sls"] / found["i_y"] == pytest.approx(1.126 - 0.419 * slenderness)


def test_design_thickness():
    assert checked(profile={**WAVE, "nominal_thickness_mm": 0.65})["thickness_mm"] == pytest.approx(0.61)
    assert checked(profile={**WAVE, "nominal_thickness_mm": 0.8, "tolerance_percent": 10})[
        "thickness_mm"
    ] == pytest.approx(0.72)


def test_snow_on_plan_and_weight_on_the_slope():
    found = checked(pitch=60, loads={"permanent": 0.2, "snow": 2})
    assert (found["q_ed_down"], found["q_ed_up"]) == pytest.approx((1.35 * 0.1 + 1.5 * 0.5, 0))


def test_screws():
    found = checked(screws=SCREWS)
    through, out = 0.5 * 16 * 0.6 * 390 / 1250, 0.45 * 5.5 * 2 * 360 / 1250
    assert (found["fixing"]["pull_through"], found["fixing"]["pull_out"]) == pytest.approx((through, out))
    assert found["screws_per_metre"] == pytest.approx((1.5 * 1.65 - 0.061) * 1.15 / 2 / out)
    gripping = checked(screws={**SCREWS, "thread_pitch_mm": 1.8, "position": "quarter"})["fixing"]
    assert (gripping["pull_through"], gripping["pull_out"]) == pytest.approx((0.9 * through, out * 0.65 / 0.45))


@pytest.mark.parametrize(
    ("changes", "pointer"),
    [
        ({"spans": 2}, "/spans"),
        ({"profile__height_mm": 50}, "/profile/height_mm"),
        ({"profile__period_mm": 75}, "/profile/period_mm"),
        ({"profile__radius_mm": 25}, "/profile/radius_mm"),
        ({"profile__period_mm": 150, "profile__radius_mm": 45}, "/profile/radius_mm"),
        ({"profile": {**WAVE, "nominal_thickness_mm": 0.57}}, "/profile/nominal_thickness_mm"),
        ({"method": "simplified", "profile__radius_mm": 5}, "/method"),
        ({"loads__wind_suction": 1.65}, "/loads/wind_suction"),
        ({"profile__thickness_mm": 2, "screws": SCREWS}, "/screws"),
    ],
)
def test_outside_the_method(changes, pointer):
    assert refusal("sheeting/corrugated", **changed(SHEET, **changes))["pointer"] == pointer


def test_a_grade_below_the_tested_one_is_flagged():
    assert "steel-below-tested-grade" in warnings_of("sheeting/corrugated", **changed(SHEET, steel="S250GD"))


@pytest.mark.parametrize("limit", [20, 200])
def test_each_tabulated_span_just_passes(limit):
    loads = [SHEET["loads"], {"permanent": 0.1, "snow": 3}]
    request = changed(SHEET, span=None, profile=WAVE, thicknesses_mm=[0.6, 1], loads=loads, deflection_limit=limit)
    rows = result("sheeting/span-table", **request)["rows"]
    mode = "bending" if limit == 20 else "deflection"
    assert [row["governing"] for row in rows] == [f"{mode}-up", f"{mode}-down"] * 2
    for row in rows:
        case = {
            "profile__thickness_mm": row["thickness_mm"],
            "loads": loads[row["load"] - 1],
            "deflection_limit": limit,
        }
        assert [checked(span=row["span"] * factor, **case)["passes"] for factor in (0.999, 1.001)] == [True, False]


def test_curved_panel_tends_to_the_flat_plate_and_the_cylinder():
    panel = {"thickness_mm": 1, "steel": "S350GD", "alpha_z": 0.28}
    flat = result("sheeting/curved-panel", width_mm=60, radius_mm=100_000, **panel)
    assert flat["sigma_cr"] == pytest.approx(4 * 189_800 / 60**2, rel=1e-3)
    slenderness, chi = flat["slenderness"], flat["chi"]
    assert (1 - chi) * (0.73 - slenderness * chi) == pytest.approx(0.28 * (slenderness - 0.33) * chi**2, rel=1e-9)
    shell = result("sheeting/curved-panel", width_mm=1000, radius_mm=15, **panel)
    # This form of the buckling factor tends to half the classical 0.605 E t / R of a perfect cylinder.
    assert shell["sigma_cr"] == pytest.approx(0.605 / 2 * 210_000 / 15, rel=1e-3)
    assert shell["chi"] == 1
