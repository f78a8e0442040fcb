"""National values against their published checks, and how gaps are owned up to."""

import math
import re
from pathlib import Path

import pytest

import loadbook
from loadbook.annexes import AnnexError
from tests.support.buildings import SITES
from tests.support.cases import printed
from tests.support.inputs import changed, codes, hall, one, refusal, result, site, warnings_of
from tests.support.steps import assert_steps_hold

TERRAINS = ("0", "I", "II", "III", "IV")


def peak(annex, altitude, z, **wind):
    return result("wind/peak-pressure", site=site(annex, altitude, wind=wind), z=z)


@pytest.mark.parametrize(
    ("profile", "factors"),
    [
        ("logarithmic", "2.98 2.77 2.35 1.71 1.18"),
        ("power", "3.15 2.90 2.32 1.92 1.45"),
        ("exposure", "3.00 2.80 2.30 1.90 1.50"),
    ],
)
def test_three_polish_profiles(profile, factors):
    found = [peak("PL", 0, 10, zone=1, terrain=terrain, profile=profile)["c_e"] for terrain in TERRAINS]
    assert found == [printed(factor) for factor in factors.split()]


@pytest.mark.parametrize(
    ("annex", "altitude", "z", "wind", "field", "value"),
    [
        ("PL", 0, 10, {"zone": 2, "terrain": 2}, "q_p", "0.9807"),
        ("PL", 0, 30, {"zone": 1, "terrain": 0, "profile": "exposure"}, "c_e", "3.62"),
        ("PL", 0, 10, {"zone": 1, "terrain": 2}, "q_b", "0.3025"),
        ("PL", 900, 10, {"zone": 2, "terrain": 2}, "q_b", "0.4225"),
        ("PL", 0, 10, {"zone": 1, "terrain": 2, "direction": 225}, "c_dir", "0.900"),
        ("PL", 0, 10, {"zone": 2, "terrain": 2, "direction": 44}, "c_dir", "0.900"),
        ("NO", 1200, 10, {"vb0": 22, "terrain": 2, "region": "south"}, "v_b", "26.00"),
        ("NO", 1000, 10, {"vb0": 24, "terrain": 2, "region": "Svalbard"}, "v_b", "30.00"),
        ("NO", 1200, 10, {"vb0": 31, "terrain": 2, "region": "north"}, "v_b", "31.00"),
        ("BG", 550, 9, {"zone": "СОФИЯ", "terrain": "iv"}, "q_p", "0.51"),
        ("BG", 200, 10, {"zone": "targovishte", "terrain": 2}, "v_b", "27.1"),
        ("BE", 0, 10, {"zone": 26, "terrain": "IV"}, "i_v", "0.369"),
        ("CZ", 0, 10, {"zone": 5, "terrain": 2}, "v_b", "36.0"),
        ("FR", 0, 10, {"zone": 2, "terrain": "3b"}, "i_v", "0.308"),
        ("FR", 0, 10, {"zone": "reunion", "terrain": 0}, "q_b", "0.708"),
        ("DE", 0, 7, {"zone": 2, "terrain": "inland"}, "q_p", "0.585"),
        ("DE", 1000, 10, {"zone": 2, "terrain": "inland"}, "q_p", "0.7956"),
        ("DE", 0, 100, {"zone": 4, "terrain": "coast"}, "q_p", "2.255"),
        ("DE", 0, 10, {"zone": 4, "terrain": "North Sea islands"}, "q_p", "1.500"),
        ("DE", 0, 10, {"zone": 1, "terrain": "III"}, "q_p", "0.512"),
        *(
            ("NL", 0, 10, {"zone": zone, "terrain": terrain}, "q_p", value)
            for zone, values in {"I": "1.58 1.02 0.81", "II": "1.32 0.85 0.68", "III": "0.70 0.56"}.items()
            for terrain, value in zip(("built-up", "rural", "coast"), reversed(values.split()), strict=False)
        ),
    ],
)
def test_wind(annex, altitude, z, wind, field, value):
    assert peak(annex, altitude, z, **wind)[field] == printed(value)


