# SPDX-License-Identifier: GPL-2.0-only
"""What the make targets install, and what they say while they build."""

import os
import pty
import shutil
import subprocess
import sys

import pytest

from harness import debian
from harness.host import ROOT, attempt, run

DEPS = ROOT / "scripts/deps.sh"
GROUPS = "boards", "arm64", "test", "lint", "deb"


@pytest.fixture
def elsewhere(tmp_path):
    """Runs deps.sh as root on a system that has only the commands given."""
    for name in "sed", "tr", "sort", "xargs", "grep", "env", "echo":
        (tmp_path / name).symlink_to(shutil.which(name))

    def deps(*variables, **commands):
        for name, body in {"id": "echo 0", **commands}.items():
            script = tmp_path / name.replace("_", "-")
            script.write_text(f"#!/bin/sh\n{body}\n")
            script.chmod(0o755)
        return attempt("env", f"PATH={tmp_path}", *variables, DEPS, "boards")
    return deps


def apt_without(package):
    return {"dpkg_query": "exit 1", "apt_get": 'echo "apt-get $*" >&2',
            "apt_cache": f'[ "$2" = {package} ] || echo "Candidate: 1"'}


def test_without_apt(elsewhere):
    done = elsewhere()
    assert done.returncode == 1
    assert "qemu-system-arm" in done.stdout and "container" in done.stdout


@pytest.mark.parametrize("package, way_out", [
    ("linux-source-6.12", "Set KDIR"), ("bison", "container")])
def test_a_package_that_cannot_be_had(elsewhere, package, way_out):
    done = elsewhere(**apt_without(package))
    assert done.returncode == 1 and "-qq install" not in done.stdout
    assert f"apt has no {package}." in done.stdout and way_out in done.stdout


def test_with_kdir_it_asks_for_no_kernel(elsewhere):
    done = elsewhere("KDIR=/linux", **apt_without("linux-source-6.12"))
    assert done.returncode == 0 and "-qq install" in done.stdout
    assert "linux-source" not in done.stdout


@pytest.mark.dist
def test_debian_13_has_every_package(tmp_path):
    packages = run(DEPS, "--list", "trixie", *GROUPS).split()
    plan = run(*debian.apt(tmp_path, "trixie", "amd64"), "install",
               "--simulate", "--no-install-recommends", *packages)
    assert len(packages) > 30
    assert [name for name in packages if f"Inst {name} " not in plan] == []
    assert (debian.unpacked(debian.BACKPORTS, "dt-schema")
            / "usr/bin/dt-validate").exists()


@pytest.mark.dist
def test_no_target_installs_a_kernel_on_this_machine(tmp_path):
    packages = run(DEPS, "--list", debian.release(), *GROUPS, "dist").split()
    plan = run(*debian.apt(tmp_path, "", "amd64"), "install", "--simulate",
               "--no-install-recommends", *packages)
    assert "Inst linux-source" in plan and "Inst linux-image" not in plan


@pytest.mark.parametrize("terminal", [True, False])
def test_a_build_shows_its_progress(terminal):
    reader, writer = pty.openpty() if terminal else os.pipe()
    subprocess.run([sys.executable, "-B", "-c", f"""if True:
        from harness import host
        host.PROGRESS_S[{terminal}] = 0
        host.run_slow("kernel", "seq", 2)
    """], stderr=writer, cwd=ROOT / "tests", check=True)
    os.close(writer)
    said = os.read(reader, 1000).decode()
    os.close(reader)
    first, second = said.split("\r" if terminal else "\n")[:2]
    assert first.startswith("  kernel: 1 steps")
    assert second.startswith("  kernel: 2 steps")
