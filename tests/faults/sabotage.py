"""The `loadbook` command, with one function replaced so that the process dies or hangs at a chosen moment."""

import os
import signal
import sys
import threading

from loadbook.building import report
from loadbook_cli.main import main
from loadbook_runtime import queues


def die():
    os.kill(os.getpid(), signal.SIGKILL)


def on_poison(stage):
    def poisoned(context, earlier):
        if context.request.project.name == "poison":
            die()
        if context.request.project.name == "endless":
            threading.Event().wait()
        return stage(context, earlier)

    return poisoned


if sys.argv[1] == "gateway":
    queues.dispatch = lambda *_: die()
else:
    report.STAGES["snow"] = on_poison(report.STAGES["snow"])
main()
