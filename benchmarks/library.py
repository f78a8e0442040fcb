"""The library beside other packages, and beside plain numpy."""

import json
import math
import random
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

import loadbook
from benchmarks.measuring import Figure, agree, beside, in_turns, ms, timed
from loadbook.catalogue.answer import answer
from loadbook.catalogue.entries import find

HERE = Path(__file__).parent
PEER_PYTHON = HERE.parent / ".venv-peers" / "bin" / "python"
SITE = {"annex": "EN", "altitude": 0}
STATES = ["STR", "characteristic", "frequent", "quasi-permanent"]
ENVELOPE_ROWS, PRODUCT_CHUNK = 100_000, 128


def peer(name: str, argument: Any) -> Any:
    command = [PEER_PYTHON, "-P", HERE / "peer.py", name]
    return json.loads(
        subprocess.run(command, input=json.dumps(argument).encode(), stdout=subprocess.PIPE, check=True).stdout
    )


def _close(ours: list[float], theirs: list[float]) -> bool:
    return all(math.isclose(one, other, rel_tol=1e-12) for one, other in zip(ours, theirs, strict=True))


def _pressures(sites: list[Any]) -> list[float]:
    found = []
    for zone, terrain, heights in sites:
        profile = loadbook.WindProfile({"annex": "CZ", "altitude": 0, "wind": {"zone": zone, "terrain": terrain}})
        found += [profile.q_p(z) for z in heights]
    return found


def _sites(seed: int, count: int, heights: int) -> list[Any]:
    chance = random.Random(seed)
    zones, terrains = ("I", "II", "III", "IV", "V"), ("I", "II", "III", "IV")
    return [
        (chance.choice(zones), chance.choice(terrains), [chance.uniform(1, 200) for _ in range(heights)])
        for _ in range(count)
    ]


def _beside_desssign(work: str, count: int, heights: int, target: float | None) -> Figure:
    sample = _sites(-1, count, heights)
    agree(_close(_pressures(sample), peer("desssign_pressures", sample)["answer"]), "peak pressure")
    ours, theirs = in_turns(
        5,
        lambda seed: timed(_pressures, _sites(seed, count, heights)),
        lambda seed: peer("desssign_pressures", _sites(seed, count, heights))["seconds"],
    )
    values = count * heights
    return Figure(work, f"{values / ours:,.0f}/s", f"desssign, {values / theirs:,.0f}/s", theirs / ours, target)


def _beside_ntc() -> Iterator[Figure]:
    """Italy's category II is the Eurocode's terrain II from 4 m up. The peer always loops over lists."""

    def sites(seed: int, holder: Any = list) -> list[Any]:
        chance = random.Random(seed)
        return [(chance.uniform(22, 31), holder([chance.uniform(4, 200) for _ in range(1000)])) for _ in range(100)]

    def profiles(places: list[Any]) -> list[Any]:
        return [(loadbook.WindProfile({**SITE, "wind": {"vb0": v, "terrain": "II"}}), zs) for v, zs in places]

    def one_by_one(places: list[Any]) -> list[float]:
        return [profile.q_p(z) for profile, heights in profiles(places) for z in heights]

    def at_once(places: list[Any]) -> list[Any]:
        return [profile.q_p(heights) for profile, heights in profiles(places)]

    expected = peer("ntc_pressures", sites(-1))["answer"]
    agree(_close(one_by_one(sites(-1)), expected), "peak pressure")
    for holder in (np.array, list):
        agree(_close(np.concatenate(at_once(sites(-1, holder))).tolist(), expected), "peak pressure")
    looped, of_arrays, of_lists, theirs = in_turns(
        9,
        lambda seed: timed(one_by_one, sites(seed)),
        lambda seed: timed(at_once, sites(seed, np.array)),
        lambda seed: timed(at_once, sites(seed)),
        lambda seed: peer("ntc_pressures", sites(seed))["seconds"],
    )
    for work, ours, target in (
        ("The same, in terrain II", looped, None),
        ("The same, each site's heights as an array", of_arrays, 10),
        ("The same, each site's heights as a list", of_lists, None),
    ):
        yield Figure(work, f"{1e5 / ours:,.0f}/s", f"norma-ntc, {1e5 / theirs:,.0f}/s", theirs / ours, target)


