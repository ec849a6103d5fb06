# SPDX-License-Identifier: GPL-2.0-only
"""--fit on a carrier that has a disabled panel node for each connector."""

import pytest

from harness.dt.carrier import backlight, supply
from harness.dt.changes import with_source
from harness.dt.tree import Tree
from harness.fit.user import enable_option, switch_option
from harness.kernels import guest, kernel
from harness.tools import fit

ONE, TWO = "m185b3-pa1", "m190cge-l20"


def connector(n):
    return f"""/ {{
        switch{n}: switch{n} {{ compatible = "regulator-fixed";
            regulator-name = "{n}"; gpio = <&gpio {n} 0>; enable-active-high;
        }};
        lamp{n}: lamp{n} {{ compatible = "pwm-backlight"; status = "disabled";
            pwms = <&pwm {n} 50000>; enable-gpios = <&gpio 1{n} 0>; }};
        stub{n} {{ power-supply = <&switch{n}>; backlight = <&lamp{n}>;
            status = "disabled";
            port {{ in{n}: endpoint {{ remote-endpoint = <&out{n}>; }}; }}; }};
        ldb {{ ports {{ port@{n} {{ reg = <{n}>;
            out{n}: endpoint {{ remote-endpoint = <&in{n}>; }}; }}; }}; }};
    }};"""


@pytest.fixture
def carrier(tmp_path):
    return guest.compile_dts("""/dts-v1/; / { compatible = "test,board";
        gpio: gpio { gpio-controller; #gpio-cells = <2>; };
        pwm: pwm { #pwm-cells = <2>; };
        crtc { compatible = "test,crtc";
              port { fed: endpoint { remote-endpoint = <&input>; }; }; };
        ldb { compatible = "fsl,imx8mp-ldb"; ports { port@0 { reg = <0>;
            input: endpoint { remote-endpoint = <&fed>; }; }; }; }; };
    """ + connector(1) + connector(2), tmp_path / "board.dtb", kernel.source())


@pytest.mark.parametrize("model, words, n", [
    (ONE, "--vcc jumper", 1), (ONE, "--vcc jumper --panel /stub2", 2),
    (ONE, "--vcc gpio:2", 2), (ONE, "--vcc gpio:1", 1),
    (ONE, "--vcc jumper --backlight pwm:2", 2),
    (ONE, "--vcc jumper --backlight-enable gpio:12", 2),
    (TWO, "--vcc gpio:2 --backlight pwm:2", 2)])
def test_the_panel_gets_all_of_one_connector(carrier, model, words, n,
                                             tmp_path):
    status, source, _ = fit(carrier, model, *words.split())
    tree = Tree(with_source(carrier, source, tmp_path / "out.dtb"))
    assert (status, tree.our_panel().name, supply(tree).cells("gpio")[1],
            backlight(tree).name) == (0, f"stub{n}", n, f"lamp{n}")
    assert sorted(end.parent.name for end in tree.remotes(tree.our_panel())
                  ) == ([f"port@{n}"], ["port@1", "port@2"])[model == TWO]


def test_a_stub_of_another_output_is_no_connector(carrier, tmp_path):
    dtb = with_source(carrier, """/ {
        lamp: lamp3 { compatible = "pwm-backlight"; status = "disabled";
                      pwms = <&{/pwm} 3 50000>; };
        dsi-stub { backlight = <&lamp>; status = "disabled"; }; };""",
                      tmp_path / "in.dtb")
    status, source, _ = fit(dtb, ONE, "--vcc", "gpio:2", "--backlight",
                            "pwm:3")
    assert status == 0
    assert Tree(with_source(dtb, source, tmp_path / "out.dtb")
                ).our_panel().name == "stub2"


def test_parts_of_both_connectors(carrier):
    status, source, said = fit(carrier, ONE, "--vcc", "gpio:1", "--backlight",
                               "pwm:2")
    assert (status, source) == (2, "")
    assert "--panel" in said and "/stub1" in said and "/stub2" in said


@pytest.mark.dist
def test_the_second_connector_of_a_real_carrier(kernel_board, tmp_path):
    board = kernel_board("imx8mp-tqma8mpqs-mb-smarc-2")
    before = Tree(board.dtb)
    stub = before.at("/panel-lvds1")
    switch, lamp = (before.follow(stub, name)
                    for name in ("power-supply", "backlight"))
    source = fit(board.dtb, ONE, "--vcc", switch_option(before, switch),
                 "--backlight-enable", enable_option(before, lamp))[1]
    tree = Tree(with_source(board.dtb, source, tmp_path / "out", board.dtc))
    assert (tree.our_panel().path, backlight(tree).path) == (stub.path,
                                                             lamp.path)
