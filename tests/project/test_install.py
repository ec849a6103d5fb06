# SPDX-License-Identifier: GPL-2.0-only
"""Each way to build and install, from a clean place, down to a picture."""

import os
import re
import shutil
import tempfile
from pathlib import Path
from types import SimpleNamespace

import pytest
from PIL import Image

from harness import tools
from harness.datasheets import SHEETS
from harness.kernels import debian, kernel
from harness.qemu import exynos, pins
from harness.system import CACHE, ROOT, attempt, run
from harness.targets import demo

SHEET = SHEETS["m195fge-p03"]
NOBODY = 65534
IN_TREE = ROOT / "scripts/in-tree.sh"
HEADERS = ROOT / "scripts/kernel-headers.sh"
INIT_SCRIPT = (ROOT / "scripts/buildroot/package/panel-cmo-lvds"
               / "S11panel-cmo-lvds")
PANELS = "drivers/gpu/drm/panel"


def files_in(folder):
    return {str(path.relative_to(folder)): path.read_bytes()
            for path in folder.rglob("*") if path.is_file()}


def with_programs(folder, **scripts):
    """The start of a command that finds these scripts first."""
    for name, text in scripts.items():
        (folder / name).write_text(f"#!/bin/sh\n{text}\n")
        (folder / name).chmod(0o755)
    return ["env", f"PATH={folder}:{os.environ['PATH']}"]


def expect_picture(built, name, modules, program=None):
    program = program or tools.for_guest() / "cmo-pattern"
    _, shown = exynos.boot(
        built, name, SHEET, (exynos.LOAD if modules else "load fixed\n")
        + exynos.WAIT + "show white cmo-pattern white", modules, [program])
    assert shown["white"].getcolors() == [(1600 * 900, (255, 255, 255))]


def test_install_and_uninstall(checkout, tmp_path, name):
    plain, root = kernel.plain(), tmp_path / "root"
    make = ["make", "-C", checkout, f"KDIR={plain.objects}", "ARCH=arm",
            f"DESTDIR={root}", "PREFIX=/usr", *tools.guest_variables()]
    run(*make, "install")

    modules = f"lib/modules/{plain.release}"
    installed = files_in(root)
    assert {"usr/bin/cmo-timing", "usr/share/man/man1/cmo-timing.1",
            "usr/bin/cmo-doctor", "usr/share/man/man1/cmo-doctor.1",
            "usr/share/man/man1/cmo-pattern.1",
            "usr/share/panel-cmo-lvds/m195fge-p03.dtsi",
            "usr/share/panel-cmo-lvds/imx8mp-evk-m195fge-p03.dtbo",
            } <= installed.keys()
    assert run("modinfo", "-F", "version", root / modules / "updates"
               / "panel-cmo-lvds.ko").strip() == re.search(
        r"\((.*?)\)", (ROOT / "debian/changelog").read_text())[1]
    assert b"innolux,m195fge-p03" in installed[f"{modules}/modules.alias"]
    expect_picture(plain, name, [root / modules / "updates/panel-cmo-lvds.ko"],
                   root / "usr/bin/cmo-pattern")

    (root / "usr/share/panel-cmo-lvds/mine.dtso").write_text("kept")
    run(*make, "uninstall")
    left = files_in(root)
    assert left.pop("usr/share/panel-cmo-lvds/mine.dtso") == b"kept"
    assert all(path.startswith(f"{modules}/modules.") for path in left)
    assert not any(b"cmo" in text for text in left.values())


def test_as_yocto_calls_it_then_clean(checkout, tmp_path):
    plain, before = kernel.plain(), files_in(checkout)
    make = ["make", "-C", checkout, f"KERNEL_SRC={plain.source}",
            f"O={plain.objects}", *plain.cross]
    run(*make)
    run(*make, "DEPMOD=echo", f"MODLIB={tmp_path}/modlib", "modules_install")
    assert (tmp_path / "modlib/updates/panel-cmo-lvds.ko").exists()

    run("make", "-C", checkout, "clean")
    assert files_in(checkout).keys() == before.keys()


