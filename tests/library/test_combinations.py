import hashlib
from itertools import chain, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import loadbook
from tests.support.cases import pick
from tests.support.inputs import refusal, result, site, warnings_of

G = {"type": "permanent", "cases": ["G"]}
Q = {"type": "imposed", "category": "B", "cases": ["Q"]}
S = {"type": "snow", "cases": ["S"]}
W = {"type": "wind", "cases": ["W"]}


def rows(state, *actions, annex="EN", altitude=0, **options):
    found = result("combinations/generate", site=site(annex, altitude), actions=list(actions), **options)
    return pick(found, f"combinations[limit_state={state}].factors")


def test_the_whole_of_6_10_for_two_variable_actions():
    variable = [{}, {"S": 1.5}, {"W": 1.5}, {"S": 1.5, "W": 0.9}, {"S": 0.75, "W": 1.5}]
    wanted = [{"G": g, **rest} for g in (1.35, 1.0) for rest in variable]
    found = rows("STR", G, S, W)
    assert len(found) == len(wanted)
    assert all(row in found for row in wanted)


def test_sets_a_and_c_and_reliability_classes():
    assert {"G": 1.0, "Q": 1.3, "S": 0.65} in rows("GEO", G, Q, S)
    assert {"G": 1.485, "Q": 1.65} in rows("STR", G, Q, reliability_class="RC3")
    assert {"G": 1.0, "Q": 1.35} in rows("STR", G, Q, reliability_class="RC1")
    assert {"G": 1.0, "Q": 1.0} in rows("characteristic", G, Q, reliability_class="RC3")
    parts = {"type": "permanent", "cases": ["G1", "G2"]}
    assert {"G1": 1.1, "G2": 0.9} in rows("EQU", parts)
    assert rows("STR", parts) == [{"G1": 1.35, "G2": 1.35}, {"G1": 1.0, "G2": 1.0}]


def test_seismic_and_accidental_actions_stand_alone():
    special = [{"type": "seismic", "cases": ["E"]}, {"type": "accidental", "cases": ["A"], "replaces": "snow"}]
    assert rows("seismic", G, Q, S, *special) == [{"G": 1, "E": 1}, {"G": 1, "E": 1, "Q": 0.3}]
    assert rows("accidental", G, Q, S, *special) == [{"G": 1, "A": 1}, {"G": 1, "A": 1, "Q": 0.5}]
    assert {"G": 1, "A": 1, "Q": 0.3} in rows("accidental", G, Q, *special, accidental_leading="psi_2")


def test_relations_and_the_limit_on_variable_actions():
    spans = {**Q, "cases": ["Q1", "Q2"]}
    assert rows("characteristic", spans) == [{"Q1": 1}, {"Q2": 1}]
    assert rows("characteristic", {**spans, "relation": "together"}) == [{"Q1": 1, "Q2": 1}]
    assert rows("characteristic", {**spans, "relation": "independent"}) == [{"Q1": 1}, {"Q2": 1}, {"Q1": 1, "Q2": 1}]
    assert max(map(len, rows("STR", Q, S, W, max_variable_actions=2))) == 2


def test_roof_access_meets_neither_snow_nor_wind_even_when_it_may_accompany():
    access = {"type": "imposed", "category": "H", "cases": ["H"], "psi": [0.7, 0.5, 0.3]}
    found = rows("STR", access, S, W, Q, annex="PL")
    assert {"Q": 1.5, "H": 1.05} in found
    assert not [row for row in found if "H" in row and row.keys() & {"S", "W"}]


@pytest.mark.parametrize(
    ("annex", "altitude", "state", "row"),
    [
        ("EN", 1001, "STR", {"G": 1.35, "W": 1.5, "S": 1.05}),
        ("EN", 1000, "STR", {"G": 1.35, "W": 1.5, "S": 0.75}),
        ("NO", 0, "STR", {"G": 1.2, "W": 1.5, "S": 1.05}),
        ("NO", 0, "EQU", {"G": 1.2, "W": 1.5}),
        ("NL", 0, "STR", {"G": 0.9, "W": 1.5}),
        ("NL", 0, "STR", {"G": 1.2, "S": 1.5}),
    ],
)
def test_national_factors(annex, altitude, state, row):
    assert row in rows(state, G, S, W, annex=annex, altitude=altitude)


