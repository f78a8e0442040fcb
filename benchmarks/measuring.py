"""Timing, and the rows that it gives."""

import gc
import time
from collections.abc import Callable
from dataclasses import dataclass
from statistics import median
from typing import Any

import loadbook


@dataclass(frozen=True)
class Figure:
    work: str
    ours: str
    beside: str = ""
    ratio: float | None = None
    at_least: float | None = None
    at_most: float | None = None

    def target(self) -> str:
        if self.ratio is not None and self.at_least is not None:
            return f"at least {self.at_least:g}: {'met' if self.ratio >= self.at_least else 'missed'}"
        if self.ratio is not None and self.at_most is not None:
            return f"at most {self.at_most:g}: {'met' if self.ratio <= self.at_most else 'missed'}"
        return ""

    def __str__(self) -> str:
        ratio = "" if self.ratio is None else f"{self.ratio:.2f}"
        return f"| {' | '.join((self.work, self.ours, self.beside, ratio, self.target()))} |"


def timed(action: Callable[..., object], *arguments: Any) -> float:
    """The result is freed after the clock has stopped, as the peers' is."""
    gc.collect()
    started = time.perf_counter()
    result = action(*arguments)
    seconds = time.perf_counter() - started
    del result
    return seconds


def in_turns(rounds: int, *sides: Callable[[int], float]) -> list[float]:
    """Each side's median. They take turns, so that a busy moment hits all alike, and get the round's number."""
    measured = [[side(number) for side in sides] for number in range(rounds)]
    return [median(column) for column in zip(*measured, strict=True)]


def beside(rounds: int, ours: Callable[[int], float], other: Callable[[int], float]) -> tuple[float, float, float]:
    """Both medians, and the median of each round's ratio, which a machine's drift disturbs less than theirs."""
    measured = [(ours(number), other(number)) for number in range(rounds)]
    first, second = map(median, zip(*measured, strict=True))
    return first, second, median(one / another for one, another in measured)


def ms(seconds: float) -> str:
    return f"{seconds * 1000:.1f} ms"


def agree(same: bool, what: str) -> None:
    if not same:
        raise SystemExit(f"The two sides disagree on {what}, so their times would mean nothing.")


def varied(request: dict[str, Any], number: int) -> dict[str, Any]:
    """A different building for each number, so that no cache can hold its answer."""
    building = request["building"]
    building["length"] += number % 97 * 0.0625
    building["width"] += number % 89 * 0.03125
    request["site"]["altitude"] += number / 1000
    return request


def hall(number: int) -> dict[str, Any]:
    return varied(loadbook.example("hall"), number)
