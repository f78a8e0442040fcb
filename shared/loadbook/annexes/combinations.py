"""What an annex file holds on combinations."""

from dataclasses import dataclass, field
from typing import Annotated, Literal

from loadbook.annexes.values import Gamma
from loadbook.quantities import Fraction, Size
from loadbook.refusal import Refusal

Psi = Annotated[tuple[Fraction, ...], Size(3, 3)]
Expression = Literal["6.10", "6.10a/b"]
GroupPsi = Literal["own", "greatest"]


# EN 1991-3 Table A.1, whose national annexes are not held.
CRANE_GAMMA = 1.35


@dataclass(frozen=True, kw_only=True)
class FactorSet:
    g_sup: Gamma
    g_inf: Gamma
    q: Gamma
    g_sup_reduced: Gamma | None = None
    g_inf_in_6_10a: Gamma | None = None


@dataclass(frozen=True, kw_only=True)
class SnowPsi:
    from_sk: float
    psi: Psi


@dataclass(frozen=True, kw_only=True)
class CombinationRules:
    """`psi_0_beside` lists, for a leading action, the psi_0 that others take in place of their usual one."""

    expression: Expression
    expressions: tuple[Expression, ...]
    set_a: FactorSet
    set_b: FactorSet
    set_c: FactorSet
    k_fi: dict[str, Gamma]
    set_b_by_class: dict[str, FactorSet] = field(default_factory=dict)
    accidental_leading: Literal["psi_1", "psi_2"]
    group_psi: GroupPsi
    high_snow_above: float
    psi: dict[str, Psi]
    psi_not_held: tuple[str, ...] = ()
    snow_psi: tuple[SnowPsi, ...] = ()
    psi_0_beside: dict[str, dict[str, Fraction]] = field(default_factory=dict)
    permanent_alone_in_6_10a: bool = False
    set_a_in_every_class: bool = False
    set_b_may_fall_below_1: bool = False
    accidental_psi_1_for: tuple[Literal["imposed", "snow", "wind", "thermal"], ...] = ()

    def __post_init__(self) -> None:
        for name, (_, psi_1, psi_2) in self.psi.items():
            if psi_2 > psi_1:
                raise Refusal(f"/psi/{name}", "psi_2 must not exceed psi_1.")
        for leader, others in self.psi_0_beside.items():
            if unknown := {leader, *others} - set(self.psi):
                raise Refusal(f"/psi_0_beside/{leader}", f"'{min(unknown)}' is not among: {', '.join(self.psi)}.")
        if any(factors.g_sup_reduced is None for factors in (self.set_b, *self.set_b_by_class.values())):
            raise Refusal("/set_b", "Set B needs g_sup_reduced, the permanent factor of 6.10b.")
