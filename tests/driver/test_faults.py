# SPDX-License-Identifier: GPL-2.0-only
"""Faults on the pins board. Every boot also fails on a WARN, oops or leak."""

import re

import pytest

from harness.datasheets import SHEETS
from harness.kernels import kernel
from harness.qemu import boards, pins
from harness.qemu.sequence import REST

SHEET = SHEETS["m190cge-l20"]
OTHER = SHEETS["m185b3-pa1"]
PANEL = pins.panel(SHEET)
CYCLE = "VSBbsv"

# Sets the PL061's direction and data and starts the PWM, before their drivers.
BOOT_LOADER = """
    devmem 0x09030400 32 3; devmem 0x090303fc 32 {}
    devmem 0x68800004 32 2400; devmem 0x68800008 32 2400
    devmem 0x6880000c 32 0xb
"""
BOOT_ON = "&vcc0 { regulator-boot-on; };"
NO_SWITCH = "&vcc0 { /delete-property/ gpio; regulator-always-on; };"
LOAD_SWITCH = NO_SWITCH + "&panel0 { enable-gpios = <&gpio 0 0>; };"
# Without a switch of its own, under the one that has it
PASSED_ON = """
    / { passed: regulator-passed {
        compatible = "regulator-fixed";
        regulator-name = "passed";
        vin-supply = <&vcc0>;
    }; };
    &panel0 { power-supply = <&passed>; };
"""

# Each on the same pin
BACKLIGHTS = {
    "gpio_backlight": "",
    "pwm_bl": """&backlight0 {
        compatible = "pwm-backlight";
        /delete-property/ gpios;
        enable-gpios = <&gpio 1 0>;
        pwms = <&pwm 0 100000 0>;
    };"""}
LED_BACKLIGHT = """
    / { leds {
        compatible = "gpio-leds";
        led: led { gpios = <&gpio 1 0>; default-state = "keep"; };
    }; };
    &backlight0 {
        compatible = "led-backlight";
        /delete-property/ gpios;
        leds = <&led>;
        default-brightness-level = <1>;
    };
"""


@pytest.fixture(params=BACKLIGHTS)
def backlight(request):
    """The name of its driver's module."""
    return request.param


@pytest.fixture
def panel(backlight):
    return PANEL + BACKLIGHTS[backlight]


def expect(trace, letters, sheet=SHEET, n=0, high=""):
    assert trace.letters(n, high) == letters
    assert trace.judge(sheet, n, high).broken == []


@pytest.mark.parametrize("ending, last_words, rest_ms", [
    ("reboot", "Restarting system", SHEET.off_ms),
    ("poweroff", "Power down", 0)], ids=["reboot", "poweroff"])
def test_shutdown_while_lit(any_board, panel, ending, last_words, rest_ms):
    trace = any_board.boot(panel, pins.LOAD + f"kms on; finish {ending}")
    expect(trace, CYCLE)
    assert trace.edges()[3].us > trace.mark_us("finish")
    waited_ms = (trace.mark_us("halted") - trace.edges()[5].us) / 1000
    assert rest_ms <= waited_ms < rest_ms + 50
    assert last_words in trace.text


def test_time_asleep_counts_as_off_time(any_board, panel):
    trace = any_board.boot(panel, pins.LOAD + "kms on; suspend_for 4")
    expect(trace, CYCLE * 2)
    assert trace.judge(SHEET).ms(REST)[0] > 2000

    # The log's clock stops in suspend, so this is the time spent awake.
    entry, leave = map(float, re.findall(
        r"\[ *([\d.]+)\] PM: suspend e", trace.report("dmesg")))
    waits = SHEET.dark_ms + SHEET.rise_ms + SHEET.light_ms
    assert (leave - entry) * 1000 < waits + SHEET.off_ms / 2


def test_removal_is_refused_until_the_host_is_gone(any_board, panel):
    trace = any_board.boot(panel, pins.LOAD + """
        driver=/sys/bus/platform/drivers/panel-cmo-lvds
        stays() {
            refused rmmod panel_cmo_lvds
            refused sh -c "echo panel0 >$driver/unbind"
            test -e $driver/panel0
        }
        stays
        kms on; stays
        kms off; stays
        kms_quit
        rmmod imx_lcdif; stays
        rmmod fsl_ldb
        rmmod panel_cmo_lvds
        test ! -e /sys/kernel/debug/panel-cmo-lvds

        load panel-cmo-lvds; load_host
        kms on; stays
    """)
    expect(trace, CYCLE * 2)


