"""Trapezoidal sheets, against makers' tables and values that were worked out apart from the code."""

import math

import pytest

import loadbook
from tests.support.cases import pick, printed
from tests.support.inputs import changed, codes, refusal, result, site, warnings_of

# Fischer 35/207, with the narrow flange up. Its table prints the resistances, and the sizes are inferred.
FISCHER = {"height_mm": 34.3, "period_mm": 207, "top_flange_mm": 40, "bottom_flange_mm": 119, "radius_mm": 5}
# Muncholm EM-40R/915, likewise.
MUNCHOLM = {**FISCHER, "height_mm": 39.25, "period_mm": 183}


def section(t, profile=FISCHER, annex="EN", **more):
    return result(
        "sheeting/trapezoidal-section", site=site(annex), steel="S320GD", profile={**profile, "thickness_mm": t}, **more
    )


@pytest.mark.parametrize(
    ("t", "in_table", "worked_out"),
    [
        (0.59, (8.79, 15.65), (31.34, 1.362, 1.297)),
        (0.71, (12.57, 21.95), (43.67, 1.795, 1.715)),
        (0.84, (17.35, 29.78), (51.67, 2.268, 2.221)),
    ],
)
def test_fischer_s_profile(t, in_table, worked_out):
    """Crippling is the maker's. Shear and bending were worked out apart, and lie below the maker's."""
    narrow, wide = section(t), section(t, support_width_mm=60)
    assert (narrow["r_rd_inner"], wide["r_rd_inner"]) == pytest.approx(in_table, rel=1.5e-3)
    assert [wide[key] for key in ("v_rd", "m_rd_top", "m_rd_bottom")] == pytest.approx(worked_out, rel=1e-3)


def test_the_way_to_fischer_s_resistances():
    wanted = {"web_angle": "55.02", "corner_allowance": "0.02166", "i_gross": "15.56", "r_rd_end": "6.289"}
    wanted |= {"rho_top": "0.6998", "e_c_top": "23.92", "i_top": "13.42"}
    wanted |= {"rho_bottom": "0.2719", "e_c_bottom": "17.99", "i_bottom": "9.640"}
    assert {key: section(0.71)[key] for key in wanted} == {key: printed(text) for key, text in wanted.items()}
    assert section(0.71, overhang_mm=60)["r_rd_end"] == pytest.approx(2 * 6.289, rel=1e-3)


@pytest.mark.parametrize(
    ("t", "at_one_metre", "inertia", "at_two_metres"), [(0.71, 13.05, 22.59, 4.13), (0.84, 18.02, 26.73, 5.22)]
)
def test_muncholm_s_profile_under_the_danish_factors(t, at_one_metre, inertia, at_two_metres):
    found = section(t, MUNCHOLM, "DK")
    assert (2 * found["r_rd_end"], found["i_gross"], 2 * found["m_rd_top"]) == pytest.approx(
        (at_one_metre, inertia, at_two_metres), rel=3e-3
    )


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"period_mm": 260}, "period_mm"),
        ({"period_mm": 150}, "period_mm"),
        ({"height_mm": 145}, "height_mm"),
        ({"radius_mm": 8}, "radius_mm"),
    ],
)
def test_a_profile_outside_the_method_is_refused(change, field):
    profile = {**FISCHER, "thickness_mm": 0.71, **change}
    assert (
        refusal("sheeting/trapezoidal-section", site=site(), steel="S320GD", profile=profile)["pointer"]
        == f"/profile/{field}"
    )


def test_a_wide_thin_flange_curls():
    profile = {**FISCHER, "period_mm": 400, "top_flange_mm": 70, "bottom_flange_mm": 290, "thickness_mm": 0.6}
    assert "flange-curls" in warnings_of("sheeting/trapezoidal-section", site=site(), steel="S320GD", profile=profile)


