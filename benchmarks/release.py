"""Beside release 1.0.0, which is taken from this repository's history. Each side has a process of its own."""

import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from benchmarks.measuring import Figure, agree, beside, ms, timed, varied
from tests.support.stack import ROOT

RELEASE = "95fa5f6"
SIDE = Path(__file__).with_name("release_side.py")


@contextmanager
def _trees() -> Iterator[tuple[Path, Path]]:
    archive = subprocess.check_output(["git", "archive", RELEASE, "shared", "services"], cwd=ROOT)
    with tempfile.TemporaryDirectory() as folder, tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
        yield ROOT, Path(folder)


def _environment(tree: Path) -> dict[str, str]:
    return {**os.environ, "PYTHONPATH": os.pathsep.join(str(tree / root) for root in ("shared", "services"))}


def _ask(side: "subprocess.Popen[str]", work: str, request: Any) -> Any:
    assert side.stdin and side.stdout
    print(json.dumps([work, request]), file=side.stdin, flush=True)
    return json.loads(side.stdout.readline())


def _help(tree: Path, _: int) -> float:
    command = [sys.executable, "-m", "loadbook_cli", "--help"]
    return timed(lambda: subprocess.check_output(command, env=_environment(tree)))


def beside_the_release() -> Iterator[Figure]:
    with _trees() as trees, ExitStack() as stack:
        hall = (trees[1] / "shared/loadbook/examples/hall.json").read_text(encoding="utf-8")
        pipes: Any = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        sides = [
            stack.enter_context(subprocess.Popen([sys.executable, "-P", SIDE], env=_environment(tree), **pipes))
            for tree in trees
        ]
        now, then = (_ask(side, "pdf", json.loads(hall)) for side in sides)
        agree(now["s_k"] == then["s_k"] and now["size"] != then["size"], "the hall, or which release they are")

        def seconds(side: "subprocess.Popen[str]", work: str, number: int) -> float:
            return float(_ask(side, work, varied(json.loads(hall), number + 1))["seconds"])

        for title, rounds, target, turns in (
            ("The example hall of 1.0, in process", 61, 1, [partial(seconds, side, "report") for side in sides]),
            ("Its PDF", 15, 0.7, [partial(seconds, side, "pdf") for side in sides]),
            ("`loadbook --help`", 11, 0.4, [partial(_help, tree) for tree in trees]),
        ):
            ours, theirs, ratio = beside(rounds, *turns)
            yield Figure(title, ms(ours), f"1.0, {ms(theirs)}", ratio, at_most=target)
    size, earlier = now["size"], then["size"]
    yield Figure("Its report as JSON", f"{size / 1000:.0f} kB", f"1.0, {earlier / 1000:.0f} kB", size / earlier)
