import csv
import json
import os
import signal
import stat
import subprocess
import sys
from pathlib import Path

import click
import pytest

import loadbook
from loadbook_cli import serving, working
from tests.support.inputs import hall
from tests.support.serving import Served, alive
from tests.support.stack import KEY, eventually, run_command


def example_file(folder, name, suffix=".json"):
    path = folder / (name.replace("/", "-") + suffix)
    path.write_bytes(run_command("example", name).stdout)
    return path


def test_calc_as_json_as_a_table_and_as_a_document(tmp_path):
    path = example_file(tmp_path, "wind/signboard")
    assert json.loads(run_command("calc", "wind/signboard", "-", input=path.read_bytes()).stdout)["result"][
        "force"
    ] == pytest.approx(69.40, abs=0.01)
    assert "69.4 kN" in run_command("calc", "wind/signboard", path, "--format", "table").stdout.decode()
    assert run_command("calc", "wind/signboard", path, "-o", tmp_path / "board.pdf").returncode == 0
    assert (tmp_path / "board.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("remote", [False, True])
def test_report_and_batch_give_the_same_here_and_on_a_server(tmp_path, stack, remote):
    server = ("--server", stack.client().url) if remote else ()
    options = {"env": {**os.environ, "LOADBOOK_API_KEY": KEY}, "cwd": tmp_path}
    done = run_command(
        "report", example_file(tmp_path, "hall"), "-o", "out/a.json", "-o", "out/a.html", *server, **options
    )
    assert (done.returncode, b"Governing loads" in done.stdout) == (0, True)
    assert json.loads((tmp_path / "out/a.json").read_bytes()) == loadbook.report(hall())
    table = example_file(tmp_path, "portfolio", ".csv")
    table.write_bytes(table.read_bytes().replace(b",60,24,", b",60,wide,"))
    done = run_command("batch", table, "-o", "summary.csv", "--reports", "reports", *server, **options)
    assert (
        done.returncode,
        b"Row 3, building.width: 'wide' is not a number" in done.stderr,
        b"4/4" in done.stderr,
    ) == (3, True, True)
    rows = list(csv.DictReader((tmp_path / "summary.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [row["s_k [kN/m2]"] for row in rows] == ["0.9", "", "1.6800000000000002", "1.11"]
    assert json.loads((tmp_path / rows[3]["report"]).read_bytes())["project"]["name"] == "Склад Варна"


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (("example", "hal"), 2, "Did you mean 'hall'?"),
        (("calc", "wind/wals", "in.json"), 2, "wind/walls"),
        (("report", "in.json"), 2, "/building/width: Must be from 1"),
        (("report", "in.json", "-o", "in.json"), 2, "is the input file"),
        (("report", "in.json", "-o", "out.odt"), 2, ".pdf"),
        (("report", "missing.json"), 2, "missing.json"),
        (("report", "in.json", "--server", "here"), 1, "http://"),
    ],
)
def test_mistakes_get_a_message_and_no_traceback(tmp_path, arguments, status, message):
    (tmp_path / "in.json").write_text(json.dumps(hall(building__width=-1)))
    done = run_command(*arguments, cwd=tmp_path)
    assert (done.returncode, message in done.stderr.decode(), b"Traceback" in done.stderr) == (status, True, False)


def test_a_faulty_annex_file_stops_the_start(tmp_path):
    (tmp_path / "bad.toml").write_text("code = 1")
    done = run_command("serve", "--port", "0", env={**os.environ, "LOADBOOK_ANNEX_DIR": str(tmp_path)}, cwd=tmp_path)
    assert (done.returncode, b"bad.toml" in done.stderr) == (1, True)


def test_serve_is_private_restarts_a_child_and_leaves_nothing_behind(tmp_path):
    with Served(tmp_path / "data") as served:
        running = served.running()
        for private in (tmp_path / "data" / "store", Path(running["socket"]).parent):
            assert stat.S_IMODE(private.stat().st_mode) == 0o700
        store = next(process for process in served.family() if process.pid == running["pids"]["store"])
        assert store.net_connections("inet") == []
        assert b"Another loadbook" in run_command("serve", "--port", "0", "--data-dir", tmp_path / "data").stderr
        os.kill(running["pids"]["snow"], signal.SIGKILL)
        assert served.api.ended(served.api.submit("/v1/reports", hall()))["status"] == "succeeded"
        assert served.running()["pids"]["snow"] != running["pids"]["snow"]
        family = served.family()
        served.process.send_signal(signal.SIGINT)
        assert served.process.wait(60) == 0
        assert (alive(family), Path(running["socket"]).parent.exists()) == ([], False)


def test_serve_uses_an_outside_redis_and_stops_on_sigterm(tmp_path, stack):
    with Served(tmp_path, LOADBOOK_REDIS_URL=stack.settings["redis_url"].replace("/0", "/3")) as served:
        assert "store" not in served.running()["pids"]
        assert served.api.ended(served.api.submit("/v1/reports", hall()))["status"] == "succeeded"
        assert "db3" in stack.redis.info("keyspace")
        family = served.family()
    assert served.process.returncode == 0
    eventually(lambda: not alive(family), 2)


def test_places():
    assert run_command("places", "frankfurt", "--annex", "de").stdout.count(b"Frankfurt (Oder)") == 1


def test_the_help_lists_every_command_and_imports_no_calculation():
    script = "import sys, loadbook_cli.main as m; m.command(['--help'], standalone_mode=False); print(*sys.modules)"
    *lines, modules = subprocess.check_output([sys.executable, "-c", script], text=True).splitlines()
    declared = {one.name for own in (working, serving) for one in vars(own).values() if isinstance(one, click.Command)}
    assert {line.split()[0] for line in lines[lines.index("Commands:") + 1 :]} == declared
    assert not {"loadbook", "numpy"} & set(modules.split())
