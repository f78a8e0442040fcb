"""The combinations that a report's files list."""

from collections.abc import Mapping, Sequence
from typing import Any

from loadbook import limits
from loadbook.building.thermal.governing import scheme_of
from loadbook.combinations.generate import list_combinations
from loadbook.trace import translatable

Row = Mapping[str, Any]
ONLY_GOVERNING = translatable("Of EQU, only the governing combinations are listed, since all would be too many.")


def is_shortened(tables: Row) -> bool:
    return bool(tables["count"] > limits.COMBINATIONS and any(rule["limit_state"] == "EQU" for rule in tables["rules"]))


def listed_combinations(tables: Row) -> Sequence[Row]:
    """EQU has the most rows, and designs no member. A list that is too long without it is refused."""
    if not is_shortened(tables):
        return list_combinations(scheme_of(tables), "/combinations")
    others = {**tables, "rules": [rule for rule in tables["rules"] if rule["limit_state"] != "EQU"]}
    rows = (*tables["governing"], *tables.get("stability", ()))
    governing = {row["name"]: row for row in rows if row["limit_state"] == "EQU"}
    return [*list_combinations(scheme_of(others), "/combinations"), *governing.values()]
