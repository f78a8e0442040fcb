"""Zones from a place. The expected zones are those of the published lists."""

import subprocess
import sys

import pytest

import loadbook
from loadbook.batch.reading import read_batch
from loadbook.batch.running import run_in_process
from loadbook.building.summary import summary
from loadbook.places.table import table_of
from tests.support.inputs import codes, hall, refusal, result, site, warnings_of


def zones(annex, place, altitude=500, **parts):
    given = site(annex, altitude, place=place, **({"wind": {"terrain": "II"}} | parts))
    echoed = loadbook.calculate("wind/peak-pressure", {"site": given, "z": 10})["input"]["site"]
    return echoed["wind"].get("zone"), echoed.get("snow", {}).get("zone")


def refused(annex, place, altitude=100):
    return refusal("snow/ground", site=site(annex, altitude, place=place, snow={}))


@pytest.mark.parametrize(
    "place",
    ["München", "MUNCHEN", "muenchen", "Munich", "09162000", 9162000, "80331", "D-80331 München", "code 09162000"],
)
def test_a_place_by_name_postcode_or_code(place):
    assert zones("DE", place) == ("2", "1a")


@pytest.mark.parametrize(
    ("annex", "place", "wanted"),
    [
        ("FR", "orleans", ("2", "A1")),
        ("FR", "45000 Orléans", ("2", "A1")),
        ("FR", "St Malo", ("2", "A1")),
        ("NL", "1012 AB", ("II", None)),
        ("NL", "Den Helder", ("I", None)),
        ("NL", "The Hague", ("II", None)),
        ("BE", "Oostende", ("26", None)),
        ("BE", "Bruxelles", ("25", None)),
        ("PT", "Agueda", ("B", "Z2")),
        ("DE", 1053, ("2", "2")),
    ],
)
def test_each_country(annex, place, wanted):
    assert zones(annex, place, 0) == wanted


def test_the_result_names_the_place_its_zones_and_their_source():
    report = loadbook.report(hall(site=site("DE", 10, place="kiel", wind={"terrain": "coast"})))
    assert report["place"] == {
        "name": "Kiel (code 01002000)",
        "wind_zones": ["2"],
        "snow_zones": ["2"],
        "source": "DIBt 2022/2023, DWD, GeoNames",
    }
    assert report["snow"]["s_ad"] == pytest.approx(2.3 * 0.85)
    assert summary(report)["place"].endswith(": wind 2, snow 2")
    assert ("site-from-place" in codes(report), "exceptional-snowfall-to-confirm" in codes(report)) == (True, False)
    assert loadbook.report(report["input"])["load_cases"] == report["load_cases"]


def test_a_given_zone_or_value_overrides_the_place():
    assert zones("DE", "Kiel", wind={"zone": 4, "terrain": "II"}, snow={"zone": 3}) == ("4", "3")
    assert zones("DE", "Kiel", wind={"vb0": 30, "terrain": "II"})[0] is None
    assert "zone-below-place" in warnings_of("snow/ground", site=site("DE", place="Kiel", snow={"zone": 1}))


def test_every_zone_in_the_tables_is_one_of_its_annex():
    for annex in loadbook.load_annexes().by_code.values():
        for unit in table_of(annex.places.table).units if annex.places else ():
            assert unit.wind_zones
            assert (set(unit.wind_zones) - set(annex.wind.zones), set(unit.snow_zones) - set(annex.snow.zones)) == (
                set(),
                set(),
            )


def unit_with(annex, *snow_zones):
    return "code " + next(unit.code for unit in table_of(annex).units if set(unit.snow_zones) == set(snow_zones))


def test_candidates_are_compared_by_their_loads_and_all_named():
    answer = loadbook.calculate("snow/ground", {"site": site("DE", 600, place=unit_with("DE", "2", "3"))})
    assert (answer["place"]["snow_zones"], answer["input"]["site"]["snow"]["zone"]) == (["2", "3"], "3")
    mixed = result("snow/ground", site=site("FR", 100, place=unit_with("FR", "C2", "E")))
    assert (mixed["s_k"], mixed["s_ad"]) == (1.4, 1.35)


