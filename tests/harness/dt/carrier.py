# SPDX-License-Identifier: GPL-2.0-only
"""A made-up carrier board with an old panel, and common changes to it."""

from harness.dt.tree import Node, Tree

MODEL = "m185b3-pa1"
BOARD = """/dts-v1/;
/ { compatible = "test,board";
    gpio: gpio { gpio-controller; #gpio-cells = <2>; ngpios = <16>;
                 gpio-reserved-ranges = <14 1>; #interrupt-cells = <2>;
        gpio-line-names = "", "NC", "", "", "", "", "J1:6", "SODIMM_206"; };
    banks: my-gpio { gpio-controller; #gpio-cells = <3>;
        compatible = "allwinner,pio"; gpio-line-names = "NC", "PA1"; };
    pwm: pwm { #pwm-cells = <3>; };
    spare: spare-pwm { #pwm-cells = <2>; status = "disabled"; };
    pins { compatible = "test,pins"; lcd_pins: lcd { }; };
    rail: rail { compatible = "regulator-fixed"; regulator-name = "lcd-3v3";
        regulator-min-microvolt = <3300000>;
        regulator-max-microvolt = <3300000>;
        gpio = <&gpio 1 0>; enable-active-high;
        pinctrl-0 = <&lcd_pins>; pinctrl-names = "default"; };
    light: light { compatible = "pwm-backlight"; pwms = <&pwm 0 50000 0>;
        enable-gpios = <&gpio 2 0>; brightness-levels = <0 4 8>;
        default-brightness-level = <1>; };
    card: card { cd-gpios = <&gpio 3 0>; };
    touch { interrupt-parent = <&gpio>; interrupts = <4 0>; };
    lcd { compatible = "test,lcd";
          port { fed: endpoint { remote-endpoint = <&input>; }; }; };
    lvds { compatible = "renesas,r8a7795-lvds";
        ports { #address-cells = <1>; #size-cells = <0>;
            port@0 { reg = <0>;
                     input: endpoint { remote-endpoint = <&fed>; }; };
            port@1 { reg = <1>;
                     out: endpoint { remote-endpoint = <&in>; }; }; }; };
    panel: panel { compatible = "panel-lvds"; power-supply = <&rail>;
        backlight = <&light>;
        port { in: endpoint { remote-endpoint = <&out>; }; }; };
};"""
OURS = f'&panel {{ compatible = "innolux,{MODEL}"; }};'
ENABLE = "&panel { enable-gpios = <&gpio 5 0>; };"
CCFL = "r190e1-l01"
WAS_CCFL = f'&panel {{ compatible = "innolux,{CCFL}"; }};'
TWO_LINKS = '&{/lvds} { compatible = "st,stm32mp25-lvds"; };'
CARD = "&card { vmmc-supply = <&rail>; };"

LAMPS = """/ {
    bus { status = "disabled"; expander: expander { gpio-controller;
                                                   #gpio-cells = <2>; }; };
    mains: mains { compatible = "regulator-fixed"; regulator-name = "mains";
                   status = "disable"; };
    v12: v12 { compatible = "regulator-fixed"; regulator-name = "v12";
               vin-supply = <&mains>;
               gpio = <&expander 0 0>; enable-active-high; }; };
    &light { power-supply = <&v12>; };"""
OFF = '&light { status = "disabled"; };'
UNNAMED = "&panel { /delete-property/ backlight; };"
ASLEEP = LAMPS + OFF + UNNAMED
NO_PWM = "&light { /delete-property/ pwms; };"
SWITCHED = NO_PWM + """&light { compatible = "gpio-backlight"; default-on;
    /delete-property/ enable-gpios; gpios = <&gpio 2 0>; };"""
BY_PWM, BY_PIN = ["--backlight", "pwm"], ["--backlight-enable", "gpio:2"]


def volts(least: int, most: int) -> str:
    """A regulator-fixed has no range."""
    return (f"""&rail {{ compatible = "regulator-gpio"; /delete-property/ gpio;
                enable-gpios = <&gpio 1 0>; gpios = <&gpio 10 0>;
                states = <{least} 1>, <{most} 0>; }};""" * (least != most)
            + f"&rail {{ regulator-min-microvolt = <{least}>;"
            f"regulator-max-microvolt = <{most}>; }};")


SOUND = OURS + volts(5000000, 5000000)


def supply(tree: Tree) -> Node:
    return tree.follow(tree.our_panel(), "power-supply")


def pin(tree: Tree, node: Node, name: str) -> tuple[object, ...]:
    return tree.follow(node, name).name, *node.cells(name)[1:]


def backlight(tree: Tree) -> Node:
    return tree.follow(tree.our_panel(), "backlight")
