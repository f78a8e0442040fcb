"""What an annex file holds on imposed loads."""

from dataclasses import dataclass

from loadbook.annexes.values import Named
from loadbook.quantities import AreaLoad, Fraction


@dataclass(frozen=True, kw_only=True)
class UseCategory(Named):
    q_k: AreaLoad
    point_load: AreaLoad
    barrier: AreaLoad | None = None
    held: bool = True


@dataclass(frozen=True, kw_only=True)
class ImposedRules:
    categories: dict[str, UseCategory]
    reduction_psi_0: Fraction
