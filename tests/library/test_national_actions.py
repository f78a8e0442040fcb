"""National rules on imposed loads and combinations, against values worked out from the rules."""

import pytest

import loadbook
from tests.support.cases import pick
from tests.support.factors import ACTIONS, factors
from tests.support.inputs import PLAIN_HALL, changed, codes, hall, one, refusal, result, site, warnings_of


@pytest.mark.parametrize(
    ("annex", "category", "q_k", "point_load", "warning"),
    [
        ("DE", "A", 2, 1, None),
        ("DE", "T1", 3, 2, None),
        ("DE", "z", 4, 2, None),
        ("DE", "B3", 5, 4, None),
        ("DE", "D1", 5, 4, "annex-rule-unconfirmed"),
        ("DE", "E1", 7.5, 7, "annex-rule-not-held"),
        ("NL", "A", 1.75, 3, None),
        ("NL", "H", 1, 2, None),
        ("FR", "D1", 5, 5, None),
        ("BE", "A-balconies", 4, 2, "annex-rule-not-held"),
        ("CZ", "H", 0.75, 1, "annex-rule-unconfirmed"),
        ("NO", "A-stairs", 3, 2, "annex-rule-not-held"),
    ],
)
def test_imposed_loads(annex, category, q_k, point_load, warning):
    answer = loadbook.calculate("imposed/floor", {"site": site(annex), "category": category})
    assert (answer["result"]["q_k"], answer["result"]["point_load"]) == (q_k, point_load)
    assert codes(answer) == ({warning} if warning else set())


@pytest.mark.parametrize(
    ("annex", "pitch", "q_k"), [("NL", 14, 1), ("NL", 17, 0.6), ("NL", 25, 0), ("FR", 8, 0.8), ("FR", 9, 0)]
)
def test_a_roof_s_load_follows_its_pitch(annex, pitch, q_k):
    assert result("imposed/floor", site=site(annex), category="H", pitch=pitch)["q_k"] == pytest.approx(q_k)
    request = changed(PLAIN_HALL, site=site(annex), building__roof={"type": "duopitch", "pitch": pitch})
    assert loadbook.report(request)["imposed"]["q_k"] == pytest.approx(q_k)


@pytest.mark.parametrize(
    ("annex", "category", "by_area", "by_storeys"),
    [
        ("FR", "A", 0.84, 0.772),
        ("FR", "B", 0.84, 0.86),
        ("FR", "C2", 1, 1),
        ("FR", "C3", 0.84, 1),
        ("DE", "C1", 0.9, 0.82),
    ],
)
def test_reductions_for_50_m2_and_5_storeys(annex, category, by_area, by_storeys):
    found = result("imposed/floor", site=site(annex), category=category, area=50, storeys=5)
    assert (found["alpha_a"], found["alpha_n"]) == pytest.approx((by_area, by_storeys))


def test_barriers_and_partitions():
    assert [result("imposed/barrier", site=site(annex), category="C1")["q_k"] for annex in ("EN", "DE", "FR")] == [
        0.5,
        1,
        0.6,
    ]
    assert result("imposed/floor", site=site("DE"), category="B", partition_weight=1)["q_partitions"] == 0.8


def test_a_national_category_combines_under_its_letter():
    floor = {"level": 3, "category": "T2", "layers": [{"load": 3}]}
    report = loadbook.report(changed(PLAIN_HALL, site=site("DE"), building__floors=[floor], building__column_area=10))
    assert one(report, "load_cases[name=Q-C].force_z") == pytest.approx(-5 * 360)


def test_belgian_psi_0_beside_a_short_action():
    office = {"type": "imposed", "category": "B", "cases": ["Q"]}
    found = factors(site("BE"), [*ACTIONS, office])
    assert {"G": 1.35, "S": 1.5, "W": 0.45, "Q": 1.05} in found
    assert {"G": 1.35, "S": 0.75, "W": 0.9, "Q": 1.5} in found
    assert not [row for row in found if (row.get("S"), row.get("W")) == (1.5, 0.9)]


def test_an_action_s_own_gamma():
    finishes = {"type": "permanent", "cases": ["F"], "gamma": 1.5, "gamma_inf": 0.8}
    actions = [ACTIONS[0], finishes, {**ACTIONS[1], "gamma": 1.4}]
    found = factors(site(), actions, xi=0.9)
    assert {"G": 1.35, "F": 1.5, "S": 0.7} in found
    assert {"G": 1.215, "F": 1.35, "S": 1.4} in found
    assert {"G": 1.0, "F": 0.8} in found
    assert {"G": 1.0, "F": 1.0, "S": 1.3} in factors(site(), actions, "GEO")
    effects = {"G": [1, -1], "F": [2, -2], "S": [3, 3]}
    (envelope,) = result("combinations/envelope", site=site(), actions=actions, effects=effects, limit_states=["STR"])[
        "envelopes"
    ]
    assert envelope["max"] == pytest.approx([1.35 + 3 + 4.2, -1 - 1.6 + 4.2])
    assert refusal("combinations/generate", site=site(), actions=actions, xi=0.9, expression="6.10")["pointer"] == "/xi"


def test_a_report_marks_the_user_s_factors():
    report = loadbook.report(hall(combinations={"xi": 0.925, "gamma": {"wind": 1.6, "permanent": 1.4}}))
    rule = pick(report, "combinations.rules[expression=6.10b]")[0]
    assert (rule["own_permanent"]["G-roof"], max(rule["leading"])) == ([1, 1.295], 1.6)
    assert {step["result"] for step in report["steps"] if step["clause"] == "User's value"} == {0.925, 1.4, 1.6}
    assert "values-from-user" in codes(report)


@pytest.mark.parametrize(("annex", "state", "factors"), [("NL", "EQU", (1.1, 1.5)), ("DE", "STR", (1.35, 1.5))])
def test_the_lowest_class_leaves_these_factors(annex, state, factors):
    actions = [{"type": "permanent", "cases": ["G"]}, {"type": "wind", "cases": ["W"]}]
    request = {"actions": actions, "reliability_class": "RC1", "limit_states": [state]}
    (rule,) = result("combinations/generate", site=site(annex), **request)["rules"]
    assert (rule["g_sup"], *rule["leading"]) == factors
    assert "lowest-class-lowers" in warnings_of("combinations/generate", site=site("PL"), **request)
