"""National rules on wind, against published checks and values worked out from the rules."""

import pytest

import loadbook
from loadbook.catalogue.entries import CATALOGUE
from tests.support.cases import pick, printed
from tests.support.inputs import changed, codes, hall, refusal, result, site, warnings_of
from tests.support.steps import assert_steps_hold

GERMAN = site("DE", wind={"zone": 2, "terrain": "inland"})
DUTCH = site("NL", wind={"zone": "II", "terrain": "rural"})
BLOCK = {"b": 40, "d": 30, "h": 10}


def coefficients(name, given, **shape):
    return {
        zone["zone"]: (zone["cp_min"], zone["cp_max"])
        for zone in result(f"wind/{name}", site=given, **(BLOCK | shape))["zones"]
    }


@pytest.mark.parametrize(("area", "wanted"), [(10, (-1.3, -0.5, -0.5)), (1, (-1.55, -0.6, -0.6))])
def test_german_walls(area, wanted):
    found = coefficients("walls", GERMAN, b=5, d=10, h=30, loaded_area=area)
    assert [found[zone][0] for zone in "ACE"] == pytest.approx(wanted)


def test_a_german_flat_roof_has_more_suction_in_zone_i_and_says_that_it_is_unsure():
    assert coefficients("flat-roof", GERMAN)["I"] == (-0.6, 0.2)
    assert "annex-rule-unconfirmed" in warnings_of("wind/flat-roof", site=GERMAN, **BLOCK)


def test_a_german_duopitch_roof():
    """A university exercise on a rafter in Aachen."""
    found = coefficients("duopitch-roof", GERMAN, h=8, pitch=35, theta=0)
    assert [found[zone][zone in "FGH"] for zone in "FGHIJ"] == [
        *map(printed, ("0.70", "0.70", "0.47", "-0.33", "-0.43"))
    ]


@pytest.mark.parametrize(
    ("name", "shape", "zone", "side", "c_pi", "net"),
    [
        ("flat-roof", {"loaded_area": 1}, "F", 0, 0.2, "-2.302"),
        ("flat-roof", {}, "F", 0, 0.2, "-1.705"),
        ("flat-roof", {}, "G", 0, 0.2, "-1.194"),
        ("flat-roof", {}, "I", 1, -0.3, "0.4263"),
        ("flat-roof", {}, "I", 0, 0.2, "-0.341"),
        ("duopitch-roof", {"pitch": 30, "theta": 90}, "G", 0, 0.2, "-1.364"),
    ],
)
def test_dutch_net_pressures(name, shape, zone, side, c_pi, net):
    """The hand checks of Ifc-Calc."""
    row = pick(result(f"wind/{name}", site=DUTCH, **BLOCK, **shape), f"zones[zone={zone}]")[0]
    assert row[("w_min", "w_max")[side]] - c_pi * row["q_p"] == printed(net)


@pytest.mark.parametrize(
    ("name", "shape", "zone", "wanted"),
    [
        ("duopitch-roof", {"pitch": 20, "theta": 0, "loaded_area": 1}, "F", (-1.8333, 0.3667)),
        ("duopitch-roof", {"pitch": 10, "theta": 0}, "J", (-0.8, 0.1)),
        ("duopitch-roof", {"pitch": 37.5, "theta": 0, "loaded_area": 1}, "H", (-0.5, 0.5)),
        ("duopitch-roof", {"pitch": 20, "theta": 90, "loaded_area": 1}, "I", (-1, -1)),
        ("flat-roof", {"loaded_area": 1}, "I", (-0.5, 0.2)),
        ("walls", {"d": 60}, "E", (-0.5, -0.5)),
    ],
)
def test_dutch_coefficients(name, shape, zone, wanted):
    assert coefficients(name, DUTCH, **shape)[zone] == pytest.approx(wanted, abs=1e-4)


def test_the_lack_of_correlation_is_national():
    assert [result("wind/walls", site=given, b=20, d=10, h=30)["correlation"] for given in (GERMAN, DUTCH)] == [1, 0.85]


