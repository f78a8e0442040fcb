"""What later stages need of the snow."""

from typing import NotRequired, TypedDict

from loadbook.building.loading.draft import CaseEffects
from loadbook.building.loading.tables import Situation


class Drift(TypedDict):
    """Part of a case that rises above the undrifted snow. Its load is a + b * x + c * y, with those as `plane`."""

    case: str
    situation: Situation
    face: str
    plan: list[list[float]]
    plane: list[float]


class Cover(TypedDict):
    """`even` has the undrifted load by situation and face, and `overhang` is the load along the eaves."""

    even: dict[Situation, dict[str, float]]
    drifts: list[Drift]
    overhang: NotRequired[float | None]


class SnowHandover(TypedDict):
    """`cover` is None where snow was not assessed, and empty where no sheet is to be checked."""

    cases: list[CaseEffects]
    cover: Cover | None
