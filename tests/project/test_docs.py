# SPDX-License-Identifier: GPL-2.0-only
"""The manual says what the product does."""

import re
import shlex
import shutil

import pytest

from harness import tools
from harness.dt import overlays
from harness.kernels import guest, kernel
from harness.system import ROOT, attempt, run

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


@pytest.mark.parametrize("page", [PAGES[0], DOCS / "by-hand.md"],
                         ids=lambda page: page.name)
def test_the_manuals_node_is_valid(page, binding, tmp_path):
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
        "(?m)^dtc .*", (DOCS / "bring-up.md").read_text())
    fit = (f"{tools.sanitized()}/cmo-doctor board.dtb --fit m190cge-l20 "
           "--vcc gpio1:10 2>findings")
    shutil.copy(overlays.board("imx8mp-evk", kernel.source()),
                tmp_path / "board.dtb")
    run_all(decompile, f"{fit} >>board.dts", compile_dts,
            f"{fit} --overlay >cmo-panel.dtso", compile_overlay,
            "fdtoverlay -i board.dtb -o overlaid.dtb cmo-panel.dtbo")
    for result in "with-panel.dtb", "overlaid.dtb":
        assert tools.doctor(tmp_path / result)[0] == 0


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
