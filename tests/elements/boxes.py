"""Box girders for tests, by their dimensions in millimetres."""

import random

from tests.document.shapes import beam, draped, mm, view_of

# The outer webs lean 3 in 4, so that one of 400 is 500 wide.
SLOPED = mm(
    height=2000, width=8000, top_width=15000, top_thickness=200, bottom_thickness=200, web_width=300
) | {
    "cells": 3,
    "outer_web_width": "400 mm",
    "web_slope": {"horizontal": 3, "vertical": 4},
    "overhang": mm(tip_thickness=250, root_thickness=400),
}
BRIDGE = {
    "height": "6.25 ft",
    "top_width": "58.8 ft",
    "width": "44 ft",
    "width_under_deck": "49.2 ft",
    "top_thickness": "8.5 in",
    "bottom_thickness": "7 in",
    "cells": 4,
    "web_width": "12 in",
    "web_spacing": "11.5 ft",
    "overhang": {"tip_thickness": "8 in", "root_thickness": "12 in"},
}


def view_with(box, tendons=None, units="SI", **changes):
    tendons = tendons or {"T": draped((16, 20))}
    return view_of(**beam(section={"box": box}, tendons=tendons, **changes), units=units)


def any_box(seed):
    """Each key that may be left out is so in some."""
    dice = random.Random(seed)
    cells, height, lean = (
        dice.choice([1, 1, 2, 3, 4, 6, 9]),
        dice.randrange(1300, 3500),
        dice.choice([0, 1, 2, 4]) / 8,
    )
    width = cells * dice.randrange(2200, 3500) + 1500
    box = {"cells": cells} | mm(height=height, width=width, web_width=dice.randrange(250, 450))
    box |= mm(top_thickness=(root := dice.randrange(180, 300)), bottom_thickness=dice.randrange(150, 300))
    if dice.random() < 0.8:
        box |= mm(top_width=width + height + dice.randrange(1500, 6000))
        if dice.random() < 0.7:
            root = dice.randrange(220, 500)
            box["overhang"] = mm(tip_thickness=dice.choice([root, 200]), root_thickness=root)
    if lean and dice.random() < 0.5:
        box["web_slope"] = {"horizontal": 1, "vertical": 1 / lean}
    elif lean:
        box |= mm(width_under_deck=width + 2 * lean * (height - root))
    if cells > 1 and dice.random() < 0.5:
        box |= mm(outer_web_width=dice.randrange(300, 500))
    if cells > 2 and dice.random() < 0.5:
        box["web_spacing"] = [f"{dice.randrange(1800, 2300)} mm" for _ in range(cells - 2)]
    if dice.random() < 0.6:
        box["top_fillet"] = mm(width=dice.randrange(100, 500), height=dice.randrange(80, 250))
    if dice.random() < 0.4:
        box["bottom_fillet"] = f"{dice.randrange(80, 200)} mm"
    return box
