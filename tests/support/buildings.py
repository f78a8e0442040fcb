"""Seeded ordinary buildings of every roof type, on sites of every annex."""

import os
import random

import loadbook

# Set PROPERTY_ROUNDS to search further than the tests do.
ROUNDS = int(os.environ.get("PROPERTY_ROUNDS", "1"))
SITES = {
    "EN": {"wind": {"vb0": 25, "terrain": "II"}, "snow": {"sk": 0.9, "exceptional_drifts": True}},
    "BE": {"wind": {"zone": 25, "terrain": "II"}, "snow": {}},
    "BG": {"wind": {"zone": "Sofia", "terrain": "III"}, "snow": {"zone": "Sofia"}},
    "CZ": {"wind": {"zone": "II", "terrain": "II"}, "snow": {"zone": "III"}, "use_recommended": True},
    "DE": {"wind": {"zone": 2, "terrain": "inland"}, "snow": {"zone": 2}},
    "FR": {"wind": {"zone": 2, "terrain": "IIIa"}, "snow": {"zone": "B2"}},
    "NL": {"wind": {"zone": "II", "terrain": "rural"}, "snow": {}, "use_recommended": True},
    "NO": {"wind": {"vb0": 24, "terrain": "II"}, "snow": {"zone": "Bergen"}},
    "GB": {
        "wind": {"vb0": 23, "terrain": "country", "distance_to_shore_km": 10},
        "snow": {"zone": 3},
        "use_recommended": True,
    },
    "SE": {"wind": {"vb0": 24, "terrain": "II"}, "snow": {"zone": 2.5}, "use_recommended": True},
    "DK": {"wind": {"zone": "inland", "terrain": "II"}, "snow": {}, "use_recommended": True},
    "FI": {"wind": {"zone": "mainland", "terrain": "II"}, "snow": {"sk": 2.5}},
    "PT": {"wind": {"zone": "A", "terrain": "II"}, "snow": {"zone": "Z1"}},
    "PL": {"wind": {"zone": 1, "terrain": "II"}, "snow": {"zone": 3}},
}
ROOFS = {
    "flat": lambda draw, width: {"parapet_height": draw.choice([None, draw.uniform(0.2, 1.5)])},
    "monopitch": lambda draw, width: {"pitch": draw.uniform(1, 25)},
    "duopitch": lambda draw, width: {"pitch": draw.choice([draw.uniform(-12, 12), draw.uniform(2, 50)])},
    "hipped": lambda draw, width: {"pitch": (pitch := draw.uniform(8, 40)), "hip_pitch": pitch + 8},
    "multispan": lambda draw, width: {"pitch": draw.uniform(2, 35), "spans": draw.randint(2, 3)},
    "sawtooth": lambda draw, width: {"pitch": draw.uniform(10, 30), "spans": draw.randint(2, 3)},
    "vaulted": lambda draw, width: {"rise": width * draw.uniform(0.06, 0.4)},
}
SIGNS = {"max": 1, "min": -1}
SHEET = loadbook.example("hall")["sheeting"]


def building(kind, annex, seed=0):
    draw = random.Random(f"{kind} {annex} {seed}")
    width = draw.uniform(10, 22)
    roof = {name: value for name, value in ROOFS[kind](draw, width).items() if value is not None}
    request = {
        "project": {"name": f"{kind} {annex} {seed}"},
        "site": {"annex": annex, "altitude": 120, "temperature": {"t_max": 35, "t_min": -20}, **SITES[annex]},
        "building": {
            "length": width * draw.uniform(1.2, 2.5),
            "width": width,
            "eaves_height": draw.uniform(5, 9),
            "roof": {"type": kind, **roof},
            "frame_spacing": draw.uniform(6, 9),
            "gable_post_spacing": 4,
            "girt_spacing": 1.5,
            "purlin_spacing": 1.2,
        },
        "permanent": {"roof": [{"load": 0.25}], "walls": [{"load": 0.2}], "structure": 0.2},
    }
    return request if kind == "vaulted" else {**request, "sheeting": SHEET}


def sample(kind, turn, count=1):
    """`count` buildings of a roof type. Successive turns go round the annexes, starting at another for each type."""
    annexes, first = list(SITES), turn + list(ROOFS).index(kind)
    return [building(kind, annexes[(first + step) % len(annexes)], step) for step in range(count * ROUNDS)]


def design_loads(report):
    """Every governing value, as its size in its own direction, with those of the sheet."""
    values = {
        (row["quantity"], row["extreme"], row["limit_state"]): max(row["value"] * SIGNS[row["extreme"]], 0)
        for row in report["combinations"]["governing"]
    }
    for extreme, key in (("max", "q_ed_down"), ("min", "q_ed_up")) if report["sheeting"] else ():
        values["sheet", extreme, "STR"] = max(zone[key] for zone in report["sheeting"]["zones"])
    for row in report["frames"]["foundations"] if report["frames"] else ():
        if row["governs"] == "compression":
            key = "base", "max", row["limit_state"]
            values[key] = max(values.get(key, 0), row["r_z"])
    return values
