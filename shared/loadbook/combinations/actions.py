"""The actions to combine, and the options for combining them."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Annotated, Literal

from loadbook import limits
from loadbook.annexes.combinations import Expression, GroupPsi, Psi
from loadbook.quantities import Fraction, Name, Size, Unit
from loadbook.refusal import Refusal
from loadbook.site import Site

ActionType = Literal[
    "permanent", "imposed", "snow", "wind", "thermal", "construction", "crane", "accidental", "seismic"
]
Relation = Literal["exclusive", "independent", "together"]
LimitState = Literal["STR", "GEO", "EQU", "accidental", "seismic", "characteristic", "frequent", "quasi-permanent"]
Category = Literal["A", "B", "C", "C1", "C2", "C3", "C4", "C5", "D", "D1", "D2", "E", "E1", "F", "G", "H"]
OwnGamma = Annotated[float, Unit("", 1, 2.5)]
VARIABLE = ("imposed", "snow", "wind", "thermal", "construction", "crane")
# Cases that act at once, each with its sign.
Selection = tuple[tuple[str, int], ...]


@dataclass(frozen=True, kw_only=True)
class Action:
    """By default the cases of a permanent action go together, and those of any other exclude each other.

    An accidental action that `replaces` snow or wind, such as an exceptional drift, never meets the ordinary one.
    A `reversible` action also acts negated. A `removable` permanent action counts only where it is unfavourable.
    Variable actions of one `group` lead together and count as one, and each is left out where it is favourable.
    `gamma` replaces the partial factor in STR and EQU, and `gamma_inf` that of a favourable permanent action.
    A crane takes 1.35, and without the `psi` of imposed/crane the greatest that any can have.
    """

    name: Name | None = None
    type: ActionType
    category: Category | None = None
    cases: Annotated[tuple[Name, ...], Size(1, limits.LOAD_CASES)]
    relation: Relation | None = None
    psi: Psi | None = None
    replaces: Literal["snow", "wind"] | None = None
    reversible: bool = False
    removable: bool = False
    group: Name | None = None
    gamma: OwnGamma | None = None
    gamma_inf: Fraction | None = None

    def __post_init__(self) -> None:
        if (self.type == "imposed") != (self.category is not None):
            raise Refusal("/category", "An imposed action needs a category, and no other action takes one.")
        if self.psi and (self.type not in VARIABLE or self.psi[2] > self.psi[1]):
            raise Refusal("/psi", "Only a variable action takes [psi_0, psi_1, psi_2], with psi_2 at most psi_1.")
        if self.replaces and self.type != "accidental":
            raise Refusal("/replaces", "Only an accidental action replaces another.")
        if self.reversible and self.type == "permanent":
            raise Refusal("/reversible", "A permanent action has one sign. Give the other as an exclusive case.")
        if self.removable and self.type != "permanent":
            raise Refusal("/removable", "Only a permanent action takes this. Any other is left out where it helps.")
        if self.group and self.type not in VARIABLE:
            raise Refusal("/group", "Only variable actions lead, alone or as a group.")
        if self.gamma and self.type in ("accidental", "seismic"):
            raise Refusal("/gamma", "An accidental or seismic action is given as its design value.")
        if self.gamma_inf is not None and (self.type != "permanent" or self.removable):
            raise Refusal("/gamma_inf", "Only a permanent action that is not removable counts where it is favourable.")

    @property
    def signs(self) -> tuple[int, ...]:
        return (1, -1) if self.reversible else (1,)

    @property
    def grouping(self) -> Relation:
        return self.relation or ("together" if self.type == "permanent" else "exclusive")


@dataclass(frozen=True, kw_only=True)
class OwnGammas:
    """The user's unfavourable factors in STR and EQU, by type of action. KFI still multiplies them."""

    permanent: OwnGamma | None = None
    imposed: OwnGamma | None = None
    snow: OwnGamma | None = None
    wind: OwnGamma | None = None
    thermal: OwnGamma | None = None
    crane: OwnGamma | None = None


@dataclass(frozen=True, kw_only=True)
class Factoring:
    """The choices that set the partial factors. `xi` is the user's reduction of the permanent factor in 6.10b."""

    expression: Expression | None = None
    reliability_class: Literal["RC1", "RC2", "RC3"] = "RC2"
    xi: Annotated[float, Unit("", 0.75, 1)] | None = None
    gamma: OwnGammas | None = None

    def __post_init__(self) -> None:
        if self.xi and self.expression == "6.10":
            raise Refusal("/xi", "Expression 6.10 has no xi. Choose 6.10a/b.")

    def gamma_of(self, action: Action) -> float | None:
        return action.gamma or getattr(self.gamma, action.type, None)


@dataclass(frozen=True, kw_only=True)
class Options(Factoring):
    """Without `limit_states`, all that the actions give rise to are formed.

    `group_psi` says whether the actions of a group keep their `own` psi, or all take the `greatest`.
    """

    limit_states: Annotated[tuple[LimitState, ...], Size(1, 8)] | None = None
    max_variable_actions: Annotated[int, Unit("", 1, 50)] | None = None
    accidental_leading: Literal["psi_1", "psi_2"] | None = None
    group_psi: GroupPsi | None = None


@dataclass(frozen=True, kw_only=True)
class CombinationsInput(Options):
    site: Site
    actions: Annotated[tuple[Action, ...], Size(1, 50)]

    def __post_init__(self) -> None:
        super().__post_init__()
        seen: set[str] = set()
        for index, action in enumerate(self.actions):
            for position, case in enumerate(action.cases):
                if case in seen:
                    raise Refusal(f"/actions/{index}/cases/{position}", f"The case '{case}' is named twice.")
                seen.add(case)
        if len(seen) > limits.LOAD_CASES:
            raise Refusal("/actions", f"There are {len(seen)} cases; the limit is {limits.LOAD_CASES}.")


def signed(cases: Iterable[str], sign: int = 1) -> Selection:
    return tuple((case, sign) for case in cases)
