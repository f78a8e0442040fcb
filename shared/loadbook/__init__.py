"""Eurocode loads on buildings, with every number traceable to a formula and a clause.

>>> site = {"annex": "EN", "altitude": 0, "wind": {"vb0": 22, "terrain": "III"}}
>>> round(calculate("wind/peak-pressure", {"site": site, "z": 20})["result"]["q_p"], 4)
0.6601
"""

from collections.abc import Mapping
from typing import Any, cast

import orjson

from loadbook.annexes import Annexes, load_annexes
from loadbook.building.context import prepare
from loadbook.building.model import Report
from loadbook.building.report import work_out
from loadbook.building.short_list import short_list
from loadbook.catalogue.answer import Answer, answer, to_json
from loadbook.catalogue.entries import find
from loadbook.catalogue.profile import WindProfile
from loadbook.combinations.rules import Combination
from loadbook.examples import example
from loadbook.refusal import Refusal
from loadbook.version import VERSION

__all__ = ["Refusal", "WindProfile", "calculate", "example", "governing_combinations", "load_annexes", "report"]
__version__ = VERSION


def calculate(name: str, request: Mapping[str, Any], *, steps: bool = True, annexes: Annexes | None = None) -> Answer:
    """What `POST /v1/{name}` answers. Raises Refusal for an input that the route would refuse."""
    return cast(Answer, orjson.loads(to_json(answer(find(name), request, annexes or load_annexes(), steps))))


def report(request: Mapping[str, Any], *, annexes: Annexes | None = None) -> Report:
    """The report that `POST /v1/reports` makes, worked out in this process."""
    return work_out(prepare(request, annexes or load_annexes()))


def governing_combinations(report: Mapping[str, Any]) -> list[Combination]:
    """The short list of a report: what `combinations=governing` puts into its XLSX and SAF files."""
    return short_list(report)
