# SPDX-License-Identifier: GPL-2.0-only
"""What cmo-doctor makes of input that is unusual, wrong or damaged."""

import random
import re

import libfdt
import pytest

from harness.dt import overlays
from harness.dt.carrier import SOUND, UNNAMED
from harness.dt.overlays import EK874, EVK, FIREFLY, SABRE, VENICE, changed
from harness.dt.tree import Tree
from harness.kernels import guest, kernel
from harness.system import attempt, run
from harness.tools import doctor, native


def test_a_huge_file_is_not_read(tmp_path):
    with open(tmp_path / "huge", "wb") as huge:
        huge.write(changed(EVK, "").read_bytes())
        huge.truncate(2 << 30)
    done = attempt("prlimit", f"--data={16 << 20}",
                   native() / "cmo-doctor", tmp_path / "huge")
    assert done.returncode == 2 and "too large" in done.stdout


@pytest.mark.parametrize("make, complaint", [
    (lambda dtb: overlays.shipped(EVK).encode(), "is text; compile it"),
    (lambda dtb: dtb.with_suffix(".dtbo").read_bytes(), "fdtoverlay -i"),
    (lambda dtb: dtb.read_bytes()[:5000], "truncated after 5000 bytes"),
    (lambda dtb: dtb.read_bytes()[:8], "truncated"),
    (lambda dtb: dtb.read_bytes() + bytes(5 << 20), "too large"),
    (lambda dtb: dtb.read_bytes().replace(b"\0\0\0\2", b"\0\0\0\7"),
     "damaged"),
    (lambda dtb: b"\x7fELF\0\0\0\0", "no device tree"),
    (lambda dtb: b"", "empty"),
], ids=["source", "overlay", "truncated", "header", "oversized", "damaged",
        "other", "empty"])
def test_unreadable_input(make, complaint, tmp_path):
    (tmp_path / "input").write_bytes(make(changed(EVK, "")))
    status, text = doctor(tmp_path / "input")
    assert status == 2 and complaint in text


@pytest.mark.parametrize("words, complaint", [
    (["/dev/zero"], "too large"), (["/nowhere"], "No such file"),
    (["/"], "but not a device tree"), (["a", "b"], "give one .dtb"),
    (["--fix"], "see cmo-doctor --help"), (["--overlay"], "need --fit"),
    (["--fit", "m190"], "use one of M185B3-PA1")])
def test_unusable_arguments(words, complaint):
    status, text = doctor(*words)
    assert status == 2 and complaint in text


@pytest.mark.parametrize("kernel_mb", [0, 6])
def test_a_fit_image(kernel_mb, tmp_path):
    (tmp_path / "kernel").write_bytes(bytes(kernel_mb << 20))
    image = guest.compile_dts(f"""/dts-v1/; / {{ images {{
        kernel {{ type = "kernel"; data = /incbin/("{tmp_path}/kernel"); }};
        fdt {{ type = "flat_dt"; }}; }}; }};""", tmp_path / "image.itb",
                              kernel.source())
    status, text = doctor(image)
    assert status == 2 and f"-T flat_dt -p 1 -o board.dtb {image}" in text


def test_a_folder_like_proc_device_tree(tmp_path):
    dtb = changed(EVK, '&lcdif2 { status = "disabled"; };')
    for node in Tree(dtb).root.walk():
        folder = tmp_path / f"base{node.path}"
        folder.mkdir()
        for name, value in node.values.items():
            (folder / name).write_bytes(value)
    (tmp_path / "device-tree").symlink_to("base")
    assert doctor(tmp_path / "device-tree") == doctor(dtb)


def test_a_tree_that_is_too_deep(tmp_path):
    status, text = doctor(guest.compile_dts(
        "/dts-v1/; / {" + "n {" * 70 + "};" * 71, tmp_path / "deep.dtb",
        kernel.source()))
    assert status == 2 and "over 64 deep" in text


def damage_bytes(blob, chance):
    for _ in range(chance.randint(1, 4)):
        at = chance.choice([chance.randrange(40), chance.randrange(len(blob)),
                            chance.randrange(len(blob))])
        blob[at] = chance.choice([0, 1, 2, 3, 255, chance.randrange(256)])
    return blob


def damage_properties(blob, chance):
    """Sound as a blob, so that it reaches the checks."""
    tree = libfdt.Fdt(blob)
    tree.resize(len(blob) + 4096)
    symbols, paths = tree.path_offset("/__symbols__"), ["/"]
    at = tree.first_property_offset(symbols)
    while at >= 0:
        label = tree.get_property_by_offset(at)
        if re.match("cmo_|l[vd]|lcdif|mipi_dsi|clks?$|cru|pwm", label.name):
            paths.append(label.as_str())
        at = tree.next_property_offset(at, [libfdt.NOTFOUND])

    for _ in range(chance.randint(1, 6)):
        node, other = (tree.path_offset(chance.choice(paths)) for _ in "ab")
        name = chance.choice([
            "remote-endpoint", "power-supply", "vin-supply", "backlight",
            "pwms", "gpio", "compatible", "status", "reg", "pinctrl-0",
            "phandle", "clocks", "assigned-clocks", "assigned-clock-rates",
            "assigned-clock-parents", "#clock-cells", "#pwm-cells"])
        tree.setprop(node, name, chance.choice([
            b"", b"\xff" * 4, bytes(4), chance.randbytes(chance.randrange(9)),
            *[tree.get_phandle(other).to_bytes(4, "big")] * 4]))
    return tree.as_bytearray()


@pytest.mark.parametrize("damage", [damage_bytes, damage_properties])
@pytest.mark.parametrize("overlay", [EVK, SABRE, FIREFLY, VENICE, EK874])
def test_seeded_damage_never_crashes_it(overlay, damage, tmp_path):
    blob, chance = changed(overlay, "").read_bytes(), random.Random(overlay)
    statuses = set()
    for fit in [[], ["--fit", "m185b3-pa1"], [], [
            "--fit", "m190cge-l20", "--vcc", "jumper", "--overlay"]] * 25:
        (tmp_path / "damaged").write_bytes(damage(bytearray(blob), chance))
        statuses.add(doctor(tmp_path / "damaged", *fit)[0])
    assert len(statuses) > 1 and statuses <= {0, 1, 2}


@pytest.mark.parametrize("table", ["__symbols__", "aliases", "__fixups__",
                                   "__local_fixups__"])
def test_a_table_of_names_is_no_device(carrier, table):
    sound = SOUND + UNNAMED + "/delete-node/ &light;"
    expected = doctor(carrier(sound))
    dtb = carrier(sound)
    run("fdtput", "-pts", dtb, f"/{table}", "leds", "/card")
    assert doctor(dtb) == expected
