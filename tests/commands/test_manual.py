"""The manual's examples run, page by page. `console` blocks start servers or need other programs, and do not."""

import dataclasses
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from loadbook import limits
from loadbook_runtime.settings import Settings
from tests.support.pages import PAGES, regenerated
from tests.support.serving import Served
from tests.support.stack import ROOT, needs

BLOCK = re.compile(r"^```(\w+)\n(.*?)^```", re.DOTALL | re.MULTILINE)
RUNNERS = {"sh": ["bash", "-euo", "pipefail", "-c"], "python": [sys.executable, "-c"]}


def each(pages):
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


def blocks(page):
    return BLOCK.findall(page.read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    with Served(tmp_path_factory.mktemp("manual")) as running:
        yield running


@pytest.mark.xdist_group("manual")
@each([page for page in PAGES if any(kind in RUNNERS for kind, _ in blocks(page))])
def test_examples_run_and_print_what_is_shown(page, served, tmp_path):
    """A `toml` block is a file, named in its first line. A `text` block has lines of the output before it."""
    needs("curl")
    (tmp_path / "docs").symlink_to(ROOT / "docs")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment, output = {**os.environ, "PATH": path, "no_proxy": "127.0.0.1"}, ""
    for kind, text in blocks(page):
        if kind == "toml":
            file = tmp_path / text.splitlines()[0].removeprefix("# ")
            file.parent.mkdir(exist_ok=True)
            file.write_text(text, encoding="utf-8")
        elif kind in RUNNERS:
            command = [*RUNNERS[kind], text.replace("http://127.0.0.1:8000", served.api.url)]
            run = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, timeout=120)
            output = run.stdout + run.stderr
            assert run.returncode == 0, output
        elif kind == "text":
            assert [line for line in text.splitlines() if line not in output] == [], output


@each(PAGES)
def test_generated_parts_are_current_and_links_lead_somewhere(page):
    text = page.read_text(encoding="utf-8")
    assert regenerated(text) == text, "Run: make docs"
    for target in re.findall(r"\]\((?!http|#)([^)#]+)", text):
        assert (page.parent / target).exists(), target


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_operations_gives_every_setting_and_limit():
    text = (ROOT / "docs" / "operations.md").read_text(encoding="utf-8")
    for setting in dataclasses.fields(Settings):
        (row,) = re.findall(rf"^\| `LOADBOOK_{setting.name.upper()}` \|(.*?)\|", text, re.MULTILINE)
        assert type(setting.default) is not int or f"`{setting.default}`" in row
    for name, value in vars(limits).items():
        assert not name.isupper() or (f"{value // 2**20} MiB" if "BYTES" in name else f"{value:,}") in text, name
