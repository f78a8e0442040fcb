"""Wind rules against printed check values and hand calculations, which stand beside each expectation."""

import math

import pytest

import loadbook
from tests.support.cases import pick, printed
from tests.support.inputs import WINDY, one, refusal, result, site, warnings_of

Q_10 = 0.9189  # 25 m/s, terrain II, at 10 m
BLOCK = {"site": WINDY, "b": 20, "d": 30, "h": 10}


@pytest.mark.parametrize(
    ("feature", "height", "upwind", "downwind", "x", "z", "c_o"),
    [  # The validation report of KAYENN
        ("hill", 30, 200, 300, -50, 10, "1.1445"),
        ("hill", 30, 200, 300, 60, 10, "1.1962"),
        ("cliff", 50, 100, None, 100, 20, "1.3237"),
        ("cliff", 50, 100, None, 5, 20, "1.4896"),
        ("cliff", 20, 200, None, 0, 10, "1.1843"),
        ("hill", 4, 100, 100, 0, 10, "1.0000"),
        ("hill", 30, 200, 300, 601, 10, "1.0000"),
    ],
)
def test_orography(feature, height, upwind, downwind, x, z, c_o):
    hill = {"feature": feature, "height": height, "upwind_length": upwind, "downwind_length": downwind, "x": x}
    assert result("wind/peak-pressure", site=site(wind={**WINDY["wind"], "orography": hill}), z=z)["c_o"] == printed(
        c_o
    )


def test_ten_year_wind():
    found = result("wind/peak-pressure", site=site(wind={**WINDY["wind"], "return_period": 10}), z=10)
    assert found["v_b"] / 25 == printed("0.902")


@pytest.mark.parametrize(
    ("eaves", "f", "g", "h"),
    [
        ({}, -1.8, -1.2, -0.7),
        ({"parapet_height": 0.75}, -1.3, -0.85, -0.7),
        ({"parapet_height": 3}, -1.2, -0.8, -0.7),
        ({"eaves_radius": 1.5}, -0.6, -0.65, -0.3),
        ({"mansard_pitch": 75, "mansard_width": 2}, -1.55, -1.25, -0.6),
        ({"mansard_pitch": 45, "mansard_width": 1.9}, -1.8, -1.2, -0.7),
    ],
)
def test_flat_roof_eaves(eaves, f, g, h):
    roof = result("wind/flat-roof", **BLOCK, **eaves)
    assert [one(roof, f"zones[zone={zone}].cp_min") for zone in "FGHI"] == pytest.approx([f, g, h, -0.2])


def test_mansard_slope_takes_the_duopitch_values():
    roof = result("wind/flat-roof", **BLOCK, mansard_pitch=30, mansard_width=3)
    assert [(zone["cp_min"], zone["cp_max"]) for zone in roof["mansard_zones"]] == [(-0.5, 0.7)] * 2


@pytest.mark.parametrize(
    ("pitch", "low", "high"), [(5, -0.6, 0.0), (9.46, -0.5108, 0.0), (-10, -0.55, 0.2), (60, -0.2, -0.2)]
)
def test_duopitch_zone_i_never_mixes_signs(pitch, low, high):
    roof = result("wind/duopitch-roof", **BLOCK, pitch=pitch, theta=0)
    assert (one(roof, "zones[zone=I].cp_min"), one(roof, "zones[zone=I].cp_max")) == pytest.approx((low, high))


def test_monopitch_corners_differ_along_the_slope():
    roof = result("wind/monopitch-roof", **BLOCK, pitch=15, theta=90, loaded_area=math.sqrt(10))
    assert one(roof, "zones[zone=Fup].cp_min") == pytest.approx(-2.65)
    assert one(roof, "zones[zone=Flow].cp_min") == pytest.approx(-2.0)


def test_hipped_roof_has_n_only_on_the_hip_end_and_k_only_on_the_long_face():
    across = result("wind/hipped-roof", site=WINDY, b=30, d=10, h=8, pitch=30, theta=0)
    along = result("wind/hipped-roof", site=WINDY, b=10, d=30, h=8, pitch=30, theta=90)
    assert {zone["zone"] for zone in across["zones"]} == set("FGHIJKLM")
    assert {zone["zone"] for zone in along["zones"]} == set("FGHIJLMN")
    # Each L is a parallelogram, e/10 = 1 m along the eave and 5 m up the plan.
    assert pick(along, "zones[zone=L].area") == pytest.approx([5, 5])
    assert refusal("wind/hipped-roof", site=WINDY, b=30, d=10, h=8, pitch=30, theta=90)["pointer"] == "/theta"


