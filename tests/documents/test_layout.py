"""How the documents read."""

import io
import re
from functools import cache
from itertools import pairwise
from xml.etree import ElementTree

import pytest
import shapely
from pypdf import PdfReader

import loadbook
from loadbook.catalogue.entries import CATALOGUE
from loadbook.examples import BUILDINGS
from loadbook.trace.record import NOTICES
from loadbook_documents.drawings.solid import Plate, far_to_near, seams_of
from loadbook_documents.formats import LANGUAGES
from loadbook_documents.language import language
from loadbook_documents.letterhead import Letterhead
from loadbook_documents.outline.report import report_document
from loadbook_documents.pdf import compile_pdf, template_data
from loadbook_documents.printed import printed
from loadbook_documents.render import render
from loadbook_runtime.settings import Settings, SettingsError
from tests.documents.test_documents import HOSTILE, Page, pdf_pages, source
from tests.support.inputs import hall
from tests.support.messages import messages


@cache
def body(name):
    return report_document(source(name), language("en"), "").body


def test_a_repeated_formula_stands_once_and_its_table_can_be_checked():
    blocks = body("hall")
    (place,) = (
        place
        for place, block in enumerate(blocks)
        if block.kind == "steps" and any(step["section"] == "Net pressures" for step in block.steps)
    )
    (formula,), table = blocks[place].steps, blocks[place + 1]
    assert [header.symbol for header in table.headers[1:4]] == [[("c", "pe")], [("c", "pi")], [("w", "")]]
    rows = [row[start + 1 : start + 4] for row in table.rows for start in range(0, len(row), 4) if row[start]]
    assert len(rows) > 30
    for c_pe, c_pi, w in ([float(cell.replace("−", "-")) for cell in row] for row in rows):
        assert w == pytest.approx(formula["shared"]["q_p"] * (c_pe - c_pi), abs=1e-3)


def test_inputs_stand_as_typed_and_derived_ones_are_rounded():
    report = loadbook.report(hall(building__length=30.1234567))
    shown = Page(render(report, "html")).texts
    assert ("30.1234567\u00a0m" in shown, "0.06332\u00a0kN/m²" in shown) == (True, True)


@pytest.mark.parametrize("name", ["hall", "crane-hall", "deck-hall"])
def test_a_chapter_starts_with_its_drawing_or_its_results(name):
    blocks = [block for block in body(name) if block.kind != "heading" or block.level == 1]
    assert {after.kind for block, after in pairwise(blocks) if block.kind == "heading"} <= {
        "drawings",
        "table",
        "groups",
    }


def test_the_hall_s_wind_chapter_takes_four_pages_at_most():
    starts = {}
    for number, page in enumerate(PdfReader(io.BytesIO(render(source("hall"), "pdf"))).pages):

        def note(text, matrix, _, __, size, number=number):
            if size == 13:
                starts[text.strip().removeprefix("2 ").removeprefix("3 ")] = number - (matrix[5] - 51) / 734

        page.extract_text(visitor_text=note)
    assert 2 < starts["Snow"] - starts["Wind"] <= 4


IDENTIFIER = re.compile(r"\w*[A-Za-z]_\w+|\b[a-z]{2,}\.[a-z]{2,}\b")


@pytest.mark.parametrize("lang", LANGUAGES)
def test_no_message_prints_an_identifier(lang):
    words = printed(lang)
    texts = [re.sub(r"\{.*?\}", "", words.say(message)) for message in messages()]
    texts += [words.field(path) for notice in NOTICES.values() for path in notice.settled_by]
    assert IDENTIFIER.findall(" ".join(texts)) == []


def test_no_example_prints_an_identifier():
    for name in (*BUILDINGS, *CATALOGUE):
        page = re.sub(rb"(?s)<style>.*?</style>", b"", render(source(name), "html"))
        assert IDENTIFIER.findall(" ".join(Page(page).texts)) == [], name


def test_a_small_face_before_a_long_one_is_painted_after_it():
    """By their middles, the long one is the nearer."""
    long = Plate([(0, 0), (40, 0), (40, 5), (0, 5)], [0, 1, 0], "long")
    small = Plate([(36, 0), (39, 0), (39, 3), (36, 3)], [-2, 1, 0], "small")
    assert far_to_near([small, long]) == [long, small]


