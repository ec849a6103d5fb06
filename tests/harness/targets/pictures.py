# SPDX-License-Identifier: GPL-2.0-only
"""make pictures: the images in Documentation/."""

import shutil

from PIL import Image

from harness.datasheets import SHEETS
from harness.system import BUILD, ROOT
from harness.targets import demo, wiring

SHEET = SHEETS["m190cge-l20"]
IMAGES = ROOT / "Documentation/images"


def illustration(picture: Image.Image) -> Image.Image:
    """The card at half size, beside its left edge's middle, enlarged."""
    width, height = picture.width // 2, picture.height // 2
    top = height - height // 6
    detail = picture.crop((0, top, 100, top + height // 4))
    both = Image.new("RGB", (width + 430, height + 20), "#8090a0")
    both.paste(picture.reduce(2), (10, 10))
    both.paste(detail.resize((400, detail.height * 4),
                             Image.Resampling.NEAREST),
               (width + 20, 10))
    return both


def run() -> None:
    demo.run(SHEET, demo.quickest_kernel())
    IMAGES.mkdir(exist_ok=True)
    shutil.copy(BUILD / f"{SHEET.name}-sequence.svg", IMAGES / "sequence.svg")
    with Image.open(BUILD / f"{SHEET.name}.png") as card:
        card.save(IMAGES / "demo.png", optimize=True)
        for name, fault in wiring.FAULTS.items():
            illustration(fault(card)).save(IMAGES / f"card-{name}.png",
                                           optimize=True)
