"""National rules on snow, against published checks and values worked out from the rules."""

import math

import pytest

from tests.support.cases import pick, printed
from tests.support.inputs import changed, one, refusal, result, site, warnings_of

GERMAN = site("DE", 100, snow={"zone": 2, "exceptional_snowfall": False})


@pytest.mark.parametrize(
    ("side", "pitch", "mu"), [(50, 0, 0.8), (100, 0, 0.85), (250, 30, 1), (400, 5, 1), (100, 45, 0.4)]
)
def test_large_german_roofs(side, pitch, mu):
    """BayernDach."""
    size = {"length": 500, "width": side, "height": 10}
    assert one(result("snow/monopitch-roof", site=GERMAN, pitch=pitch, building=size), "loads.mu") == pytest.approx(mu)
    assert one(result("snow/monopitch-roof", site=GERMAN, pitch=pitch, width=side), "loads.mu") == pytest.approx(mu)


def test_a_rule_of_size_without_a_size_says_so():
    assert "snow-size-not-given" in warnings_of("snow/monopitch-roof", site=GERMAN, pitch=5)
    assert "snow-size-not-given" not in warnings_of("snow/monopitch-roof", site=site("PL", snow={"zone": 2}), pitch=5)


def test_the_german_overhang():
    """A university exercise on a rafter in Aachen."""
    found = result("snow/overhang", site=changed(GERMAN, altitude=200), pitch=35)
    assert [found[key] for key in ("s_k", "s", "s_e", "required")] == [
        printed("0.85"),
        printed("0.57"),
        printed("0.043"),
        True,
    ]


STEP = {"step_height": 3, "upper_width": 10, "lower_width": 5, "upper_pitch": 30, "upper_slope_width": 5}


def at_wall(given, case="ii", **changes):
    return one(result("snow/abutting-roof", site=given, **(STEP | changes)), f"loads[case={case},part=wall].mu")


def test_a_german_step():
    """Dlubal's knowledge base 001611."""
    found = result("snow/abutting-roof", site=GERMAN, **STEP)
    assert (found["s_k"], found["l_s"], found["mu_w"], max(pick(found, "loads.s"))) == pytest.approx(
        (0.85, 6, 2.5, 2.04)
    )
    assert result("snow/abutting-roof", site=GERMAN, **(STEP | {"upper_pitch": 45}))["mu_s"] == printed("0.667")


def test_the_limits_of_a_german_step():
    level, deep = {"upper_pitch": 0}, changed(GERMAN, snow__sk=5)
    assert [at_wall(GERMAN, **level, step_height=h) for h in (0.5, 0.51)] == pytest.approx([0.8, 1.2])
    assert "step-near-threshold" in warnings_of("snow/abutting-roof", site=GERMAN, **(STEP | {"step_height": 0.5}))
    assert at_wall(GERMAN, lower_width=3, open_canopy=True) == 2
    assert refusal("snow/abutting-roof", site=GERMAN, **STEP, open_canopy=True)["pointer"] == "/open_canopy"
    assert at_wall(deep, **level, step_height=1) == 1.2
    assert at_wall(changed(deep, snow__alpine=True)) == pytest.approx(6.45 / 5**0.9)
    lowland = changed(GERMAN, snow__exceptional_snowfall=True)
    assert at_wall(lowland, "ii-exceptional", **level, step_height=1) == pytest.approx(2 / (2.3 * 0.85))


def test_dutch_drifts():
    """The hand checks of Ifc-Calc."""
    dutch = site("NL", snow={})
    step = result("snow/abutting-roof", site=dutch, **(STEP | {"lower_width": 8, "upper_slope_width": 10}))
    valley = result("snow/multispan-roof", site=dutch, left_pitch=32, right_pitch=26)
    parapet = result("snow/obstruction", site=dutch, height=0.5)
    assert (step["mu_w"], step["mu_s"]) == (3, printed("1.333"))
    assert [max(pick(found, "loads.s")) for found in (step, valley, parapet)] == [
        *map(printed, ("3.033", "1.101", "1.000"))
    ]
    assert result("snow/ground", site=site("NL", snow={"return_period": 100}))["s_k"] == printed("0.7992")


@pytest.mark.parametrize(
    ("u_value", "t_in", "c_t"),
    [(3, 15, 1 - 0.54 * math.sin(1.1) ** 0.25), (3, 25, 1 - 0.702 * math.sin(1.1) ** 0.25), (3, 4, 1), (0.9, 18, 1)],
)
def test_the_polish_thermal_coefficient(u_value, t_in, c_t):
    given = site("PL", snow={"sk": 3.5, "heat_loss": {"u_value": u_value, "t_in": t_in}})
    assert result("snow/ground", site=given)["c_t"] == pytest.approx(c_t)
    assert refusal("snow/ground", site=changed(given, annex="EN"))["pointer"] == "/site/snow/heat_loss"
    assert refusal("snow/ground", site=changed(given, snow__heat_loss__u_value=5))["pointer"].endswith("/u_value")
