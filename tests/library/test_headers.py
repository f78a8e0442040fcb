"""A header names a field and its unit, or is the firm's own, or is refused."""

import datetime
import re
from dataclasses import dataclass

import pytest

import loadbook
from loadbook.batch.headers import column_of
from loadbook.batch.items import input_shape, result_for
from loadbook.batch.reading import read_batch
from loadbook.batch.table import table_items
from loadbook.catalogue.entries import CATALOGUE
from loadbook.files.grids import Grid, Line
from loadbook.quantities import Distance
from loadbook.schemas.glossary import label_of
from loadbook.schemas.shape import members_of, shape_of
from tests.support.portfolio import CLEAN, HEADER, ROWS, inputs, table, with_commas, workbook

LABELS = [
    *("Name", "Annex", "Altitude [m]", "Wind zone", "Terrain category", "Zone (snow)", "Length", "WIDTH, m"),
    *("Height of the eaves", "Roof type", "Pitch (°)", "parapet height", "Frame spacing in m", *HEADER[13:16]),
    "Structure [kN/m²]",
]
LENGTHS = ("building.length", "building.eaves_height", "building.roof.parapet_height")
IN_MM = [
    [f"{1000 * float(cell):g}" if cell and name in LENGTHS else cell for name, cell in zip(HEADER, row, strict=True)]
    for row in ROWS
]
UNITS = ["mm" if name in LENGTHS else "[°]" if "pitch" in name else "" for name in HEADER]


def in_mm(form):
    return [form.format(name) if name in LENGTHS else name for name in HEADER]


def with_column(name, cell="12"):
    return table([[*row, cell] for row in ROWS], ";", [*HEADER, name])


FORMS = {
    "labels": table(with_commas(ROWS), ";", LABELS),
    "labels under a title": workbook([["Project", "Halls", "Date", "today"], LABELS, *ROWS]),
    "labels above paths": workbook([LABELS, HEADER, *ROWS]),
    **{form: table(IN_MM, ";", in_mm(form)) for form in ("{} [mm]", "{}(MM)", "{}, mm", "{}_mm", '"{}\n[mm]"')},
    "stored numbers": workbook([in_mm("{} [mm]"), *IN_MM]),
    "a line of units below": table([UNITS, *IN_MM]),
    "a line of units above": workbook([UNITS, HEADER, *IN_MM]),
    "a cell's own unit": table(IN_MM, header=in_mm("{} [mm]")).replace("42000", "42 m"),
    "no unit": table(ROWS).replace("site.annex", "site.annex [-]"),
}


@pytest.mark.parametrize("name", FORMS)
def test_same_buildings(name):
    assert inputs(FORMS[name]) == CLEAN


def test_labels_follow_the_calculation():
    (item,) = read_batch(b"Annex;Height [cm];Width across the wind;Tag\nPL;650;9;A", "wind/walls")
    assert (item["input"], item["own_columns"]) == ({"site": {"annex": "PL"}, "h": 6.5, "b": 9}, {"Tag": "A"})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *((table(ROWS).replace("building.roof.pitch", name), "to degrees") for name in ("Pitch [%]", "Pitch%")),
        (table(ROWS).replace(".load", ".load [kg/m2]"), "cannot be in 'kg/m2'. Give the value in kN/m2"),
        (table(ROWS).replace("building.length", "building.length [yd]"), "cannot be in 'yd'"),
        (table(ROWS).replace("site.annex", "site.annex [m]"), "takes no unit"),
        (table([[unit.replace("[°]", "gon") for unit in UNITS], *IN_MM]), "cannot be in 'gon'"),
        (table([UNITS, *IN_MM], header=in_mm("{} [m]")), "both 'm' and 'mm'"),
        (table([UNITS]), "1 to 50000 rows"),
        (with_column("Length"), "twice, as 'building.length' and 'Length'"),
        (with_column("Zone"), "several fields. Did you mean 'site.wind.zone' or 'site.snow.zone'"),
        (with_column("building.pitch"), "Did you mean 'building.roof.pitch'"),
        (with_column("building.client"), "Unknown column 'building.client'"),
        (with_column("Units", "ft"), "Unknown column 'Units'"),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_a_doubtful_header_refuses_the_file(text, cause):
    with pytest.raises(loadbook.Refusal, match=re.escape(cause)):
        read_batch(text.encode())


