"""Trapezoidal sheets, against makers' tables and values that were worked out apart from the code."""

import pytest

from tests.support.cases import printed
from tests.support.inputs import refusal, result, site, warnings_of

# Fischer 35/207, with the narrow flange up. Its table prints the resistances, and the sizes are inferred.
FISCHER = {"height_mm": 34.3, "period_mm": 207, "top_flange_mm": 40, "bottom_flange_mm": 119, "radius_mm": 5}
# Muncholm EM-40R/915, likewise.
MUNCHOLM = {**FISCHER, "height_mm": 39.25, "period_mm": 183}


def section(t, profile=FISCHER, annex="EN", **more):
    return result(
        "sheeting/trapezoidal-section", site=site(annex), steel="S320GD", profile={**profile, "thickness_mm": t}, **more
    )


@pytest.mark.parametrize(
    ("t", "in_table", "worked_out"),
    [
        (0.59, (8.79, 15.65), (31.34, 1.362, 1.297)),
        (0.71, (12.57, 21.95), (43.67, 1.795, 1.715)),
        (0.84, (17.35, 29.78), (51.67, 2.268, 2.221)),
    ],
)
def test_fischer_s_profile(t, in_table, worked_out):
    """Crippling is the maker's. Shear and bending were worked out apart, and lie below the maker's."""
    narrow, wide = section(t), section(t, support_width_mm=60)
    assert (narrow["r_rd_inner"], wide["r_rd_inner"]) == pytest.approx(in_table, rel=1.5e-3)
    assert [wide[key] for key in ("v_rd", "m_rd_top", "m_rd_bottom")] == pytest.approx(worked_out, rel=1e-3)


def test_the_way_to_fischer_s_resistances():
    wanted = {"web_angle": "55.02", "corner_allowance": "0.02166", "i_gross": "15.56", "r_rd_end": "6.289"}
    wanted |= {"rho_top": "0.6998", "e_c_top": "23.92", "i_top": "13.42"}
    wanted |= {"rho_bottom": "0.2719", "e_c_bottom": "17.99", "i_bottom": "9.640"}
    assert {key: section(0.71)[key] for key in wanted} == {key: printed(text) for key, text in wanted.items()}
    assert section(0.71, overhang_mm=60)["r_rd_end"] == pytest.approx(2 * 6.289, rel=1e-3)


@pytest.mark.parametrize(
    ("t", "at_one_metre", "inertia", "at_two_metres"), [(0.71, 13.05, 22.59, 4.13), (0.84, 18.02, 26.73, 5.22)]
)
def test_muncholm_s_profile_under_the_danish_factors(t, at_one_metre, inertia, at_two_metres):
    found = section(t, MUNCHOLM, "DK")
    assert (2 * found["r_rd_end"], found["i_gross"], 2 * found["m_rd_top"]) == pytest.approx(
        (at_one_metre, inertia, at_two_metres), rel=3e-3
    )


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"period_mm": 260}, "period_mm"),
        ({"period_mm": 150}, "period_mm"),
        ({"height_mm": 145}, "height_mm"),
        ({"radius_mm": 8}, "radius_mm"),
    ],
)
def test_a_profile_outside_the_method_is_refused(change, field):
    profile = {**FISCHER, "thickness_mm": 0.71, **change}
    assert (
        refusal("sheeting/trapezoidal-section", site=site(), steel="S320GD", profile=profile)["pointer"]
        == f"/profile/{field}"
    )


def test_a_wide_thin_flange_curls():
    profile = {**FISCHER, "period_mm": 400, "top_flange_mm": 70, "bottom_flange_mm": 290, "thickness_mm": 0.6}
    assert "flange-curls" in warnings_of("sheeting/trapezoidal-section", site=site(), steel="S320GD", profile=profile)
