"""The client that the manual generates. `.ci/client` runs this, with the generator in CLIENT_VENV."""

import os
import subprocess
from pathlib import Path

import pytest

from tests.commands.test_manual import blocks
from tests.support.serving import Served
from tests.support.stack import ROOT

MANUAL = dict(blocks(ROOT / "docs" / "clients.md"))
URL = "http://127.0.0.1:8000"
EVERY_ROUTE = (Path(__file__).parent / "every_route.py").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    with Served(tmp_path_factory.mktemp("served")) as running:
        yield running


@pytest.fixture
def run(served, tmp_path):
    path = f"{Path(os.environ['CLIENT_VENV'], 'bin')}{os.pathsep}{os.environ['PATH']}"

    def run(program, text):
        command = [program, "-c", text.replace(URL, served.api.url)]
        environment = {**os.environ, "PATH": path, "no_proxy": "127.0.0.1"}
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, timeout=300)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return run


def test_the_manual_s_client_runs_its_example_and_every_other(run, tmp_path):
    (tmp_path / "client.yml").write_text(MANUAL["yaml"])
    run("bash", MANUAL["console"])
    assert run("python", MANUAL["py"]) == MANUAL["text"]
    assert (tmp_path / "hall.pdf").read_bytes().startswith(b"%PDF")
    run("python", EVERY_ROUTE)


def test_a_client_made_without_settings_needs_only_a_constructor_for_d(run):
    run("bash", MANUAL["console"].replace("--config client.yml", "").replace("--fail-on-warning", ""))
    parsed = 'WallsInput.from_dict({"site": site, "b": 30, "d": 12, "h": 8})'
    assert parsed in MANUAL["py"]
    program = MANUAL["py"].replace(parsed, "WallsInput(site=Site.from_dict(site), b=30, d=12, h=8)")
    assert run("python", f"from loadbook_client.models import Site\n{program}") == MANUAL["text"]
