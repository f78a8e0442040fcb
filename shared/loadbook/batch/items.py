"""The items of a batch, and the result that each ends in."""

from typing import Any, NotRequired, TypedDict

from loadbook.building.request import ReportInput
from loadbook.catalogue.entries import find
from loadbook.refusal import Fault
from loadbook.schemas.fields import UNPRINTABLE
from loadbook.schemas.shape import Shape, shape_of
from loadbook.trace import Caution

REPORT = "report"


class TableNotice(TypedDict):
    """Something to know about how the table was read."""

    code: str
    message: str


class Item(TypedDict):
    """`row` is its row in a table. `errors` are those found while the file was read."""

    calculation: str
    input: Any
    row: NotRequired[int]
    own_columns: NotRequired[dict[str, Any]]
    errors: NotRequired[list[Fault]]


class ItemResult(TypedDict):
    """Has `result` or `errors`. A building's result is its summary, and `report` is the path of its full report.

    A building that failed has its project's `name`, if that could be read. `own_columns` has the row's cells in the
    table's columns that name no field.
    """

    index: int
    row: NotRequired[int]
    calculation: str
    result: NotRequired[Any]
    warnings: NotRequired[list[Caution]]
    report: NotRequired[str]
    errors: NotRequired[list[Fault]]
    name: NotRequired[str]
    own_columns: NotRequired[dict[str, Any]]
    notices: NotRequired[list[TableNotice]]


def input_shape(calculation: str) -> Shape:
    return shape_of(ReportInput if calculation == REPORT else find(calculation).input)


def _project_name(unchecked: Any) -> str:
    match unchecked:
        case {"project": {"name": str(name)}} if not UNPRINTABLE.search(name):
            return name[:200]
    return ""


def result_for(item: Item, index: int, errors: list[Fault] | None = None) -> ItemResult:
    """The start of an item's result. In a table, a fault also names its column."""
    result: ItemResult = {"index": index, "calculation": item["calculation"]}
    if "row" in item:
        result["row"] = item["row"]
        errors = errors and [{**fault, "column": fault["pointer"][1:].replace("/", ".")} for fault in errors]
    if own := item.get("own_columns"):
        message = f"Carried into the results, and not used for any load: {', '.join(map(repr, own))}."
        result["own_columns"], result["notices"] = own, [{"code": "own-columns", "message": message}]
    if errors:
        result["errors"] = errors
        if name := _project_name(item["input"]):
            result["name"] = name
    return result
