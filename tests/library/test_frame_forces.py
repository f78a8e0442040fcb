"""The frames' analysis, against PyNite and statics."""

from functools import cache

import numpy as np
import pytest

import loadbook
from loadbook_documents.saf import structure_of
from tests.support.buildings import ROOFS
from tests.support.cases import pick
from tests.support.frames import Solved, framed
from tests.support.inputs import PLAIN_HALL, changed, codes, hall, one, refusal

WING = {"x": 6, "y": -9, "turn": 90, "length": 9, "width": 7, "eaves_height": 3.5, "frame_spacing": 9}
APPENDAGES = hall(
    building__frame_spacing=15,
    building__frame__bases="fixed",
    building__roof={"type": "duopitch", "pitch": 12, "parapet_height": 0.8, "overhang": {"back": 1.5}},
    building__wall_canopies=[{"wall": "back", "level": 4, "projection": 2}],
    building__blocks=[{**WING, "roof": {"type": "duopitch", "pitch": 12}}],
)
FRAMES = [*((kind, bases) for kind in ROOFS for bases in ("pinned", "fixed")), ("appendages", "fixed")]


@cache
def reports_of(kind, bases):
    return [loadbook.report(request) for request in ([APPENDAGES] if kind == "appendages" else framed(kind, bases))]


def assert_close(found, wanted):
    """To 0.1 % of the greatest of each kind."""
    found, wanted = np.array(found), np.array(wanted)
    assert np.abs(wanted).max() > 0
    assert (np.abs(found - wanted) <= 1e-3 * np.abs(wanted).max(axis=0) + 1e-5).all()


def assert_reactions(report, solved, cases):
    for case in cases:
        rows = [row for row in pick(report, f"frames.reactions[case={case}]") if row["member"] in solved.members]
        found = [(row.get("r_x", row["r_y"]), row["r_z"], row["m_x"] - row.get("m_y", 0)) for row in rows]
        wanted = [solved.reaction(row["member"], case) for row in rows]
        if np.any(wanted):
            assert_close(found, wanted)


@pytest.mark.parametrize(("kind", "bases"), FRAMES)
def test_the_analysis_agrees_with_pynite(kind, bases):
    for report in reports_of(kind, bases):
        cases = [case["name"] for case in report["load_cases"]]
        cases = [*cases[::5], "T-winter"]
        assert_reactions(report, Solved(report, cases, [2]), cases)


def test_sections_come_by_name_or_by_their_values():
    frame = {"column": {"profile": "HE 200 B"}, "rafter": {"inertia_cm4": 30_000, "area_cm2": 100}}
    report = loadbook.report(changed(PLAIN_HALL, building__frame=frame))
    assert pick(report, "frames.sections.inertia_cm4") == pytest.approx([5696, 30_000], rel=1e-3)
    assert not codes(report) & {"sections-assumed", "section-not-in-table"}
    assert structure_of(report)["StructuralCrossSection"][1]["Parameters [mm]"] == "600;16.6667"


def test_sections_that_are_missing_or_unknown_are_assumed_with_a_warning():
    report = loadbook.report(changed(PLAIN_HALL, building__frame={"rafter": {"profile": "UB 457x191x67"}}))
    assert one(report, "frames.sections.is_assumed")
    assert codes(report) > {"sections-assumed", "section-not-in-table"}


@pytest.mark.parametrize(("section", "field"), [({}, "profile"), ({"profile": "A", "inertia_cm4": 9}, "area_cm2")])
def test_half_a_section_is_refused(section, field):
    request = changed(PLAIN_HALL, building__frame={"column": section})
    assert refusal("report", **request)["pointer"] == f"/building/frame/column/{field}"
