"""One side of the comparison with a release. Each line in names a work and a building, and gets a line out."""

import gc
import json
import sys
import time

import orjson

import loadbook
from loadbook_documents.render import render

if __name__ == "__main__":
    for line in sys.stdin:
        work, request = json.loads(line)
        made = [loadbook.report(request)] if work == "pdf" else []
        gc.collect()
        started = time.perf_counter()
        made.append(render(made[0], "pdf") if work == "pdf" else loadbook.report(request))
        seconds, report = time.perf_counter() - started, made[0]
        answer = {"seconds": seconds, "s_k": report["snow"]["s_k"], "size": len(orjson.dumps(report))}
        print(json.dumps(answer), flush=True)