@pytest.mark.parametrize(
    ("form", "theta", "pitch", "later"),
    [
        ("ridged", 0, 15, [-0.9, -0.5, -0.54, -0.3, -0.54]),
        ("troughed", 0, 15, [-0.72, -0.4, -0.54, -0.3]),
        ("sawtooth", 180, 15, [-0.72, -0.54]),
        ("sawtooth", 0, 60, [-0.4, -0.4]),
    ],
)
def test_later_spans_are_sheltered(form, theta, pitch, later):
    roof = result("wind/multispan-roof", **BLOCK, spans=3, form=form, theta=theta, pitch=pitch)
    assert [zone["cp_min"] for zone in roof["zones"][-len(later) :]] == pytest.approx(later)
    assert roof["least_force"] == pytest.approx(0.05 * Q_10 * 600, rel=1e-4)


def test_low_vault_is_interpolated_towards_the_ground():
    roof = result("wind/vaulted-roof", site=WINDY, b=20, d=10, h=5.9, rise=2.6)
    assert one(roof, "zones[zone=A].cp_max") == printed("0.25")
    assert refusal("wind/vaulted-roof", **BLOCK, rise=1)["pointer"] == "/rise"


def test_openings_select_their_rule():
    def found(*openings):
        internal = result("wind/internal-pressure", **BLOCK, openings=list(openings))
        return internal["rule"], pytest.approx((internal["cpi_min"], internal["cpi_max"]), abs=1e-3)

    d = 0.7 + 0.1 * (1 / 3 - 0.25) / 0.75
    door, vent = {"face": "windward", "area": 15}, {"face": "leeward", "area": 6}
    assert found(door, vent) == ("dominant-face", (0.825 * d,) * 2)
    assert found({"face": "left", "area": 9}) == ("dominant-face", (-1.08, -0.45))
    sides = [{"face": "left", "area": 3, "zone": "A"}, {"face": "left", "area": 1, "zone": "B"}]
    assert found(*sides) == ("dominant-face", (-0.99,) * 2)
    # mu = 0.5: 0.156 at h/d = 0.25 and 0.117 at 1.
    assert found(door, {**vent, "area": 15}) == ("opening-ratio", (0.1518,) * 2)
    wide_open = [{**door, "area": 70}, {**vent, "area": 70}]
    assert "30 %" in refusal("wind/internal-pressure", **BLOCK, openings=wide_open)["detail"]
    unknown = result("wind/internal-pressure", **BLOCK)
    assert (unknown["cpi_min"], unknown["cpi_max"]) == (-0.3, 0.2)


def test_canopies():
    single = {**BLOCK, "form": "monopitch", "pitch": 10}
    assert one(result("wind/canopy", **single, blockage=1), "zones[zone=A].cp_min") == -2.1
    assert "canopy-cell-disputed" in warnings_of("wind/canopy", **single, blockage=1)
    half = result("wind/canopy", **single, blockage=0.5)
    assert half["force"] == pytest.approx(-1.15 * Q_10 * 600 / math.cos(math.radians(10)), rel=1e-4)
    assert half["slopes"][0]["x"] == 7.5
    level = result("wind/canopy", **BLOCK, form="duopitch", pitch=0, blockage=0)
    assert (one(level, "zones[zone=C].cp_min"), one(level, "zones[zone=C].cp_max")) == (-1.6, 1.3)
    bays = result("wind/canopy", **BLOCK, form="multibay", bays=5, pitch=10, blockage=0)
    assert [slope["c_f_max"] for slope in bays["slopes"][::2]] == pytest.approx([0.4, 0.36, 0.28, 0.36, 0.4])
    assert [slope["c_f_min"] for slope in bays["slopes"][::2]] == pytest.approx([-0.56, -0.49, -0.49, -0.49, -0.56])


@pytest.mark.parametrize(
    ("fields", "zone_a"), [({}, 2.6), ({"return_length": 1}, 2.35), ({"solidity": 0.9}, 1.9), ({"length": 60}, 3.4)]
)
def test_free_standing_wall(fields, zone_a):
    wall = result("wind/free-standing-wall", **{"site": WINDY, "length": 8, "height": 2, **fields})
    assert one(wall, "zones[zone=A].cp_max") == pytest.approx(zone_a)


def test_low_signboard_is_a_wall():
    board = result("wind/signboard", site=WINDY, b=30, h=9, clearance=1)
    assert (board["treated_as_wall"], board["z_e"]) == (True, 10)
    assert board["force"] == pytest.approx(Q_10 * 9 * (3 * 2.3 + 17 * 1.4 + 10 * 1.2), rel=1e-4)


