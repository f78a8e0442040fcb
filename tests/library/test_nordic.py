"""The Nordic annexes, against published checks and values worked out from their rules."""

import math

import pytest

import loadbook
from tests.support.cases import pick, printed
from tests.support.factors import ACTIONS, factors
from tests.support.inputs import PLAIN_HALL, changed, codes, refusal, result, site, warnings_of


@pytest.mark.parametrize(
    ("pitch", "duopitch", "monopitch"), [(10, "5.7", "6.6"), (23, "2.3", "3.2"), (45, "4.1", "4.5")]
)
def test_swedish_roofs(pitch, duopitch, monopitch):
    """Wikstrand's spacings of snow guards that hold 5 kN/m."""
    given = site("SE", snow={"zone": 5.5})
    roofs = (
        result("snow/duopitch-roof", site=given, left_pitch=pitch, right_pitch=pitch),
        result("snow/monopitch-roof", site=given, pitch=pitch),
    )
    spacings = [10 / (max(pick(roof, "loads.s")) * math.sin(math.radians(2 * pitch))) for roof in roofs]
    assert spacings == [printed(duopitch), printed(monopitch)]


@pytest.mark.parametrize(("pitch", "force"), [(15, "0.30"), (25, "0.46"), (35, "0.56"), (45, "0.60")])
def test_swedish_guards(pitch, force):
    """Teknikhandboken: a strip of 0.6 m, for each metre of slope."""
    found = result("snow/guard", site=site("SE", snow={"zone": 2.5}), pitch=pitch, width=math.cos(math.radians(pitch)))
    assert (found["s"], 0.6 * found["force"]) == (2, printed(force))


@pytest.mark.parametrize(
    ("snow", "psi_0"), [({"zone": 1.5}, 0.6), ({"zone": "2.0"}, 0.7), ({"sk": 3}, 0.8), (None, 0.8)]
)
def test_swedish_combinations(snow, psi_0):
    found = factors(site("SE", snow=snow), reliability_class="RC3")
    assert [row for row in found if row["G"] == 1.35] == [{"G": 1.35}]
    assert {"G": 1.2, "S": 1.5, "W": 0.45} in found
    assert pytest.approx({"G": 1.2, "W": 1.5, "S": 1.5 * psi_0}) in found


def test_a_lower_swedish_safety_class_says_so():
    assert {"G": 1.092, "S": 1.365} in factors(site("SE"))
    assert "reliability-class-lowers" in warnings_of("combinations/generate", site=site("SE"), actions=ACTIONS)
    assert min(row["G"] for row in factors(site("SE"), state="EQU", reliability_class="RC1") if row["G"] != 0.9) == 1


def test_a_danish_hall():
    """A preliminary design: 28 km from the North Sea, 20 by 10 m, with a ridge at 7.3 m."""
    given = site("DK", wind={"zone": "west-coast", "distance_to_shore_km": 28, "terrain": 2})
    wind = result("wind/peak-pressure", site=given, z=7.3)
    assert [wind[key] for key in ("v_b0", "c_r", "i_v", "q_p")] == [24, *map(printed, ("0.95", "0.20", "0.78"))]
    size = {"length": 20, "width": 10, "height": 7.3}
    roof = result("snow/duopitch-roof", site=given, left_pitch=30, right_pitch=30, building=size)
    assert [pick(roof, f"loads[case={case}].s")[1:3] for case in ("i", "ii", "iv")] == [
        [0.8, 0.8],
        [0.4, 0.8],
        [0, 1.2],
    ]
    found = factors(given)
    assert [
        row
        for row in ({"G": 1, "S": 1.5, "W": 0.45}, {"G": 1, "W": 1.5}, {"G": 0.9, "W": 1.5}, {"G": 1.2})
        if row not in found
    ] == []
    assert not [row for row in found if row.get("W") == 1.5 and "S" in row]


def test_danish_wind_by_the_coast_and_by_direction():
    coast = site("DK", wind={"zone": "west-coast", "terrain": 1})
    found = [
        result("wind/peak-pressure", site=changed(coast, **change), z=10)["v_b"]
        for change in ({}, {"wind__distance_to_shore_km": 10}, {"wind__direction": 60})
    ]
    assert found == pytest.approx([27, 25.8, 27 * 0.6**0.5])


@pytest.mark.parametrize(
    ("width", "exposure", "c_e"),
    [(60, "normal", 1), (90, "normal", 1.125), (150, "windswept", 1), (150, "sheltered", 1.25)],
)
def test_a_large_danish_roof_keeps_more_snow(width, exposure, c_e):
    request = changed(
        PLAIN_HALL,
        site=site("DK", snow={"exposure": exposure}),
        building__length=200,
        building__width=width,
        building__frame_spacing=None,
    )
    assert loadbook.report(request)["snow"]["c_e"] == pytest.approx(c_e)


def test_danish_storage_leads_with_more_snow_and_wind_and_geo_is_left_out():
    actions = [*ACTIONS, {"type": "imposed", "category": "E", "cases": ["Q"]}]
    assert {"G": 1, "Q": 1.5, "S": 0.9, "W": 0.9} in factors(site("DK"), actions)
    answer = loadbook.calculate("combinations/generate", {"site": site("DK"), "actions": actions})
    assert ("GEO" in pick(answer, "result.rules.limit_state"), "geo-not-formed" in codes(answer)) == (False, True)
    assert (
        refusal("combinations/generate", site=site("DK"), actions=actions, limit_states=["GEO"])["pointer"]
        == "/site/annex"
    )


def test_finland():
    given = site("FI", snow={"sk": 2.75}, wind={"zone": "mainland", "terrain": 0})
    assert {"G": 1.15, "W": 1.5, "S": 1.05} in factors(given)
    assert {"G": 0.9, "W": 1.5} in factors(given)
    actions = [*ACTIONS, {"type": "imposed", "category": "C", "cases": ["Q"]}, {"type": "accidental", "cases": ["A"]}]
    found = factors(given, actions, "accidental")
    assert ({"G": 1, "A": 1, "S": 0.5, "Q": 0.3} in found, max(row.get("Q", 0) for row in found)) == (True, 0.3)
    assert result("wind/peak-pressure", site=given, z=3)["c_r"] == pytest.approx(0.18 * math.log(1000))
    assert "snow-large-roof-not-held" in warnings_of("snow/monopitch-roof", site=given, pitch=3, width=60)


@pytest.mark.parametrize(
    ("zone", "altitude", "s_k", "warning"),
    [
        ("alvdal", 700, 5, None),
        ("Alvdal", 1400, 6.5, None),
        ("Alstahaug", 251, 5.5, None),
        ("Asker", 0, 4, "snow-zone-merged"),
    ],
)
def test_norwegian_municipalities(zone, altitude, s_k, warning):
    answer = loadbook.calculate("snow/ground", {"site": site("NO", altitude, snow={"zone": zone})})
    assert (answer["result"]["s_k"], codes(answer) - {"annex-rule-not-held"}) == (s_k, {warning} - {None})


def test_norwegian_wind_by_municipality():
    assert result("wind/peak-pressure", site=site("NO", wind={"zone": "farsund", "terrain": 2}), z=10)["v_b"] == 28
    assert {"G": 1.2, "S": 1.35} in factors(site("NO"), reliability_class="RC1")
