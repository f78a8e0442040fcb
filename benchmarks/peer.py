"""The peers' side, run in their own environment: a JSON request on standard input, and an answer on the output."""

import gc
import json
import sys
import time
from typing import Any

from desssign.loads.load_case import DesignLoadCase
from desssign.loads.load_case_group import DesignLoadCaseGroup
from desssign.loads.load_combination_generator.combination_generator import CombinationsGenerator
from desssign.loads.wind.wind_load import WindLoad
from pyntc.actions.wind import wind_exposure_coefficient, wind_kinetic_pressure

CATEGORIES = {"imposed": "b", "snow": "snow < 1000 m", "wind": "wind", "thermal": "temperature"}
SETS = {
    "STR": ("uls", "basic"),
    "characteristic": ("sls", "characteristic"),
    "frequent": ("sls", "frequent"),
    "quasi-permanent": ("sls", "quasipermanent"),
}


def desssign_pressures(sites: list[Any]) -> list[float]:
    return [WindLoad(zone, terrain, z).q_p / 1000 for zone, terrain, heights in sites for z in heights]


def ntc_pressures(sites: list[Any]) -> list[float]:
    return [wind_kinetic_pressure(v_b) * wind_exposure_coefficient(z, 2) for v_b, heights in sites for z in heights]


def _group(action: dict[str, Any]) -> Any:
    if action["type"] == "permanent":
        return DesignLoadCaseGroup([DesignLoadCase(case, "permanent") for case in action["cases"]], "together")
    cases = [DesignLoadCase(case, "variable", CATEGORIES[action["type"]]) for case in action["cases"]]
    return DesignLoadCaseGroup(cases, "exclusive")


def desssign_combinations(actions: list[Any]) -> dict[str, list[Any]]:
    groups = [_group(action) for action in actions]
    return {state: CombinationsGenerator(*kind).generate_combinations(groups) for state, kind in SETS.items()}


def _factors(combination: Any) -> dict[str, float]:
    return {case.label: factor for case, factor in combination.load_cases.items()}


if __name__ == "__main__":
    work, argument = globals()[sys.argv[1]], json.load(sys.stdin)
    work(argument)
    gc.collect()
    started = time.perf_counter()
    answer = work(argument)
    json.dump({"seconds": time.perf_counter() - started, "answer": answer}, sys.stdout, default=_factors)
