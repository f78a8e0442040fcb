"""What later stages need of the snow."""

from typing import TypedDict

from loadbook.building.loading.draft import CaseEffects


class Deepest(TypedDict):
    """The greatest load anywhere on the roof."""

    persistent: float
    accidental: float


class SnowHandover(TypedDict):
    """`deepest` is None where snow was not assessed."""

    cases: list[CaseEffects]
    deepest: Deepest | None
