"""Changing any accepted field changes each result that it physically acts on."""

import json
from functools import lru_cache

import pytest

import loadbook
from loadbook_documents.saf import structure_of
from tests.properties.trials import EXCEPTIONS, TRIALS
from tests.support.buildings import ROUNDS, building, sample
from tests.support.fields import building_fields
from tests.support.inputs import changed


def cases(action):
    return lambda report: [case for case in report["load_cases"] if action in case["action"]]


def on_frames(initial):
    return lambda report: [row for row in report["frames"]["loads"] if row["case"].startswith(initial)]


def governing(*quantities):
    return lambda report: [row["value"] for row in report["combinations"]["governing"] if row["quantity"] in quantities]


RESULTS = {
    "wind": cases("wind"),
    "snow": cases("snow"),
    "weight": cases("permanent"),
    "use": cases("imposed"),
    "heat": lambda report: (cases("thermal")(report), report["frames"]["temperatures"]),
    "frame-wind": on_frames("W"),
    "frame-snow": on_frames("S"),
    "frame-weight": on_frames("G"),
    "frame-use": on_frames("Q"),
    "storeys": lambda report: report["wind"]["storeys"],
    "members": lambda report: report["wind"]["members"],
    "guards": lambda report: report["snow"]["guard_force"],
    "column": lambda report: report["imposed"]["column"],
    "rules": lambda report: [report["combinations"][key] for key in ("rules", "count")],
    "total": governing("force_z"),
    "purlin": governing("purlin"),
    "girt": governing("girt"),
    "post": governing("gable_post"),
    "sheet": lambda report: report["sheeting"] and report["sheeting"]["zones"],
    "saf": structure_of,
    "deflections": lambda report: report["frames"]["deflections"],
    "fixings": lambda report: report["wind"]["panel_fixings"],
    "cranes": lambda report: report["cranes"],
    "bracing": lambda report: report["frames"]["bracing_loads"],
    "own": lambda report: [case for case in report["load_cases"] if case["name"] == "L1"],
    "points": lambda report: report["frames"]["point_loads"],
    "foundations": lambda report: report["frames"]["foundations"],
    "reactions": lambda report: report["frames"]["reactions"],
}


def test_every_field_is_tried_or_is_an_exception():
    """The cladding's have a file of their own."""
    assert sorted(path for path in building_fields() if not path.startswith("trapezoidal.")) == sorted(
        [*TRIALS, *EXCEPTIONS]
    )


@lru_cache(maxsize=16)
def report_of(text):
    return loadbook.report(json.loads(text))


@pytest.mark.parametrize("path", TRIALS)
def test_the_field_counts(path):
    """Each field is tried on two roof types, and its neighbours in the list on the others."""
    value, results, given, roofs, annex = TRIALS[path]
    turn = list(TRIALS).index(path)
    for kind in roofs if ROUNDS > 1 else {roofs[(turn + step) % len(roofs)] for step in (0, 3)}:
        for request in [building(kind, annex)] if annex else sample(kind, turn):
            before = changed(request, **given or {})
            was, now = (
                report_of(json.dumps(before)),
                loadbook.report(changed(before, **{path.replace(".N", ".0"): value})),
            )
            wanted = [name for name in results.split() if name != "sheet" or "sheeting" in before]
            assert [name for name in wanted if RESULTS[name](was) == RESULTS[name](now)] == [], request["project"]