@pytest.mark.parametrize(
    ("name", "field"),
    [
        ("Lenght", "building.length"),
        ("Length of hall", "building.length"),
        ("Length'", "building.length"),
        ("bulding.orientaton", "building.orientation"),
        ("Parapet [m]", "building.roof.parapet_height"),
        ("parapethight", "building.roof.parapet_height"),
        ("Building height", "building.eaves_height"),
        ("Snow load", "site.snow.sk"),
        ("Dead load", ".load"),
        ("permanentroof.0.mass", "permanent.roof.0.mass"),
        ("Widht_mm", "building.width"),
        ("Auther", "project.author"),
    ],
)
def test_a_column_close_to_a_field_is_refused(name, field):
    with pytest.raises(loadbook.Refusal, match=rf"Did you mean .*{field}'.*start its name with #"):
        read_batch(with_column(name).encode())


@pytest.mark.parametrize("calculation", ["report", *CATALOGUE])
def test_no_label_and_no_slip_in_a_key_passes_for_the_firm_s_own(calculation):
    root = input_shape(calculation)
    for key in members_of(root.model):
        slips = (key[:-1], key[0] + key[2:], key + key[-1], key[1::-1] + key[2:]) if len(key) > 3 else ()
        for name in (label_of(root.model, key)[0], *slips):
            try:
                assert column_of(name, root, holds_numbers=True) is not None, name
            except loadbook.Refusal as refusal:
                assert name in str(refusal)


def test_the_firm_s_usual_columns_are_carried_and_named():
    own = """Client|Client name|Client type|Project manager|Project no.|Building name|Site address|Designer|Status|Stage
        |Country|Latitude|Postal code|Fee [EUR]|Completion %|Due date|Notes|Uwagi|Клиент|2026"""
    names = [name.strip() for name in own.split("|")]
    text = table([[*row[:3], *["007"] * len(names), *row[3:]] for row in ROWS], ",", [*HEADER[:3], *names, *HEADER[3:]])
    assert inputs(text) == CLEAN
    result = result_for(read_batch(text.encode())[0], 0)
    assert result["own_columns"] == dict.fromkeys(names, "007")
    (notice,) = result["notices"]
    assert [name for name in names if repr(name) not in notice["message"]] == []


def test_own_columns_keep_their_types_and_their_repeats_and_do_not_set_the_decimal_mark():
    def fill(book):
        book.active["S2"], book.active["T2"] = 1250.5, datetime.date(2026, 5, 7)

    item = read_batch(workbook([[*HEADER, "Fee", "Fee", "Due", "# Mine"], [*ROWS[0], "", "", "", "x"]], fill))[0]
    assert item["own_columns"] == {"Fee": None, "Fee (2)": 1250.5, "Due": "2026-05-07"}
    (item,) = read_batch(b"site.altitude;Fee\n1,200;9,5", "snow/ground")
    assert ("could be 1200" in item["errors"][0]["detail"], item["own_columns"]) == (True, {"Fee": "9,5"})


def test_own_columns_cannot_swell_a_small_file_without_limit():
    header = ",".join(["site.annex", *(f"{'q' * 190}{count}" for count in range(20))])
    with pytest.raises(loadbook.Refusal, match="own columns hold more than"):
        read_batch((header + "\nPL" * 20_000).encode(), "snow/ground")


@dataclass
class Sides:
    front: Distance


@dataclass
class Shelter:
    overhang: Distance | Sides


def test_a_field_that_is_a_number_or_an_object_has_columns_for_both():
    rows = [["Overhang [cm]", "overhang.front"], ["60", ""], ["", "0.9"], ["60", "0.9"]]
    grid = Grid("", [Line(number, cells) for number, cells in enumerate(rows, 1)], ",")
    number, sides, both = table_items(grid, 0, "shelter", shape_of(Shelter))
    assert (number["input"], sides["input"]) == ({"overhang": 0.6}, {"overhang": {"front": 0.9}})
    assert "not both" in both["errors"][0]["detail"]
