"""The Word document, read back."""

import io
import zipfile

import docx
import pytest
from docx.oxml.ns import qn

import loadbook
from loadbook_documents.letterhead import Letterhead
from loadbook_documents.render import render
from tests.documents.test_documents import HOSTILE, numbers_in, source, wanted_numbers
from tests.support.inputs import hall


def read(data):
    file = docx.Document(io.BytesIO(data))
    return file, [node.text for node in file.element.iter(qn("w:t"), qn("m:t"))]


def test_word_holds_the_numbers_of_the_json_under_real_headings():
    file, texts = read(render(source("hall"), "docx"))
    shown = numbers_in(" ".join(texts), ".")
    assert [value for value in wanted_numbers(source("hall")) if value not in shown] == []
    assert {"Wind", "Snow", "Frames"} < {one.text for one in file.paragraphs if one.style.name == "Heading 1"}
    assert len(file.inline_shapes) == render(source("hall"), "html").count(b"<figure>")
    assert len(list(file.element.iter(qn("m:f")))) == render(source("hall"), "html").count(b"<mfrac>") > 10


def test_users_text_stays_text_in_word():
    report = loadbook.report(hall(project__name=HOSTILE, permanent__roof=[{"name": HOSTILE, "load": 0.2}]))
    data = render(report, "docx", letterhead=Letterhead.of(HOSTILE))
    file, texts = read(data)
    assert (sum(HOSTILE in text for text in texts) >= 2, file.sections[0].header.paragraphs[0].text) == (True, HOSTILE)
    assert b"<script" not in zipfile.ZipFile(io.BytesIO(data)).read("word/document.xml")


@pytest.mark.parametrize("name", ["wind/duopitch-roof", "combinations/envelope", "sheeting/trapezoidal"])
def test_a_calculation_in_word(name):
    assert "Wynik" in read(render(source(name), "docx", "pl"))[1]
