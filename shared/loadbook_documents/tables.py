"""The flat tables of a report or of a calculation's result."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypedDict

from loadbook.building.forces.tables import (
    Bracing,
    BracingLoad,
    Deflection,
    EnvelopeStation,
    Foundation,
    MemberForce,
    PostReaction,
    PostRow,
    Reaction,
    SectionRow,
)
from loadbook.building.loading.tables import (
    FrameLoad,
    FramePointLoad,
    FrameTemperature,
    Load,
    LoadCase,
    LoadOnLine,
    Omission,
    PointLoad,
)
from loadbook.building.model import BlockRow, FrameMember
from loadbook.building.sheeting.tables import CladdingZone, SheetChoice, SheetZone
from loadbook.building.snow.tables import SnowLoad, SnowStrip
from loadbook.building.thermal.tables import (
    BuildUpRow,
    ColumnRow,
    CraneRow,
    FloorRow,
    Governing,
    LayerRow,
    Stability,
    ThermalRow,
)
from loadbook.building.wind.tables import (
    PanelFixing,
    WindDirection,
    WindMember,
    WindPressure,
    WindProfile,
    WindStorey,
    WindTorque,
    WindZone,
)
from loadbook.catalogue.entries import CATALOGUE
from loadbook.combinations.actions import LimitState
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


class CaseLoad(Load):
    case: str


class CasePointLoad(PointLoad):
    case: str


class CaseLineLoad(LoadOnLine):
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
    (translatable("Not assessed"), Omission, "not_assessed"),
    (translatable("Governing combinations"), Governing, "combinations.governing"),
    (translatable("Stability"), Stability, "combinations.stability"),
    (translatable("Blocks"), BlockRow, "geometry.blocks"),
    (translatable("Wind directions"), WindDirection, "wind.directions"),
    (translatable("Wind pressures"), WindPressure, "wind.pressures"),
    (translatable("Wind on members"), WindMember, "wind.members"),
    (translatable("Wind by storey"), WindStorey, "wind.storeys"),
    (translatable("Torsion by storey"), WindTorque, "wind.torsion"),
    (translatable("Wind on solar panels"), PanelFixing, "wind.panel_fixings"),
    (translatable("Wind zones"), WindZone, "wind.zones"),
    (translatable("Wind profile"), WindProfile, "wind.profile"),
    (translatable("Snow"), SnowLoad, "snow.loads"),
    (translatable("Strips along a step"), SnowStrip, "snow.strips"),
    (translatable("Layers"), LayerRow, "permanent.layers"),
    (translatable("Build-ups"), BuildUpRow, "permanent.build_ups"),
    (translatable("Floors"), FloorRow, "imposed.floors"),
    (translatable("Column"), ColumnRow, "imposed.column"),
    (translatable("Overhead cranes"), CraneRow, "cranes"),
    (translatable("Temperatures"), ThermalRow, "thermal.elements"),
    (translatable("Load cases"), LoadCase, "load_cases"),
    (translatable("Frame members"), FrameMember, "frames.members"),
    (translatable("Frame loads"), FrameLoad, "frames.loads"),
    (translatable("Point loads on the frames"), FramePointLoad, "frames.point_loads"),
    (translatable("Frame temperatures"), FrameTemperature, "frames.temperatures"),
    (translatable("Sections"), SectionRow, "frames.sections"),
    (translatable("Reactions"), Reaction, "frames.reactions"),
    (translatable("Governing forces"), MemberForce, "frames.forces"),
    (translatable("Envelopes of the members"), EnvelopeStation, "frames.envelopes"),
    (translatable("Deflections"), Deflection, "frames.deflections"),
    (translatable("Foundations"), Foundation, "frames.foundations"),
    (translatable("Gable posts"), PostRow, "frames.posts"),
    (translatable("Reactions of the posts"), PostReaction, "frames.post_reactions"),
    (translatable("Bracing"), Bracing, "frames.bracing"),
    (translatable("Loads on the bracing"), BracingLoad, "frames.bracing_loads"),
    (translatable("Roof sheet"), SheetZone, "sheeting.zones"),
    (translatable("Trapezoidal sheets"), SheetChoice, "trapezoidal.sheets"),
    (translatable("Zones of the sheets"), CladdingZone, "trapezoidal.zones"),
)
CASE_TABLES = (
    (translatable("Surface loads"), CaseLoad, "loads"),
    (translatable("Line loads"), CaseLineLoad, "line_loads"),
    (translatable("Point loads"), CasePointLoad, "point_loads"),
)


def report_tables(report: Row) -> Iterator[Rows]:
    for title, row_class, path in REPORT_TABLES:
        rows: Any = report
        for key in path.split("."):
            rows = rows and rows.get(key)
        if rows:
            yield Rows(title, row_class, rows)
    for title, model, key in CASE_TABLES:
        if loads := [{"case": case["name"], **load} for case in report["load_cases"] for load in case.get(key, ())]:
            yield Rows(title, model, loads)


def step_table(source: Row) -> Rows:
    return Rows(translatable("Calculation"), Step, source.get("steps", ()))
