"""How the documents read."""

from functools import cache

import pytest

import loadbook
from loadbook_documents.language import language
from loadbook_documents.outline.report import report_document
from loadbook_documents.render import render
from tests.documents.test_documents import Page, source
from tests.support.inputs import hall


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