@pytest.mark.parametrize(
    ("annex", "zone", "altitude", "s_k"),
    [
        ("PL", 3, 350, "1.500"),
        ("PL", 5, 850, "2.905"),
        ("PL", 5, 571, "2.000"),
        ("PL", 1, 400, "1.400"),
        *(
            ("NO", "oslo", altitude, s_k)
            for altitude, s_k in ((150, "3.50"), (151, "4.50"), (350, "5.50"), (600, "6.50"))
        ),
        ("NO", "TROMSØ", 10, "6.00"),
        ("NO", "Aalesund", 200, "5.00"),
        ("BG", "Велико търново", 200, "1.440"),
        ("BE", None, 100, "0.500"),
        ("BE", None, 700, "1.200"),
        ("NL", None, 0, "0.700"),
        ("CZ", "vii", 900, "4.00"),
        ("DE", 2, 620, "2.160"),
        ("DE", "1a", 0, "0.81"),
        ("DE", 3, 0, "1.100"),
        ("FR", "A1", 500, "0.750"),
        ("FR", "c2", 1000, "1.700"),
        ("FR", "E", 2000, "10.60"),
    ],
)
def test_ground_snow(annex, zone, altitude, s_k):
    assert result("snow/ground", site=site(annex, altitude, snow={"zone": zone}))["s_k"] == printed(s_k)


def test_french_roofs():
    def loads(pitch):
        return result("snow/monopitch-roof", site=site("FR", 100, snow={"zone": "D"}), pitch=pitch)

    assert one(loads(10), "loads[case=i].s") == pytest.approx(0.72)
    assert one(loads(1), "loads[case=i].s") == pytest.approx(0.92)
    assert one(loads(1), "loads[case=i-exceptional].s") == pytest.approx(1.64)
    assert result("imposed/floor", site=site("FR"), category="H")["q_k"] == 0.8


@pytest.mark.parametrize(
    ("name", "given", "pointer"),
    [
        ("snow/ground", site("BE", 701), "/site/altitude"),
        ("snow/ground", site("EN", 1501, snow={"sk": 3}), "/site/altitude"),
        ("snow/ground", site("CZ", snow={"zone": 8}), "/site/snow/zone"),
        ("snow/ground", site("FR", snow={"zone": "D", "exposure": "windswept"}), "/site/snow/exposure"),
        ("snow/ground", site("IE", snow={"sk": 1}), "/site/annex"),
        ("wind/peak-pressure", site("NO", 500, wind={"vb0": 22, "terrain": 2}), "/site/wind/region"),
        ("wind/peak-pressure", site("NO", 1600, wind={"vb0": 22, "terrain": 2, "region": "south"}), "/site/altitude"),
        ("wind/peak-pressure", site("DE", 1200, wind={"zone": 1, "terrain": "inland"}), "/site/altitude"),
        ("wind/peak-pressure", site("FR", wind={"zone": 1, "terrain": "III"}), "/site/wind/terrain"),
        ("wind/peak-pressure", site("EN", wind={"vb0": 22, "terrain": 2, "profile": "power"}), "/site/wind/profile"),
        (
            "wind/peak-pressure",
            site("PL", wind={"zone": 1, "terrain": 2, "profile": "exposure", "c_o": 1.2}),
            "/site/wind/c_o",
        ),
    ],
)
def test_beyond_the_annex(name, given, pointer):
    assert refusal(name, site=given, **({"z": 10} if "wind" in given else {}))["pointer"] == pointer


@pytest.mark.parametrize(
    ("name", "given", "shape"),
    [
        ("wind/vaulted-roof", site("NL", wind={"zone": 2, "terrain": "rural"}), {"b": 20, "d": 10, "h": 8, "rise": 2}),
        ("snow/cylindrical-roof", site("CZ", snow={"zone": 2}), {"span": 20, "rise": 3}),
    ],
)
def test_a_rule_known_to_differ_is_refused_unless_asked_for(name, given, shape):
    assert "use_recommended" in refusal(name, site=given, **shape)["detail"]
    assert "annex-rule-differs" in warnings_of(name, site={**given, "use_recommended": True}, **shape)


def test_a_rule_that_is_not_held_says_so():
    request = {"actions": [{"type": "permanent", "cases": ["G"]}]}
    assert "annex-rule-not-held" in warnings_of("combinations/generate", site=site("BG"), **request)
    assert "annex-rule-unconfirmed" in warnings_of("combinations/generate", site=site("NO"), **request)
    assert warnings_of("combinations/generate", site=site("PL"), **request) == set()


def test_a_firm_overrides_an_annex(tmp_path):
    (tmp_path / "own.toml").write_text(
        'code = "PL"\nextends = "PL"\nname = "Firm"\nversion = "7b"\n[snow.zones.2]\nsk = 1.1\n'
    )
    report = loadbook.report(hall(), annexes=loadbook.load_annexes(tmp_path))
    assert (report["snow"]["s_k"], report["annex"]["version"]) == (1.1, "7b")
    assert report["annex"]["digest"] != loadbook.report(hall())["annex"]["digest"]


