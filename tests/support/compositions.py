"""Seeded buildings of several blocks, and the same buildings mirrored and turned."""

import random

from tests.support.buildings import ROOFS

WALLS = ("front", "right", "back", "left")


def _roof(draw, width, kinds):
    kind = draw.choice(kinds)
    roof = {"type": kind, **{name: value for name, value in ROOFS[kind](draw, width).items() if value is not None}}
    if kind != "vaulted" and "parapet_height" not in roof and draw.random() < 0.4:
        roof["overhang"] = draw.choice([0.4, 1.3])
    return roof


def _wing(draw, main, wall):
    """Against one wall, and no longer than it."""
    room = main["length"] if wall in ("front", "back") else main["width"]
    along, out = room * draw.choice([1, draw.uniform(0.4, 0.8)]), draw.uniform(5, 10)
    start = (room - along) * draw.choice([0, 1, draw.random()])
    x, y = {
        "front": (start, -out),
        "back": (start, main["width"]),
        "left": (-out, start),
        "right": (main["length"], start),
    }[wall]
    turn = draw.choice([0, 90, 180, 270])
    length, width = (along, out) if (wall in ("front", "back")) == (turn % 180 == 0) else (out, along)
    block = {
        "x": x,
        "y": y,
        "turn": turn,
        "length": length,
        "width": width,
        "frame_spacing": length / draw.randint(1, 3),
    }
    block["eaves_height"] = draw.choice(
        [main["eaves_height"], draw.uniform(3, 5), draw.uniform(3, 5), draw.uniform(9, 12)]
    )
    if draw.random() < 0.2:
        return {
            **block,
            "roof": {"type": draw.choice(["monopitch", "duopitch"]), "pitch": draw.uniform(2, 14)},
            "canopy": {},
        }
    return {
        **block,
        "roof": _roof(draw, width, ("flat", "monopitch", "duopitch", "hipped" if length > width else "flat")),
    }


def composition(seed):
    """A main block with up to three wings, and perhaps a penthouse, a canopy on a wall or open walls."""
    draw = random.Random(f"composition {seed}")
    width = draw.uniform(12, 20)
    main = {"length": width * draw.uniform(1.3, 2), "width": width, "eaves_height": draw.uniform(6, 8)}
    main |= {"roof": _roof(draw, width, tuple(ROOFS)), "frame_spacing": main["length"] / 3, "purlin_spacing": 1.5}
    *sides, free = draw.sample(WALLS, draw.randint(2, 4))
    blocks = [_wing(draw, main, wall) for wall in sides]
    if main["roof"]["type"] == "flat":
        top = {"x": 4, "y": 3, "length": 6, "width": 5, "eaves_height": main["eaves_height"] + 3}
        blocks.append({**top, "roof": {"type": "flat"}})
    if (extra := draw.random()) < 0.3:
        main["wall_canopies"] = [{"wall": free, "level": 3, "projection": 2, "width": 6, "position": 5}]
    elif extra < 0.5:
        area = main["eaves_height"] * (main["length"] if free in ("front", "back") else width)
        main["openings"] = [{"wall": free, "area": 0.6 * area, "state": "always-open"}]
    return {
        "project": {"name": f"Composition {seed}"},
        "site": {
            "annex": "EN",
            "altitude": 100,
            "wind": {"vb0": 25, "terrain": "II"},
            "snow": {"sk": 0.9, "exceptional_drifts": seed % 2 == 0},
        },
        "building": {**main, "blocks": blocks},
        "permanent": {"roof": [{"load": 0.3}], "walls": [{"load": 0.2}], "structure": 0.2},
    }


def _extent(block):
    return (block["width"], block["length"]) if block.get("turn", 0) % 180 else (block["length"], block["width"])


def mirrored(request):
    """Left becomes right."""
    main = dict(request["building"])
    length, other = main["length"], {"left": "right", "right": "left"}
    main["blocks"] = [
        {**block, "x": length - block["x"] - _extent(block)[0], "turn": -block.get("turn", 0) % 360}
        for block in main["blocks"]
    ]
    for key in ("openings", "wall_canopies"):
        main[key] = [
            {**one, "wall": other[one["wall"]]}
            if one["wall"] in other
            else {**one, **({"position": length - one["position"]} if "position" in one else {})}
            for one in main.get(key, ())
        ]
    return {**request, "building": main}


def from_a_wing(request):
    """The same blocks, turned back until the first wing can be the main block. Also gives that turn."""
    main = {key: value for key, value in request["building"].items() if key != "blocks"}
    wing, *others = request["building"]["blocks"]
    blocks = [{**wing, "purlin_spacing": main["purlin_spacing"]}, {**main, "x": 0, "y": 0}, *others]
    for _ in range(wing["turn"] // 90):
        blocks = [
            {**block, "x": block["y"], "y": -block["x"] - _extent(block)[0], "turn": (block.get("turn", 0) - 90) % 360}
            for block in blocks
        ]
    first = {key: value for key, value in blocks[0].items() if key not in ("x", "y", "turn")}
    further = [{**block, "x": block["x"] - blocks[0]["x"], "y": block["y"] - blocks[0]["y"]} for block in blocks[1:]]
    return {**request, "building": {**first, "blocks": further}}, wing["turn"]
