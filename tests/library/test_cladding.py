"""The sheets of a building's roof and walls."""

import itertools
from functools import cache

import pytest

import loadbook
from loadbook.building.context import prepare
from loadbook.building.report import check
from loadbook.building.summary import summary
from tests.library.test_trapezoidal import MEIER
from tests.support.cases import pick
from tests.support.inputs import changed, codes, governing, hall, one, result, site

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


DECK_HALL = loadbook.example("deck-hall")


@cache
def deck_report():
    return loadbook.report(DECK_HALL)


def decked(**changes):
    return loadbook.report(changed(DECK_HALL, **{f"trapezoidal__{path}": value for path, value in changes.items()}))


def test_the_lightest_sheet_that_passes_is_chosen():
    rows = pick(deck_report(), "trapezoidal.sheets[surface=roof]")
    assert [row["passes"] for row in rows] == [True, True, False]
    assert [row["product"] for row in rows if row["is_chosen"]] == ["Example deck 85/0.88"]
    report = decked(roof__span=6)
    assert pick(report, "trapezoidal.sheets[surface=roof].is_chosen") == [True, False, False]
    assert ("trapezoidal-sheet-fails" in codes(report), summary(report)["sheet_passes"]) == (True, False)


def test_a_wall_s_zone_is_the_single_calculation():
    walls, row = (
        DECK_HALL["trapezoidal"]["walls"],
        pick(deck_report(), "trapezoidal.zones[surface=wall,theta=0,zone=A]")[0],
    )
    screws = walls["screws"] | {"position": "both-quarters" if row["screws_per_trough"] == 2 else "centre"}
    weight = one(deck_report(), "trapezoidal.sheets[surface=wall].weight")
    request = {
        **walls["sheets"][0],
        "supports": walls["supports"],
        "screws": screws,
        "fixing": row["fixing"],
        "use": "wall",
    }
    loads = {"permanent": weight, "wind_pressure": row["wind_pressure"], "wind_suction": row["wind_suction"]}
    alone = [
        result("sheeting/trapezoidal", **request, site=site(), spans=[1.75] * count, loads=loads) for count in (2, 4)
    ]
    assert row["utilisation"] == pytest.approx(max(one["utilisation"] for one in alone))
    assert row["screw_force"] == pytest.approx(-1.5 * row["wind_suction"] * 1.25 * 1.75 / row["screws_per_metre"])


def test_each_zone_has_the_fewest_screws_that_hold_it():
    rows = pick(deck_report(), "trapezoidal.zones[surface=roof,theta=90]")
    by_zone = {row["zone"]: row["screws_per_metre"] for row in rows if not row["snow_case"]}
    assert by_zone["F"] > by_zone["I"]
    sparse = decked(roof__fixing="every-second-trough")
    assert {row["zone"] for row in pick(sparse, "trapezoidal.zones[surface=roof,theta=90]") if not row["passes"]} >= {
        zone for zone, screws in by_zone.items() if screws > 1 / 0.5
    }


def test_a_drift_has_a_row_of_its_own_and_governs_there():
    plain, drifted = pick(deck_report(), "trapezoidal.zones[surface=roof,theta=90,zone=I]")
    assert (plain["snow"], plain["snow_case"], drifted["snow"]) == (pytest.approx(0.6), None, pytest.approx(1.5))
    calm = loadbook.report(changed(DECK_HALL, site__wind=None))
    plain, drifted = pick(calm, "trapezoidal.zones[zone=roof-front]")
    assert drifted["utilisation"] > 1.5 * plain["utilisation"]
    assert pick(calm, "trapezoidal.sheets.surface") == ["roof"] * 3


@pytest.mark.parametrize(("spans", "factor"), [(1, 1), (3, 1.1), ([3, 4], 8 / 7), (None, 1.25)])
def test_purlins_and_girts_take_the_factor_for_continuity(spans, factor):
    bare = loadbook.report(changed(DECK_HALL, trapezoidal=None))
    one_sheet = DECK_HALL["trapezoidal"]["roof"]["sheets"][:1]
    report = decked(roof__spans=spans, walls__spans=spans, roof__sheets=one_sheet)
    for member, extreme in itertools.product(("purlin", "girt"), ("max", "min")):
        assert governing(report, member, extreme) == pytest.approx(factor * governing(bare, member, extreme))
    path = "wind.members[member=purlin].w_min"
    assert pick(report, path) == pytest.approx([factor * value for value in pick(bare, path)])
    assert governing(report, "rafter", "max") == governing(bare, "rafter", "max")