def test_the_recipes_agree_with_the_driver_and_its_licence(tmp_path):
    fragment = (ROOT / "scripts/yocto/panel-cmo-lvds.cfg").read_text()
    package, = ROOT.glob("scripts/buildroot/package/*/*.mk")
    assert re.findall(r"CONFIG_\w+", fragment) == re.findall(
        r",(CONFIG_\w+)", package.read_text())
    assert run("sha256sum", ROOT / "LICENSE").split()[0] in (
        package.with_suffix(".hash").read_text())
    recipe = (ROOT / "scripts/yocto/panel-cmo-lvds.inc").read_text()
    assert run("md5sum", ROOT / "LICENSE").split()[0] in recipe
    assert re.search("PV = (.*)", recipe)[1] in (
        ROOT / "dkms.conf").read_text()

    bare = kernel.Kernel(kernel.source(), tmp_path)
    bare.configure("CONFIG_MMU=y\nCONFIG_OF=y\nCONFIG_GPIOLIB=y\n" + fragment)
    needs = re.search("cmo-needs := (.*)", (ROOT / "Kbuild").read_text())[1]
    assert {bare.option(name) for name in re.findall(r"CONFIG_(\w+)", needs)
            } == {"y"}


@pytest.mark.parametrize("known, folder", [
    ({"WORKDIR": "/work"}, "/work"),
    ({"WORKDIR": "/work", "UNPACKDIR": "/work/sources"}, "/work/sources")],
    ids=["5.0", "5.1"])
def test_the_recipe_finds_its_source_in_each_yocto(known, folder):
    """BitBake evaluates ${@...} as Python, with its variables in d."""
    expression = re.search(
        r'(?m)^S = "\$\{@(.*)\}/panel-cmo-lvds"$',
        (ROOT / "scripts/yocto/panel-cmo-lvds.inc").read_text())[1]
    assert eval(expression, {"d": SimpleNamespace(getVar=known.get)}) == folder


def test_buildroots_init_script_loads_the_whole_display(name):
    trace = pins.Board(kernel.plain(), name).boot(pins.panel(SHEET), f"""
        refused test -e /dev/dri/card0
        sh /bin/{INIT_SCRIPT.name} start; kms on
    """, programs=[INIT_SCRIPT])
    assert trace.letters() == "VSBbsv"
    assert trace.judge(SHEET).broken == []


def test_buildroots_init_script_finds_a_device_that_comes_late(tmp_path):
    """As a chip on a bus does, once that bus has its driver."""
    devices, loaded = tmp_path / "devices", tmp_path / "loaded"
    (devices / "bus/chip").mkdir(parents=True)
    (devices / "bus/uevent").write_text("X=1\nMODALIAS=of:Ni2cT(null)Ca bus\n")
    script = tmp_path / "script"
    script.write_text(INIT_SCRIPT.read_text().replace("/sys/devices",
                                                      str(devices)))
    run(*with_programs(tmp_path, usleep="", modprobe=f"""
        shift; printf '%s\\n' "$@" >>{loaded}
        echo MODALIAS=i2c:chip >{devices}/bus/chip/uevent"""), "sh", script,
        "start")
    assert loaded.read_text().splitlines() == [
        "of:Ni2cT(null)Ca bus", "i2c:chip", "of:Ni2cT(null)Ca bus"]


@pytest.mark.parametrize("running, installed, wanted", [
    ("6.12.9+deb13-arm64", "image-arm64 image-6.12.9+deb13-arm64 "
     "image-6.12.1+deb13-arm64", "arm64 6.12.9+deb13-arm64"),
    ("6.12.9+deb13-arm64", "image-arm64 headers-arm64 "
     "image-6.12.9+deb13-arm64-unsigned", "6.12.9+deb13-arm64"),
    ("6.1.0-9-armmp", "image-6.12-armmp", "6.12-armmp"),
    ("6.12.9+rpt-rpi-v8", "image-rpi-v8", "rpi-v8"),
    ("6.6.1-vendor", "image-6.6.1-vendor", ""), ("6.6.1-vendor", "", "")])
