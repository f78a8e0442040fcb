"""Worked examples: an input, and the values that a publication or an independent calculation gives for it."""

import json
import re
from pathlib import Path

import pytest

FOLDER = Path(__file__).parent.parent / "cases"
CASES = [case for path in sorted(FOLDER.glob("*.json")) for case in json.loads(path.read_text(encoding="utf-8"))]
each_case = pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])


def _has(row, condition):
    key, wanted = condition.split("=")
    found = row.get(key)
    return abs(found - float(wanted)) < 1e-6 if isinstance(found, int | float) else found == wanted


def pick(document, path):
    """Every value at a path such as zones[zone=D,z_e=8].w_max or max[0]."""
    values = [document]
    for name, condition in re.findall(r"(\w+)(?:\[(.*?)\])?", path):
        values = [row for value in values for row in (value if isinstance(value, list) else [value])]
        values = [value[name] for value in values if value and name in value]
        if condition.isdigit():
            values = [rows[int(condition)] for rows in values]
        elif condition:
            values = [row for rows in values for row in rows if all(_has(row, part) for part in condition.split(","))]
    return values


def printed(text, slack=1):
    """A printed number, good to one unit of its last digit."""
    return pytest.approx(float(text), abs=slack * 10 ** -len(text.partition(".")[2]) + 1e-9)


def assert_holds(case, result):
    for path, wanted in case.get("expect", {}).items():
        values = pick(result, path)
        expected = printed(wanted, case.get("slack", 1)) if isinstance(wanted, str) else wanted
        assert values, f"{path} matches nothing"
        assert all(value == expected for value in values), f"{path}: {values} is not {wanted}"
    for key, extreme in (("reaches", max), ("falls_to", min)):
        for path, wanted in case.get(key, {}).items():
            found = extreme(value for value in pick(result, path) if value is not None)
            assert extreme(found, float(wanted)) == found or found == printed(wanted), f"{path}: {found} {key} {wanted}"
    for path in case.get("absent", ()):
        assert pick(result, path) == [], path
    for key in ("includes", "excludes"):
        for path, factor_sets in case.get(key, {}).items():
            rows = pick(result, path)
            assert rows, f"{path} matches nothing"
            for factors in factor_sets:
                assert (pytest.approx(factors) in rows) == (key == "includes"), f"{key} {factors}"