def test_dutch_peak_pressures():
    """KVT's table, and Ifc-Calc for a design life of 100 years."""
    assert result("wind/peak-pressure", site=site("NL", wind={"zone": 3, "terrain": "built-up"}), z=1)[
        "q_p"
    ] == printed("0.48")
    found = result("wind/peak-pressure", site=changed(DUTCH, wind__return_period=100), z=10)
    assert (found["v_b"] / 27, found["q_p"]) == (printed("1.042"), printed("0.9253"))


def test_the_german_simplified_pressure_acts_at_every_level():
    simplified = changed(GERMAN, wind__profile="simplified")
    assert result("wind/peak-pressure", site=simplified, z=8)["q_p"] == 0.65
    assert set(pick(result("wind/walls", site=simplified, b=6, d=10, h=20), "zones.q_p")) == {0.9}
    assert set(
        pick(
            loadbook.report(
                hall(site=simplified, building__width=6, building__eaves_height=10, building__roof__ridge_height=11)
            ),
            "wind.pressures.q_p",
        )
    ) == {0.8}
    assert refusal("wind/walls", site=simplified, b=6, d=10, h=26)["pointer"] == "/h"
    assert (
        refusal("wind/walls", site=changed(simplified, wind__terrain="II"), **BLOCK)["pointer"] == "/site/wind/profile"
    )


def test_french_relief():
    """The tests of ourocode. The orography factor cancels in the turbulence, so the pressure grows with its square."""
    flat = site("FR", 500, wind={"zone": 2, "terrain": "II"})
    assert result("wind/peak-pressure", site=flat, z=10)["q_p"] == printed("0.8276", 2)
    raised = result("wind/peak-pressure", site=changed(flat, wind__surroundings=[450] * 8), z=30)
    assert raised["c_o"] == printed("1.121")
    assert raised["q_p"] == pytest.approx(result("wind/peak-pressure", site=flat, z=30)["q_p"] * raised["c_o"] ** 2)
    assert "study" in refusal("wind/peak-pressure", site=changed(flat, wind__surroundings=[450] * 8), z=10)["detail"]


@pytest.mark.parametrize(
    ("b", "h", "cscd", "is_assumed"), [(20, 14, 1, False), (20, 40, 1.05, False), (7, 40, 1, True)]
)
def test_the_dutch_structural_factor(b, h, cscd, is_assumed):
    answer = loadbook.calculate("wind/walls", {"site": DUTCH, "b": b, "d": 20, "h": h})
    assert (answer["result"]["cscd"], "cscd-assumed" in codes(answer)) == (cscd, is_assumed)


def test_a_typed_peak_pressure_acts_at_every_height_and_is_marked():
    typed = site(wind={"q_p": 1.1})
    report = loadbook.report(hall(site=typed))
    assert set(pick(report, "wind.pressures.q_p")) == {1.1}
    assert [step["result"] for step in report["steps"] if step["clause"] == "User's value"] == [1.1]
    assert "values-from-user" in codes(report)
    assert refusal("wind/walls", site=changed(typed, wind__c_o=1.2), **BLOCK)["pointer"] == "/site/wind/c_o"
    assert (
        refusal("wind/walls", site=typed, **BLOCK, dynamics={"frequency": 1, "damping": 0.1})["pointer"] == "/dynamics"
    )


@pytest.mark.parametrize(
    "name", [name for name in CATALOGUE if name.startswith("wind/") and "-factor" not in name and "peak" not in name]
)
def test_every_shape_takes_a_typed_peak_pressure(name):
    request = {key: value for key, value in loadbook.example(name).items() if key != "dynamics"}
    assert_steps_hold(loadbook.calculate(name, {**request, "site": site(wind={"q_p": 1.1})})["steps"])


def test_a_canopy_on_a_wall_between_the_table_s_rows():
    zones = result("wind/wall-canopy", site=DUTCH, h=9, level=5.85, width=8, projection=2.6)["zones"]
    assert {zone["zone"]: (round(zone["cp_min"], 9), zone["cp_max"]) for zone in zones} == {
        "A": (-1.4, 0.7),
        "B": (-0.7, 0.3),
    }
