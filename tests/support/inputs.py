"""Short ways to write requests and read answers."""

import copy
import re

import pytest

import loadbook
from tests.support.cases import pick


def site(annex="EN", altitude=0, **parts):
    return {"annex": annex, "altitude": altitude, **parts}


WINDY = site(wind={"vb0": 25, "terrain": "II"})
SNOWY = site(snow={"sk": 1.5})
PLAIN_HALL = {
    "project": {"name": "Hall"},
    "site": site(wind={"vb0": 25, "terrain": "II"}, snow={"sk": 1}),
    "building": {"length": 30, "width": 12, "eaves_height": 6, "roof": {"type": "flat"}, "frame_spacing": 6},
    "permanent": {"roof": [{"load": 1}], "walls": [{"load": 0.5}]},
}


def result(name, **request):
    return loadbook.calculate(name, request, steps=False)["result"]


def codes(answer):
    return {warning["code"] for warning in answer["warnings"]}


def warnings_of(name, **request):
    return codes(loadbook.calculate(name, request, steps=False))


def refusal(name, **request):
    """The first fault of a request that must be refused."""
    with pytest.raises(loadbook.Refusal) as raised:
        loadbook.report(request) if name == "report" else loadbook.calculate(name, request)
    return raised.value.errors[0]


def one(document, path):
    """The value that every row at a path agrees on."""
    values = pick(document, path)
    assert values, path
    assert all(value == pytest.approx(values[0]) for value in values), values
    return values[0]


def changed(request, **changes):
    """A copy with fields set, or removed with None. Double underscores stand for dots, and digits index a list."""
    request = copy.deepcopy(request)
    for path, value in changes.items():
        *owners, last = re.split(r"__|\.", path)
        owner = request
        for key in owners:
            owner = owner[int(key)] if key.isdigit() else owner.setdefault(key, {})
        owner[last] = copy.deepcopy(value)
        if value is None:
            del owner[last]
    return request


def hall(**changes):
    return changed(loadbook.example("hall"), **changes)


def governing(report, quantity, extreme, state="STR"):
    return one(report, f"combinations.governing[limit_state={state},quantity={quantity},extreme={extreme}].value")
