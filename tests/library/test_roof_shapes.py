"""Bays, unequal roofs, parapets and overhangs, against values worked out from the standards' tables and by statics."""

import pytest

import loadbook
from tests.support.inputs import PLAIN_HALL, changed, one, refusal


def report_of(**building):
    return loadbook.report({**PLAIN_HALL, "building": changed(PLAIN_HALL["building"], **building)})


def test_a_frame_carries_half_of_each_bay_beside_it():
    report = report_of(bays=[4, 10, 16], frame_spacing=None)
    loads = [one(report, f"frames.loads[case=G-roof,member=F{frame}-R1].qz_start") for frame in (1, 2, 3, 4)]
    assert loads == pytest.approx([-2, -7, -13, -8])
    assert one(report, "wind.members[member=rafter].width") == 13
    short = changed(PLAIN_HALL, building__bays=[4, 10, 15], building__frame_spacing=None)
    assert refusal("report", **short)["pointer"] == "/building/bays"
