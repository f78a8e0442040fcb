"""Snow rules against printed check values and hand calculations."""

import math

import pytest

import loadbook
from tests.support.cases import pick, printed
from tests.support.inputs import SNOWY, one, refusal, result, site, warnings_of

DRIFTING = site(snow={"sk": 1.5, "exceptional_drifts": True, "exposure": "sheltered"})
STEP = {"site": SNOWY, "step_height": 3, "upper_width": 10, "lower_width": 8}


@pytest.mark.parametrize(
    ("years", "ratio"), [(5, "0.534"), (10, "0.680"), (25, "0.864"), (50, "1.000"), (100, "1.135")]
)
def test_return_period(years, ratio):
    snow = {"sk": 1, "return_period": years, "variation": 0.7}
    assert result("snow/ground", site=site(snow=snow))["s_k"] == printed(ratio)


def test_return_period_needs_a_variation_where_the_annex_has_none():
    assert refusal("snow/ground", site=site(snow={"sk": 1, "return_period": 10}))["pointer"] == "/site/snow/variation"


def test_guards_keep_the_snow_on_a_steep_roof():
    assert one(result("snow/monopitch-roof", site=SNOWY, pitch=70), "loads[case=i].s") == 0
    assert one(
        result("snow/monopitch-roof", site=SNOWY, pitch=70, snow_guards=True), "loads[case=i].s"
    ) == pytest.approx(1.2)
    assert result("snow/guard", site=SNOWY, pitch=45, width=5)["force"] == pytest.approx(1.2 * 5 / math.sqrt(2))


def test_sliding_snow_adds_half_of_the_upper_slope():
    found = result("snow/abutting-roof", **STEP, upper_pitch=30, upper_slope_width=5)
    assert found["mu_s"] * found["l_s"] / 2 == pytest.approx(0.5 * 0.8 * 5)
    assert one(found, "loads[case=ii,part=wall].mu") == pytest.approx(3 + 4 / 6)
    assert result("snow/abutting-roof", **STEP, upper_pitch=15)["mu_s"] == 0
    assert refusal("snow/abutting-roof", **STEP, upper_pitch=30)["pointer"] == "/upper_slope_width"


@pytest.mark.parametrize(("height", "mu_w", "l_s"), [(0.3, 0.8, 5), (1.5, 2.0, 5), (10, 0.9, 15), (20, 0.8, 15)])
def test_limits_of_the_drift(height, mu_w, l_s):
    found = result("snow/abutting-roof", **{**STEP, "step_height": height})
    assert (found["mu_w"], found["l_s"]) == pytest.approx((mu_w, l_s))


def test_a_short_lower_roof_cuts_the_drift_off():
    found = result("snow/abutting-roof", **{**STEP, "upper_width": 14, "lower_width": 4})
    assert found["l_s"] == 6
    assert one(found, "loads[case=ii,part=roof_edge].mu") == pytest.approx(3 - 2.2 * 4 / 6)
    assert pick(found, "loads[part=drift_end]") == []


def test_a_half_cylinder_is_loaded_only_up_to_sixty_degrees():
    found = result("snow/cylindrical-roof", site=SNOWY, span=20, rise=10)
    assert found["l_s"] == pytest.approx(10 * math.sqrt(3))
    assert one(found, "loads[case=iii,part=left].mu") == 2


def test_steep_valleys():
    slopes = {"left_pitch": 65, "right_pitch": 20}
    assert refusal("snow/multispan-roof", site=SNOWY, **slopes)["pointer"] == "/left_pitch"
    assert (
        one(result("snow/multispan-roof", site=site("PL", snow={"zone": 2}), **slopes), "loads[part=valley].mu") == 1.6
    )


def test_exceptional_drifts_take_no_exposure_and_are_accidental():
    step = result("snow/abutting-roof", **{**STEP, "site": DRIFTING})
    assert one(step, "loads[case=B3,situation=accidental,part=wall].s") == pytest.approx(2 * 10 / 8 * 1.5)
    assert one(step, "loads[case=B3,part=drift_end].x") == 8
    valley = result("snow/multispan-roof", site=DRIFTING, left_pitch=45, right_pitch=45, left_width=2, right_width=2)
    assert one(valley, "loads[case=B2,part=valley].s") == pytest.approx(4)
    box = result("snow/obstruction", site=DRIFTING, height=3, width=1.5)
    assert (one(box, "loads[case=B4,part=wall].mu"), one(box, "loads[case=B4,part=drift_end].x")) == (2, 5)
    parapet = result("snow/obstruction", site=DRIFTING, height=1.5, roof_width=20)
    assert (one(parapet, "loads[case=B4,part=wall].mu"), one(parapet, "loads[case=B4,part=drift_end].x")) == (2, 7.5)
    assert "exceptional-drift-not-assessed" in warnings_of("snow/obstruction", site=DRIFTING, height=3)