def test_dutch_classes_have_their_own_table_and_belgian_snow_is_never_frequent():
    assert {"G": 1.3, "S": 1.65} in rows("STR", G, S, annex="NL", reliability_class="RC3")
    assert rows("frequent", G, S, annex="BE") == [{"G": 1}]


def test_names_do_not_depend_on_order_or_on_other_actions():
    def named(*actions):
        return {
            row["name"]: row["factors"]
            for row in result("combinations/generate", site=site(), actions=list(actions))["combinations"]
        }

    assert named(G, S).items() <= named(W, S, Q, G).items()


def test_a_huge_set_is_refused_from_its_count_but_has_an_envelope():
    actions = [G, {**Q, "relation": "independent", "cases": [f"Q{n}" for n in range(70)]}]
    assert "combinations/envelope" in refusal("combinations/generate", site=site(), actions=actions)["detail"]
    effects = {"G": [1.0], **{f"Q{n}": [(-1.0) ** n] for n in range(70)}}
    found = result("combinations/envelope", site=site(), actions=actions, effects=effects)["envelopes"][0]
    assert (found["max"], found["min"]) == (pytest.approx([1.35 + 52.5]), pytest.approx([1 - 52.5]))


@pytest.mark.parametrize(
    ("effects", "pointer"),
    [
        ({"G": [1]}, "/effects/S"),
        ({"G": [1], "S": [1, 2]}, "/effects/S"),
        ({"G": [1], "S": [1], "a/b": [1]}, "/effects/a~1b"),
        ({"G": [1, "2"], "S": [1, 2]}, "/effects/G/1"),
        ({"G": [1, True], "S": [1, 2]}, "/effects/G/1"),
        ({"G": [1, 2], "S": [1, float("nan")]}, "/effects/S/1"),
        ({"G": [10**400], "S": [1]}, "/effects/G/0"),
    ],
)
def test_bad_effects(effects, pointer):
    assert refusal("combinations/envelope", site=site(), actions=[G, S], effects=effects)["pointer"] == pointer


@st.composite
def requests(draw):
    kinds = ["permanent", "imposed", "imposed", "snow", "wind", "thermal", "construction", "accidental", "seismic"]
    actions = []
    for number, kind in enumerate(draw(st.lists(st.sampled_from(kinds), min_size=1, max_size=6))):
        action = {"type": kind, "cases": [f"{number}.{case}" for case in range(draw(st.integers(1, 2)))]}
        action["relation"] = draw(st.sampled_from([None, "exclusive", "independent", "together"]))
        if kind == "imposed":
            action["category"] = draw(st.sampled_from("ACEHH"))
            action["psi"] = draw(st.sampled_from([None, [0.7, 0.5, 0.3], [1, 0.2, 0.2]]))
        if kind == "accidental":
            action["replaces"] = draw(st.sampled_from([None, "snow", "wind"]))
        action["removable" if kind == "permanent" else "reversible"] = draw(st.sampled_from([False, False, True]))
        if kind in ("imposed", "snow", "construction"):
            action["group"] = draw(st.sampled_from([None, "floors", "floors", "other"]))
        actions.append(action)
    return {
        "site": site(draw(st.sampled_from(["EN", "PL", "NO", "BE", "NL"])), draw(st.sampled_from([0, 1200]))),
        "actions": actions,
        "expression": draw(st.sampled_from([None, "6.10", "6.10a/b"])),
        "reliability_class": draw(st.sampled_from(["RC1", "RC2", "RC3"])),
        "max_variable_actions": draw(st.sampled_from([None, 1, 2, 3])),
        "accidental_leading": draw(st.sampled_from([None, "psi_1", "psi_2"])),
        "group_psi": draw(st.sampled_from([None, "greatest"])),
    }