# M 135.1/310 of 0.75 mm in the positive position, from a printout that quotes type test T18-007.
MEIER = {
    "weight": 0.097,
    "thickness_mm": 0.71,
    "period_mm": 310,
    "f_u": 390,
    "pressed": {
        "span_moment": 10.2,
        "end_reaction": 9.57,
        "shear": 28.17,
        "inertia_cm4": 297,
        "inner_supports": [
            {"width_mm": 60, "support_moment": 7.86, "inner_reaction": 22.06, "m_0": 9.44, "r_0": 24.67, "epsilon": 2},
            {"width_mm": 160, "support_moment": 9.56, "inner_reaction": 32.15, "m_0": 10.8, "r_0": 35.94, "epsilon": 2},
        ],
    },
    "lifted": {"span_moment": 8.51, "end_reaction": 28.21, "shear": 28.17, "support_moment": 10.36, "inertia_cm4": 297},
}
CONDITIONS = ("span-moment", "end-reaction", "shear", "support-moment", "inner-reaction", "moment-and-reaction")
# With these factors a characteristic load is the design load.
DECK = {
    "site": site(),
    "declared": MEIER,
    "supports": {"kind": "steel", "width_mm": 160},
    "gamma": {"snow": 1, "wind": 1},
}
SCREWS = {"diameter_mm": 5.5, "washer_mm": 16, "support_thickness_mm": 4, "support_f_u": 360}


def under(loads, spans, **changes):
    by_span = [{"permanent": 0, "snow" if load > 0 else "wind_suction": load} for load in loads]
    return changed({**DECK, "spans": spans, "span_loads": by_span}, **changes)


def checked(loads, spans, **changes):
    return result("sheeting/trapezoidal", **under(loads, spans, **changes))


def used(found, way="down"):
    return {row["check"]: row["utilisation"] for row in found["checks"] if row["way"] == way}


@pytest.mark.parametrize(
    ("spans", "loads", "changes", "wanted"),
    [
        ([5.7] * 3, [2.1] * 3, {"supports__width_mm": 60}, "0.589 0.550 0.280 0.955 0.657 1.140"),
        ([5.7] * 3, [2.1] * 3, {}, "0.589 0.550 0.280 0.785 0.451 0.857"),
        ([5.7] * 3, [-1.6] * 3, {}, "0.538 0.142 0.214 0.552"),
        ([5.7] * 3, [-1.6] * 3, {"fixing": "every-second-trough"}, "0.538 0.284 0.427 1.104"),
        ([4, 6], [2, 2], {}, "0.630 0.556 0.280 0.805 0.442 0.869"),
        ([5.7, 5.7], [2, 0.5], {}, "0.624 0.553 0.257 0.584 0.775 0.998"),
    ],
)
def test_a_deck_with_declared_values(spans, loads, changes, wanted):
    found = used(checked(loads, spans, **changes), "down" if loads[0] > 0 else "up")
    del found["deflection"]
    assert found == {name: printed(text) for name, text in zip(CONDITIONS, wanted.split(), strict=False)}


def test_its_deflection():
    found = checked([1.5] * 3, [5.7] * 3)
    assert (found["deflection_mm"], used(found)["deflection"]) == (printed("17.5"), pytest.approx(200 / 326, abs=2e-3))


@pytest.mark.parametrize(
    ("supports", "resistance"),
    [
        ({"width_mm": 110}, (22.06 + 32.15) / 2),
        ({"width_mm": 300}, 32.15),
        ({"kind": "cold-formed", "width_mm": 70}, 22.06 / 6),
    ],
)
def test_the_width_of_an_inner_support(supports, resistance):
    found = checked([1] * 3, [5.7] * 3, supports=DECK["supports"] | supports)
    assert used(found)["inner-reaction"] == pytest.approx(1.1 * 5.7 * 1.1 / resistance)


def test_a_table_without_its_curve_takes_the_standard_s_or_the_straight_line():
    rows = [{"width_mm": 60, "support_moment": 7.86, "inner_reaction": 22.06}]
    for standard, intercept in (("EN-1993-1-3", 1.25), ("unknown", 1)):
        found = used(checked([1] * 2, [5] * 2, declared__pressed__inner_supports=rows, declared__standard=standard))
        assert found["moment-and-reaction"] == pytest.approx(
            (found["support-moment"] + found["inner-reaction"]) / intercept
        )


def test_high_shear_meets_the_moment():
    found = used(checked([-12] * 2, [2] * 2, declared__lifted__m_0=12.95, declared__lifted__v_0=36.6), "up")
    on_line = 1.1 * (6 / 12.95 + 15 / 36.6)
    assert found["moment-and-shear"] == pytest.approx(max(on_line, 1.1 * 6 / 10.36 + (2 * 1.1 * 15 / 28.17 - 1) ** 2))
    assert used(checked([-12] * 2, [2] * 2), "up")["moment-and-shear"] == pytest.approx(0.6371 + 0.1715**2, abs=1e-3)


