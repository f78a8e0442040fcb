"""Numbers are read back out of each document, and users' text stays text."""

import io
import re
import string
import zipfile
from functools import cache
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

import loadbook
from loadbook.catalogue.entries import CATALOGUE
from loadbook.examples import BUILDINGS
from loadbook.schemas.glossary import GLOSSARY
from loadbook.schemas.shape import members_of
from loadbook_documents.language import Language, language
from loadbook_documents.maths import Typesetter, Typst, symbol_parts
from loadbook_documents.outline.calculation import calculation_document
from loadbook_documents.outline.report import report_document
from loadbook_documents.render import render
from tests.support.cases import pick
from tests.support.inputs import hall
from tests.support.messages import every_shape, messages

HOSTILE = '=1+1 <script>alert(1)</script> #panic("x") $x$ ] \\ *b* {0}'


@cache
def source(name):
    return (
        loadbook.report(loadbook.example(name))
        if name in BUILDINGS
        else loadbook.calculate(name, loadbook.example(name))
    )


def pdf_pages(data):
    return [page.extract_text() for page in PdfReader(io.BytesIO(data)).pages]


def sheets(data):
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


class Page(HTMLParser):
    def __init__(self, data):
        super().__init__()
        self.tags, self.texts, self.addresses = set(), [], []
        self.feed(data.decode())

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.addresses += [value for name, value in attributes if name in ("src", "href") and not value.startswith("#")]

    def handle_data(self, text):
        self.texts.append(text)


def numbers_in(text, mark):
    return {float(found.replace("−", "-").replace(mark, ".")) for found in re.findall(rf"−?\d+(?:\{mark}\d+)?", text)}


def wanted_numbers(report):
    wanted = [round(row[key], 3) for row in report["wind"]["pressures"] for key in ("w_min", "w_max")]
    wanted += [round(row["w_min"], 2) for row in report["wind"]["members"]]
    wanted += [round(row["force_z"], 1) for row in report["load_cases"]]
    wanted += [round(row["value"], 3) for row in report["combinations"]["governing"] if row["unit"] == "kN/m2"]
    for table, key in (("forces[member=F2-R1]", "m_ed"), ("foundations[limit_state=STR,governs=uplift]", "r_z")):
        wanted += [round(value, 1) for value in pick(report, f"frames.{table}.{key}")]
    wanted += [
        float(f"{step['result']:.4g}")
        for step in report["steps"]
        if step["values"] and 1e-9 < abs(step["result"]) < 1e3
    ]
    return wanted


@pytest.mark.parametrize(("name", "lang"), [("hall", "en"), ("tower", "pl"), ("hall", "de")])
@pytest.mark.parametrize("extension", ["html", "pdf"])
def test_numbers_are_those_of_the_json(name, lang, extension):
    report = source(name)
    data = render(report, extension, lang)
    shown = numbers_in(
        " ".join(pdf_pages(data) if extension == "pdf" else Page(data).texts), "." if lang == "en" else ","
    )
    assert [value for value in wanted_numbers(report) if value not in shown] == []


def test_the_pdf_s_first_page_and_length():
    request = hall(project__author="Jürgen Nováček", project__checker="Иван Петров", site__temperature=None)
    report = loadbook.report(request)
    data = render(report, "pdf", "en", "2026-01-02")
    first, contents, *rest = pdf_pages(data)
    for text in (
        "Jürgen Nováček",
        "Иван Петров",
        "2026-01-02",
        report["fingerprint"][:16],
        "Governing loads",
        "Site \u203a Temperature",
        "Building \u203a Openings",
    ):
        assert text in " ".join(first.split())
    assert ("Torsion" in first, any("Torsion from" in page for page in rest)) == (False, True)
    assert ("Contents" in contents, 10 <= len(rest) <= 22) == (True, True)
    assert [round(side) for side in PdfReader(io.BytesIO(data)).pages[0].mediabox[2:]] == [595, 842]


def test_the_html_stands_alone():
    page = Page(render(source("hall"), "html"))
    assert page.addresses == []
    assert {"math", "mfrac", "svg"} < page.tags
    assert not {"script", "link", "img"} & page.tags


def test_the_workbook_holds_the_tables_as_numbers():
    report = loadbook.report(hall(combinations__limit_states=["STR"]))
    data = render(report, "xlsx")
    book = sheets(data)
    for title, rows, header in (
        ("Wind pressures", report["wind"]["pressures"], "Least wind load (w_min) [kN/m²]"),
        ("Frame loads", report["frames"]["loads"], "Load along z at the end (qz_end) [kN/m]"),
        ("Calculation", report["steps"], "Result (result)"),
    ):
        column, key = book[title][0].index(header), re.search(r"\((\w+)\)", header)[1]
        assert [row[column] for row in book[title][1:]] == pytest.approx([row[key] for row in rows], rel=1e-14)
    listed = loadbook.calculate(
        "combinations/generate",
        {"site": hall()["site"], "actions": report["combinations"]["actions"], "limit_states": ["STR"]},
    )
    assert [row[0] for row in book["Combinations"][1:]] == [row["name"] for row in listed["result"]["combinations"]]
    assert b'state="frozen"' in zipfile.ZipFile(io.BytesIO(data)).read("xl/worksheets/sheet5.xml")