@pytest.mark.parametrize("name", BUILDINGS)
def test_no_dimension_lies_on_its_drawing(name):
    checked = 0
    for drawing in (drawing for block in body(name) if block.kind == "drawings" for drawing in block.drawings):
        shapes, texts = ElementTree.fromstring(drawing.svg)[-2:]
        filled = [
            shapely.Polygon([point.split(",") for point in shape.get("points").split()]).buffer(-0.2)
            for shape in shapes
            if shape.tag.endswith("polygon")
        ]
        for backing in (backing for backing, text in pairwise(texts) if text.get("class") == "dimension"):
            x, y, width, height = (float(backing.get(key)) for key in ("x", "y", "width", "height"))
            assert not any(shapely.intersects(shapely.box(x, y, x + width, y + height), filled)), drawing.caption
            checked += 1
    assert checked > 10


@pytest.mark.parametrize("name", BUILDINGS)
def test_the_short_form_has_four_pages_at_most_and_every_warning(name):
    assert len(PdfReader(io.BytesIO(render(source(name), "pdf", form="short"))).pages) <= 4
    page = Page(render(source(name), "html", form="short"))
    checks = [printed("en").caution(warning) for warning in source(name)["warnings"] if warning["level"] == "check"]
    assert ("math" in page.tags, set(checks) <= set(page.texts)) == (False, True)


LOGO = '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><circle r="15" cx="15" cy="15"/></svg>'


def test_the_firm_and_the_revision_head_the_documents(tmp_path):
    (tmp_path / "logo.svg").write_text(LOGO)
    firm = Letterhead.of(HOSTILE, "Długa 5,\n00-238 Warszawa", tmp_path / "logo.svg")
    assert firm.logo_size == pytest.approx((42, 14), rel=0.01)
    report = loadbook.report(hall(project__revision="C2"))
    page, pdf = Page(render(report, "html", letterhead=firm)), render(report, "pdf", form="short", letterhead=firm)
    assert ({HOSTILE, "Długa 5, 00-238 Warszawa", "C2"} <= set(page.texts), "image" in page.tags) == (True, True)
    assert ("Długa 5" in pdf_pages(pdf)[0], "C2" in pdf_pages(pdf)[0], b"/Image" in pdf) == (True, True, True)


@pytest.mark.parametrize("name", ["absent.png", "text.png"])
def test_a_logo_that_cannot_be_read_names_its_setting(tmp_path, name):
    (tmp_path / "text.png").write_text("no picture")
    with pytest.raises(SettingsError, match=r"LOADBOOK_FIRM_LOGO.*is no PNG"):
        Settings(firm_logo=str(tmp_path / name)).letterhead(Letterhead.of)


def test_text_that_no_font_can_draw_gets_a_warning():
    first = pdf_pages(render(loadbook.report(hall(project__name="Склад 中")), "pdf", form="short"))[0]
    assert ("Склад [U+4E2D]" in first, "No font of this PDF" in first) == (True, True)
    assert "No font" not in pdf_pages(render(source("hall"), "pdf"))[0]


@pytest.mark.parametrize(("name", "lang"), [("crane-hall", "de"), ("annex", "pl")])
def test_rows_that_are_not_measured_stand_where_measured_ones_would(name, lang):
    data = template_data(report_document(source(name), printed(lang), ""))
    measured = data.replace('"never_wraps":true', '"never_wraps":false')
    assert measured != data
    assert pdf_pages(compile_pdf(data)) == pdf_pages(compile_pdf(measured))


def test_the_pieces_of_a_wall_meet_without_a_line_above_its_door():
    beside = Plate(((0, 0), (2, 0), (2, 5), (0, 5)), [0, 0, 0], "", "left")
    above = Plate(((2, 3), (4, 3), (4, 5), (2, 5)), [0, 0, 0], "", "left")
    assert {frozenset(seam) for seam in seams_of(beside, [beside, above])} == {frozenset({(2, 3), (2, 5)})}
    assert list(seams_of(beside, [beside, above._replace(face="front")])) == []


def test_the_short_form_has_the_altitude_and_the_cranes():
    text = " ".join(pdf_pages(render(source("crane-hall"), "pdf", form="short")))
    assert "Altitude" in text and "loads on one wheel" in text


def test_the_contents_give_the_page_of_every_chapter():
    pages = [page.extract_text() for page in PdfReader(io.BytesIO(render(source("hall"), "pdf"))).pages]
    listed = re.findall(r"^(\d+) ([A-Z][a-z ]+) (\d+)$", pages[1].partition("1.1 ")[0], re.MULTILINE)
    assert [title for _, title, _ in listed] == [one.text for one in body("hall") if getattr(one, "level", 0) == 1]
    assert all(f"\n{number} {title}\n" in f"{pages[int(page) - 1]}\n" for number, title, page in listed)
