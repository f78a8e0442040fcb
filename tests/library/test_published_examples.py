import doctest
import importlib

import pytest

import loadbook
from loadbook.catalogue.entries import CATALOGUE
from loadbook.examples import BUILDINGS, calculation_examples
from tests.support.cases import assert_holds, each_case
from tests.support.steps import assert_steps_hold


def run(name, request):
    """The result and the steps."""
    if name == "report":
        report = loadbook.report(request)
        return report, report["steps"]
    answer = loadbook.calculate(name, request)
    return answer["result"], answer["steps"]


@each_case
def test_case_holds_and_its_steps_give_their_results(case):
    if "refused" in case:
        with pytest.raises(loadbook.Refusal, match=case["refused"]):
            run(case["calculation"], case["input"])
        return
    result, steps = run(case["calculation"], case["input"])
    assert_holds(case, result)
    assert steps
    assert_steps_hold(steps)


@pytest.mark.parametrize("name", [*CATALOGUE, *BUILDINGS])
def test_example_runs_with_clauses_and_its_echo_gives_the_same_numbers(name):
    kind = "report" if name in BUILDINGS else name
    result, steps = run(kind, loadbook.example(name))
    assert_steps_hold(steps)
    assert all(step["clause"] for step in steps if step["section"] != "Geometry")
    if kind == "report":
        again = loadbook.report(result["input"])
        assert (again["fingerprint"], again["load_cases"]) == (result["fingerprint"], result["load_cases"])
    else:
        echoed = loadbook.calculate(name, loadbook.example(name), steps=False)["input"]
        assert loadbook.calculate(name, echoed, steps=False)["result"] == result


def test_every_calculation_has_an_example():
    assert set(calculation_examples()) == set(CATALOGUE)


@pytest.mark.parametrize("module", ["loadbook", "loadbook.trace.formula", "loadbook.catalogue.profile"])
def test_docstring_examples_run(module):
    outcome = doctest.testmod(importlib.import_module(module))
    assert (outcome.attempted > 0, outcome.failed) == (True, 0)
