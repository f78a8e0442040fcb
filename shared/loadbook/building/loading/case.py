"""A load case, as a stage describes it."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from loadbook.building.loading.concentrated import Line, Spot
from loadbook.building.loading.levers import Push
from loadbook.building.loading.tables import Situation


class Case(NamedTuple):
    """`values` has one load for each patch. `members` has the range of wind load on purlins, girts and posts.

    A weight that hangs below the purlins does not hold the roof down. `on_cladding` has the loads from which
    the extremes on the surfaces are taken, where those are not `values`. A case that `is_local` covers part of a face,
    so it relieves none. `at_eaves` is a line load on the eaves' purlin. Where only part of a weight holds the
    building down, `tied` has that for each patch.

    `pushes` are its loads on the frames that do not follow from `spots`. `as_action` has the fields of its action,
    where the action's name does not tell them.
    """

    name: str
    action: str
    values: Sequence[float]
    members: Mapping[str, tuple[float, float]] = {}
    holds_roof_down: bool = True
    on_cladding: Sequence[float] = ()
    is_local: bool = False
    tied: Sequence[float] | None = None
    at_eaves: float = 0.0
    spots: Sequence[Spot] = ()
    lines: Sequence[Line] = ()
    pushes: Sequence[Push] = ()
    as_action: Mapping[str, Any] = {}
    description: str = ""

    @property
    def situation(self) -> Situation:
        return "accidental" if self.action.startswith("accidental") else "persistent"