@settings(max_examples=250)
@given(request=requests(), seed=st.integers(0, 999))
def test_envelope_equals_brute_force(request, seed):
    cases = [case for action in request["actions"] for case in action["cases"]]
    random = np.random.default_rng(seed)
    # Small whole numbers make ties and zeros.
    effects = np.hstack([random.normal(size=(len(cases), 20)), random.integers(-1, 2, (len(cases), 20))])
    listed = result("combinations/generate", **request)["combinations"]
    assert len({(row["limit_state"], *sorted(row["factors"].items())) for row in listed}) == len(listed)
    by_name = {row["name"]: row for row in listed}
    envelopes = result("combinations/envelope", **request, effects=dict(zip(cases, effects.tolist(), strict=True)))[
        "envelopes"
    ]
    assert {row["limit_state"] for row in listed} <= {envelope["limit_state"] for envelope in envelopes}

    def totals(combinations):
        return np.array([[row["factors"].get(case, 0) for case in cases] for row in combinations]) @ effects

    for envelope in envelopes:
        own = [row for row in listed if row["limit_state"] == envelope["limit_state"]]
        if not any(
            action["type"] in ("permanent", envelope["limit_state"]) and not action.get("removable")
            for action in request["actions"]
        ):
            own.append({"factors": {}})  # No action at all: not worth a row, but it bounds the envelope.
        for extreme, brute in (("min", totals(own).min(axis=0)), ("max", totals(own).max(axis=0))):
            assert envelope[extreme] == pytest.approx(brute, abs=1e-9)
            produced = totals(envelope["combinations"])[envelope[f"{extreme}_combination"], range(40)]
            assert produced == pytest.approx(brute, abs=1e-9)
        assert all(
            by_name[row["name"]]["factors"] == row["factors"] for row in envelope["combinations"] if row["factors"]
        )


def test_a_hundred_thousand_rows_of_sixty_cases():
    winds = [f"W{n}" for n in range(58)]
    effects = dict(zip(["G", "S", *winds], np.random.default_rng(1).normal(size=(60, 100_000)), strict=True))
    request = {
        "site": site(),
        "actions": [G, S, {**W, "cases": winds}],
        "effects": effects,
        "limit_states": ["characteristic"],
    }
    found = loadbook.calculate("combinations/envelope", request)["result"]["envelopes"][0]
    snow, wind = np.maximum(effects["S"], 0), np.maximum(np.max([effects[case] for case in winds], axis=0), 0)
    assert np.allclose(found["max"], effects["G"] + np.maximum(snow + 0.6 * wind, wind + 0.5 * snow))
    for extreme, row in product(("min", "max"), range(0, 100_000, 997)):
        factors = found["combinations"][found[f"{extreme}_combination"][row]]["factors"]
        assert sum(factor * effects[case][row] for case, factor in factors.items()) == pytest.approx(
            found[extreme][row]
        )


def test_rc1_never_takes_an_unfavourable_factor_below_one():
    # 0.9 * 1.1 and 0.9 * 1.0 would make a weight lighter where it harms.
    assert {row["G"] for row in rows("EQU", G, Q, reliability_class="RC1")} == {1.0, 0.9}
    assert {row["G"] for row in rows("GEO", G, Q, reliability_class="RC1")} == {1.0}


STORE = {"type": "imposed", "category": "E", "cases": ["E"]}


def test_a_group_leads_together_and_each_member_may_be_absent():
    offices, store = ({**action, "group": "floors"} for action in (Q, STORE))
    variable = [{"Q": 1.5}, {"E": 1.5}, {"Q": 1.5, "E": 1.5}]
    wanted = [*variable, *({**row, "S": 0.75} for row in variable), {"S": 1.5}]
    wanted += [{"S": 1.5, "Q": 1.05}, {"S": 1.5, "E": 1.5}, {"S": 1.5, "Q": 1.05, "E": 1.5}]
    found = rows("STR", offices, store, S)
    assert (len(found), all(row in found for row in wanted)) == (len(wanted), True)
    assert {"Q": 1.5, "E": 1.5} in rows("STR", offices, store, S, max_variable_actions=1)