def test_cylinder_against_kayenn():
    """Re = 1.3934e7 and k/b = 3.33e-5 give 0.7706; psi 0.6639 gives 0.9016 at 90 degrees."""
    diameter = 1.3934e7 * 15e-6 / math.sqrt(2000 * Q_10 / 1.25)
    found = result("wind/cylinder", site=WINDY, diameter=diameter, length=10, roughness_mm=0.0333 * diameter)
    assert found["c_f0"] == printed("0.7706")
    slender = result("wind/cylinder", site=WINDY, diameter=15 / 10**0.639, length=15, base_height=150, surface="glass")
    assert slender["psi_lambda"] == printed("0.6639")
    assert one(slender, "pressures[angle=90].cp") / -1.15 == printed("0.9016")
    assert result("wind/cylinder", site=WINDY, diameter=0.02, length=1, roughness_mm=0)["c_f0"] == 1.2


def test_prism():
    found = result("wind/prism", site=WINDY, b=8 / 15, d=8 / 15, length=10, corner_radius=8 / 150)
    assert (found["slenderness"], found["psi_r"], found["c_f0"]) == pytest.approx((37.5, 0.75, 2.1))
    assert found["psi_lambda"] == printed("0.843")  # EurocodeApplied
    assert found["force"] == pytest.approx(2.1 * 0.75 * 0.8435 * Q_10 * 16 / 3, rel=2e-4)
    assert result("wind/prism", site=WINDY, b=1, d=2**0.5, length=32.5)["slenderness"] == pytest.approx(1.7 * 32.5)


def test_friction_on_the_calcpad_hall():
    found = result("wind/friction", site=WINDY, b=12, d=30, h=9, pitch=9.4623, surface="very rough")
    assert (found["area_parallel"], found["area_perpendicular"]) == (printed("845"), printed("204"))
    assert found["force"] == pytest.approx(0.04 * found["q_p"] * 845 * 6 / 30, rel=1e-3)
    assert result("wind/friction", site=WINDY, structure="wall", b=0.2, d=30, h=2, surface="smooth")["area"] == 120


TOWER = {"site": site(wind={"vb0": 26, "terrain": "III"}), "b": 120, "d": 10, "h": 35}
DYNAMICS = {"frequency": 0.9, "damping": "steel-building", "mass_per_length": 150000, "c_f": 2.0}


def test_a_shape_computes_the_structural_factor_from_dynamics():
    assert result("wind/walls", **TOWER, dynamics=DYNAMICS)["cscd"] == printed("0.773")
    assert refusal("wind/walls", **TOWER, dynamics=DYNAMICS, cscd=1)["pointer"] == "/dynamics"
    assert "cscd-assumed" in warnings_of("wind/walls", **TOWER)
    assert "cscd-assumed" not in warnings_of("wind/walls", **BLOCK)


def test_frequency_estimates_and_damping():
    def found(**dynamics):
        return result("wind/structural-factor", **TOWER, dynamics={"damping": 0.05, **dynamics})

    assert found(frequency="eccs")["frequency"] == printed("0.90")
    assert found(frequency="annex-f")["frequency"] == printed("1.31")
    assert found(frequency=1, added_damping=0.1)["damping"] == pytest.approx(0.15)
    stack = {"frequency": "annex-f", "damping": "steel-stack", "material": "steel", "weight_ratio": 0.81}
    chimney = result("wind/structural-factor", site=WINDY, structure="chimney", b=3, d=3, h=60, dynamics=stack)
    assert chimney["frequency"] == pytest.approx(1000 * 3 / 3600 * 0.9)


@pytest.mark.parametrize(
    ("structure", "b", "d", "h", "exempt"),
    [
        ("building", 20, 10, 14.9, True),
        ("building", 20, 10, 15, False),
        ("framed-building", 20, 10, 39, True),
        ("framed-building", 20, 10, 41, False),
        ("chimney", 5, 5, 32, True),
        ("chimney", 5, 5, 33, False),
    ],
)
def test_exemptions(structure, b, d, h, exempt):
    request = {"site": WINDY, "structure": structure, "b": b, "d": d, "h": h}
    if exempt:
        assert result("wind/structural-factor", **request)["cscd"] == 1
    else:
        assert refusal("wind/structural-factor", **request)["pointer"] == "/dynamics"


def test_zones_along_many_spans_reach_as_far_as_the_building_s_own():
    roof = result("wind/multispan-roof", site=WINDY, b=36, d=40, h=12, pitch=15, spans=6, theta=90)
    assert {max(s for s, _ in polygon) for polygon in pick(roof, "zones[zone=H].polygon")} == {12}


def test_where_j_meets_k_the_larger_local_suction_holds():
    roof = result("wind/hipped-roof", site=WINDY, b=30, d=10, h=8, pitch=22.4, theta=0, loaded_area=1)
    assert sorted({round(cp, 3) for cp in pick(roof, "zones[zone=K].cp_min")}) == [-1.352, -1.26]


