"""A unit is converted or refused, never dropped."""

from dataclasses import dataclass

import pytest

import loadbook
from loadbook.batch.items import input_shape
from loadbook.batch.reading import read_input
from loadbook.catalogue.entries import CATALOGUE
from loadbook.files.numbers import Notation
from loadbook.files.tidy import tidy
from loadbook.quantities import Distance, Unit
from loadbook.schemas.shape import Shape, shape_of
from loadbook_documents.language import language
from tests.support.messages import shapes_in
from tests.support.portfolio import CLEAN, HEADER, ROWS, edited, inputs, table, with_commas, workbook


def read(text, unit):
    return tidy(Shape("number", unit=Unit(unit)), text)


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("42 m", "m", 42),
        ("42M", "m", 42),
        ("4200mm", "m", 4.2),
        ("18 000 mm", "m", 18),
        ("70 см", "m", 0.7),
        ("100 ft", "m", 30.48),
        ("200 m n.p.m.", "m", 200),
        ("0,0007 m", "mm", 0.7),
        ("7,5°", "deg", 7.5),
        ("7.5 º", "deg", 7.5),
        ("\u221224 ℃", "C", -24),
        ("250 Pa", "kN/m2", 0.25),
        ("0,25 kPa", "kN/m2", 0.25),
        ("55 daN/m²", "kN/m2", 0.55),
        ("2.5e2 N/m^2", "kN/m2", 0.25),
        ("0.3 kN·m⁻²", "kN/m2", 0.3),
        ("280 MPa", "N/mm2", 280),
        ("90 km/h", "m/s", 25),
        ("2.5 t/m3", "kg/m3", 2500),
        ("83560000 mm4", "cm4", 8356),
        ("1500 m", "km", 1.5),
        ("5 %", "%", 5),
    ],
)
def test_a_unit_in_a_cell_is_converted_exactly(text, unit, value):
    assert read(text, unit) == value


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("25 kg/m2", "kN/m2"),
        ("1.5 kN/m", "kN/m2"),
        ("1.5 kNm2", "kN/m2"),
        ("10 %", "deg"),
        ("0.13 rad", "deg"),
        ("7°30'", "deg"),
        ("20 °C", "deg"),
        ("86 °F", "C"),
        ("300 K", "C"),
        ("45 kn", "m/s"),
        ("280 mPa", "N/mm2"),
        ("6 m 50", "m"),
        ("6m5", "m"),
        ("40-42 m", "m"),
        ("42'", "m"),
        ("m", "m"),
        ("50 %", ""),
        ("2 m", ""),
        ("2-", ""),
    ],
)
def test_a_unit_of_something_else_is_refused(text, unit):
    with pytest.raises(loadbook.Refusal, match=f"'{text}' is not a number"):
        read(text, unit)


def test_every_unit_is_read_as_the_schemas_and_the_documents_write_it():
    shapes = (shape for name in ("report", *CATALOGUE) for shape in shapes_in(input_shape(name)))
    for unit in {shape.unit.name for shape in shapes}:
        for written in (unit, language("en").unit(unit), language("pl").unit(unit)):
            assert tidy(Shape("number", unit=Unit(unit)), "12", Notation(unit=written)) == 12, written


def test_a_portfolio_with_units_in_its_cells():
    units = {"site.altitude": " m", "building.eaves_height": "m", "building.roof.pitch": "°"}
    units["permanent.structure"] = " kN/m²"
    rows = [[cell and cell + units.get(name, "") for name, cell in zip(HEADER, row, strict=True)] for row in ROWS]
    assert inputs(table(with_commas(rows), ";")) == CLEAN


@pytest.mark.parametrize("cell", ['"1,200 m"', '"1,200 mm"', "1.200 mm"])
def test_what_could_be_thousands_is_refused_with_a_unit_too(cell):
    assert "could be 1200" in inputs(table(edited("building.roof.parapet_height", cell, 1)))[1][0]["detail"]


def formatted(place, value, number_format):
    def change(book):
        book.active[place].value, book.active[place].number_format = value, number_format

    return inputs(workbook([HEADER, *ROWS], change))


@pytest.mark.parametrize(
    ("place", "value", "number_format"),
    [
        ("L3", 60, '0" cm"'),
        ("L3", 600, r"#,##0\ \m\m;[Red]\-#,##0"),
        ("L3", 600, '0.0," m"'),
        ("L3", 0.6, r'_-* #,##0.00\ _z_ł_-;\-* #,##0.00\ _z_ł_-;_-* "-"??\ _z_ł_-;_-@_-'),
        ("L3", 0.6, "0.00E+00"),
        ("K2", 7.5, "General°"),
        ("F2", 2, '"Zone "0'),
    ],
)
def test_a_unit_in_a_cell_s_format_counts(place, value, number_format):
    assert formatted(place, value, number_format) == CLEAN


def test_a_format_with_an_unfit_unit_is_refused():
    assert "'25 kg/m2' is not a number" in formatted("O2", 25, '0 "kg/m2"')[0][0]["detail"]


@dataclass
class Sides:
    front: Distance


def test_units_reach_into_lists_and_alternatives():
    centimetres = Notation(unit="cm")
    assert tidy(shape_of(tuple[Distance, ...]), "600; 450", centimetres) == [6, 4.5]
    assert tidy(shape_of(Distance | tuple[Distance, ...]), "[600, 450]", centimetres) == [6, 4.5]
    assert tidy(shape_of(Distance | Sides), 60, centimetres) == 0.6
    assert tidy(shape_of(Distance | Sides), '{"Front": 60}', centimetres) == {"front": 0.6}
    assert tidy(shape_of(Distance | dict[str, Distance]), {"front": "60 cm"}) == {"front": 0.6}
    with pytest.raises(loadbook.Refusal, match="every value or for none"):
        tidy(shape_of(tuple[Distance, ...]), "60; 60 cm")


def test_units_in_a_yaml_file():
    assert read_input(b"h: 650 cm", ".yaml", "wind/walls") == {"h": 6.5}
