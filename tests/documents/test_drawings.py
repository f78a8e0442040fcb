"""Buildings of several blocks, in the documents."""

import re
from xml.etree import ElementTree

import pytest

import loadbook
from loadbook_documents.language import language
from loadbook_documents.outline.report import report_document
from loadbook_documents.render import render
from tests.documents.test_documents import HOSTILE, Page, sheets
from tests.support.compositions import composition
from tests.support.inputs import changed


def drawings(report):
    blocks = report_document(report, language("en"), "").body
    return [drawing for block in blocks if block.kind == "drawings" for drawing in block.drawings]


@pytest.mark.parametrize("seed", range(8))
def test_every_block_and_layout_is_drawn_within_its_sheet(seed):
    request = composition(seed)
    report = loadbook.report(request)
    found = drawings(report)
    captions = [drawing.caption for drawing in found]
    assert sum(caption.startswith("Section") for caption in captions) == 1 + len(request["building"]["blocks"])
    layouts = {(zone["theta"], zone["layout"]) for zone in report["wind"]["zones"]}
    assert sum(caption.startswith("θ") for caption in captions) == len(layouts)
    for drawing in found:
        _, _, width, height = map(float, ElementTree.fromstring(drawing.svg).get("viewBox").split())
        for points in re.findall('points="(.*?)"', drawing.svg):
            for x, y in (map(float, point.split(",")) for point in points.split()):
                assert (-1 <= x <= width + 1, -1 <= y <= height + 1) == (True, True), drawing.caption


def test_a_block_s_name_stays_text():
    request = changed(loadbook.example("annex"), combinations={"limit_states": ["frequent"]})
    request["building"]["blocks"][0]["name"] = HOSTILE
    report = loadbook.report(request)
    page = Page(render(report, "html"))
    assert ("script" in page.tags, HOSTILE in page.texts) == (False, True)
    assert sheets(render(report, "xlsx"))["Blocks"][2][1] == HOSTILE