def test_a_canopy_responds_as_a_raised_body():
    moving = {"site": WINDY, "b": 40, "d": 10, "dynamics": {"frequency": 3, "damping": 0.05}}
    rise = 10 * math.tan(math.radians(5))
    raised = result("wind/structural-factor", **moving, h=rise, clearance=12 - rise, structure="other")
    assert result("wind/canopy", **moving, h=12, form="monopitch", pitch=5, blockage=0)["cscd"] == pytest.approx(
        raised["cscd"]
    )


def test_annex_c():
    """z_s = 60 m over z_0 = 0.2 m, by hand from the formulas of Annex C."""
    dutch = site("NL", wind={"zone": 2, "terrain": "rural"})
    found = result("wind/structural-factor", site=dutch, b=30, d=30, h=100, dynamics={"frequency": 0.4, "damping": 0.1})
    scale, v_m = 300 * 0.3**0.58953, 27 * 0.20936 * math.log(300)
    across, up, f_l = 11.5 * 0.4 * 30 / v_m / 2, 11.5 * 0.4 * 100 / v_m * 3 / 8, 0.4 * scale / v_m
    size = 1 / (1 + math.hypot(across, up, 2 / math.pi * across * up))
    assert found["background"] == pytest.approx(1 / (1 + 1.5 * math.hypot(30, 100, 3000 / scale) / scale), rel=1e-4)
    assert found["resonance"] == pytest.approx(
        math.pi**2 / 0.2 * 6.8 * f_l / (1 + 10.2 * f_l) ** (5 / 3) * size, rel=1e-4
    )


@pytest.mark.parametrize(
    ("name", "fields", "code"),
    [
        ("walls", {"cscd": 0.9}, "cscd-not-for-cladding"),
        ("walls", {"h": 50, "strips": "all-walls"}, "strips-on-all-walls"),
        ("walls", {"site": site(wind={**WINDY["wind"], "c_season": 0.8})}, "wind-reduced-by-input"),
        ("walls", {"site": site("BG", wind={"zone": "Sofia", "terrain": 2})}, "zone-without-altitude"),
        ("canopy", {"form": "monopitch", "pitch": 30, "blockage": 1}, "canopy-also-empty"),
        ("flat-roof", {"mansard_pitch": 80, "mansard_width": 3}, "mansard-as-wall"),
    ],
)
def test_choices_that_lower_or_leave_out_a_load_are_flagged(name, fields, code):
    assert code in warnings_of(f"wind/{name}", **{**BLOCK, **fields})


@pytest.mark.parametrize(
    "place",
    [
        site(wind={"vb0": 27, "terrain": "IV", "c_o": 1.2}),
        site("PL", 700, wind={"zone": 3, "terrain": "III", "profile": "exposure"}),
        site("NO", 20, wind={"vb0": 24, "terrain": "I", "return_period": 100}),
    ],
)
def test_a_profile_gives_what_the_calculation_gives(place):
    profile = loadbook.WindProfile(place)
    answer = loadbook.calculate("wind/peak-pressure", {"site": place, "z": [0, 3.5, 41, 180]})
    assert [profile.q_p(point["z"]) for point in answer["result"]["profile"]] == [
        point["q_p"] for point in answer["result"]["profile"]
    ]
    assert profile.warnings == answer["warnings"]
    for height in (-1, 501, float("nan")):
        with pytest.raises(loadbook.Refusal, match="Must be from 0"):
            profile.q_p(height)


def test_near_a_threshold_a_warning_gives_the_other_side_s_value():
    def warned(name, code, **request):
        answer = loadbook.calculate(name, {"site": WINDY, **request})
        return [warning["values"] for warning in answer["warnings"] if warning["code"] == code]

    roof = {"b": 20, "d": 20, "h": 5, "theta": 180}
    # Table 7.3a at 5 degrees: F -2.3 on 5 m2, G -1.3 on 15 m2, H -0.8 on 380 m2.
    (other,) = warned("wind/monopitch-roof", "pitch-near-threshold", **roof, pitch=4.9)
    assert (other["low"], other["peak"]) == pytest.approx((-(11.5 + 19.5 + 304) / 400, -2.3))
    assert warned("wind/monopitch-roof", "pitch-near-threshold", **roof, pitch=6) == []
    hall = {"b": 10, "h": 5, "surface": "rough"}
    (other,) = warned("wind/friction", "friction-near-threshold", **hall | {"b": 4}, d=11.4)
    assert other["force"] == pytest.approx(0.02 * result("wind/peak-pressure", site=WINDY, z=5)["q_p"] * 14 * 3.4)
