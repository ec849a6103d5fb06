# SPDX-License-Identifier: GPL-2.0-only
"""Mainline's generic drivers, told as much of a panel as they can take."""

from pathlib import Path

from harness.datasheets import Sheet
from harness.kernels.kernel import Kernel
from harness.system import BUILD, Failure, fresh


def timing(sheet: Sheet) -> dict[str, int]:
    """The typical timing, under the binding's names."""
    width, height = sheet.size
    return {"clock-frequency": sheet.clock_khz[1] * 1000,
            "hactive": width, "hfront-porch": 16, "hsync-len": 16,
            "hback-porch": sheet.htotal[1] - width - 32,
            "vactive": height, "vfront-porch": 2, "vsync-len": 2,
            "vback-porch": sheet.vtotal[1] - height - 4}


def lvds_properties(sheet: Sheet) -> str:
    cells = "".join(f"{name} = <{n}>;" for name, n in timing(sheet).items())
    return (f'compatible = "panel-lvds"; data-mapping = "vesa-24";'
            f"width-mm = <{sheet.size_mm[0]}>;"
            f"height-mm = <{sheet.size_mm[1]}>; panel-timing {{ {cells} }};")


def simple_module(kernel: Kernel, sheet: Sheet) -> Path:
    """The cached kernel's panel-simple.c, with an entry for the panel."""
    table = "static const struct of_device_id platform_of_match[] = {"
    original = kernel.source / "drivers/gpu/drm/panel/panel-simple.c"
    if table not in original.read_text():
        raise Failure(f"{original} has no line '{table}'")

    fields = "".join(
        f".{name.replace('clock-frequency', 'pixelclock').replace('-', '_')}"
        f" = {{ {n}, {n}, {n} }}, " for name, n in timing(sheet).items())
    entry = f"""
        static const struct display_timing added_timing = {{ {fields} }};
        static const struct panel_desc added = {{
            .timings = &added_timing, .num_timings = 1, .bpc = 8,
            .size = {{ {sheet.size_mm[0]}, {sheet.size_mm[1]} }},
            .delay = {{ .prepare = {sheet.rise_ms}, .enable = {sheet.light_ms},
                        .disable = {sheet.dark_ms},
                        .unprepare = {sheet.off_ms} }},
            .bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG,
            .bus_flags = DRM_BUS_FLAG_DE_HIGH,
            .connector_type = DRM_MODE_CONNECTOR_LVDS,
        }};
        {table} {{ .compatible = "{sheet.compatible}", .data = &added }},"""

    folder = fresh(BUILD / "panel-simple" / kernel.objects.name)
    (folder / original.name).write_text(
        original.read_text().replace(table, entry))
    (folder / "Kbuild").write_text("obj-m += panel-simple.o\n")
    built = kernel.build_modules("panel-simple", list(folder.iterdir()))
    return built / "panel-simple.ko"