def test_a_short_end_span_lifts_off_under_a_pressing_load():
    """Over spans of 1 and 6 m the support's moment is q (1 + 216) / 56."""
    found = checked([2, 2], [1, 6])
    assert found["reactions_up"][0] == pytest.approx(2 * (217 / 56 - 0.5))
    assert used(found, "up")["end-reaction"] == pytest.approx(1.1 * found["reactions_up"][0] / 28.21)


def test_the_maintenance_load_stands_where_it_harms():
    """On three spans the worst patterns give 0.1013 q L^2 in a span, and 0.1167 q L^2 and 1.2 q L at a support."""
    found = result("sheeting/trapezoidal", **DECK, spans=[5] * 3, loads={"permanent": 0, "imposed": 0.4})
    assert [
        used(found)[name] * resistance / 1.1 for name, resistance in (("span-moment", 10.2), ("support-moment", 9.56))
    ] == (pytest.approx([0.1013 * 0.6 * 25, 0.1167 * 0.6 * 25], rel=1e-3))
    assert found["reactions_down"][1] == pytest.approx(1.2 * 0.6 * 5)


def test_walking_is_proved_by_the_maker_or_worked_out_on_one_rib():
    """A load in the middle of a single span gives P L / 4."""
    request = under([0.1], [4])
    found = result("sheeting/trapezoidal", **request)
    assert (found["walkable"], found["point_load_utilisation"]) == (
        False,
        pytest.approx(1.5 / 0.31 * 1.1 / 10.2, rel=0.04),
    )
    shared = result("sheeting/trapezoidal", **request, sharing_ribs=2)["point_load_utilisation"]
    assert shared == pytest.approx(found["point_load_utilisation"] / 2)
    for limit, is_walkable in ((4, True), (3.9, False)):
        answer = loadbook.calculate("sheeting/trapezoidal", changed(request, declared__walking_span=limit))
        assert (answer["result"]["walkable"], "sheet-needs-boards" in codes(answer)) == (is_walkable, not is_walkable)
        assert answer["result"]["passes"]


def test_a_screw_takes_the_reaction_with_continuity_and_two_ends_at_a_lap():
    through = 0.5 * 16 * 0.71 * 390 / 1250
    for count, factor in ((1, 1), (2, 1.25)):
        found = checked([-1.5] * count, [2.9] * count, screws=SCREWS)
        assert found["screw_force"] == pytest.approx(factor * 1.5 * 2.9 * 0.31)
        assert used(found, "up")["screws"] == pytest.approx(found["screw_force"] / through)
    pair = checked([-1.5] * 2, [2.9] * 2, screws=SCREWS | {"position": "both-quarters"}, fixing="every-second-trough")
    assert used(pair, "up")["screws"] == pytest.approx(found["screw_force"] / (0.7 * through))
    weak = checked([-1.5] * 2, [2.9] * 2, screws=SCREWS | {"tension_resistance": 1})
    assert (weak["governing"], weak["passes"]) == ("screws", False)


def test_snow_on_a_slope_shears_the_screws():
    found = checked([2], [3], screws=SCREWS, pitch=30)
    bearing = 3.2 * math.sqrt(0.71 / 5.5) * 390 * 5.5 * 0.71 / 1250
    assert used(found, "up")["screws"] == pytest.approx(2 * 0.5 * math.cos(math.radians(30)) * 3 * 0.31 / bearing)


def test_a_plain_profile_is_checked_with_its_own_resistances():
    request = {
        **DECK,
        "steel": "S320GD",
        "profile": {**FISCHER, "thickness_mm": 0.71},
        "supports": {"kind": "steel", "width_mm": 60},
    }
    found = used(
        result(
            "sheeting/trapezoidal", **changed(request, declared=None, spans=[2] * 2, loads={"permanent": 0, "snow": 2})
        )
    )
    moment, reaction = 2 * 2**2 / 8 / 1.715, 1.25 * 2 * 2 / 21.967
    assert [found[name] for name in CONDITIONS[3:]] == pytest.approx(
        [moment, reaction, (moment + reaction) / 1.25], rel=1e-3
    )