def test_the_headers_are_those_of_the_boards_kernels(tmp_path, running,
                                                     installed, wanted):
    known = ("arm64 6.12-armmp rpi-v8 6.12.9+deb13-arm64 6.12.1+deb13-arm64 "
             "6.6.1-vendor-too")
    programs = {
        "uname": f"echo {running}",
        "apt-cache": f"printf 'linux-headers-%s\\n' {known}",
        "dpkg-query": f"""for name in {installed}; do case linux-$name in
            $4) echo installed linux-$name; esac; done"""}
    assert run(*with_programs(tmp_path, **programs), HEADERS).split() == [
        f"linux-headers-{name}" for name in wanted.split()]


@pytest.mark.parametrize("named, folder, advice", [
    ("headers-a", "6.6.1/build", "apt-get install headers-a && "),
    ("", "6.6.1", "the headers of Linux 6.6.1 from its maker, and run: "),
    ("", "6.6.1/build", ""), ("", "another-kernel-in-a-chroot", "")])
def test_the_packages_hint(tmp_path, named, folder, advice):
    (tmp_path / folder).mkdir(parents=True)
    script = (ROOT / "debian/panel-cmo-lvds-dkms.postinst").read_text()
    said = run(*with_programs(tmp_path, uname="echo 6.6.1"), "sh", "-c",
               re.sub(r"/usr/\S+.sh", f"echo {named}", script).replace(
                   "/lib/modules", str(tmp_path)), "postinst", "configure")
    assert said.endswith(f"{advice}dkms autoinstall\n") if advice else not said


def test_without_libfdt_the_other_tools_install(checkout, tmp_path):
    output = run("make", "-C", checkout, "install-tools", "FDT_LIBS=-lnone",
                 f"DESTDIR={tmp_path}/root")
    assert "cmo-doctor is left out" in output
    assert {Path(path).stem for path in files_in(tmp_path / "root")} == {
        "cmo-timing", "cmo-pattern"}


def test_without_the_targets_libdrm_the_rest_installs(checkout, tmp_path):
    plain = kernel.plain()
    output = run("make", "-C", checkout, "install", f"KDIR={plain.objects}",
                 *plain.cross, f"DESTDIR={tmp_path}/root", "PKG_CONFIG=false")
    assert "cmo-pattern and cmo-doctor are left out" in output
    names = {Path(path).name for path in files_in(tmp_path / "root")}
    assert {"panel-cmo-lvds.ko", "cmo-timing", "cmo-timing.1",
            "imx8mp-evk-m195fge-p03.dtbo"} <= names
    assert not [name for name in names if re.match("cmo-(patt|doct)", name)]


def test_without_a_kernel(checkout):
    done = attempt("make", "-C", checkout, "KDIR=/nowhere")
    assert done.returncode and "No kernel at /nowhere" in done.stdout


def test_a_kernel_that_lacks_an_option(checkout):
    plain = kernel.plain()
    done = attempt("make", "-C", checkout, f"KDIR={plain.objects}",
                   *plain.cross, "CONFIG_VIDEOMODE_HELPERS=")
    assert done.returncode and "lacks CONFIG_VIDEOMODE_HELPERS" in done.stdout


def test_built_in(name):
    with kernel.built_in(kernel.plain()) as built:
        expect_picture(built, name, [])


@pytest.fixture
def tree(tmp_path):
    """The part of a kernel tree that in-tree.sh touches, as shipped."""
    folder = tmp_path / "linux"
    (folder / PANELS).mkdir(parents=True)
    (folder / PANELS / "panel-simple.c").touch()
    (folder / PANELS / "Makefile").write_text("obj-y += panel-simple.o\n")
    (folder / PANELS / "Kconfig").write_text('menu "Panels"\n\nendmenu\n')
    return folder


