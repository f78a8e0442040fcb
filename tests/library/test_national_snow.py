"""National rules on snow, against published checks and values worked out from the rules."""

import pytest

from tests.support.cases import printed
from tests.support.inputs import changed, one, result, site, warnings_of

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