@pytest.mark.parametrize("name", [*CATALOGUE, *BUILDINGS[2:]])
def test_every_example_has_its_documents(name):
    html = render(source(name), "html", "pl").decode()
    for svg in re.findall("<svg.*?</svg>", html):
        assert len(ElementTree.fromstring(svg)) >= 2
    assert render(source(name), "pdf", "pl").startswith(b"%PDF")
    if name in CATALOGUE:
        assert len(sheets(render(source(name), "xlsx"))["Calculation"]) == len(source(name)["steps"]) + 1


def test_users_text_stays_text():
    request = hall(
        project__name=HOSTILE,
        project__author=HOSTILE,
        permanent__roof=[{"name": HOSTILE, "load": 0.2}],
        combinations__limit_states=["frequent"],
    )
    report = loadbook.report(request)
    combined = loadbook.calculate(
        "combinations/generate",
        {"site": request["site"], "actions": [{"type": "snow", "name": HOSTILE, "cases": [HOSTILE]}]},
    )
    for made in (report, combined):
        page = Page(render(made, "html"))
        assert ("script" in page.tags, HOSTILE in "".join(page.texts)) == (False, True)
        assert HOSTILE.replace(" ", "") in re.sub(r"[\s\u200b]", "", "".join(pdf_pages(render(made, "pdf"))))
    for made, extension in ((report, "xlsx"), (report, "saf.xlsx"), (combined, "xlsx")):
        data = render(made, extension)
        assert any(HOSTILE in row for rows in sheets(data).values() for row in rows)
        archive = zipfile.ZipFile(io.BytesIO(data))
        assert not [name for name in archive.namelist() if b"<f>" in archive.read(name)]


@pytest.mark.parametrize(
    ("formula", "values", "plain"),
    [
        ("a - (b - c)", {}, "a-(b-c)"),
        ("(a + b) * c", {}, "(a+b)dotc"),
        ("a * b", {"a": -1.5, "b": -2}, "−1,5dot(−2)"),
        ("a - b * c", {"a": 1, "b": -2, "c": 3}, "1-(−2dot3)"),
        ("a**2", {"a": -3}, "attach((−3),tr:2)"),
        ("(a / b)**2", {}, "attach((frac(a,b)),tr:2)"),
        ("min(a, 0.5)", {"a": 1.25}, "min(1,25\\;0,5)"),
    ],
)
def test_brackets_keep_a_formula_s_meaning(formula, values, plain):
    typeset = Typesetter(Typst(), language("pl"), values).expression(formula)
    bare = re.sub(r'italic\("(\w)"\)', r"\1", typeset).replace("#h(0pt)lr((", "(").replace('"', "").replace(" ", "")
    assert re.sub(r"\)+", ")", bare) == re.sub(r"\)+", ")", plain)


def test_every_field_has_a_label():
    assert [
        key for shape in every_shape() if shape.model for key in members_of(shape.model) if key not in GLOSSARY
    ] == []


@pytest.mark.parametrize("lang", ["pl", "de"])
def test_a_catalogue_is_complete_and_has_nothing_stale(lang):
    own = language(lang).messages
    assert set(own) == set(messages())

    def blanks(text):
        return sorted(part[1:] for part in string.Formatter().parse(text) if part[1])

    assert [message for message in own if blanks(message) != blanks(own[message])] == []


class Listening(Language):
    def say(self, message, **values):
        self.asked.add(message)
        return super().say(message, **values)


def test_no_example_shows_an_untranslated_text():
    words = Listening("pl", language("pl").messages)
    words.asked = set()
    for name in (*BUILDINGS, *CATALOGUE):
        document = (report_document if name in BUILDINGS else calculation_document)(source(name), words, "")
        for block in document.body:
            if block.kind == "steps":
                document.lines(block, Typst())
    assert len(words.asked) > 500
    assert words.asked - set(words.messages) == set()
    assert "model" in document.footer


@pytest.mark.parametrize("extension", ["html", "xlsx", "saf.xlsx"])
def test_an_unknown_language_is_refused(extension):
    with pytest.raises(loadbook.Refusal, match="Choose from: en, pl"):
        render(source("hall"), extension, "xx")


def test_the_internal_pressure_s_subscript_is_not_greek():
    assert [symbol_parts(name) for name in ("c_pi", "pi")] == [[("c", "pi")], [("π", "")]]
