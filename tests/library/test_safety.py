"""Ordinary buildings whose loads depend on choosing rightly what to load. Values are worked out by statics."""

import pytest

import loadbook
from tests.support.inputs import changed, governing, one, site

BLOCK = {
    "project": {"name": "Block"},
    "site": site(snow={"sk": 0.5}),
    "building": {"length": 20, "width": 20, "eaves_height": 9, "roof": {"type": "flat"}},
}


def floor(category, level, **more):
    return {"category": category, "q_k": 3, "level": level, "layers": [{"load": 1}], **more}


def test_floors_of_all_categories_and_a_terrace_lead_together():
    floors = [floor("B", 3), floor("C1", 6)]
    report = loadbook.report(changed(BLOCK, building__floors=floors, imposed__roof={"category": "A"}))
    assert governing(report, "force_z", "min") == pytest.approx(-400 * (1.35 * 2 + 1.5 * (3 + 3 + 2) + 0.75 * 0.4))
    assert one(report, "combinations.governing[limit_state=STR,quantity=force_z,extreme=min].leading") == "imposed"
