"""Files as engineers save them give what a clean one gives, or a message that names the cause."""

import datetime
import json
import unicodedata

import pytest
import yaml

import loadbook
from loadbook.batch.reading import read_batch, read_input
from loadbook.batch.running import run_in_process
from loadbook.examples import portfolio
from tests.support.inputs import hall
from tests.support.portfolio import BULGARIAN, HEADER, POLISH, ROWS, edited, outcomes, table, with_commas, workbook


@pytest.fixture(scope="module")
def clean():
    found = outcomes(portfolio().encode())
    assert [row["s_k"] for row in found] == pytest.approx([0.9, 1.2, 1.68, 1.11])
    return found


FORMS = {
    **{name: table(ROWS).encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")},
    "semicolons": table(with_commas(ROWS), ";", end="\r\n").encode(),
    "tabs": table(ROWS, "\t").encode("utf-16"),
    "sep line": ("sep=;\n" + table(ROWS, ";")).encode(),
    "quoted commas": table([[f'"{cell}"' for cell in row] for row in with_commas(ROWS)]).encode(),
    "title": ("Project portfolio, 2026\n\n" + table([ROWS[0], [""] * 17, [], *ROWS[1:]], end="\r")).encode(),
    "case and spaces": table(
        [[f" {cell}\u00a0" for cell in row] for row in ROWS], header=[f" {name.title()} " for name in HEADER]
    ).encode(),
    "spellings": table(ROWS)
    .replace("PL,", "pl,")
    .replace(",II,", ",2,")
    .replace(",III,", ",iii,")
    .replace("flat", "FLAT")
    .encode(),
    "hyphens": table(ROWS)
    .replace("duopitch", "Duo-pitch")
    .replace("monopitch", "Mono pitch")
    .replace("flat", "Flat roof")
    .encode(),
    "look-alike text": unicodedata.normalize("NFD", table(ROWS)).replace(" ", "\u00a0").encode(),
    "trailing delimiter": table([[*row, ""] for row in ROWS]).encode(),
    "brackets": table(ROWS).replace(".0.", "[0].").encode(),
    "xlsx": workbook(
        [["Portfolio"], [], HEADER, *ROWS], lambda book: book.create_sheet("Notes", 0).append(["Checked"])
    ),
    "xlsx merged": workbook([HEADER, *ROWS], lambda book: book.active.merge_cells("B2:B4")),
}


@pytest.mark.parametrize("name", FORMS)
def test_same_result(clean, name):
    assert outcomes(FORMS[name]) == clean


def test_windows_code_pages(clean):
    assert outcomes(table(with_commas(POLISH), ";").encode("windows-1250")) == clean[:3]
    assert outcomes(table(with_commas(BULGARIAN), ";").encode("windows-1251")) == clean[3:]
    western = table(edited("project.name", "Tromsø")[:1]).encode("windows-1252")
    with pytest.raises(loadbook.Refusal, match=r"Line 2.*code page"):
        read_batch(western)
    assert outcomes(western, encoding="windows-1252")[0]["name"] == "Tromsø"


def as_a_percentage(book):
    book.active["K2"].value, book.active["K2"].number_format = 0.25, "0%"


def set_cell(place, value):
    return workbook([HEADER, *ROWS], lambda book: book.active.__setitem__(place, value))


@pytest.mark.parametrize(
    ("data", "column", "cause"),
    [
        (table(edited("site.altitude", '"1,200"')).encode(), "site.altitude", "could be 1200"),
        (
            table([["1.200" if cell == "200" else cell for cell in row] for row in with_commas(ROWS)], ";").encode(),
            "site.altitude",
            "could be 1200",
        ),
        (table(edited("building.width", "18 kN")).encode(), "building.width", "not a number"),
        (table(edited("building.width", "nan")).encode(), "building.width", "not a number"),
        (table(edited("building.eaves_height", "6,5")).encode(), "", "18 cells"),
        (table(edited("building.length", "")).encode(), "building.length", "required"),
        (set_cell("K2", datetime.date(2026, 5, 7)), "building.roof.pitch", "date"),
        (workbook([HEADER, *ROWS], as_a_percentage), "building.roof.pitch", "'25%' is not a number. Convert a slope"),
        (table(edited("building.roof.pitch", "10 %")).encode(), "building.roof.pitch", "to degrees"),
        (table(edited("building.width", "18 yards")).encode(), "building.width", "in m."),
        (table(edited("building.eaves_height", "06.maj")).encode(), "building.eaves_height", "date"),
        (set_cell("F2", "=1+1"), "site.snow.zone", "formula"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_doubtful_cell_fails_its_row_alone(data, column, cause):
    first, *others = (result for result, _ in run_in_process(read_batch(data), loadbook.load_annexes()))
    assert (first["row"], first["errors"][0]["column"]) == (2, column)
    assert cause in first["errors"][0]["detail"]
    assert ["result" in result for result in others] == [True] * 3


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (table(ROWS).replace("building.width", "building.widht").encode(), "Did you mean 'width'"),
        (table(ROWS).replace("building.width", "building.length").encode(), "twice"),
        (table(edited("project.name", '"Hall')).encode(), "quotation mark"),
        (table([]).encode(), "1 to 50000 rows"),
        (b"", "No row names"),
        (workbook([HEADER, *ROWS], lambda book: book.copy_worksheet(book.active)), "Several sheets"),
        (b"\xd0\xcf\x11\xe0", "old"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_faulty_file_is_refused_whole(data, cause):
    with pytest.raises(loadbook.Refusal, match=cause):
        read_batch(data)


TOML = """
project.name = "Łódź"
project.date = 2026-05-07
site = { annex = "NO", altitude = 10, wind = { vb0 = 22, terrain = 2 } }
building = { length = 20, width = 10, eaves_height = 4.5, roof.type = "flat" }
"""
YAML = """
Project: {name: Łódź, date: 2026-05-07}
site: {annex: NO, altitude: 010, wind: {vb0: 22, terrain: ii}}
building:
  length: 2e1
  width: "10"
  eaves height: 4,5
  roof: {type: Flat}
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "windows-1250"])
def test_toml_yaml_and_json_buildings(encoding):
    request = {
        "project": {"name": "Łódź", "date": "2026-05-07"},
        "site": {"annex": "NO", "altitude": 10, "wind": {"vb0": 22, "terrain": "II"}},
        "building": {"length": 20, "width": 10, "eaves_height": 4.5, "roof": {"type": "flat"}},
    }
    for suffix, text in ((".toml", TOML), (".yaml", YAML), (".json", json.dumps(request, ensure_ascii=False))):
        given = read_input(text.replace("\n", "\r\n").encode(encoding), suffix, "report")
        assert loadbook.report(given) == loadbook.report(request)


def test_every_example_survives_yaml():
    for name in ("hall", "tower", "wind/peak-pressure", "combinations/generate", "combinations/envelope"):
        given = read_input(yaml.safe_dump(loadbook.example(name)).encode(), ".yml", name if "/" in name else "report")
        work = (lambda request, name=name: loadbook.calculate(name, request)) if "/" in name else loadbook.report
        assert work(given) == work(loadbook.example(name))


@pytest.mark.parametrize(
    ("suffix", "text"),
    [(".yaml", yaml.safe_dump(hall()) + "site: {}\n"), (".json", json.dumps(hall())[:-1] + ', "site": {}}')],
    ids=["yaml", "json"],
)
def test_a_key_given_twice_in_a_file_is_refused(suffix, text):
    with pytest.raises(loadbook.Refusal, match="site"):
        read_input(text.encode(), suffix, "report")


def test_a_failed_row_has_its_name_and_every_unreadable_cell():
    row = [{"200": "200 m2", "7.5": "7.5%"}.get(cell, cell) for cell in ROWS[0]]
    ((result, _),) = run_in_process(read_batch(table([row]).encode()), loadbook.load_annexes())
    assert result["name"] == "Hala Łódź"
    assert [fault["column"] for fault in result["errors"]] == ["site.altitude", "building.roof.pitch"]


def test_remarks_are_ignored(clean):
    remarked = table([["1", *row, "ask the architect"] for row in ROWS], header=["#", *HEADER, "# Remarks"])
    assert outcomes(remarked.encode()) == clean
    assert ["own_columns" in item for item in read_batch(remarked.encode())] == [False] * 4


ENTRY = json.dumps({"calculation": "snow/ground", "input": {"site": {"annex": "[{" * 15 + '\\"\\'}}})


@pytest.mark.parametrize("start", ['{"items":[', '\ufeff {\n "Items" : [\n', '{" items ": [', '{"\\u0069tems": ['])
def test_a_json_batch_is_read_entry_by_entry_or_whole_alike(start):
    items = read_batch(f"{start}{ENTRY} ,\n{ENTRY}] }}\n".encode())
    assert items == [json.loads(ENTRY)] * 2


@pytest.mark.parametrize(
    ("end", "cause"),
    [
        ("]", "not valid JSON"),
        (",]}", "not valid JSON"),
        ("]} {}", "not valid JSON"),
        ('], "more": 1}', "Unknown field 'more'"),
        ('], "items": []}', "twice"),
        (", " + "[" * 19 + "]" * 19 + "]}", "nested"),
    ],
)
def test_a_json_batch_that_goes_wrong_after_its_first_item_is_refused_whole(end, cause):
    with pytest.raises(loadbook.Refusal, match=cause):
        read_batch(f'{{"items": [{ENTRY}{end}'.encode())


def test_blocks_bays_overhangs_and_canopies_come_from_columns():
    cells = {
        "Name": "Hall",
        "Annex": "EN",
        "Altitude": "0",
        "Length": "17",
        "Width": "12",
        "Eaves height": "7",
        "Roof type": "Saw-tooth",
        "Pitch": "15",
        "building.roof.spans": "2",
        "building.bays": "6;6;5",
        "building.roof.overhang.front [mm]": "800",
        **{
            f"building.wall_canopies.0.{key}": value
            for key, value in (("wall", "left"), ("level", "3"), ("projection", "2"))
        },
        **{
            f"building.blocks.0.{key}": value
            for key, value in (("x", "0"), ("y", "12"), ("turn", "180"), ("length", "17"))
        },
        **{
            f"building.blocks.0.{key}": value
            for key, value in (("width", "5"), ("eaves_height", "3"), ("roof.type", "flat"))
        },
        "building.blocks.0.canopy.blockage": "0.5",
    }
    (item,) = read_batch("\n".join(map(",".join, (cells, cells.values()))).encode())
    building = loadbook.report(item["input"])["input"]["building"]
    assert (building["bays"], building["roof"]["overhang"]["front"]) == ([6, 6, 5], 0.8)
    assert (building["blocks"][0]["turn"], building["blocks"][0]["canopy"]["blockage"]) == (180, 0.5)
    assert building["wall_canopies"] == [{"wall": "left", "level": 3, "projection": 2}]
