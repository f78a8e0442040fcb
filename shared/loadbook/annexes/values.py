"""The kinds of value that several parts of an annex file hold."""

from dataclasses import dataclass
from typing import Annotated

from loadbook.annexes.rule import Rule, rule_of
from loadbook.annexes.topics import Status
from loadbook.quantities import Size, Unit

ByAltitude = Annotated[Rule, rule_of("A")]
Positive = Annotated[float, Unit("", 1e-6, 10_000)]
Gamma = Annotated[float, Unit("", 0.5, 2.5)]
Span = Annotated[tuple[Positive, ...], Size(2, 2)]


@dataclass(frozen=True, kw_only=True)
class Named:
    """An entry that a request selects by name. `aliases` are its other spellings. Its `mark` replaces that of its
    topic.
    """

    aliases: tuple[str, ...] = ()
    mark: Status | None = None
