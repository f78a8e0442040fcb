"""`python -m benchmarks [NAME ...]` prints a table of the figures. Without a name it runs them all."""

import os
import platform
import sys

from benchmarks import batches, gateway, library, release, reports, scale, shapes

BENCHMARKS = {
    "release": release.beside_the_release,
    "pressure": library.peak_pressure,
    "combinations": library.combinations,
    "envelope": library.envelope,
    "blocks": shapes.blocks,
    "analysis": shapes.analysis,
    "http": gateway.walls,
    "report": reports.through_queues,
    "batch": batches.beside_a_pool,
    "large-batch": batches.tenfold,
    "busy": batches.one_beside_a_batch,
    "scale": scale.more_workers,
    "redis": batches.redis_cost,
}


def main(names: list[str]) -> None:
    if unknown := [name for name in names if name not in BENCHMARKS]:
        sys.exit(f"There is no benchmark '{unknown[0]}'. Choose from: {', '.join(BENCHMARKS)}.")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
    print("| Work | loadbook | Beside | Ratio | Target |\n|---|---|---|---|---|")
    for name in names or BENCHMARKS:
        for figure in BENCHMARKS[name]():
            print(figure, flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