def test_a_new_annex_holds_nothing_that_it_does_not_state(tmp_path):
    (tmp_path / "xx.toml").write_text('code = "xx"\nname = "X"\nversion = "1"\n[snow.zones.A]\nsk = "1 + A / 500"\n')
    answer = loadbook.calculate(
        "snow/ground", {"site": site("XX", 250, snow={"zone": "a"})}, annexes=loadbook.load_annexes(tmp_path)
    )
    assert (answer["result"]["s_k"], codes(answer)) == (1.5, {"annex-rule-not-held"})


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("[snow]\nc_els = 2", "c_esl"),
        ("[snow.zones.1]\nsk = 'open(A)'", "not plain arithmetic"),
        ("[snow.zones.1]\nsk = 'H / 2'", "Unknown variable H"),
        ("[combinations.psi]\nwnid = [0.5, 0.2, 0]", "wnid"),
        ("[coverage]\nwind = 'confirmed'", "/coverage/wind"),
        ("[wind]\nprofiles = ['power']", "c_r"),
        ('[wind.tables]\nwalls = """\nT\nh/d A B C D\n1 -1 -1 -1 1"""', "Zone E"),
        ('[wind.tables]\nwalls = """\nT\nh/d A B C D E\n1 -1 -1 -1 1 x"""', "/wind/tables/walls"),
        ('[wind.tables]\nmonopitch_180 = """\nT\na F G H\n5 -1 -1 -1"""', "from 5 to 75"),
        ("extends = 'ZZ'", "extends"),
        ("[snow", "line 4"),
    ],
)
def test_a_faulty_annex_file_is_named(tmp_path, text, named):
    (tmp_path / "bad.toml").write_text(f'code = "XX"\nname = "X"\nversion = "1"\n{text}\n')
    with pytest.raises(AnnexError, match=f"(?s)bad.toml.*{named}"):
        loadbook.load_annexes(tmp_path)


def test_no_country_is_named_in_calculation_code():
    countries = re.compile(
        r"\b(GB|UK|DK|FI|PT|Brit\w+|Swed\w+|Danish|Finnish|Portug\w+|"
        r"PL|NO|BG|BE|DE|FR|NL|CZ|Pol(and|ish)|Norw\w+|Bulgaria\w*|Belgi\w+|German\w*|France|Dutch|Czech\w*)\b"
    )
    sources = list(Path(loadbook.__file__).parent.rglob("*.py"))
    assert len(sources) > 50
    assert [path.name for path in sources if countries.search(path.read_text(encoding="utf-8"))] == []


@pytest.mark.parametrize(("annex", "zone", "variation"), [("PL", 2, 0.70954), ("BE", None, 0.67594), ("NL", None, 0.8)])
def test_national_variation_of_snow(annex, zone, variation):
    ten, fifty = (
        result("snow/ground", site=site(annex, 200, snow={"zone": zone, "return_period": n}))["s_k"] for n in (10, 50)
    )
    assert ten / fifty == pytest.approx((1 + 1.30455 * variation) / (1 + 2.5923 * variation), rel=1e-4)


def test_dutch_return_period_follows_the_zone():
    ratio = peak("NL", 0, 10, zone=3, terrain="rural", return_period=10)["v_b"] / 24.5
    assert ratio**2 == pytest.approx((1 + 0.281 * 2.25037) / (1 + 0.281 * 3.90194), rel=1e-5)


def test_a_short_return_period_does_not_lift_a_national_rule():
    snow = {"zone": 4, "return_period": 10, "variation": 0.7}
    assert refusal("snow/cylindrical-roof", site=site("CZ", snow=snow), span=24, rise=2)["pointer"] == "/site/annex"


def test_the_french_addition_for_a_low_slope_can_be_traced():
    answer = loadbook.calculate("snow/monopitch-roof", {"site": site("FR", 100, snow={"zone": "A2"}), "pitch": 0})
    (step,) = (step for step in answer["steps"] if step["symbol"] == "s_add")
    assert (step["result"], step["clause"].endswith("NA FR")) == (0.2, True)
    assert "snow-low-slope-addition" in [warning["code"] for warning in answer["warnings"]]


