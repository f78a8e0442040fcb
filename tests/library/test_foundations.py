"""The foundations, the gables' posts and the bracing."""

import pytest

import loadbook
from tests.support.cases import pick
from tests.support.inputs import PLAIN_HALL, changed, hall, one, result
from tests.support.loads import concentrated, force_of


def rows(report, table, case):
    return pick(report, f"frames.{table}[case={case}]")


@pytest.mark.parametrize("name", ["hall", "flat", "hipped", "sawtooth", "annex", "carport"])
def test_the_bases_and_the_bracing_hold_every_case(name):
    """Of the force along the ridge, only the foot's share of what acts on long walls and columns is in no table."""
    report = loadbook.report(loadbook.example(name))
    for case in report["load_cases"]:
        posts, columns, braces = (
            rows(report, key, case["name"]) for key in ("post_reactions", "reactions", "bracing_loads")
        )
        assert sum(row["r_z"] for row in posts + columns) == pytest.approx(-case["force_z"], abs=1e-3), case["name"]
        along = sum(row["force"] for row in braces) - sum(row["r_x"] for row in posts)
        on_walls = sum(
            force_of(load)[0]
            for load in case["loads"]
            if load["surface"] != "roof" and load["face"].split("-")[-1] not in ("left", "right")
        )
        assert abs(along - case["force_x"]) <= abs(on_walls) + 1e-3, case["name"]


def test_a_post_and_the_bracing_by_hand():
    """A post of 6 m takes 4 m of gable, half to either end. The long walls share what both gables send to the roof."""
    report = loadbook.report(changed(PLAIN_HALL, building__gable_post_spacing=4))
    windward, leeward = (
        one(report, f"load_cases[name=W90-s-over].loads[face={face}].value") for face in ("left", "right")
    )
    post = pick(report, "frames.post_reactions[case=W90-s-over,member=left-2]")[0]
    assert (post["r_x"], post["r_head"]) == pytest.approx((-windward * 12,) * 2, abs=1e-5)
    assert one(report, "frames.post_reactions[case=G-walls,member=left-2].r_z") == pytest.approx(0.5 * 4 * 6)
    # Friction acts on the last 6 m: all of the roof's, and half the walls'.
    friction = one(report, "load_cases[name=W90-s-over].loads[zone=friction].value") * 6 * (12 + 6)
    force = ((windward - leeward) * 12 * 6 / 2 + friction) / 2
    assert one(report, "frames.bracing_loads[case=W90-s-over].force") == pytest.approx(force)
    row = pick(report, "frames.bracing[wall=front,limit_state=STR,extreme=max]")[0]
    assert (row["force"], row["couple"]) == pytest.approx((1.5 * force, 1.5 * force * 6 / 6))


def test_a_foundation_by_hand():
    report = loadbook.report(changed(PLAIN_HALL, site__wind=None))
    row = pick(report, "frames.foundations[member=F2-C1,limit_state=STR,governs=compression]")[0]
    assert row["r_z"] == pytest.approx(1.35 * (1 * 36 + 0.5 * 36) + 1.5 * 0.8 * 36)
    # An HEA300 weighs 88.3 kg/m.
    assert row["column_weight"] == pytest.approx(0.883 * 6, rel=1e-3)
    assert one(report, "frames.foundations[member=F2-C1,limit_state=EQU,governs=uplift].r_z") == pytest.approx(0.9 * 54)
    # Without posts, a corner takes half the gable.
    corner = 1 * 18 + 0.5 * 18 + 0.5 * 36
    assert one(report, "frames.foundations[member=F1-C1,limit_state=STR,governs=uplift].r_z") == pytest.approx(corner)


