# SPDX-License-Identifier: GPL-2.0-only
"""Debian packages of any suite, unpacked without touching apt's own state."""

import platform
import re
import shutil
from pathlib import Path

from harness.system import Failure, attempt, cached, digest, run, say

BACKPORTS = "trixie-backports"
KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"


class NoImage(Failure):
    """Debian has no built kernel for the source that is installed."""


def release() -> str:
    """This machine's, whose cross compiler the guest's C library must suit."""
    return platform.freedesktop_os_release().get("VERSION_CODENAME", "sid")


def mirror() -> str:
    """The Debian archive that this machine's apt uses."""
    targets = ["apt-get", "indextargets", "--format", "$(REPO_URI)"]
    # The label is only known while apt has its lists.
    found = (attempt(*targets, "Label: Debian").stdout
             or attempt(*targets, "--no-release-info",
                        f"Release: {release()}").stdout).split()
    if not found:
        raise Failure("apt knows no Debian archive. Run apt-get update, or "
                      "use a Debian container as README.md shows.")
    return found[0]


def apt(state: Path, suite: str, arch: str) -> list[str]:
    """An apt-get that keeps its lists in `state`.

    It knows only `suite`. Without one, it has this machine's sources.
    """
    (state / "lists/partial").mkdir(parents=True)
    (state / "status").touch()
    command = ["apt-get", "-q"] + [f"-o{option}" for option in (
        f"APT::Architecture={arch}", f"APT::Architectures={arch}",
        f"Dir::State={state}", f"Dir::State::status={state}/status",
        f"Dir::Cache={state}", "Debug::NoLocking=1")]
    if suite:
        (state / "sources.list").write_text(
            f"deb [signed-by={KEYRING}] {mirror()} {suite} main\n")
        command += [f"-oDir::Etc::SourceList={state}/sources.list",
                    "-oDir::Etc::SourceParts=-"]
        run(*command, "update", "--error-on=any")
    else:
        # As in deps.sh, one unreachable source need not stop us.
        attempt(*command, "update")
    return command


def unpack(folder: Path, apt_get: list[str], *packages: str) -> None:
    """With an apt-get whose state is in apt/, which is then removed."""
    state = folder / "apt"
    run(*apt_get, "download", *packages, cwd=state)
    versions = ""
    for package in sorted(state.glob("*.deb")):
        run("dpkg-deb", "-x", package, folder)
        versions += run("dpkg-deb", "-f", package, "Version")
    (folder / "versions").write_text(versions)
    shutil.rmtree(state)


def unpacked(suite: str, *packages: str, arch: str = "armhf") -> Path:
    """A cache folder with the packages' files, and a file `versions`."""
    def fill(folder: Path) -> None:
        say(f"Fetching {', '.join(packages)} from Debian's {suite}")
        unpack(folder, apt(folder / "apt", suite, arch), *packages)

    return cached(f"{suite}-{arch}-{digest(*packages)}", fill)


def choose_source(packages: list[str], series: str) -> str:
    """The sources of this Linux series, or else those of the newest one."""
    found = {name: [int(number) for number in re.findall(r"\d+", name)]
             for name in packages
             if re.fullmatch(r"linux-source-\d+\.\d+", name)}
    if not found:
        raise Failure(f"Debian's {BACKPORTS} has no linux-source package.")
    return max(found, key=lambda name: (name == f"linux-source-{series}",
                                        found[name]))


def backported_source(apt_get: list[str], series: str) -> str:
    return choose_source(run("apt-cache", *apt_get[1:], "pkgnames",
                             "linux-source-").split(), series)


def linux_source(series: str) -> Path:
    """Like unpacked(), for the backports, which drop a series in time."""
    def fill(folder: Path) -> None:
        apt_get = apt(folder / "apt", BACKPORTS, "armhf")
        package = backported_source(apt_get, series)
        say(f"Fetching {package} from Debian's {BACKPORTS}")
        unpack(folder, apt_get, package)

    return cached(f"{BACKPORTS}-linux-source-{series}", fill)


def armmp(version: str) -> Path:
    """Like unpacked(), for the ARM kernel of this version and its headers."""
    def fill(folder: Path) -> None:
        apt_get = apt(folder / "apt", "", "armhf")
        names = run("apt-cache", *apt_get[1:], "pkgnames", "linux-image-"
                    + version.split("-")[0] + "+").split()
        releases = [name.removeprefix("linux-image-") for name in names
                    if re.search(r"\d-armmp$", name)]
        for each in releases:
            packages = [f"linux-{kind}-{each}={version}"
                        for kind in ("image", "headers")]
            if not attempt(*apt_get, "download", "--print-uris",
                           *packages).returncode:
                say(f"Fetching Debian's Linux {each}")
                return unpack(folder, apt_get, *packages)
        raise NoImage(f"apt has no armmp kernel of version {version}, which "
                      "is that of the installed linux-source package")

    return cached("armmp-" + re.sub(r"[^\w.-]", "-", version), fill)


def newest_headers(apt_get: list[str], series: str) -> str:
    """The package with the newest headers of a Linux series, such as 6.1.

    A metapackage will not do. Debian updates it later than the headers, and
    until then it can depend on a package that has left the archive.
    """
    names = run("apt-cache", *apt_get[1:], "pkgnames",
                f"linux-headers-{series}.").split()
    names = [name for name in names if re.search(r"\d-amd64$", name)]
    if not names:
        raise Failure(f"apt has no headers of Linux {series}. "
                      "Run make test-dist on Debian 12.")
    return max(names, key=lambda name: [
        int(number) for number in re.findall(r"\d+", name.rsplit("-", 1)[0])])


def headers(series: str) -> Path:
    """For KDIR. To install these would install their kernel here."""
    def fill(folder: Path) -> None:
        apt_get = apt(folder / "apt", "", "amd64")
        package = newest_headers(apt_get, series)
        say(f"Fetching {package}")
        plan = run(*apt_get, "install", "--simulate",
                   "--no-install-recommends", package)
        unpack(folder, apt_get, *re.findall(
            r"^Inst (linux-(?:headers|kbuild)-\S+)", plan, re.M))
        makefile, = folder.glob("usr/src/*-amd64/Makefile")
        makefile.write_text(makefile.read_text().replace(
            "/usr/src/", f"{folder}/usr/src/"))

    found, = cached(f"linux-headers-{series}", fill).glob("usr/src/*-amd64")
    return found
