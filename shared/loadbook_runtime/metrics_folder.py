"""The folder through which a service's processes share their counters. It must exist before they are imported."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from shutil import rmtree

VARIABLE = "PROMETHEUS_MULTIPROC_DIR"


@contextmanager
def shared_counters() -> Iterator[None]:
    given, owner = os.environ.get(VARIABLE), os.getpid()
    folder = Path(given or tempfile.mkdtemp(prefix="loadbook-metrics-"))
    folder.mkdir(parents=True, exist_ok=True)
    for stale in folder.glob("*.db"):
        with suppress(FileNotFoundError):
            stale.unlink()
    os.environ[VARIABLE] = str(folder)
    try:
        yield
    finally:
        # Forked children leave through here too.
        if not given and os.getpid() == owner:
            rmtree(folder, ignore_errors=True)