def test_boot_loader_picture_survives_until_the_first_modeset(any_board,
                                                              panel):
    """After 30 s the regulator core cuts what nobody holds."""
    trace = any_board.boot(
        panel + BOOT_ON, BOOT_LOADER.format(3) + pins.LOAD
        + "sleep 35; kms modes; mark modeset; kms on")
    edges = trace.edges(high="VB")
    assert trace.letters(high="VB") == "bSBbsv"
    assert edges[0].us > trace.mark_us("modeset")
    assert SHEET.dark_ms * 1000 <= edges[1].us - edges[0].us
    assert edges[1].us - trace.mark_us("modeset") < SHEET.off_ms * 1000 / 2
    expect(trace, "bSBbsv", high="VB")


@pytest.mark.parametrize("script, letters", [
    ("suspend_for 2; load_host; kms on", "bv" + CYCLE),
    ("rmmod panel_cmo_lvds", "bv"),
    ("", "bv")], ids=["suspend", "rmmod", "poweroff"])
def test_boot_loader_picture_that_no_host_took(any_board, panel, script,
                                               letters):
    trace = any_board.boot(panel + BOOT_ON, BOOT_LOADER.format(3)
                           + "load_suppliers; load panel-cmo-lvds\n" + script)
    expect(trace, letters, high="VB")
    dark, off = trace.edges(high="VB")[:2]
    assert off.us - dark.us >= SHEET.dark_ms * 1000


def test_the_regulators_probe_cut_the_rail(any_board, panel):
    """Without regulator-boot-on. The backlight is found lit, unpowered."""
    trace = any_board.boot(panel, BOOT_LOADER.format(3) + """
        load_suppliers; load panel-cmo-lvds; mark probed; load_host; kms on
    """)
    assert trace.letters(high="VB") == "vb" + CYCLE
    cut, dark, on = trace.edges(high="VB")[:3]
    assert dark.us < trace.mark_us("probed")
    assert on.us - cut.us >= SHEET.off_ms * 1000


@pytest.mark.parametrize("last", ["gpio-pl061", "fixed", "backlight"])
def test_a_supplier_probes_late(any_board, panel, backlight, last):
    """With fw_devlink off, so that it is the driver that defers."""
    last = last.replace("backlight", backlight)
    others = {"gpio-pl061", "pwm-rockchip", "fixed", backlight} - {last}
    trace = any_board.boot(panel, f"""
        load_host; load panel-cmo-lvds {' '.join(sorted(others))}
        sleep 1; report waiting cat /sys/kernel/debug/devices_deferred
        load {last}; sleep 1
        kms on
    """, arguments="fw_devlink=off")
    assert re.search(r"panel0.*cannot get (power-supply|backlight)",
                     trace.report("waiting"))
    expect(trace, CYCLE)


def test_load_switch_on_an_always_on_supply(any_board, panel):
    trace = any_board.boot(panel + LOAD_SWITCH,
                           pins.LOAD + "kms on; kms off; kms on")
    expect(trace, CYCLE * 2)
    assert "Vcc stays on" not in trace.text


@pytest.mark.parametrize("dts", [
    NO_SWITCH, "&panel0 { /delete-property/ power-supply; };"],
    ids=["always-on", "missing"])
def test_a_rail_that_cannot_be_switched(any_board, panel, dts):
    trace = any_board.boot(panel + dts, pins.LOAD + """
        kms on; kms off; kms on; kms off
    """)
    assert trace.letters() == "SBbs" * 2
    assert trace.report("dmesg").count("Vcc stays on") == 1


def test_twelve_volts_are_never_applied(any_board, panel):
    trace = any_board.boot(panel + """&vcc0 {
        regulator-min-microvolt = <12000000>;
        regulator-max-microvolt = <12000000>;
    };""", pins.LOAD + "refused kms on")
    assert trace.letters() == ""
    assert "gives 12000000 uV, must be 4500000 to 5500000" in trace.text


TWO_PANELS = pins.LOAD + """
    kms card 0; kms on
    kms card 1; kms on
    kms card 0; kms off; kms on; kms off
    kms card 1; kms off
    kms card 0; kms on
"""


def test_two_panels(any_board, panel):
    trace = any_board.boot(panel + pins.panel(OTHER, 1), TWO_PANELS)
    expect(trace, CYCLE * 3)
    expect(trace, CYCLE, OTHER, 1)


def test_two_panels_on_one_rail(any_board, panel):
    trace = any_board.boot(
        panel + pins.panel(OTHER, 1, "power-supply = <&vcc0>;"), TWO_PANELS)
    assert trace.letters() == "VSBbsSBbsv" + CYCLE
    assert trace.letters(1) == "SBbs"

    # The second panel cut the rail, and the first waited from then.
    cut, on = trace.edges()[9:11]
    assert cut.us >= trace.edges(1)[-1].us
    assert on.us - cut.us >= SHEET.off_ms * 1000