def peak_pressure() -> Iterator[Figure]:
    yield _beside_desssign("Peak pressure, 100 sites of 1,000 heights", 100, 1000, 1)
    yield from _beside_ntc()
    yield _beside_desssign("Peak pressure, a new site for every height", 5000, 1, None)


def _actions(seed: int) -> list[dict[str, Any]]:
    counts = {"permanent": 2, "imposed": 2, "snow": 3, "wind": 16, "thermal": 2}
    return [
        {"type": kind, "cases": [f"{kind}{seed}-{n}" for n in range(count)]}
        | ({"category": "B"} if kind == "imposed" else {})
        for kind, count in counts.items()
    ]


def _calculated(name: str, seed: int, **more: Any) -> Any:
    """Checks the input and works it out, but writes no JSON, as the other side does not."""
    request = {"site": SITE, "actions": _actions(seed), "limit_states": STATES, **more}
    return answer(find(name), request, loadbook.load_annexes(), steps=False)["result"]


def _row(factors: dict[str, float]) -> frozenset[Any]:
    return frozenset((case, round(factor, 9)) for case, factor in factors.items() if factor)


def combinations() -> Iterator[Figure]:
    listed = _calculated("combinations/generate", 0).combinations
    theirs = peer("desssign_combinations", _actions(0))["answer"]
    for state in STATES:
        rows = [row["factors"] for row in listed if row["limit_state"] == state]
        unfavourable = {_row(row) for row in rows if state != "STR" or row["permanent0-0"] == 1.35}
        agree(unfavourable == set(map(_row, theirs[state])), f"the {state} combinations")
    our_time, their_time, ratio = beside(
        11,
        lambda seed: timed(_calculated, "combinations/generate", seed),
        lambda seed: peer("desssign_combinations", _actions(seed))["seconds"],
    )
    yield Figure(
        "Combinations of 25 cases",
        f"{ms(our_time)} for {len(listed):,} rows",
        f"desssign, {ms(their_time)} for {sum(map(len, theirs.values())):,}",
        1 / ratio,
        at_least=10,
    )


def envelope() -> Iterator[Figure]:
    cases = [case for action in _actions(0) for case in action["cases"]]
    listed = _calculated("combinations/generate", 0).combinations
    matrices = [
        np.array([[row["factors"].get(case, 0) for case in cases] for row in listed if row["limit_state"] == state]).T
        for state in STATES
    ]

    def effects(seed: int) -> Any:
        return np.random.default_rng(seed).normal(size=(ENVELOPE_ROWS, len(cases)))

    def by_product(table: Any) -> list[Any]:
        """The extremes of every row, and which combination gives each."""
        found = []
        for matrix in matrices:
            parts = []
            for start in range(0, len(table), PRODUCT_CHUNK):
                combined = table[start : start + PRODUCT_CHUNK] @ matrix
                which = np.stack((combined.argmin(1), combined.argmax(1)), 1)
                parts.append(np.take_along_axis(combined, which, 1))
            found.append(np.concatenate(parts))
        return found

    def by_search(columns: Any) -> Any:
        return _calculated("combinations/envelope", 0, effects=dict(zip(cases, columns, strict=True))).envelopes

    for ours, theirs in zip(by_search(effects(99).T), by_product(effects(99)), strict=True):
        agree(np.allclose(np.stack((ours.min, ours.max), 1), theirs, atol=1e-9), f"the {ours.limit_state} envelope")
    search, product, ratio = beside(
        11, lambda seed: timed(by_search, effects(seed).T.copy()), lambda seed: timed(by_product, effects(seed))
    )
    yield Figure("Envelope of 100,000 rows", ms(search), f"numpy product, {ms(product)}", 1 / ratio, at_least=20)
