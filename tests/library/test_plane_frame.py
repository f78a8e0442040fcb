"""The solver against the closed formulas of beam theory."""

import numpy as np
import pytest

from loadbook.analysis.bars import Bar, Loading
from loadbook.analysis.plane_frame import Structure

EA, EI = 2.1e9, 42_000


def solved(bars, lines=(), points=(), strains=None):
    strains = np.array([strains or [0.0] * len(bars)])
    loading = Loading(np.array(lines, float).reshape(-1, 8), np.array(points, float).reshape(-1, 6), strains)
    structure = Structure(bars, [range(len(bars))], loading)
    return structure.stations, structure.response()


def portal(base, height=6, span=12):
    return [
        Bar((0, 0), (0, height), EA, EI, base),
        Bar((span, 0), (span, height), EA, EI, base),
        Bar((0, height), (span, height), EA, EI),
    ]


def test_a_cantilever_under_a_triangular_load():
    _, found = solved([Bar((0, 0), (0, 5), EA, EI, "fixed")], lines=[(0, 0, 0, 5, 3, 0, 0, 0)])
    assert (found.m[0, 0], found.v[0, 0]) == pytest.approx((-3 * 5**2 / 6, 3 * 5 / 2))
    assert found.u_h[0, -1] == pytest.approx(3 * 5**4 / (30 * EI))


def test_a_cantilever_under_a_force_and_a_moment():
    stations, found = solved([Bar((0, 0), (0, 6), EA, EI, "fixed")], points=[(0, 0, 4, 7, -20, 9)])
    assert found.m[0, stations.position == 4] == pytest.approx([9, 0])
    assert (found.n[0, 0], found.m[0, 0]) == pytest.approx((-20, 9 - 7 * 4))
    assert found.u_h[0, -1] == pytest.approx((7 * 4**2 * (3 * 6 - 4) / 6 - 9 * 4 * (6 - 4 / 2)) / EI)


@pytest.mark.parametrize(("base", "thrust"), [("pinned", 864 / (24 * 4)), ("fixed", 864 / (24 * 2.5))])
def test_a_portal_under_an_even_load(base, thrust):
    """Kleinlogel: H = q L^2 / (4 h (2 k + 3)) when pinned, and q L^2 / (4 h (k + 2)) when fixed, with k = 0.5."""
    stations, found = solved(portal(base), lines=[(0, 2, 0, 12, 0, 0, -6, -6)])
    rafter = found.m[0, stations.bar == 2]
    assert (found.n[0, 0], found.n[0, -1]) == pytest.approx((-36, -thrust), rel=1e-4)
    assert rafter.max() - rafter[0] == pytest.approx(6 * 12**2 / 8)


def test_a_warmed_rafter_pushes_its_columns_apart():
    _, found = solved(portal("pinned"), strains=[0, 0, 3e-4])
    assert found.n[0, -1] == pytest.approx(-3e-4 * 12 * EI / (2 * 6**3 / 3 + 6**2 * 12), rel=1e-4)


def test_a_bar_of_no_length_changes_nothing():
    load = [(0, 2, 0, 12, 1, 1, -6, -6)]
    _, plain = solved(portal("pinned"), load)
    _, stub = solved([*portal("pinned"), Bar((12, 6), (12.00001, 6), EA, EI)], load, strains=[0, 0, 0, 1e-3])
    assert stub.m[:, : plain.m.shape[1]] == pytest.approx(plain.m)
