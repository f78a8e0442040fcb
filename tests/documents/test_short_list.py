"""The short list gives the envelope of all combinations."""

import io

import numpy as np
import pytest
from python_calamine import CalamineWorkbook

import loadbook
from loadbook.building.forces.stored import structure_in
from loadbook_documents.render import render
from tests.support.buildings import ROOFS
from tests.support.cases import pick
from tests.support.frames import framed
from tests.support.inputs import changed, hall, result


def envelope_over(combinations, report):
    """Of N, V and M at the report's stations, by extreme."""
    cases = [case["name"] for case in report["load_cases"]]
    factors = [[row["factors"].get(case, 0) for case in cases] for row in combinations if row["limit_state"] == "STR"]
    totals = np.array(factors) @ np.hstack(structure_in(report)[1].response()[:3])
    return np.array([totals.max(axis=0), totals.min(axis=0)])


def reported(report):
    return np.array(
        [
            [value for force in "nvm" for value in pick(report, f"frames.envelopes[limit_state=STR].{force}_{extreme}")]
            for extreme in ("max", "min")
        ]
    )


@pytest.mark.parametrize("bases", ["pinned", "fixed"])
@pytest.mark.parametrize("kind", ROOFS)
def test_it_gives_the_whole_envelope_and_survives_another_rafter(kind, bases):
    for request in framed(kind, bases):
        report = loadbook.report(request)
        short = loadbook.governing_combinations(report)
        assert envelope_over(short, report) == pytest.approx(reported(report), abs=1e-5)
        section = pick(report, "frames.sections[kind=rafter]")[0]
        for factor in (0.5, 2):
            rafter = {"inertia_cm4": factor * section["inertia_cm4"], "area_cm2": section["area_cm2"]}
            other = loadbook.report(changed(request, building__frame__rafter=rafter))
            assert envelope_over(short, other) == pytest.approx(reported(other), rel=0.02, abs=1e-5)


@pytest.mark.parametrize(("name", "most"), [("hall", 100), ("multispan", 200), ("tower", 100)])
def test_it_is_short(name, most):
    assert 10 < len(loadbook.governing_combinations(loadbook.report(loadbook.example(name)))) <= most


def test_it_is_part_of_the_full_list_and_holds_what_the_tables_name():
    report = loadbook.report(hall())
    short = {row["name"]: row["factors"] for row in loadbook.governing_combinations(report)}
    listed = result("combinations/generate", site=hall()["site"], actions=report["combinations"]["actions"])
    full = {row["name"]: row["factors"] for row in listed["combinations"]}
    assert short == {name: full[name] for name in short}
    for table in ("forces", "deflections", "foundations", "bracing"):
        assert set(pick(report, f"frames.{table}.combination")) < set(short)
    for row in (row for row in report["combinations"]["governing"] if row["quantity"].startswith(("force", "moment"))):
        totals = [
            sum(factors.get(case["name"], 0) * case[row["quantity"]] for case in report["load_cases"])
            for name, factors in short.items()
            if name[:3] == row["name"][:3]
        ]
        assert (max if row["extreme"] == "max" else min)(totals) == pytest.approx(row["value"])


def names_and_notes(report, extension, **options):
    book = CalamineWorkbook.from_filelike(io.BytesIO(render(report, extension, **options)))
    listing, notes = ("Combinations", "Notes") if extension == "xlsx" else ("StructuralLoadCombination", "Model")
    return [row[0] for row in book.get_sheet_by_name(listing).to_python()[1:]], str(
        book.get_sheet_by_name(notes).to_python()
    )


@pytest.mark.parametrize("extension", ["xlsx", "saf.xlsx"])
def test_a_file_lists_it_on_request_or_beyond_the_limit_and_says_so(extension, monkeypatch):
    report = loadbook.report(loadbook.example("carport"))
    short = [row["name"] for row in loadbook.governing_combinations(report)]
    names, notes = names_and_notes(report, extension)
    assert (set(names) > set(short), "governing" in notes) == (True, False)
    names, notes = names_and_notes(report, extension, combinations="governing")
    assert (names, "extremes of the frames" in notes, "would be more" in notes) == (short, True, False)
    monkeypatch.setattr("loadbook.limits.COMBINATIONS", report["combinations"]["count"] - 1)
    names, notes = names_and_notes(report, extension)
    assert (names, "would be more" in notes) == (short, True)
