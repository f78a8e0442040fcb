"""`make test-image`: builds deploy/Dockerfile with buildah, and runs the services from it as compose would.

It needs root, but no container engine or registry: a minimal Debian with its own Python stands in for the base image.
The file's name keeps it out of the other test runs.
"""

import os
import re
import ssl
import subprocess
from pathlib import Path
from typing import NamedTuple

import orjson
import psutil
import pytest

import loadbook
from loadbook.catalogue.entries import SERVICES
from tests.support.inputs import hall
from tests.support.stack import KEY, ROOT, Stack, eventually

DOCKERFILE = ROOT / "deploy" / "Dockerfile"
(BASE,) = set(re.findall(r"^FROM (\S+)", DOCKERFILE.read_text(), re.MULTILINE))
RELEASE = BASE.rpartition("-")[2]
# Compose's read_only and tmpfs, in a mount namespace that ends with the service.
CONFINE = """
root=$1 user=$2; shift 2
mount --bind "$root" "$root"
mount -o remount,bind,ro "$root"
mount -t tmpfs tmpfs "$root/tmp"
mount -t proc proc "$root/proc"
mount --rbind /dev "$root/dev"
exec chroot --userspec="$user:$user" "$root" /usr/bin/env -u TMPDIR -u PYTHONPATH "$@"
"""


class Image(NamedTuple):
    root: str
    config: dict

    def confined(self):
        """The start of a command line that runs inside the image."""
        shell = ("unshare", "--mount", "sh", "-ec", CONFINE, "sh")
        return *shell, self.root, self.config["User"], *self.config["Env"]


def output_of(*command):
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
    return done.stdout.strip()


def debian_mirror():
    return output_of("apt-get", "indextargets", "--format", "$(REPO_URI)", f"Release: {RELEASE}").split()[0]


@pytest.fixture(scope="module")
def image(tmp_path_factory):
    assert os.geteuid() == 0, "debootstrap and chroot need root"
    folder = tmp_path_factory.mktemp("image")

    def buildah(*arguments):
        storage = ("--storage-driver", "vfs", "--root", folder / "storage", "--runroot", folder / "run")
        return output_of("buildah", *storage, *arguments)

    packages = "--include=python3,python3-venv,python-is-python3,ca-certificates"
    output_of("debootstrap", "--variant=minbase", packages, RELEASE, folder / "base", debian_mirror())
    base = buildah("from", "scratch")
    buildah("add", base, folder / "base", "/")
    buildah("config", "--env", "PATH=/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin", "--env", "LANG=C.UTF-8", base)
    buildah("commit", base, "stand-in")
    # pip inside the build must trust what this machine trusts.
    bundle = Path(ssl.get_default_verify_paths().cafile).resolve()
    buildah(
        *("bud", "--isolation", "chroot", "--pull-never", "--tag", "loadbook", "--file", DOCKERFILE),
        *("--build-context", f"{BASE}=container-image://localhost/stand-in"),
        *("--volume", f"{bundle}:/etc/ssl/certs/ca-certificates.crt:ro", ROOT),
    )
    config = orjson.loads(buildah("inspect", "--type", "image", "loadbook"))["OCIv1"]["config"]
    yield Image(buildah("mount", buildah("from", "--pull-never", "loadbook")), config)
    output_of("rm", "-rf", "--one-file-system", folder)


def test_the_services_run_from_the_image_read_only_and_without_root(image):
    with Stack(api_keys=KEY) as own:
        own.start_redis()
        for name in ("gateway", *SERVICES):
            own.start(name, (*image.confined(), "loadbook"))
        api = own.client()
        eventually(lambda: api.get("/readyz").ok)
        assert {psutil.Process(own.processes[name].pid).uids().real for name in ("gateway", *SERVICES)} == {10001}
        job = api.ended(api.submit("/v1/reports", hall()))
        assert api.get(job["links"]["result"]).json()["fingerprint"] == loadbook.report(hall())["fingerprint"]
        for link, start in (("pdf", b"%PDF"), ("html", b"<!doctype"), ("xlsx", b"PK"), ("saf", b"PK")):
            assert api.fetch(job["links"][link] + "?lang=pl").content.lstrip().startswith(start)
        assert [api.get(path).status_code for path in ("/", "/docs", "/openapi.json", "/metrics")] == [200] * 4


def test_the_image_s_own_command_asks_for_keys(image):
    done = subprocess.run([*image.confined(), *image.config["Cmd"]], capture_output=True, text=True, timeout=60)
    assert (done.returncode, "LOADBOOK_API_KEYS" in done.stderr) == (1, True)
