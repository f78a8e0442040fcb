"""Buildings of several blocks and of many frames, beside simple ones."""

import tracemalloc
from collections.abc import Callable, Iterator
from typing import Any
from unittest.mock import patch

import numpy as np

import loadbook
from benchmarks.measuring import Figure, beside, hall, ms, timed

ROUNDS = 11
Request = Callable[[int], dict[str, Any]]


def _three_blocks(number: int) -> dict[str, Any]:
    """The example hall with a lean-to, and a turned wing at a gable."""
    request = hall(number)
    main = request["building"]
    lean_to = {"x": 0, "y": -6, "length": 24, "width": 6, "eaves_height": 4, "roof": {"type": "monopitch", "pitch": 8}}
    wing = {"x": main["length"], "y": 0, "turn": 90, "length": 18, "width": 8, "eaves_height": 4}
    main["blocks"] = [
        {**block, "frame_spacing": 6} for block in (lean_to, {**wing, "roof": {"type": "duopitch", "pitch": 15}})
    ]
    return request


def _with_lean_tos(count: int) -> Request:
    def request(number: int) -> dict[str, Any]:
        found = hall(number)
        lean_to = {"y": -6, "length": 12, "width": 6, "eaves_height": 4, "roof": {"type": "flat"}, "frame_spacing": 6}
        found["building"] |= {"length": 18 * count, "blocks": [{**lean_to, "x": 18 * index} for index in range(count)]}
        return found

    return request


def _with_frames(count: int) -> Request:
    def request(number: int) -> dict[str, Any]:
        found = _three_blocks(number)
        for block in (found["building"], *found["building"]["blocks"]):
            block["frame_spacing"] = block["length"] / (count - 1)
        return found

    return request


def _compared(work: str, ours: Request, name: str, other: Request, at_most: float) -> Figure:
    first, second, ratio = beside(
        ROUNDS, lambda n: timed(loadbook.report, ours(n)), lambda n: timed(loadbook.report, other(n))
    )
    return Figure(work, ms(first), f"{name}, {ms(second)}", ratio, at_most=at_most)


def _peak_memory(request: dict[str, Any]) -> float:
    tracemalloc.start()
    loadbook.report(request)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak / 1e6


def blocks() -> Iterator[Figure]:
    yield _compared("A hall of three blocks, in process", _three_blocks, "the example hall", hall, 5)
    for work, large, name, small in (
        ("The same with 100 frames a block", _with_frames(100), "10 frames", _with_frames(10)),
        ("A hall with ten lean-tos", _with_lean_tos(10), "a tenth of it, with one", _with_lean_tos(1)),
    ):
        yield _compared(work, large, name, small, 10)
        ours, other = _peak_memory(large(0)), _peak_memory(small(0))
        yield Figure("Its peak memory", f"{ours:.1f} MB", f"{other:.1f} MB", ours / other, at_most=10)


def _without_analysis(request: dict[str, Any]) -> None:
    """The frames get their loads as before, but nothing is solved and no post or brace is loaded."""
    with (
        patch("loadbook.building.thermal.stage.analyse", lambda *_: {}),
        patch("loadbook.building.loading.cases.bearing_influence", lambda patches, *_: np.zeros((len(patches), 0))),
    ):
        loadbook.report(request)


def analysis() -> Iterator[Figure]:
    ours, bare, ratio = beside(
        61, lambda n: timed(loadbook.report, hall(n)), lambda n: timed(_without_analysis, hall(n))
    )
    yield Figure("The example hall, in process", ms(ours), f"without the analysis, {ms(bare)}", ratio, at_most=1.5)
