"""National rules on imposed loads and combinations, against values worked out from the rules."""

import pytest

import loadbook
from tests.support.inputs import PLAIN_HALL, changed, codes, one, result, site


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
