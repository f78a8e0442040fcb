"""National rules on wind, against published checks and values worked out from the rules."""

import pytest

from tests.support.cases import pick, printed
from tests.support.inputs import changed, result, site, warnings_of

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
