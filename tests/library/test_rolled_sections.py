import pytest
from structuralcodes.geometry.profiles import HE, IPE

from loadbook.analysis.rolled_sections import SECTIONS, rolled


def test_the_table_agrees_with_structuralcodes():
    theirs = {name: series(name) for series in (IPE, HE) for name in series.profiles()}
    assert set(SECTIONS) == set(theirs)
    # They draw each fillet as a polygon.
    assert {name: pytest.approx((one.A / 1e2, one.Iy / 1e4), rel=1e-3) for name, one in theirs.items()} == SECTIONS


@pytest.mark.parametrize("name", ["HEA300", "hea 300", "HE-A 300", "HE 300 A", "HE300A"])
def test_any_usual_spelling_finds_the_section(name):
    assert rolled(name) == pytest.approx((112.5, 18260), rel=5e-4)


@pytest.mark.parametrize("name", ["HEAA300", "IPE400A", "IPE 410", "UB 457x191x67"])
def test_a_section_that_only_sounds_alike_is_not_found(name):
    assert rolled(name) is None
