"""The frames' analysis, against PyNite and statics."""

from functools import cache

import numpy as np
import pytest

import loadbook
from loadbook_documents.saf import structure_of
from tests.support.buildings import ROOFS
from tests.support.cases import pick
from tests.support.frames import Solved, framed
from tests.support.inputs import PLAIN_HALL, changed, codes, hall, one, refusal, result

WING = {"x": 6, "y": -9, "turn": 90, "length": 9, "width": 7, "eaves_height": 3.5, "frame_spacing": 9}
APPENDAGES = hall(
    building__frame_spacing=15,
    building__frame__bases="fixed",
    building__roof={"type": "duopitch", "pitch": 12, "parapet_height": 0.8, "overhang": {"back": 1.5}},
    building__wall_canopies=[{"wall": "back", "level": 4, "projection": 2}],
    building__blocks=[{**WING, "roof": {"type": "duopitch", "pitch": 12}}],
)
# One frame under the crane, the mezzanine, the panels, the own loads, overhanging snow and uneven wind.
CARRYING = changed(
    loadbook.example("crane-hall"),
    building__frame_spacing=21,
    building__roof__overhang={"front": 0.5, "back": 0.5},
    building__floors__0__x=20,
    site__altitude=900,
    wind__torsion=True,
    combinations__limit_states=["STR", "characteristic"],
)
SPECIAL = {"appendages": APPENDAGES, "crane": CARRYING}
FRAMES = [
    *((kind, bases) for kind in ROOFS for bases in ("pinned", "fixed")),
    ("appendages", "fixed"),
    ("crane", "fixed"),
]


@cache
def reports_of(kind, bases):
    return [loadbook.report(request) for request in ([SPECIAL[kind]] if kind in SPECIAL else framed(kind, bases))]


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


def combined(report, row, effect):
    """An effect of PyNite's at the row's place, under the row's combination."""
    factors = pick(report, f"frames.combinations[name={row['combination']}].factors")[0]
    return sum(factor * np.array(effect(row["member"], row["position"], case)) for case, factor in factors.items())


def nearer_side(report, row, solved, found):
    """A row at a point load has the forces on one side of it."""
    loads = pick(report, f"frames.point_loads[member={row['member']},position={row['position']}]")
    positions = [max(row["position"] + step, 0) for step in ((-1e-5, 1e-5) if loads else (0,))]
    sides = [combined(report, {**row, "position": position}, solved.forces) for position in positions]
    return min(sides, key=lambda side: np.abs(side - found).sum())


@pytest.mark.parametrize(("kind", "bases"), FRAMES)
def test_the_analysis_agrees_with_pynite(kind, bases):
    """On one frame, since PyNite is slow."""
    for report in reports_of(kind, bases):
        cases = [case["name"] for case in report["load_cases"]]
        solved = Solved(report, cases, [2])
        assert_reactions(report, solved, cases)
        names = list(solved.members)[:: 1 + len(solved.members) // 6]
        forces, movements = (
            [row for row in report["frames"][table] if row["member"] in names and row["limit_state"] == state]
            for table, state in (("forces", "STR"), ("deflections", "characteristic"))
        )
        found = [(row["n_ed"], row["v_ed"], row["m_ed"]) for row in forces]
        assert_close(found, [nearer_side(report, row, solved, own) for row, own in zip(forces, found, strict=True)])
        assert_close(
            [row["displacement_mm"] for row in movements],
            [combined(report, row, solved.displacement)[int(row["governs"] == "deflection")] for row in movements],
        )


def test_the_envelope_equals_the_extremes_of_pynite_s_forces_over_every_combination():
    report = loadbook.report(hall(building__frame_spacing=15))
    cases = [case["name"] for case in report["load_cases"]]
    solved, rows = Solved(report, cases, [1]), pick(report, "frames.envelopes")[0]
    rows = [row for row in rows if row["member"] in solved.members]
    listed = result(
        "combinations/generate", site=hall()["site"], actions=report["combinations"]["actions"], limit_states=["STR"]
    )
    factors = np.array([[row["factors"].get(case, 0) for case in cases] for row in listed["combinations"]])
    effects = np.array([[solved.forces(row["member"], row["position"], case) for row in rows] for case in cases])
    totals = np.einsum("kc,csf->ksf", factors, effects)
    for extreme, wanted in (("max", totals.max(axis=0)), ("min", totals.min(axis=0))):
        assert_close([[row[f"{force}_{extreme}"] for force in "nvm"] for row in rows], wanted)


def test_a_moment_s_peak_between_two_stations_is_found():
    """Under an even load the span moment exceeds that at the knee by V^2 / (2 q)."""
    request = changed(PLAIN_HALL, site__wind=None, building__roof={"type": "duopitch", "pitch": 6})
    report = loadbook.report(changed(request, site__snow=None))
    knee, peak = (
        pick(report, f"frames.forces[member=F2-R1,governs=moment,extreme={way}]")[0] for way in ("min", "max")
    )
    cos = np.cos(np.radians(6))
    load = 6 * (1.35 * cos + 1.5 * 0.4 * cos**2)
    assert (knee["position"], peak["v_ed"]) == pytest.approx((0, 0), abs=1e-5)
    assert peak["m_ed"] - knee["m_ed"] == pytest.approx(knee["v_ed"] ** 2 / (2 * load))
    assert peak["m_ed"] > max(pick(report, "frames.envelopes[member=F2-R1].m_max"))


def test_a_deflection_is_set_against_its_span_or_height():
    report = reports_of("appendages", "fixed")[0]
    lengths = {
        name: one(report, f"frames.deflections[member=F2-{name}].reference_length") for name in ("R1", "C1", "K3")
    }
    assert lengths == {"R1": 12, "C1": 8, "K3": 2}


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