def test_a_zone_above_the_annex_s_needs_the_site_s_own_snow_and_only_for_snow():
    place = unit_with("DE", "3", ">3")
    assert "own sk" in refused("DE", place)["detail"]
    assert result("snow/ground", site=site("DE", 600, place=place, snow={"sk": 5.5}))["s_k"] == 5.5
    assert zones("DE", place)[0]


def test_namesakes_are_refused_with_a_list_whose_entries_can_be_copied():
    fault = refused("DE", "Halle")
    entries = fault["detail"].partition(": ")[2].rstrip(".").split("; ")
    assert (fault["pointer"], len(entries)) == ("/site/place", 4)
    assert {zones("DE", entry) for entry in entries} == {("1", "2"), ("2", "1"), ("2", "2")}
    assert zones("DE", "Halle, Holzminden") == ("1", "2")


@pytest.mark.parametrize(
    ("annex", "place", "said"),
    [
        ("FR", "Orleons", "Orléans"),
        ("DE", "99999", "no postcode"),
        ("DE", "80331 Kiel", "does not go"),
        ("PL", "Łódź", "no table"),
        ("DE", "???", "No place"),
    ],
)
def test_what_matches_nothing_is_refused(annex, place, said):
    assert said in refused(annex, place)["detail"]


def test_an_altitude_far_below_the_town_s():
    found = [warnings_of("snow/ground", site=site("DE", altitude, place="München")) for altitude in (0, 500)]
    assert found[0] - found[1] == {"altitude-below-place"}


def test_coordinates_pool_the_towns_within_10_km():
    def at(latitude, longitude):
        return site("DE", 520, coordinates={"latitude": latitude, "longitude": longitude})

    assert loadbook.calculate("snow/ground", {"site": at(48.05, 11.5)})["place"]["snow_zones"] == ["1a", "2"]
    assert "FR" in refusal("snow/ground", site=at(48.57, 7.82))["detail"]
    assert "No known town" in refusal("snow/ground", site=at(55, 5))["detail"]


def test_a_table_names_its_places():
    table = """Name,Annex,Altitude,Place,Terrain category,Length,Width,Eaves height,Roof type
        A,FR,110,ORLEANS,II,20,10,5,flat
        B,DE,110,01053,inland,20,10,5,flat"""
    rows = [row["result"]["place"] for row, _ in run_in_process(read_batch(table.encode()), loadbook.load_annexes())]
    assert [row.rpartition(": ")[2] for row in rows] == ["wind 2, snow A1", "wind 2, snow 2"]


def test_the_tables_are_read_only_when_a_place_is_named():
    code = "from loadbook import *; report(example('hall')); from loadbook.places.table import table_of"
    code += "; print(table_of.cache_info().currsize)"
    assert subprocess.check_output([sys.executable, "-c", code]) == b"0\n"


def test_a_place_beside_its_zones_is_no_fault_where_there_is_no_table():
    assert warnings_of("snow/ground", site=site("PL", place="Łódź", snow={"zone": 2})) == {"place-not-used"}


@pytest.mark.parametrize(
    ("annex", "place", "parts", "code"),
    [
        ("DE", "Cuxhaven", {"wind": {"terrain": "II", "vb0": 22.5}}, "zone-below-place"),
        ("DE", "Cuxhaven", {"wind": {"terrain": "II", "qb0": 0.32}}, "zone-below-place"),
        ("FR", "Nîmes", {"snow": {"zone": "C1"}}, "zone-below-place"),
        ("DE", "Hamburg", {"snow": {"exceptional_snowfall": False}}, "zone-below-place"),
        ("DE", "Norderney", {"wind": {"terrain": "inland"}}, "terrain-rare-in-zone"),
    ],
)
def test_an_input_that_gives_less_than_the_place_says_so(annex, place, parts, code):
    given = site(annex, 10, place=place, wind={"terrain": "II"})
    found = [warnings_of("wind/peak-pressure", site=one, z=10) for one in (given, given | parts)]
    assert found[1] - found[0] == {code}
