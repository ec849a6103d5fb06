# SPDX-License-Identifier: GPL-2.0-only
"""The manual says what the product does."""

import re
import shlex
import shutil

import pytest

from harness import tools
from harness.datasheets import SHEETS
from harness.dt import overlays
from harness.dt.carrier import supply
from harness.dt.pads import Mux
from harness.dt.tree import Tree
from harness.findings import notes
from harness.kernels import guest, kernel
from harness.qemu import boards
from harness.system import ENV, JOBS, ROOT, attempt, run
from harness.targets import all_boards

DOCS = ROOT / "Documentation"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for link in re.findall(r'(?:\]\(|src=")([^)"]+)', page.read_text()):
        path, _, anchor = link.partition("#")
        target = page.parent / (path or page.name)
        assert target.exists(), link
        if anchor:
            assert anchor in [
                re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
                for heading in re.findall("(?m)^#+ (.*)", target.read_text())
            ], link


def test_the_manuals_node_is_valid(binding, tmp_path):
    page = DOCS / "by-hand.md"
    node = re.search(r"```dts\n(.*?)```", page.read_text(), re.S)[1]
    dtb = guest.compile_dts(
        "/dts-v1/; / { reg_panel: backlight: lvds_out: lvds0_out: lvds1_out:"
        " x { };" + node + "};", tmp_path / "readme.dtb", kernel.source())
    assert b"innolux," in dtb.read_bytes()
    assert binding.complaints(dtb) == ""


def test_the_examples_print_what_they_show():
    examples = re.findall(r"^\$ cmo-timing (.*?)\n(.*?)```",
                          (DOCS / "by-hand.md").read_text(), re.M | re.S)
    assert len(examples) == 1
    for words, output in examples:
        assert attempt(tools.sanitized() / "cmo-timing",
                       *shlex.split(words)).stdout == output


def test_the_doctors_example_prints_what_it_shows():
    board, words, shown = re.search(
        r"^\$ cmo-doctor (\S+).dtb (.*?) >\S+\n(.*?)```",
        (DOCS / "bring-up.md").read_text(), re.M | re.S).groups()
    assert tools.call_apart("cmo-doctor", overlays.board(
        board, kernel.source()), *words.split())[2] == shown


def test_the_dtc_commands_work_as_printed(tmp_path):
    def run_all(*commands):
        for command in commands:
            assert run("sh", "-c", command, cwd=tmp_path) == ""

    decompile, compile_dts, compile_overlay = re.findall(
        r"(?m)^(?:cat .*\| )?dtc .*", (DOCS / "bring-up.md").read_text())
    fit = (f"{tools.sanitized()}/cmo-doctor board.dtb --fit m190cge-l20 "
           "--vcc gpio1:10 2>findings")
    shutil.copy(overlays.board("imx8mp-evk", kernel.source()),
                tmp_path / "board.dtb")
    run_all(decompile, f"{fit} >panel.dtsi", compile_dts,
            f"{fit} --overlay >cmo-panel.dtso", compile_overlay,
            "fdtoverlay -i board.dtb -o overlaid.dtb cmo-panel.dtbo")
    for result in "with-panel.dtb", "overlaid.dtb":
        assert tools.doctor(tmp_path / result)[0] == 0


def test_the_readmes_commands_twice_and_a_boot(tmp_path, name):
    built, tree = kernel.arm64(), tmp_path / "linux"
    run("cp", "-rs", built.source, tree)
    shutil.copy(built.objects / ".config", tree)
    commands, = re.findall(r"```sh\n(board=.*?)```", PAGES[0].read_text(),
                           re.S)
    again = re.sub(r"--vcc .* >", "--vcc gpio1:10 --backlight gpio1:13 "
                   "--backlight-enable gpio4:1 >", commands)
    dts = tree / "arch/arm64/boot/dts"
    for script, vcc in (commands, 20), (again, 10):
        said = run("env", *built.cross, f"MAKEFLAGS={JOBS}",
                   f"PATH={tools.native()}:{ENV['PATH']}", "sh", "-ec", script,
                   cwd=tree)
        assert "0 faults" in said and "Warning" not in said
        assert not notes(said, "pad-setup")
        assert supply(Tree(dts / "with-panel.dtb")).cells("gpio")[1] == vcc

    # GPIO1_IO13 as PWM2
    lit = boards.Board("imx8mp", name, given_dtb=dts / "with-panel.dtb",
                       dimming=Mux(0x48, 5)).light(SHEETS["m190cge-l20"])
    assert all_boards.misses(lit, "imx8mp", pads=3) == []
    shutil.rmtree(tree)


def test_every_message_of_the_driver_is_explained():
    messages = re.findall(
        r'(?:dev_(?:err|warn|notice)\w*|cmo_say)\([^"]*"(.*?)(?:\\n)?"[,)]',
        "".join(path.read_text() for path in guest.DRIVER_FILES))
    table = (DOCS / "troubleshooting.md").read_text().split("By message")[1]
    table = table.split("## Messages of the host")[0]
    explained = [".*".join(map(re.escape, quoted.split("...")))
                 for cell in re.findall(r"^\| (`.*?) \|", table, re.M)
                 for quoted in re.findall("`(.*?)`", cell)]
    assert len(messages) > 25
    # These only pass another line on.
    messages = set(messages) - {"%s", "panel-timing: %s"}
    assert [message for message in messages if not any(
        re.match(pattern, message) for pattern in explained)] == []


@pytest.mark.dist
def test_the_hosts_kernel_options_exist():
    table = (DOCS / "hosts.md").read_text().split("| Kernel options |")[1]
    options = set(re.findall(r"`(\w+)`", table.split("\n\n")[0]))
    known = run("grep", "-rhE", "--include=Kconfig", "^(menu)?config ", "gpu",
                "phy", cwd=kernel.newest_source() / "drivers").split()
    assert len(options) > 20 and options - set(known) == set()


@pytest.mark.parametrize("program", ["cmo-timing", "cmo-pattern",
                                     "cmo-doctor"])
def test_help_version_and_man_page(program):
    version = re.search(r"\((.*?)\)", (ROOT / "debian/changelog").read_text())
    assert run(tools.sanitized() / program, "--version") == (
        f"{program} {version[1]}\n")

    options = set(re.findall(r"--[\w-]+",
                             run(tools.sanitized() / program, "--help")))
    page = run("env", "LC_ALL=C", "man", "--warnings", "-l",
               ROOT / "scripts" / program / f"{program}.1")
    assert "warning" not in page
    assert {"--help", "--version"} <= options
    assert options <= set(re.findall(r"--[\w-]+", page))
