import random
from itertools import pairwise

import numpy as np
import pytest
from Pynite import FEModel3D

from loadbook.analysis.continuous_beam import PointLoads, continuity, deflections_of, effects_of


def solved(spans, loads, point):
    """With EI = 1. The case `even` is without the point load."""
    model = FEModel3D()
    model.add_material("any", 1, 1, 0.3, 0)
    model.add_section("any", 1, 1, 1, 1)
    for index, x in enumerate(np.cumsum([0, *spans])):
        model.add_node(f"N{index}", x, 0, 0)
        model.def_support(f"N{index}", True, True, True, True, True, False)
    for index, load in enumerate(loads):
        model.add_member(f"M{index}", f"N{index}", f"N{index + 1}", "any", "any")
        model.add_member_dist_load(f"M{index}", "FY", -load, -load, case="even")
    model.add_member_pt_load(f"M{point[0]}", "FY", -point[2], point[1], "point")
    model.add_load_combo("even", {"even": 1})
    model.add_load_combo("both", {"even": 1, "point": 1})
    model.analyze_linear(check_stability=False)
    return model


@pytest.mark.parametrize("count", [1, 2, 3, 4, 7, 10])
def test_random_spans_and_loads_agree_with_pynite(count):
    draw = random.Random(count)
    spans, loads = [draw.uniform(1, 7) for _ in range(count)], [draw.uniform(-2, 3) for _ in range(count)]
    span = draw.randrange(count)
    loads[span], point = abs(loads[span]), (span, draw.uniform(0.1, 0.9) * spans[span], 5.0)
    model, rows = solved(spans, loads, point), np.array([loads])
    members, points = list(model.members.values()), PointLoads(np.array([span]), np.array([point[1]]), point[2])
    for case, found in (("even", effects_of(spans, rows)), ("both", effects_of(spans, rows, points))):
        assert found.reaction[0] == pytest.approx([node.RxnFY[case] for node in model.nodes.values()])
        assert found.after[0, :-1] == pytest.approx([member.shear("Fy", 0, case) for member in members])
        assert found.support_moment[0, :-1] == pytest.approx(
            [member.moment("Mz", 0, case) for member in members], abs=1e-9
        )
        for member, peak, ends in zip(members, found.span_moment[0], pairwise(found.support_moment[0]), strict=True):
            extremes = min(peak, *np.negative(ends), 0), max(peak, *np.negative(ends), 0)
            wanted = min(-member.max_moment("Mz", case), 0), max(-member.min_moment("Mz", case), 0)
            assert extremes == pytest.approx(wanted, abs=1e-9)
    down, up = deflections_of(spans, rows)
    lines = np.array([member.deflection_array("dy", 201, "even")[1] for member in members])
    assert (down[0], up[0]) == (
        pytest.approx(-lines.min(axis=1), abs=1e-3 * np.abs(lines).max()),
        pytest.approx(lines.max(axis=1), abs=1e-3 * np.abs(lines).max()),
    )


def test_the_classical_factors_of_equal_spans():
    assert [continuity(count) for count in range(1, 6)] == pytest.approx([1, 1.25, 1.1, 8 / 7, 43 / 38])
