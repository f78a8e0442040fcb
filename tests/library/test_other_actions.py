"""Permanent, imposed, construction and thermal actions against hand calculations."""

import pytest

from tests.support.inputs import refusal, result, site, warnings_of

WEATHER = site(altitude=400, temperature={"t_max": 38, "t_min": -20})


def test_a_layer_names_its_material():
    layers = [{"material": "Reinforced concrete", "thickness": 0.2}, {"material": "cement-mortar", "thickness": 0.05}]
    assert result("permanent/build-up", layers=layers)["g_k"] == pytest.approx(5 + 1.15)
    assert warnings_of("permanent/build-up", layers=layers) == {"material-range"}
    assert warnings_of("permanent/build-up", layers=[{"material": "osb", "thickness": 0.02}]) == {
        "material-unconfirmed"
    }


@pytest.mark.parametrize(
    ("layer", "field"),
    [
        ({"material": "steel"}, "thickness"),
        ({"load": 1, "mass": 2}, "mass"),
        ({"load": 1, "thickness": 0.1}, "thickness"),
        ({"unit_weight": 5, "thickness": 0.1, "width": 0.1}, "spacing"),
        ({"material": "brick", "thickness": 0.1}, "material"),
    ],
)
def test_an_unclear_layer_is_refused(layer, field):
    assert refusal("permanent/build-up", layers=[{"load": 1}, layer])["pointer"] == f"/layers/1/{field}"


@pytest.mark.parametrize(
    ("category", "q_k", "point", "alpha_a", "alpha_n"),
    [
        ("a", 2, 2, 0.55, 0.85),
        ("A balconies", 2.5, 2, 0.55, 0.85),
        ("C4", 5, 7, 0.6, 0.85),
        ("D1", 4, 4, 0.6, 0.85),
        ("E", 7.5, 7, 1, 1),
        ("F", 2.5, 20, 1, 1),
        ("G", 5, 90, 1, 1),
        ("H", 0.4, 1, 1, 1),
    ],
)
def test_floor_categories_and_reductions(category, q_k, point, alpha_a, alpha_n):
    found = result("imposed/floor", site=site(), category=category, area=200, storeys=4)
    assert [found[key] for key in ("q_k", "point_load", "alpha_a", "alpha_n")] == pytest.approx(
        [q_k, point, alpha_a, alpha_n]
    )


def test_partitions():
    loads = [result("imposed/floor", site=site(), category="B", partition_weight=w)["q_total"] for w in (1, 1.1, 3)]
    assert loads == pytest.approx([3.5, 3.8, 4.2])
    assert refusal("imposed/floor", site=site(), category="B", partition_weight=3.1)["pointer"] == "/partition_weight"
    assert "C1" in refusal("imposed/floor", site=site(), category="C")["detail"]


def test_barriers():
    loads = [result("imposed/barrier", site=site(), category=name)["q_k"] for name in ("A", "C1", "C2", "C5", "E")]
    assert loads == [0.5, 0.5, 1, 3, 2]
    assert "Annex B" in refusal("imposed/barrier", site=site(), category="F")["detail"]


def test_forklift_on_pneumatic_tyres():
    found = result("imposed/forklift", **{"class": "fl6", "tyres": "pneumatic"})
    assert (found["wheel_vertical"], found["wheel_horizontal"]) == pytest.approx((119, 25.5))


@pytest.mark.parametrize(("thickness", "inside"), [(0.1, 0.75), (0.4, 1.04), (1, 1.5)])
def test_casting(thickness, inside):
    found = result("imposed/construction", casting={"thickness": thickness, "span": 2.5})["casting"]
    assert (found["q_inside"], found["working_area_side"]) == pytest.approx((inside, 2.5))
    assert found["total_outside"] == pytest.approx(0.75 + 26 * thickness + 0.5)


def test_short_stages_have_short_return_periods():
    assert [result("imposed/construction", duration_days=d)["return_period"] for d in (3, 90, 365, 400)] == [
        2,
        5,
        10,
        50,
    ]


@pytest.mark.parametrize(
    ("surface", "facing", "sun"),
    [
        ("bright", "NE", 0),
        ("light", "ne", 2),
        ("dark", 45, 4),
        ("bright", "SW", 18),
        ("light", "up", 30),
        ("dark", 50, 42),
    ],
)
def test_summer_surfaces(surface, facing, sun):
    found = result("thermal/element", site=WEATHER, season="summer", surface=surface, facing=facing)
    assert found["t_out"] == pytest.approx(34 + sun)
    assert found["delta_t_u"] == pytest.approx((20 + 34 + sun) / 2 - 10)


def test_an_orientation_without_a_value_says_so():
    assert "sun-as-south-west" in warnings_of("thermal/element", site=WEATHER, season="summer", facing="E")


@pytest.mark.parametrize(
    ("season", "depth", "t_out"), [("summer", 0.5, 8), ("summer", 2, 5), ("winter", 0.5, -5), ("winter", 2, -3)]
)
def test_below_ground(season, depth, t_out):
    assert result("thermal/element", site=WEATHER, season=season, depth=depth)["t_out"] == t_out


def test_free_movement():
    found = result("thermal/element", site=WEATHER, season="winter", length=50, material="aluminium")
    assert found["movement_mm"] == pytest.approx(24e-6 * ((25 - 22) / 2 - 10) * 50_000)


@pytest.mark.parametrize(
    ("season", "years", "factor"),
    [("summer", 50.001, 1), ("winter", 50.001, 1), ("summer", 10, 0.907), ("winter", 10, 0.744)],
)
def test_temperature_return_period(season, years, factor):
    found = result(
        "thermal/element", site=site(temperature={"t_max": 30, "t_min": -30, "return_period": years}), season=season
    )
    assert abs(found["t_shade"]) / 30 == pytest.approx(factor, abs=0.002)


def test_lowering_the_shade_temperature_for_altitude_is_pointed_out():
    assert "temperatures-at-sea-level" in warnings_of("thermal/element", site=WEATHER, season="summer")
    coast = {**WEATHER, "altitude": 0}
    assert "temperatures-at-sea-level" not in warnings_of("thermal/element", site=coast, season="summer")