def test_in_tree_repeats_and_reverses(tree):
    before = files_in(tree)
    run(IN_TREE, "add", tree)
    added = files_in(tree)
    assert added[f"{PANELS}/Kconfig"].endswith(b"panel-cmo-lvds\nendmenu\n")
    assert any(path.endswith("innolux,m190e5-p01.yaml") for path in added)

    (tree / PANELS / "panel-cmo-lvds.c").write_text("an older version")
    run(IN_TREE, "add", tree)
    assert files_in(tree) == added

    for _ in range(2):
        run(IN_TREE, "remove", tree)
        assert files_in(tree) == before


def test_a_commit_after_in_tree_has_every_file(tree):
    """The kernel's .gitignore starts by hiding all names with a dot."""
    (tree / ".gitignore").write_text(".*\n")
    run(IN_TREE, "add", tree)
    run("git", "init", "-q", tree)
    assert run("git", "ls-files", "--others", "--ignored",
               "--exclude-standard", "drivers", cwd=tree) == ""
    assert (tree / PANELS / "panel-cmo-lvds-tests/.kunitconfig").exists()


@pytest.mark.parametrize("action", ["add", "remove"])
@pytest.mark.parametrize("line, complaint", [
    ("# begin panel-cmo-lvds\nobj-y += mine.o\n", "fix it by hand"),
    ("obj-$(CONFIG_DRM_PANEL_CMO_LVDS) += x.o\n", "did not add")])
def test_in_tree_leaves_a_hand_edit_alone(tree, action, line, complaint):
    with open(tree / PANELS / "Makefile", "a") as makefile:
        makefile.write(line)
    before = files_in(tree)
    done = attempt(IN_TREE, action, tree)
    assert done.returncode and complaint in done.stdout
    assert files_in(tree) == before


def test_in_tree_needs_a_kernel_tree(tmp_path):
    done = attempt(IN_TREE, "add", tmp_path)
    assert done.returncode and "not a full kernel source" in done.stdout
    assert not files_in(tmp_path)


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="not a git checkout")
def test_demo_in_a_clone_without_root():
    """Root lends its cached kernel: the user can read it, but not write."""
    demo.quickest_kernel()
    tools.for_guest()
    with tempfile.TemporaryDirectory() as home:
        clone = Path(home, "clone")
        run("git", "clone", "-q", f"file://{ROOT}", clone)
        user = []
        if os.geteuid() == 0:
            run("chown", "-R", f"{NOBODY}:{NOBODY}", home)
            user = ["setpriv", f"--reuid={NOBODY}", f"--regid={NOBODY}",
                    "--clear-groups", "--inh-caps=+dac_read_search",
                    "--ambient-caps=+dac_read_search"]
        run(*user, "env", f"HOME={home}", f"CMO_CACHE={CACHE}", "make", "-C",
            clone, "demo", f"PANEL={SHEET.name}",
            f"KDIR={os.environ.get('KDIR', '')}")
        picture = clone / f"build/{SHEET.name}.png"
        assert picture.stat().st_uid != 0
        assert Image.open(picture).size == SHEET.size
        assert Image.open(picture).getpixel((4, 4)) == (255, 0, 0)


@pytest.mark.dist
@pytest.mark.parametrize("target", ["plain", "oldest", "newest", "arm64"])
def test_no_warnings_when_cross_built(checkout, target):
    """With KUnit on in the ARM kernels, and off in the arm64 one."""
    built = getattr(kernel, target)()
    output = run("make", "-s", "-C", built.objects, f"M={checkout}",
                 *built.cross, "W=1", "modules")
    # A kernel may have been cached before pahole was installed.
    assert re.sub("warning: pahole version differs.*\n.*\n.*\n", "",
                  output) == ""
    assert (checkout / "panel-cmo-lvds.ko").exists()