def test_poland_has_exceptional_drifts_at_steps_but_not_in_valleys():
    poland = site("PL", snow={"zone": 2})
    assert pick(result("snow/abutting-roof", **{**STEP, "site": poland}), "loads[case=B3]")
    assert not pick(result("snow/multispan-roof", site=poland, left_pitch=10, right_pitch=10), "loads[case=B2]")


def test_exceptional_snowfall_doubles_each_arrangement():
    snow = {"sk": 1.5, "exceptional_snowfall": True}
    found = result("snow/duopitch-roof", site=site(snow=snow), left_pitch=10, right_pitch=10)
    assert one(found, "loads[case=ii-exceptional,part=left,situation=accidental].s") == pytest.approx(1.2)


@pytest.mark.parametrize(
    ("annex", "altitude", "snow", "required"),
    [
        ("EN", 800, {"sk": 1}, False),
        ("EN", 801, {"sk": 1}, True),
        ("PL", 301, {"zone": 2}, True),
        ("PL", 100, {"zone": 4}, True),
    ],
)
def test_where_an_overhang_is_required(annex, altitude, snow, required):
    assert result("snow/overhang", site=site(annex, altitude, snow=snow), pitch=20)["required"] is required


def test_deep_overhang_and_bare_roof():
    assert result("snow/overhang", site=site(snow={"sk": 7.5}), pitch=0)["s_e"] == pytest.approx(1.5 * 36 / 3)
    assert result("snow/overhang", site=SNOWY, pitch=60)["s_e"] == 0


@pytest.mark.parametrize(
    ("where", "mu_s"),
    [
        (site(snow={"sk": 1}), 0.4 * 5 / 6),
        (site(snow={"sk": 1, "full_sliding": True}), 0.8 * 5 / 6),
        (site("CZ", snow={"sk": 1}), 0.8 * 5 / 6),
        (site("DE", snow={"sk": 1}, use_recommended=True), 0.8 * 5 / 6),
    ],
)
def test_the_annex_or_the_user_chooses_what_slides(where, mu_s):
    answer = loadbook.calculate(
        "snow/abutting-roof", {**STEP, "site": where, "upper_pitch": 45, "upper_slope_width": 5}
    )
    assert answer["result"]["mu_s"] == pytest.approx(mu_s)
    fading = [one["values"]["mu_s"] for one in answer["warnings"] if one["code"] == "sliding-snow-fades"]
    assert fading == pytest.approx([0.8 * 5 / 6] if mu_s < 0.5 else [])


def test_germany_fixes_the_thermal_coefficient():
    assert refusal("snow/ground", site=site("DE", snow={"zone": 2, "c_t": 0.99}))["pointer"] == "/site/snow/c_t"


def test_guards_keep_the_overhang_on_a_steep_roof():
    found = result("snow/overhang", site=site(snow={"sk": 3}), pitch=60, snow_guards=True)
    assert found["s_e"] == pytest.approx(2.4**3 / 3)


def test_a_zone_keeps_its_other_rules_beside_an_own_load():
    french = result("snow/ground", site=site("FR", 100, snow={"zone": "D", "sk": 1.0}))
    assert (french["s_k"], french["s_ad"]) == (1.0, 1.8)
    assert result("snow/overhang", site=site("PL", 100, snow={"zone": 4, "sk": 1.7}), pitch=10)["required"]
    assert result("snow/ground", site=site("CZ", 900, snow={"zone": "VIII", "sk": 5}))["s_k"] == 5
    for sk, warns in ((0.8, True), (0.9, False)):
        answer = loadbook.calculate("snow/ground", {"site": site("PL", snow={"zone": 2, "sk": sk})})
        assert ("sk-below-zone" in [one["code"] for one in answer["warnings"]]) is warns


@pytest.mark.parametrize(
    ("zone", "altitude", "s_k", "code"),
    [
        ("Kristiansand", 50, 4.5, "snow-zone-most-severe-part"),
        ("Aalesund", 50, 4.0, "snow-zone-most-severe-part"),
        ("Trondheim", 50, 4.0, "snow-zone-most-severe-part"),
        # Klæbu's value rises only from 250 m, so higher up the town itself is the more severe.
        ("Trondheim", 200, 4.5, "snow-zone-most-severe-part"),
        ("former Kristiansand", 50, 4.0, None),
        ("Søgne", 50, 3.5, None),
        ("Drammen", 50, 3.5, "snow-zone-merged"),
    ],
)
def test_merged_municipalities(zone, altitude, s_k, code):
    answer = loadbook.calculate("snow/ground", {"site": site("NO", altitude, snow={"zone": zone})})
    assert answer["result"]["s_k"] == s_k
    assert [one["code"] for one in answer["warnings"] if one["code"].startswith("snow-zone")] == [code] * bool(code)
