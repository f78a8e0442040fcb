"""The flat tables of a report or of a calculation's result."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypedDict

from loadbook.building import model
from loadbook.combinations.actions import LimitState
from loadbook.schemas.catalogue import CATALOGUE
from loadbook.trace import Step, translatable
from loadbook_documents.columns import columns_of, row_model

Row = Mapping[str, Any]


class Rows(NamedTuple):
    title: str
    model: Any
    rows: Sequence[Row]


class EnvelopeRow(TypedDict):
    limit_state: LimitState
    index: int
    min: float
    min_combination: dict[str, float]
    max: float
    max_combination: dict[str, float]


class CaseLoad(model.Load):
    case: str


def _envelope_rows(envelope: Row) -> list[Row]:
    factors = [combination["factors"] for combination in envelope["combinations"]]
    columns = (envelope[key] for key in ("min", "min_combination", "max", "max_combination"))
    return [
        EnvelopeRow(
            limit_state=envelope["limit_state"],
            index=index,
            min=low,
            min_combination=factors[lowest],
            max=high,
            max_combination=factors[highest],
        )
        for index, (low, lowest, high, highest) in enumerate(zip(*columns, strict=True))
    ]


def result_tables(answer: Row) -> Iterator[Rows]:
    result = answer["result"]
    for key, column in columns_of(CATALOGUE[answer["calculation"]].result).items():
        if key == "envelopes":
            yield from (Rows(column.label, EnvelopeRow, _envelope_rows(envelope)) for envelope in result[key])
        elif row_model(column.shape) and result[key]:
            yield Rows(column.label, row_model(column.shape), result[key])


REPORT_TABLES = (
    (translatable("Not assessed"), model.Omission, "not_assessed"),
    (translatable("Governing combinations"), model.Governing, "combinations.governing"),
    (translatable("Stability"), model.Stability, "combinations.stability"),
    (translatable("Wind directions"), model.WindDirection, "wind.directions"),
    (translatable("Wind pressures"), model.WindPressure, "wind.pressures"),
    (translatable("Wind on members"), model.WindMember, "wind.members"),
    (translatable("Wind by storey"), model.WindStorey, "wind.storeys"),
    (translatable("Wind zones"), model.WindZone, "wind.zones"),
    (translatable("Wind profile"), model.WindProfile, "wind.profile"),
    (translatable("Snow"), model.SnowLoad, "snow.loads"),
    (translatable("Strips along a step"), model.SnowStrip, "snow.strips"),
    (translatable("Layers"), model.LayerRow, "permanent.layers"),
    (translatable("Build-ups"), model.BuildUpRow, "permanent.build_ups"),
    (translatable("Floors"), model.FloorRow, "imposed.floors"),
    (translatable("Column"), model.ColumnRow, "imposed.column"),
    (translatable("Temperatures"), model.ThermalRow, "thermal.elements"),
    (translatable("Load cases"), model.LoadCase, "load_cases"),
    (translatable("Frame members"), model.FrameMember, "frames.members"),
    (translatable("Frame loads"), model.FrameLoad, "frames.loads"),
    (translatable("Frame temperatures"), model.FrameTemperature, "frames.temperatures"),
    (translatable("Roof sheet"), model.SheetZone, "sheeting.zones"),
)


def report_tables(report: Row) -> Iterator[Rows]:
    for title, row_class, path in REPORT_TABLES:
        rows: Any = report
        for key in path.split("."):
            rows = rows and rows.get(key)
        if rows:
            yield Rows(title, row_class, rows)
    loads = [{"case": case["name"], **load} for case in report["load_cases"] for load in case["loads"]]
    if loads:
        yield Rows(translatable("Surface loads"), CaseLoad, loads)


def step_table(source: Row) -> Rows:
    return Rows(translatable("Calculation"), Step, source.get("steps", ()))
