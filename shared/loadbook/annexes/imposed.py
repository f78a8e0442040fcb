"""What an annex file holds on imposed loads."""

from dataclasses import dataclass
from typing import Annotated, Literal

from loadbook.annexes.rule import Rule, rule_of
from loadbook.annexes.topics import Status
from loadbook.annexes.values import Named
from loadbook.quantities import AreaLoad, Fraction, Size
from loadbook.refusal import Refusal

LETTERS = "ABCDEFGH"


@dataclass(frozen=True, kw_only=True)
class UseCategory(Named):
    """`letter` is the category whose psi it takes, by default the first of its name. `held` false marks it not-held."""

    q_k: AreaLoad
    point_load: AreaLoad
    by_pitch: Annotated[Rule, rule_of("alpha", "q")] | None = None
    barrier: AreaLoad | None = None
    letter: Literal["A", "B", "C", "D", "E", "F", "G", "H"] | None = None
    held: bool = True
    point_load_mark: Status | None = None
    barrier_mark: Status | None = None


@dataclass(frozen=True, kw_only=True)
class ImposedRules:
    """The reductions are listed by a category's name or letter. `partitions` are those up to 1, 2 and 3 kN/m."""

    categories: dict[str, UseCategory]
    reduction_psi_0: Fraction
    by_area: dict[str, Annotated[Rule, rule_of("A", "psi_0")]]
    by_storeys: dict[str, Annotated[Rule, rule_of("n", "psi_0")]]
    partitions: Annotated[tuple[AreaLoad, ...], Size(3, 3)]

    def __post_init__(self) -> None:
        for name in self.categories:
            if not name or self.letter_of(name) not in LETTERS:
                raise Refusal(f"/categories/{name}/letter", "Say which of the categories A to H it belongs to.")
        for table in ("by_area", "by_storeys"):
            for name in getattr(self, table):
                if name not in self.categories and name not in tuple(LETTERS):
                    raise Refusal(f"/{table}/{name}", "Must be a category or its letter.")

    def letter_of(self, name: str) -> str:
        return self.categories[name].letter or name[0]