def gaps(answer):
    return {warning["values"]["topic"] for warning in answer["warnings"] if warning["code"] == "annex-rule-not-held"}


def test_only_a_rule_that_was_used_is_owned_up_to():
    request = hall(
        site=site("BG", 500, wind={"zone": "Sofia", "terrain": 2}, snow={"zone": "Sofia"}), building__length=18
    )
    floor = {
        "level": 3,
        "count": 3,
        "storey_height": 1.5,
        "category": "B",
        "partition_weight": 1,
        "layers": [{"load": 3}],
    }
    more = changed(
        request,
        building__floors=[floor],
        building__column_area=20,
        building__roof={"type": "flat", "parapet_height": 1},
    )
    assert gaps(loadbook.report(more)) - gaps(loadbook.report(request)) >= {
        "movable partitions",
        "reductions of imposed loads",
        "friction, canopies and other wind shapes",
        "snow drifts at obstructions and parapets",
    }
    assert "forklifts" not in gaps(loadbook.report(more))


def test_a_result_names_the_edition_and_a_later_one_that_was_not_seen():
    given = site("DE", wind={"zone": 2, "terrain": "inland"}, snow={"zone": 2})
    wind = loadbook.calculate("wind/peak-pressure", {"site": given, "z": 10})
    assert "2010-12" in wind["annex"]["edition"]
    assert [warning["values"]["edition"] for warning in wind["warnings"]] == ["2024-08"]
    assert "annex-later-edition" not in warnings_of("snow/ground", site=given)


def test_a_firm_overrides_a_pressure_table(tmp_path):
    rows = "Wind tunnel\nh/d A B C D E\n1 -1.5/-1.9 -0.8 -0.5 +0.9 -0.4"
    (tmp_path / "own.toml").write_text(
        f'code = "PL"\nextends = "PL"\nname = "F"\nversion = "1"\n[wind.tables]\nwalls = """{rows}"""'
    )
    report = loadbook.report(hall(), annexes=loadbook.load_annexes(tmp_path))
    assert one(report, "wind.pressures[zone=D].cp_max") == 0.9
    assert "EN 1991-1-4 Wind tunnel" in {step["clause"] for step in report["steps"]}


@pytest.mark.parametrize("code", SITES)
def test_the_example_hall_has_a_report_under_every_annex(code):
    given = {key: value for key, value in SITES[code].items() if key != "use_recommended"}
    report = loadbook.report(hall(site=site(code, 120, temperature={"t_max": 35, "t_min": -20}, **given)))
    assert_steps_hold(report["steps"])
    assert (report["annex"]["code"], "annex-rule-differs" in codes(report)) == (code, False)
    assert all(report[key] for key in ("wind", "snow", "thermal", "sheeting"))


def test_portugal():
    assert [peak("PT", altitude, 1, zone="A", terrain=2)["v_b"] for altitude in (600, 601)] == [27, 30]
    assert peak("PT", 0, 1, zone="A", terrain=2)["c_r"] == pytest.approx(0.19 * math.log(60))
    assert peak("PT", 0, 1, zone="B", terrain=2, return_period=10)["v_b"] == pytest.approx(
        30 * (1 + 0.11 * 2.25037) / (1 + 0.11 * 3.90194)
    )
    north, south = (
        result("snow/obstruction", site=site("PT", 500, snow={"zone": zone}), height=1) for zone in ("Z1", "Z2")
    )
    assert (north["s_k"], south["s_k"]) == pytest.approx((0.6, 0.4))
    assert [
        load["case"] for found in (north, south) for load in found["loads"] if load["situation"] == "accidental"
    ] == ["B4", "B4"]


def test_a_file_written_for_1_0_keeps_its_marks_and_values(tmp_path):
    (tmp_path / "nl.toml").write_text(
        """code = "NL"
        extends = "NL"
        name = "Firm"
        version = "1"
        coverage = { imposed-details = "confirmed" }
        imposed = { reduction_psi_0 = 0.84, categories = { H = { q_k = 1.5 }, B = { held = false } } }"""
    )

    def floor(**request):
        return loadbook.calculate(
            "imposed/floor", {"site": site("NL"), **request}, annexes=loadbook.load_annexes(tmp_path)
        )

    assert floor(category="H")["result"]["q_k"] == 1.5
    assert floor(category="A", area=100)["result"]["alpha_a"] == pytest.approx(0.7)
    assert (gaps(floor(category="A", area=100)), gaps(floor(category="B"))) == (set(), {"imposed loads"})
