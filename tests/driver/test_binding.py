# SPDX-License-Identifier: GPL-2.0-only
"""The schema, under dt-schema."""

import pytest
import yaml

from harness.datasheets import SHEETS
from harness.dt import schema
from harness.kernels import guest, kernel
from harness.system import attempt

ODD, EVEN = "dual-lvds-odd-pixels;", "dual-lvds-even-pixels;"
LINK = "endpoint { remote-endpoint = <&host>; };"
SUPPLY = "power-supply = <&supply>;"
TWO, ONE = "innolux,m195fge-p03", "innolux,m185b3-pa1"


def ports(*bodies):
    return ("ports { #address-cells = <1>; #size-cells = <0>;" + "".join(
        f"port@{n} {{ reg = <{n}>; {body} }};"
        for n, body in enumerate(bodies)) + "};")


@pytest.fixture
def complaints(binding, tmp_path):
    def check(nodes):
        return binding.complaints(guest.compile_dts(f"""/dts-v1/; / {{
            supply: reg_5v: reg_panel: supply {{ }};
            backlight: backlight {{ }};
            gpio1: gpio {{ gpio-controller; #gpio-cells = <2>; }};
            host: lvds_out: lvds0_out: lvds1_out: host {{ }};
            {nodes}
        }};""", tmp_path / "test.dtb", kernel.source()))
    return check


def test_the_schema_is_valid(binding):
    done = attempt(*schema.tool("dt-doc-validate"), "-u",
                   binding.yaml.parents[2], binding.yaml)
    assert (done.returncode, done.stdout) == (0, "")


def test_its_examples_are_valid(complaints):
    examples = yaml.safe_load(schema.BINDING.read_text())["examples"]
    assert [complaints(example) for example in examples] == ["", ""]


def test_it_lists_every_model():
    properties = yaml.safe_load(schema.BINDING.read_text())["properties"]
    assert properties["compatible"]["enum"] == sorted(
        sheet.compatible for sheet in SHEETS.values())


ACCEPTED = {
    "no port": (TWO, SUPPLY),
    "one port": (TWO, SUPPLY + f"port {{ {LINK} }};"),
    "one port in ports": (TWO, SUPPLY + ports(LINK)),
    "odd, even": (TWO, SUPPLY + ports(ODD + LINK, EVEN + LINK)),
    "even, odd": (TWO, SUPPLY + ports(EVEN + LINK, ODD + LINK)),
    "vesa-24": (TWO, SUPPLY + 'data-mapping = "vesa-24";'),
    "size": (TWO, SUPPLY + "width-mm = <432>; height-mm = <243>;"),
    "one link": (ONE, SUPPLY + f"port {{ {LINK} }};"),
    "one link, spare port": (ONE, SUPPLY + ports(LINK, "endpoint { };")),
}

REJECTED = {
    "no supply": (TWO, "", "power-supply"),
    "jeida": (TWO, SUPPLY + 'data-mapping = "jeida-24";', "vesa-24"),
    "no marks": (TWO, SUPPLY + ports(LINK, LINK), "dual-lvds"),
    "one mark": (TWO, SUPPLY + ports(ODD + LINK, LINK), "dual-lvds"),
    "both odd": (TWO, SUPPLY + ports(ODD + LINK, ODD + LINK), "ports"),
    "both even": (TWO, SUPPLY + ports(EVEN + LINK, EVEN + LINK), "ports"),
    "two marks on a port": (
        TWO, SUPPLY + ports(ODD + EVEN + LINK, EVEN + LINK), "port@0"),
    "three ports": (
        TWO, SUPPLY + ports(ODD + LINK, EVEN + LINK, LINK), "ports"),
    "two links on the one-link model": (
        ONE, SUPPLY + ports(ODD + LINK, EVEN + LINK), "ports"),
    "port and ports": (
        TWO, SUPPLY + f"port {{ {LINK} }};" + ports(LINK), "'port', 'ports'"),
    "rotation": (TWO, SUPPLY + "rotation = <45>;", "rotation"),
    "a reset pin": (TWO, SUPPLY + "reset-gpios = <&gpio1 0 0>;", "reset"),
    "half a timing": (
        TWO, SUPPLY + "panel-timing { hactive = <1600>; };", "vactive"),
}


@pytest.mark.parametrize("compatible, body", ACCEPTED.values(),
                         ids=ACCEPTED.keys())
def test_accepts(complaints, compatible, body):
    assert complaints(f'panel {{ compatible = "{compatible}"; {body} }};') \
        == ""


@pytest.mark.parametrize("compatible, body, word", REJECTED.values(),
                         ids=REJECTED.keys())
def test_rejects(complaints, compatible, body, word):
    assert word in complaints(
        f'panel {{ compatible = "{compatible}"; {body} }};')