@pytest.mark.parametrize("bases", ["pinned", "fixed"])
def test_each_row_is_the_extreme_over_every_combination(bases):
    report = loadbook.report(hall(building__frame__bases=bases))
    listed = result(
        "combinations/generate", site=hall()["site"], actions=report["combinations"]["actions"], limit_states=["STR"]
    )
    by_case = {row["case"]: row for row in pick(report, "frames.reactions[member=F2-C2]")}
    totals = {
        row["name"]: {
            key: sum(f * by_case[case][key] for case, f in row["factors"].items()) for key in ("r_y", "r_z", "m_x")
        }
        for row in listed["combinations"]
    }
    found = {row["governs"]: row for row in pick(report, "frames.foundations[member=F2-C2,limit_state=STR]")}
    sizes = {
        "compression": lambda row: row["r_z"],
        "uplift": lambda row: -row["r_z"],
        "shear-y": lambda row: abs(row["r_y"]),
    }
    sizes["sliding"] = lambda row: abs(row["r_y"]) - row["r_z"] / 2
    if bases == "fixed":
        sizes |= {"moment-x": lambda row: abs(row["m_x"]), "tipping": lambda row: abs(row["m_x"]) - row["r_z"]}
    assert set(found) == set(sizes)
    for governs, row in found.items():
        assert sizes[governs](row) == pytest.approx(max(map(sizes[governs], totals.values())), abs=1e-4)
        assert {key: row[key] for key in ("r_y", "r_z", "m_x")} == pytest.approx(totals[row["combination"]], abs=1e-4)


def test_two_flush_halls_are_braced_like_one_of_two_spans():
    roof, block = {"type": "duopitch", "pitch": 10}, {**PLAIN_HALL["building"], "x": 0, "y": 12}
    twins = loadbook.report(changed(PLAIN_HALL, building__roof=roof, building__blocks=[{**block, "roof": roof}]))
    whole = loadbook.report(
        changed(PLAIN_HALL, building__width=24, building__roof={**roof, "type": "multispan", "spans": 2})
    )
    assert set(pick(twins, "frames.bracing.wall")) == {"front", "B2-back"}
    assert pick(twins, "frames.bracing.force") == pytest.approx(pick(whole, "frames.bracing.force"))


def test_a_flush_wing_that_is_turned_has_its_own_bracing():
    wing = {**PLAIN_HALL["building"], "x": 30, "y": 0, "turn": 90, "length": 12, "width": 18}
    report = loadbook.report(changed(PLAIN_HALL, building__blocks=[wing]))
    assert set(pick(report, "frames.bracing_loads[case=W0-s-over].wall")) > {"B2-front", "B2-back"}


def test_the_couple_counts_the_height_of_the_posts_heads():
    steep = changed(PLAIN_HALL, building__roof={"type": "duopitch", "pitch": 35}, building__gable_post_spacing=3)
    report = loadbook.report(changed(steep, building__length=18))
    heights = {row["member"]: row["height"] for row in report["frames"]["posts"]}
    moment = sum(-row["r_head"] * heights[row["member"]] for row in rows(report, "post_reactions", "W90-s-over"))
    assert one(report, "frames.bracing[limit_state=STR,extreme=max].couple") == pytest.approx(1.5 * moment / 2 / 6)


def test_a_crane_hall_is_in_equilibrium():
    """A crane's case has every frame under the crane, so each frame balances its own loads."""
    report = loadbook.report(changed(loadbook.example("crane-hall"), building__floors__0__width=19, wind__torsion=True))
    for case in report["load_cases"]:
        applied = sum(map(force_of, case["loads"])) + sum(force for force, _ in concentrated(case))
        assert applied == pytest.approx([case[f"force_{axis}"] for axis in "xyz"], abs=1e-6), case["name"]
        held = sum(row["r_z"] for key in ("reactions", "post_reactions") for row in rows(report, key, case["name"]))
        on_brackets = sum(row["force_z"] for row in rows(report, "point_loads", case["name"]))
        assert held == pytest.approx(-on_brackets if "crane" in case["action"] else -applied[2], abs=1e-4), case["name"]
