"""`loadbook serve`, as a user starts it."""

import json
import os
import re
import subprocess

import psutil

from tests.support.stack import LOADBOOK, Api


class Served:
    def __init__(self, data_dir, **environment):
        self.data_dir = data_dir
        command = [LOADBOOK, "serve", "--port", "0", "--data-dir", str(data_dir)]
        environment = {**os.environ, "LOADBOOK_WORKER_PROCESSES": "1", "LOADBOOK_GATEWAY_PROCESSES": "1", **environment}
        self.process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment)
        self.api = Api(re.search(r"http://\S+", self.process.stdout.readline())[0])

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.terminate()
        self.process.communicate(timeout=60)

    def running(self):
        return json.loads((self.data_dir / "running.json").read_text())

    def family(self):
        return psutil.Process(self.process.pid).children(recursive=True)


def alive(processes):
    def is_alive(process):
        try:
            return process.status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    return list(filter(is_alive, processes))
