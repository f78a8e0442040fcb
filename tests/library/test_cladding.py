"""The sheets of a building's roof and walls."""

import pytest

import loadbook
from tests.support.cases import pick
from tests.support.inputs import changed, codes, hall, one

STEP = hall(building__roof={"type": "flat"}, snow__neighbours=[{"wall": "left", "height": 11, "width": 20}])


def test_a_drift_loads_only_the_zones_that_it_lies_in():
    """It is 6 m long, and with the wind on the other gable it lies in zone I alone."""
    report = loadbook.report(STEP)
    peak = max(pick(report, "snow.loads.s"))
    by_zone = {row["zone"]: row["snow"] for row in pick(report, "sheeting.zones[theta=270]")}
    assert by_zone == pytest.approx({"F": 0.72, "G": 0.72, "H": 0.72, "I": peak})
    # From the step's side, zone H begins 1.2 m away from it.
    assert one(report, "sheeting.zones[theta=90,zone=H].snow") == pytest.approx(peak - (peak - 0.72) * 1.2 / 6)


def test_without_wind_the_roof_is_still_checked_for_snow():
    report = loadbook.report(changed(STEP, site__wind=None))
    (row,) = report["sheeting"]["zones"]
    assert (row["theta"], row["q_ed_up"], row["snow"]) == (None, 0, pytest.approx(max(pick(report, "snow.loads.s"))))
    assert (row["q_ed_down"] > 1.5 * row["snow"], "sheet-without-wind" in codes(report)) == (True, True)