@pytest.mark.parametrize(
    ("loads", "changes", "pointer"),
    [
        ([-1], {"declared__lifted": None}, "/declared/lifted"),
        ([-1, -1], {"declared__lifted__support_moment": None}, "/declared/lifted/support_moment"),
        ([1, 1], {"declared__pressed__inner_supports": []}, "/declared/pressed/inner_supports"),
        ([1], {"declared__lifted": None, "declared__pressed__shear": None}, "/declared/pressed/shear"),
        ([1], {"declared__pressed__span_moment": 0}, "/declared/pressed/span_moment"),
        ([-1], {"declared__f_u": None, "screws": SCREWS}, "/declared/f_u"),
        ([1], {"declared__pressed__end_width_mm": 90, "supports__end_width_mm": 60}, "/supports/end_width_mm"),
        ([1], {"declared__pressed__end_overhang_mm": 50}, "/supports/overhang_mm"),
        ([1], {"supports": {"kind": "masonry", "width_mm": 80}}, "/supports/width_mm"),
        ([1], {"declared": None, "product": "Example deck"}, "/product"),
        ([1] * 11, {}, "/spans"),
    ],
)
def test_a_value_that_is_missing_is_never_unlimited(loads, changes, pointer):
    assert refusal("sheeting/trapezoidal", **under(loads, [3] * len(loads), **changes))["pointer"] == pointer


def test_a_named_product_is_echoed_with_its_values_and_an_example_says_so():
    answer = loadbook.calculate("sheeting/trapezoidal", loadbook.example("sheeting/trapezoidal"))
    assert (answer["input"]["declared"]["pressed"]["span_moment"], "sheet-is-example" in codes(answer)) == (6.8, True)


def table(sheet=None, **changes):
    request = {key: value for key, value in DECK.items() if key != "declared"} | {
        "sheets": [{"declared": sheet or MEIER}]
    }
    return result("sheeting/trapezoidal-span-table", **changed(request, **changes))


@pytest.mark.parametrize(
    ("width", "key", "wanted"),
    [
        (60, "q_rd_down", "2.283 1.580 1.898"),
        (160, "q_rd_down", "2.283 1.971 2.387"),
        (160, "q_rd_up", "1.905 2.319 2.899"),
    ],
)
def test_the_greatest_loads_on_one_two_and_three_spans(width, key, wanted):
    found = table(lengths=[5.7], supports__width_mm=width)
    assert pick(found, f"capacities.{key}") == [printed(text) for text in wanted.split()]
    assert pick(found, "capacities.governs_down") == ["span-moment", "moment-and-reaction", "moment-and-reaction"]


@pytest.mark.parametrize(
    ("values", "design", "service"),
    [
        ((2.8, 6.525, 23.9), "13.05 10.87 8.16 5.60 2.49 1.40", "3.21 0.95 0.40"),
        ((3.445, 9.01, 28.3), "18.02 15.01 10.76 6.89 3.06 1.72", "3.80 1.13 0.48"),
    ],
)
def test_muncholm_s_table(values, design, service):
    pressed = dict(zip(("span_moment", "end_reaction", "inertia_cm4"), values, strict=True)) | {"shear": 40}
    sheet = {"gamma_m": 1, "weight": 0.08, "thickness_mm": 0.71, "period_mm": 183, "pressed": pressed}
    found = table(sheet, lengths=[1, 1.2, 1.6, 2, 3, 4], deflection_limit=150)
    assert pick(found, "capacities.q_rd_down") == [printed(text) for text in design.split()]
    assert pick(found, "capacities.q_ser")[3:] == [printed(text) for text in service.split()]
    assert set(pick(found, "capacities.q_rd_up")) == {None}


def test_each_tabulated_span_just_passes_and_names_its_check():
    loads = [{"permanent": 0.3, "snow": 2, "imposed": 0.4}, {"permanent": 0.1, "wind_suction": -2}]
    for row in table(loads=loads, screws=SCREWS)["rows"]:
        request = {**DECK, "screws": SCREWS, "loads": loads[row["load"] - 1]}
        short, long = (
            result("sheeting/trapezoidal", **request, spans=[row["span"] * factor] * row["spans"])
            for factor in (0.999, 1.001)
        )
        assert (short["passes"], long["passes"], long["governing"]) == (True, False, row["governing"])