def test_a_deck_without_purlins_spans_between_the_frames_and_says_what_they_lack():
    report = loadbook.report(changed(DECK_HALL, building__purlin_spacing=None))
    assert (one(report, "trapezoidal.sheets[surface=roof].span"), "deck-on-frames" in codes(report)) == (6, True)


@pytest.mark.parametrize(
    ("changes", "pointer"),
    [
        ({"trapezoidal__roof__span": 2}, "roof/span"),
        ({"building__girt_spacing": None}, "walls/span"),
        ({"trapezoidal__roof__sheets": [{"product": "Nameless"}]}, "roof/sheets/0/product"),
        ({"trapezoidal__walls__sheets__0__profile__radius_mm": 9}, "walls/sheets/0/profile/radius_mm"),
        ({"trapezoidal__roof__sheets": [{"declared": changed(MEIER, lifted=None)}]}, "roof/sheets/0/declared/lifted"),
        ({"sheeting": hall()["sheeting"]}, "roof"),
    ],
)
def test_a_cladding_that_cannot_be_checked_is_refused_before_it_is_queued(changes, pointer):
    with pytest.raises(loadbook.Refusal) as raised:
        check(prepare(changed(DECK_HALL, **changes), loadbook.load_annexes()))
    assert raised.value.errors[0]["pointer"] == f"/trapezoidal/{pointer}"


ON_FRAMES = changed(
    DECK_HALL, building__purlin_spacing=None, building__roof={"type": "flat"}, site__wind=None, trapezoidal__walls=None
)


def test_an_annex_s_purlins_do_not_shorten_the_hall_s_deck():
    annex = {
        "length": 12,
        "width": 5,
        "eaves_height": 7,
        "roof": {"type": "flat"},
        "x": 0,
        "y": -5,
        "purlin_spacing": 1.5,
    }
    report = loadbook.report(changed(ON_FRAMES, building__blocks=[annex]))
    assert (set(pick(report, "trapezoidal.sheets.span")), "deck-on-frames" in codes(report)) == ({6}, True)


def test_unequal_bays_are_checked_as_they_are():
    request = changed(
        ON_FRAMES, building__length=13, building__frame_spacing=None, building__bays=[5, 3, 5], site__snow__sk=1.5
    )
    roof = request["trapezoidal"]["roof"]
    roof |= {"sheets": [{"declared": MEIER}], "screws": None, "supports": {"kind": "steel", "width_mm": 160}}
    loads = {"permanent": MEIER["weight"] + 0.25, "snow": 1.2}
    alone = result(
        "sheeting/trapezoidal", declared=MEIER, supports=roof["supports"], site=site(), spans=[5, 3, 5], loads=loads
    )
    assert one(loadbook.report(request), "trapezoidal.sheets.utilisation") >= alone["utilisation"] - 1e-9


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"building__purlin_spacing": None, "trapezoidal__roof__span": 3}, "sheet-needs-supports"),
        ({"building__width": 12}, "sheet-spans-do-not-fit"),
        ({"building__girt_spacing": None, "trapezoidal__walls__span": 6}, "wall-sheets-on-columns"),
        ({"trapezoidal__roof__supports__overhang_mm": 200}, "sheet-overhangs"),
        ({"building__roof": {"type": "duopitch", "pitch": 10}, "site__altitude": 900}, "sheet-under-overhanging-snow"),
    ],
)
def test_what_the_check_leaves_out_is_said(changes, code):
    assert (code in codes(deck_report()), code in codes(loadbook.report(changed(DECK_HALL, **changes)))) == (
        False,
        True,
    )


def test_the_parapet_s_pressure_is_named():
    greatest = max(
        abs(value)
        for key in ("w_min", "w_max")
        for value in pick(deck_report(), f"wind.pressures[surface=parapet].{key}")
    )
    assert one(deck_report(), "warnings[code=sheet-on-parapet].values.pressure") == pytest.approx(greatest)


def test_a_cantilever_is_refused():
    with pytest.raises(loadbook.Refusal, match="cantilevers"):
        decked(roof__supports__overhang_mm=1500)


@pytest.mark.parametrize(("flange", "most"), [(40, 2), (25, 1)])
def test_two_screws_need_room_for_their_washers(flange, most):
    request = changed(DECK_HALL, site__wind__vb0=40, trapezoidal__walls__sheets__0__profile__bottom_flange_mm=flange)
    assert max(pick(loadbook.report(request), "trapezoidal.zones[surface=wall].screws_per_trough")) == most