def test_a_polled_sensor_on_the_panels_supply(board):
    """It turns Vcc on for 10 ms in every 100, so it ends each off time."""
    trace = board.boot(PANEL + """
        / { sensor { compatible = "test,sensor"; vdd-supply = <&vcc0>; }; };
    """, pins.LOAD + """
        kms modes; mark modeset; kms on; mark lit
        suspend_for 2; mark resumed
        finish reboot
    """)
    edges = trace.edges()
    assert re.fullmatch(r"(Vv)+VSBbs(vV)*SBbs[vV]+", trace.letters())
    assert all(line.startswith(REST) or line == "left on at the end: V"
               for line in trace.judge(SHEET).broken)

    def ms(begin, end):
        return (trace.mark_us(end) - trace.mark_us(begin)) / 1000

    up_ms = 100 + SHEET.rise_ms + SHEET.light_ms
    assert ms("modeset", "lit") < up_ms + 50
    # The alarm rings within 2 s.
    assert ms("lit", "resumed") < 2000 + up_ms + 50
    stopped = [edge.us for edge in edges if edge.letter == "s"][-1]
    assert trace.mark_us("halted") - stopped < (100 + 50) * 1000


def unbind(device):
    return f"echo {device} >/sys/bus/platform/devices/{device}/driver/unbind"


def bind(device):
    return f"echo {device} >/sys/bus/platform/drivers_probe"


@pytest.mark.parametrize("device, arguments", [
    ("backlight0", ""), ("regulator0", ""), ("backlight0", "fw_devlink=off"),
    ("regulator0", "fw_devlink=off")],
    ids=["backlight", "vcc", "backlight-unlinked", "vcc-unlinked"])
def test_a_supplier_takes_the_display_down_first_and_brings_it_back(
        any_board, panel, backlight, device, arguments):
    trace = any_board.boot(panel, pins.LOAD + f"""
        sleep 1; refused rmmod {backlight}; refused rmmod fixed
        mark unbind; {unbind(device)}; mark gone
        test ! -e /dev/dri/card0
        {bind(device)}; sleep 3; mark back
    """, arguments=f"{pins.CONSOLE} {arguments}")
    expect(trace, CYCLE * 2)
    assert trace.mark_us("unbind") < trace.edges()[3].us
    assert trace.edges()[5].us < trace.mark_us("gone")
    assert trace.edges()[8].us < trace.mark_us("back")
    assert "cannot link" not in trace.text


BRIDGE = "68010000.syscon:bridge0"


@pytest.mark.parametrize("remove, restore", [
    (unbind(BRIDGE), bind(BRIDGE)), ("rmmod fsl_ldb", "load fsl-ldb")],
    ids=["unbind", "rmmod"])
def test_a_bridge_takes_the_display_down_first_and_brings_it_back(
        any_board, remove, restore):
    trace = any_board.boot(PANEL, pins.LOAD + f"""
        sleep 2; mark remove; {remove}; mark gone
        test ! -e /dev/dri/card0
        {restore}; sleep 3; mark back; finish reboot
    """, arguments=pins.CONSOLE)
    expect(trace, CYCLE * 2)
    assert trace.mark_us("remove") < trace.edges()[3].us
    assert trace.edges()[5].us < trace.mark_us("gone")
    assert trace.edges()[8].us < trace.mark_us("back")
    assert "cannot link" not in trace.text


def test_the_display_suspends_before_its_bridge(board):
    trace = board.boot(PANEL, f"""
        {pins.LOAD} kms on
        echo 1 >$tracing/events/power/device_pm_callback_start/enable
        suspend_for 2
        echo 0 >$tracing/events/power/device_pm_callback_start/enable
        report order grep -E '(bridge0|controller),.*bus .susp' $tracing/trace
    """)
    assert "display-controller" in trace.report("order").splitlines()[0]
    assert BRIDGE in trace.report("order")


@pytest.mark.parametrize("built", [
    "arm64", pytest.param("debug", marks=pytest.mark.dist),
    pytest.param("newest_arm64", marks=pytest.mark.dist)])
