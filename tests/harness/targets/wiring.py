# SPDX-License-Identifier: GPL-2.0-only
"""What a panel shows of a picture that reaches it through a wiring fault."""

from typing import Callable

from PIL import Image, ImageChops

# The seven slots of each LVDS lane, first to last; "--" carries no colour.
VESA = """G0 R5 R4 R3 R2 R1 R0   B1 B0 G5 G4 G3 G2 G1
          -- -- -- B5 B4 B3 B2   -- B7 B6 G7 G6 R7 R6""".split()
JEIDA = """G2 R7 R6 R5 R4 R3 R2   B3 B2 G7 G6 G5 G4 G3
           -- -- -- B7 B6 B5 B4   -- B1 B0 G1 G0 R1 R0""".split()
EIGHTEEN_BIT = JEIDA[:21]
CROP = 6


def sent_as(slots: list[str], picture: Image.Image) -> Image.Image:
    """The host fills `slots`, the panel reads VESA; an idle lane reads 0."""
    table = []
    for colour in "RGB":
        moves = [(int(sent[1]), int(read[1]))
                 for sent, read in zip(slots, VESA) if read[0] == colour]
        table += [sum((level >> old & 1) << new for old, new in moves)
                  for level in range(256)]
    return picture.point(table)


def odd_link(picture: Image.Image) -> Image.Image:
    """A mask of the odd link's pixels. The first pixel is odd."""
    return Image.frombytes("L", picture.size, b"\xff\0" * (
        picture.width * picture.height // 2))


def swapped(picture: Image.Image) -> Image.Image:
    return Image.composite(ImageChops.offset(picture, -1, 0),
                           ImageChops.offset(picture, 1, 0), odd_link(picture))


def even_link_dead(picture: Image.Image) -> Image.Image:
    return Image.composite(picture, Image.new("RGB", picture.size),
                           odd_link(picture))


def cropped(picture: Image.Image) -> Image.Image:
    """The start of each line is lost."""
    return picture.crop((CROP, 0, picture.width + CROP, picture.height))


FAULTS: dict[str, Callable[[Image.Image], Image.Image]] = {
    "good": lambda picture: sent_as(VESA, picture),
    "swapped": swapped,
    "dead-link": even_link_dead,
    "jeida": lambda picture: sent_as(JEIDA, picture),
    "18-bit": lambda picture: sent_as(EIGHTEEN_BIT, picture),
    "cropped": cropped}
