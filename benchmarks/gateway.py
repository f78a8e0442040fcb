"""A single calculation over HTTP, under wrk."""

import json
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import loadbook
from benchmarks.measuring import Figure, agree, ms
from tests.support.stack import Api, Stack, eventually, free_port

ROUTE, PROCESSES, CONNECTIONS, ROUNDS = "/v1/wind/walls", 2, 16, 5


def _wrk(url: str, bodies: Path) -> tuple[float, float]:
    script = Path(__file__).with_name("walls.lua")
    command = ["wrk", "-t1", f"-c{CONNECTIONS}", "-d3s", "-s", script, url, "--", bodies]
    rate, p99, failed = map(float, subprocess.check_output(command, text=True).splitlines()[-1].split())
    agree(not failed, "whether every request succeeds")
    return rate, p99


def walls() -> Iterator[Figure]:
    if not shutil.which("wrk"):
        raise SystemExit("This benchmark needs wrk. On Debian: apt-get install wrk")
    example = loadbook.example("wind/walls")
    requests = [{**example, "b": example["b"] + n / 1000, "h": example["h"] + n / 5000} for n in range(5000)]
    with Stack(gateway_processes=PROCESSES, rate_limit=10**6) as stack:
        bodies, port = stack.folder / "bodies", free_port()
        bodies.write_text("\n".join(map(json.dumps, requests)))
        ours, echo = stack.started("gateway"), Api(f"http://127.0.0.1:{port}")
        command = [sys.executable, "-m", "benchmarks.floors", "echo", str(port)]
        stack.spawn("echo", command, {"LOADBOOK_GATEWAY_PROCESSES": str(PROCESSES)})
        agree(eventually(lambda: echo.post(ROUTE, json=example)).json() == example, "the echo")
        agree(ours.post(ROUTE, json=example).json() == loadbook.calculate("wind/walls", example), "the walls")
        urls = f"{echo.url}{ROUTE}", f"{ours.url}{ROUTE}?steps=false", f"{ours.url}{ROUTE}"
        rounds = [[_wrk(url, bodies) for url in urls] for _ in range(ROUNDS)]
    floor, plain, full = ([median(values) for values in zip(*side, strict=True)] for side in zip(*rounds, strict=True))
    beside = f"Flask echo, {floor[0]:,.0f}/s, p99 {ms(floor[1])}"
    for work, (rate, p99), target in (("`wind/walls` over HTTP", plain, 0.6), ("The same, with steps", full, None)):
        yield Figure(work, f"{rate:,.0f}/s, p99 {ms(p99)}", beside, rate / floor[0], at_least=target)