def test_a_bridge_behind_dsi_takes_the_display_down_first(built, name):
    board = boards.Board("imx8mm-sn65dsi84", name,
                         other_kernel=getattr(kernel, built)())
    trace = board.boot("""
        host_leaks=1  # mxsfb never frees its planes, CRTC and connector
        kms on; kms off; kms_quit
        rmmod ti_sn65dsi83; test ! -e /dev/dri/card0
        load ti-sn65dsi83; sleep 1
        kms on; rmmod ti_sn65dsi83; test ! -e /dev/dri/card0; mark gone
    """)
    assert trace.letters() == CYCLE * 2
    assert trace.edges()[-1].us < trace.mark_us("gone")


@pytest.mark.parametrize("built", [
    "arm64", pytest.param("debug", marks=pytest.mark.dist)])
def test_a_host_behind_i2c(built, name):
    """The 32-bit debug kernel gets its clocks wrong, but not its order."""
    board = boards.Board("imx8mm-sn65dsi84", name,
                         other_kernel=getattr(kernel, built)())
    backlight = "board:backlight-cmo"
    trace = board.boot(f"""
        host_leaks=1  # mxsfb never frees its planes, CRTC and connector
        refused rmmod panel_cmo_lvds
        rmmod mxsfb; refused rmmod panel_cmo_lvds
        rmmod ti_sn65dsi83; rmmod panel_cmo_lvds

        load panel-cmo-lvds ti-sn65dsi83 mxsfb; refused rmmod panel_cmo_lvds
        kms on; kms off; kms_quit
        {unbind(backlight)}; {bind(backlight)}; sleep 1
        kms on; {unbind(backlight)}; test ! -e /dev/dri/card0; mark gone
    """)
    assert trace.letters() == CYCLE * 2
    assert trace.edges()[-1].us < trace.mark_us("gone")
    assert "cannot link" not in trace.text


@pytest.mark.dist
def test_a_display_that_is_its_own_host_comes_back(name):
    """With a console, it asks for modes while it still probes."""
    backlight = "board:backlight-cmo"
    trace = boards.Board("am62", name).boot(
        f"sleep 1; {unbind(backlight)}; {bind(backlight)}; sleep 3",
        arguments=pins.CONSOLE)
    assert trace.letters() == CYCLE * 2


AGAIN = {
    "imx6q": "rmmod imx_ldb; test ! -e /dev/dri/card0; load imx-ldb",
    "rk3288": f"{unbind('6096c000.lvds')}; test ! -e /dev/dri/card0;"
              + bind("6096c000.lvds")}


# On Linux 7.3 the RK3288 has no picture to begin with.
@pytest.mark.parametrize("soc, built", [
    pytest.param(soc, built,
                 marks=() if built == "plain" else pytest.mark.dist)
    for soc in AGAIN for built in ("plain", "debug", "oldest", "newest")
    if (soc, built) != ("rk3288", "newest")])
def test_a_host_that_comes_back_brings_the_picture_back(soc, built, name):
    """Each stock driver has a fault of its own when it is unbound."""
    board = boards.Board(soc, name, harmless={
        "imx6q": "slab-use-after-free",
        "rk3288": "clk_core_disable"}[soc])
    # With the tree of 6.12: that of 6.1 lacks a label for the overlay.
    board.kernel = getattr(kernel, built)()
    # KASAN would report only the first fault of a boot, which is not ours.
    trace = board.boot(
        f"kms on; kms off; kms_quit; {AGAIN[soc]}; sleep 1; kms on; kms off",
        arguments="kasan_multi_shot")
    assert trace.letters() == CYCLE * 2

    # imx-drm cleans up its connector after it has freed it. That is all.
    reports = re.findall(r"(?s)BUG: KASAN.*?the object at (\w+)", trace.text)
    connector = re.findall(r"(?s)drm_connector_list_iter_next.*?"
                           r"the object at (\w+)", trace.text)[:1]
    assert set(reports) == set(connector)
    assert "[panel_cmo_lvds]" not in "".join(re.findall(
        r"(?s)BUG: KASAN.*?Allocated by", trace.text))


@pytest.mark.parametrize("dts, letters", [("", CYCLE), (NO_SWITCH, "SBbs")],
                         ids=["off", "always-on"])
def test_bl_power_cannot_light_it(any_board, panel, dts, letters):
    trace = any_board.boot(panel + dts, pins.LOAD + """
        light() { echo 0 >/sys/class/backlight/backlight0/bl_power; sleep 1; }
        light; kms on; kms off; light
    """)
    assert trace.letters() == letters


@pytest.mark.parametrize("dts, pins_high, letters", [
    (BOOT_ON, 3, "bSBbsv"), ("", 3, "vb" + CYCLE), ("", 0, CYCLE)],
    ids=["lit", "lit-unpowered", "dark"])