@pytest.mark.parametrize(("options", "total"), [({}, 180), ({"group_psi": "greatest"}, 225), ({"annex": "DE"}, 225)])
def test_the_psi_of_an_accompanying_group(options, total):
    offices, store = ({**action, "group": "floors"} for action in (Q, STORE))
    beside_snow = [row for row in rows("STR", offices, store, S, **options) if row.get("S") == 1.5]
    assert max(100 * row.get("Q", 0) + 50 * row.get("E", 0) for row in beside_snow) == pytest.approx(total)


def test_reversible_and_removable_actions():
    quake = {"type": "seismic", "cases": ["Ex", "Ey"], "reversible": True}
    assert rows("seismic", quake) == [{"Ex": 1}, {"Ex": -1}, {"Ey": 1}, {"Ey": -1}]
    assert rows("seismic", {**quake, "relation": "together"}) == [{"Ex": 1, "Ey": 1}, {"Ex": -1, "Ey": -1}]
    assert len(rows("seismic", {**quake, "relation": "independent"})) == 8
    services = {"type": "permanent", "cases": ["R"], "removable": True}
    assert rows("STR", G, services) == [{"G": 1.35, "R": 1.35}, {"G": 1.35}, {"G": 1, "R": 1.35}, {"G": 1}]
    assert rows("quasi-permanent", G, services) == [{"G": 1, "R": 1}, {"G": 1}]


@pytest.mark.parametrize(
    ("action", "field"),
    [
        ({**G, "reversible": True}, "reversible"),
        ({**S, "removable": True}, "removable"),
        ({**G, "group": "a"}, "group"),
    ],
)
def test_a_flag_that_means_nothing_for_its_action_is_refused(action, field):
    assert refusal("combinations/generate", site=site(), actions=[action])["pointer"] == f"/actions/0/{field}"


@pytest.mark.parametrize(
    ("actions", "cure", "code"),
    [
        ([{"type": "seismic", "cases": ["E"]}], {"reversible": True}, "seismic-one-sign"),
        ([{**Q, "cases": ["Q1", "Q2"]}], {"relation": "exclusive"}, "imposed-cases-exclusive"),
        ([Q, STORE], {"group": "floors"}, "imposed-actions-ungrouped"),
    ],
)
def test_defaults_that_may_be_too_low_warn_until_they_are_settled(actions, cure, code):
    effects = {case: [1] for action in (*actions, S) for case in action["cases"]}
    for name, more in (("combinations/generate", {}), ("combinations/envelope", {"effects": effects})):
        assert code in warnings_of(name, site=site(), actions=[*actions, S], **more)
        assert code not in warnings_of(name, site=site(), actions=[*({**one, **cure} for one in actions), S], **more)


@pytest.mark.parametrize("most", [None, 1])
def test_a_name_is_the_digest_of_the_sorted_factors_even_where_the_actions_names_alternate(most):
    cases = {"permanent": ["b", "é"], "snow": ["a", "c%s"], "wind": ["B", "d"]}
    request = {"site": site(), "actions": [{"type": kind, "cases": own} for kind, own in cases.items()]}
    request |= {"limit_states": ["STR"], "max_variable_actions": most}
    effects = dict(zip(chain(*cases.values()), np.random.default_rng(0).normal(size=(6, 50)), strict=True))
    (envelope,) = result("combinations/envelope", **request, effects=effects)["envelopes"]
    for row in result("combinations/generate", **request)["combinations"] + envelope["combinations"]:
        text = "".join(f"{case}\0{factor:.9g}\0" for case, factor in sorted(row["factors"].items()))
        assert row["name"] == f"STR-{hashlib.blake2b(text.encode(), digest_size=6).hexdigest()}"