@pytest.mark.dist
@pytest.mark.parametrize("series", ["6.1", "6.12"])
def test_no_warnings_against_debians_headers(checkout, series):
    output = run("make", "-s", "-C", checkout,
                 f"KDIR={debian.headers(series)}", "W=1")
    assert [line for line in output.splitlines() if "BTF" not in line] == []
    assert (checkout / "panel-cmo-lvds.ko").exists()


@pytest.fixture(scope="module")
def debs(tmp_path_factory):
    build = tmp_path_factory.mktemp("build")
    run("make", "-C", ROOT, "deb", f"BUILD={build}")
    return build / "deb"


@pytest.mark.dist
def test_lintian(debs):
    changes, = debs.glob("*.changes")
    assert sorted(path.name.split("_")[0] for path in debs.glob("*.deb")) == [
        "panel-cmo-lvds-dkms", "panel-cmo-lvds-tools"]
    run("lintian", "--fail-on", "error,warning", changes)


@pytest.mark.dist
def test_the_packages_source_lights_the_board(debs, tmp_path, name):
    built = demo.quickest_kernel()
    package, = debs.glob("*-dkms_*.deb")
    run("dpkg-deb", "-x", package, tmp_path)
    source = tmp_path / f"usr/src/panel-cmo-lvds-{package.name.split('_')[1]}"
    run("make", "-C", source, f"KDIR={built.objects}", *built.cross)
    expect_picture(built, name, [source / "panel-cmo-lvds.ko"])


def in_a_new_debian(suite, folder, script, *options):
    """Runs a script of ours there, in a copy of `folder`."""
    shutil.copy(ROOT / f"tests/project/{script}.sh", folder)
    quick = '"$1"/etc/initramfs-tools/conf.d'
    done = attempt(
        "mmdebstrap", "--variant=apt", "--include=initramfs-tools", *options,
        f"--setup-hook=mkdir -p {quick}",
        rf"--setup-hook=printf 'MODULES=list\nCOMPRESS=gzip\n' >{quick}/quick",
        f"--customize-hook=copy-in {folder} /tmp",
        f'--customize-hook=chroot "$1" sh /tmp/{folder.name}/{script}.sh',
        suite, "/dev/null", debian.mirror())
    assert f"{script}: passed" in done.stdout, done.stdout[-5000:]


@pytest.mark.dist
def test_dkms_on_debian_12(debs, tmp_path):
    """The cloud kernel has no DRM, so DKMS must skip it."""
    folder = shutil.copytree(debs, tmp_path / "deb")
    arm, = debian.armmp(kernel.source_version()).glob("**/lib/modules/*")
    shutil.copytree(arm, folder / arm.name, symlinks=True,
                    ignore=shutil.ignore_patterns("net", "media", "sound"))
    in_a_new_debian("bookworm", folder, "dkms-check",
                    "--include=dkms,libdrm2,libfdt1,libpng16-16",
                    "--include=linux-headers-amd64,linux-headers-cloud-amd64")


@pytest.mark.dist
def test_a_kernel_upgrade_on_debian_13(debs, tmp_path):
    folder = tmp_path / "checkout"
    shutil.copytree(debs, folder / "build/deb")
    (folder / "scripts").mkdir()
    shutil.copy(HEADERS, folder / "scripts")
    (folder / "command").write_text(re.search(
        r"(?m)^sudo (apt-get install .*\.deb)$",
        (ROOT / "Documentation/installing.md").read_text())[1])
    in_a_new_debian(
        "trixie", folder, "dkms-upgrade", "--include=linux-image-amd64",
        *(f"--dpkgopt=path-exclude=/usr/lib/modules/*/kernel/{part}/*"
          for part in ("drivers/[!gv]*", "drivers/gpu/drm/*", "fs", "net",
                       "sound")))