def test_an_led_backlight(any_board, dts, pins_high, letters):
    high = "VB" if pins_high else ""
    trace = any_board.boot(
        PANEL + LED_BACKLIGHT + dts, BOOT_LOADER.format(pins_high)
        + "load leds-gpio led_bl;" + pins.LOAD
        + "mark probed; sleep 35; mark modeset; kms on")
    assert trace.letters(high=high) == letters
    assert not [edge for edge in trace.edges(high=high) if
                trace.mark_us("probed") < edge.us < trace.mark_us("modeset")]


@pytest.mark.parametrize("script, letters, cut_s", [
    ("sleep 28; load_host; kms on; sleep 5", "SBbsv", 33),
    ("sleep 35; load_host; kms on", "v" + CYCLE, 30),
    ("sleep 2; suspend_for 2; load_host; kms on", "v" + CYCLE, 2),
    ("sleep 2", "v", 2)], ids=["modeset", "unclaimed", "suspend", "poweroff"])
def test_a_load_switch_left_closed_under_a_dark_backlight(
        any_board, panel, script, letters, cut_s):
    trace = any_board.boot(panel + LOAD_SWITCH, BOOT_LOADER.format(1) + f"""
        load_suppliers; mark probe; load panel-cmo-lvds; {script}
    """)
    expect(trace, letters, high="V")
    cut = trace.edges(high="V")[letters.index("v")]
    assert cut.us - trace.mark_us("probe") >= cut_s * 1e6


@pytest.mark.parametrize("dts, pins_high", [
    (BOOT_ON, "VB"), (BOOT_ON, "V"), (LOAD_SWITCH, "V")],
    ids=["lit", "dark", "load-switch"])
def test_a_reboot_does_not_wait_under_the_boot_loaders_signal(board, dts,
                                                              pins_high):
    trace = board.boot(
        PANEL + dts, BOOT_LOADER.format(3 if "B" in pins_high else 1)
        + pins.LOAD + "mark reboot; finish reboot")
    cut = trace.edges(high=pins_high)[-1]
    assert cut.letter == "v" and cut.us > trace.mark_us("reboot")
    assert trace.mark_us("halted") - cut.us < 50000


@pytest.mark.parametrize("dts, script, letters", [
    ("", "suspend_for 2; kms on", "v" + CYCLE),
    ("", "", "v"),
    ("", "kms on", "SBbsv"),
    (pins.panel(OTHER, 1, "power-supply = <&vcc0>;"),
     "kms card 1; kms on", "v")],
    ids=["suspend", "poweroff", "early-modeset", "shared"])
def test_a_rail_left_on_under_a_dark_backlight(any_board, panel, dts, script,
                                               letters):
    trace = any_board.boot(panel + BOOT_ON + dts,
                           BOOT_LOADER.format(1) + pins.LOAD + script)
    expect(trace, letters, high="V")
    if dts:
        assert trace.letters(1) == "SBbs"
        assert trace.edges(high="V")[0].us >= trace.edges(1)[-1].us


@pytest.mark.parametrize("dts, letters", [
    ("&panel0 { /delete-property/ backlight; };", "VSsv"), ("", CYCLE)],
    ids=["no-backlight", "backlight"])
def test_a_supply_that_only_passes_on_a_switched_one(any_board, dts, letters):
    trace = any_board.boot(PANEL + PASSED_ON + dts, "mark probe;" + pins.LOAD
                           + "kms on; kms off; kms on")
    expect(trace, letters * 2)
    assert trace.edges()[0].us - trace.mark_us("probe") >= SHEET.off_ms * 1000


def test_display_timings_get_one_warning(any_board):
    trace = any_board.boot(
        pins.panel(SHEET, body="display-timings { timing0 { }; }; "),
        pins.LOAD + "kms on")
    expect(trace, CYCLE)
    assert len(re.findall("display-timings.*panel-timing",
                          trace.report("dmesg"))) == 1


@pytest.mark.parametrize("video, asked", [
    ("LVDS-1:1440x900M@70", "1440x900@70"), ("1024x768", "1024x768"),
    ("LVDS-1:1440x900@75", ""), ("LVDS-1:1440x900", ""),
    ("LVDS-1:rotate=180", ""), ("HDMI-A-1:1024x768", "")])
def test_a_video_argument_that_is_not_on_offer(any_board, video, asked):
    trace = any_board.boot(PANEL, pins.LOAD + "kms ask; kms ask",
                           arguments=f"video={video}")
    warning = (asked, "1440x900@60 1440x900@50 1440x900@75")
    assert re.findall(r"video= asks for (\S+), .* one of (.*)",
                      trace.report("dmesg")) == ([warning] if asked else [])
