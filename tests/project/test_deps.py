# SPDX-License-Identifier: GPL-2.0-only
"""What the make targets install, and what they say while they build."""

import os
import pty
import shutil
import subprocess
import sys

import pytest

from harness.kernels import debian
from harness.system import ROOT, Failure, attempt, run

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


@pytest.mark.parametrize("step", ["update", "install"])
@pytest.mark.parametrize("naps, status", [(3, 0), (1000, 1)])
def test_another_apt_has_the_lock(elsewhere, tmp_path, step, naps, status):
    """It lets go after so many calls of sleep."""
    log = tmp_path / "naps"
    log.touch()
    done = elsewhere(**apt_without("nothing") | {
        "sleep": f"echo $1 >>{log}", "apt_get": f"""
        if [ $2 = {step} ] && [ $(grep -c . {log}) -lt {naps} ]; then
            echo "E: Could not get lock /var/lib/dpkg/lock" >&2; exit 100
        fi; echo "apt-get $*" >&2"""})
    assert done.returncode == status
    assert ("-qq install" in done.stdout) == (not status)
    assert done.stdout.count("Waiting for another apt") == 1
    assert sum(map(int, log.read_text().split())) == (600 if status else 15)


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


@pytest.mark.parametrize("offered, chosen", [
    ("7.2 7.3 7.4", "7.3"), ("6.19 7.10 7.9 7.30-rt", "7.10"),
    ("8.0 7.19", "8.0")])
def test_the_choice_of_the_newest_linux(offered, chosen):
    packages = [f"linux-source-{series}" for series in offered.split()]
    assert debian.choose_source(["linux-source", *packages],
                                "7.3") == f"linux-source-{chosen}"


def test_backports_without_any_linux():
    with pytest.raises(Failure, match="has no linux-source"):
        debian.choose_source(["linux-source"], "7.3")


@pytest.mark.dist
def test_a_series_that_the_backports_have_dropped(tmp_path):
    apt_get = debian.apt(tmp_path, debian.BACKPORTS, "armhf")
    package = debian.backported_source(apt_get, "5.0")
    assert f"/{package}_" in run(*apt_get, "download", "--print-uris", package)


@pytest.mark.parametrize("terminal", [True, False])
def test_a_build_shows_its_progress(terminal):
    reader, writer = pty.openpty() if terminal else os.pipe()
    subprocess.run([sys.executable, "-B", "-c", f"""if True:
        from harness import system
        system.PROGRESS_S[{terminal}] = 0
        system.run_slow("kernel", "seq", 2)
    """], stderr=writer, cwd=ROOT / "tests", check=True)
    os.close(writer)
    said = os.read(reader, 1000).decode()
    os.close(reader)
    first, second = said.split("\r" if terminal else "\n")[:2]
    assert first.startswith("  kernel: 1 steps")
    assert second.startswith("  kernel: 2 steps")
