"""Workers that wait in place of calculating: `python -m benchmarks.waiting SERVICE COUNT SECONDS`.

All else is real, and each passes on the example hall's part in its full size.
"""

import importlib
import os
import sys
import time
from typing import Any

import loadbook
from loadbook.building.context import prepare
from loadbook.building.loading.draft import Worked
from loadbook.building.report import STAGES
from loadbook_runtime.bodies import pack_body, unpack_body
from loadbook_runtime.settings import from_environment


def run_stages(request: Any) -> dict[str, tuple[Worked[Any, Any], float]]:
    """What each stage gives, and the seconds that it takes."""
    found: dict[str, tuple[Worked[Any, Any], float]] = {}
    handovers: Any = {}
    for service, stage in STAGES.items():
        context, started = prepare(request, loadbook.load_annexes()), time.perf_counter()
        worked = stage(context, handovers)
        found[service], handovers[service] = (worked, time.perf_counter() - started), worked.handover
    return found


def _replace_stage(service: str, seconds: float) -> None:
    (part, handover), _ = run_stages(loadbook.example("hall"))[service]
    packed = pack_body(part)

    def wait(*_: object) -> Worked[Any, Any]:
        time.sleep(seconds)
        return Worked(unpack_body(packed), handover)

    STAGES[service] = wait


if __name__ == "__main__":
    name, count, length = sys.argv[1], int(sys.argv[2]), float(sys.argv[3])
    module = importlib.import_module(f"loadbook_{'gateway' if name == 'reports' else name}.worker")
    if name in STAGES:
        _replace_stage(name, length)
    # Forked workers share their memory, and are otherwise as apart as those of several machines.
    for _ in range(count - 1):
        if not os.fork():
            break
    module.run(from_environment())
