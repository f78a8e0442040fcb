"""Solar panels."""

import pytest

import loadbook
from tests.support.cases import pick
from tests.support.inputs import PLAIN_HALL, changed, codes, governing, one, refusal, site
from tests.support.loads import depth_at

PARALLEL = {"mounting": "parallel"}
ROWS = {"mounting": "tilted", "height": 0.8, "x": 10, "y": 4, "length": 10, "width": 4}
BOX = changed(PLAIN_HALL, site__wind={"q_p": 1})


def with_panels(*fields, **changes):
    return loadbook.report(changed(BOX, building__solar_panels=list(fields), **changes))


def test_their_weight_loads_the_roof_and_never_holds_it_down():
    plain, report = loadbook.report(BOX), with_panels({**PARALLEL, "y": 6})
    assert one(report, "load_cases[name=G-solar].force_z") == pytest.approx(-0.15 * 180)
    assert governing(report, "roof", "max") == pytest.approx(governing(plain, "roof", "max") + 1.35 * 0.15)
    assert governing(report, "force_z", "max", "EQU") == governing(plain, "force_z", "max", "EQU")
    assert "solar-weight-assumed" in codes(report)


def test_a_fixing_takes_the_worse_of_the_zone_and_the_digest():
    report = with_panels({**PARALLEL, "fixing_area": 0.5})
    rows = {row["zone"]: (row["force_min"], row["force_max"]) for row in pick(report, "wind.panel_fixings[theta=0]")}
    assert rows == {"F": (-1.25, 0.5), "G": (-1, 0.5), "H": (-0.65, 0.5), "I": (-0.65, 0.5)}
    inner = with_panels({**PARALLEL, "x": 8, "y": 4, "length": 10, "width": 4})
    assert set(pick(inner, "wind.panel_fixings.zone")) == {"H", "I"}


def test_panels_take_away_the_relief_of_a_warm_roof():
    assert with_panels(PARALLEL, site__snow__c_t=0.8)["snow"]["c_t"] == 1


def test_snow_lies_deep_between_rows_and_falls_away_around_them():
    """mu = 2 h / sk = 1.6, and the drift is 5 m long."""
    report = with_panels(ROWS)
    depths = [depth_at(report, "S-panels-1", *point) for point in ((15, 6), (7.5, 6), (15, 10.5), (22.5, 9), (2, 6))]
    assert depths == pytest.approx([1.6, 1.2, 1.2, 1.2, 0.8])


@pytest.mark.parametrize(("height", "mu"), [(0.3, 0.8), (0.45, 0.9), (0.8, 1.1)])
def test_the_german_rule_for_rows(height, mu):
    report = with_panels({**ROWS, "height": height}, site=site("DE", snow={"sk": 1}))
    deepest = [
        max(depth_at(report, case, x, 6) for case in ("S-i", *("S-panels-1",) * (mu > 0.8))) for x in (10 - height, 9.1)
    ]
    assert deepest == pytest.approx([mu, 0.8])


def test_rows_without_coefficients_drag_and_are_listed_as_not_assessed():
    plain, report = loadbook.report(BOX), with_panels(ROWS)
    shear = "wind.directions[theta=0].base_shear"
    assert one(report, shear) - one(plain, shear) == pytest.approx(0.05 * 40)
    assert any("tilted rows" in reason for reason in pick(report, "not_assessed.reason"))


def test_the_supplier_s_coefficients_act_with_the_wind():
    plain = loadbook.report(BOX)
    report = with_panels({**ROWS, "coefficients": {"c_uplift": -0.5, "c_pressure": 0.2, "c_drag": 0.1}})
    assert governing(report, "force_z", "max") - governing(plain, "force_z", "max") == pytest.approx(1.5 * 0.5 * 40)
    assert not any("tilted rows" in reason for reason in pick(report, "not_assessed.reason"))


@pytest.mark.parametrize(
    ("fields", "pointer"),
    [
        ([{**ROWS, "x": 25}], "0/length"),
        ([{**ROWS, "y": -1}], "0/y"),
        ([{"mounting": "tilted"}], "0/height"),
        ([{**PARALLEL, "height": 1}], "0/height"),
        ([ROWS, PARALLEL], "1/x"),
    ],
)
def test_panels_beside_the_roof_or_half_described_are_refused(fields, pointer):
    assert (
        refusal("report", **changed(BOX, building__solar_panels=fields))["pointer"]
        == f"/building/solar_panels/{pointer}"
    )
