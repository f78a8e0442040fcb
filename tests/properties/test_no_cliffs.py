"""A tiny change of a length or a pitch drops no load sharply, except at a threshold that a warning names."""

import pytest

import loadbook
from tests.support.buildings import ROOFS, building, design_loads, sample
from tests.support.inputs import changed, codes

SHARP, TINY, HALVINGS = 0.05, 1e-4, 11
# The warnings that give the value on the other side of a threshold.
THRESHOLDS = {
    "pitch-near-threshold": "Roofs below 5 degrees are flat, EN 1991-1-4 7.2.3.",
    "friction-near-threshold": "Friction may be left out up to a ratio of 4, EN 1991-1-4 5.3(4).",
    "cscd-near-threshold": "Below 15 m the structural factor is 1, EN 1991-1-4 6.2.",
    "wall-near-open": "A wall over 30 % open is outside EN 1991-1-4 7.2.9.",
    "opening-near-whole-wall": "An opening that takes its whole wall is no door.",
    "opening-takes-whole-wall": "The same, from the other side.",
    "coefficient-near-threshold": "A table or chart has a second value for a zone over part of its range.",
    "sliding-snow-near-threshold": "Snow slides from above 15 degrees, EN 1991-1-3 5.3.6.",
    "sliding-snow-fades": "From 60 degrees the upper slope is bare, and 0.8 is taken to slide.",
    "lower-roof-near-threshold": "The lower roof's own snow slides from above 15 degrees too.",
    "obstruction-near-step": "An obstruction over 1 m high and 2 m wide is a step, EN 1991-1-3 B4.",
    "lee-slope-near-threshold": "Behind a steep or narrow slope, the leeward one is a monopitch roof.",
    "overhang-near-threshold": "An overhang deeper than e/10 is also a canopy.",
    "inset-near-threshold": "An upper storey that is set back less than 0.2 e has suction at its foot.",
    "step-near-threshold": "A German step drifts only above 0.5 m.",
    "roof-load-near-threshold": "A French roof has no imposed load from 15 % on.",
    "low-slope-near-threshold": "An annex adds snow below some slope.",
}
TALLER = {"wall": "front", "height": 12, "width": 14, "upper_slope_width": 7}
BOX = {"x": 4, "y": 3, "length": 5, "width": 3, "height": 2}
DYNAMICS = {"frequency": 3, "damping": "steel-building"}
PITCHES = {
    "monopitch": (0.5, 70),
    "duopitch": (-20, 70),
    "hipped": (5, 40),
    "multispan": (0.5, 45),
    "sawtooth": (1, 50),
}


def drops(one, other):
    """How much lower each load is on either side, as a share of the greatest of its quantity."""
    loads = design_loads(one), design_loads(other)
    sizes = {}
    for (quantity, *_), value in (*loads[0].items(), *loads[1].items()):
        sizes[quantity] = max(sizes.get(quantity, 1e-9), abs(value))
    return {key: (loads[0][key] - loads[1][key]) / sizes[key[0]] for key in loads[0].keys() & loads[1].keys()}


def assert_no_cliff(below, above, where):
    sharp = {key: drop for key, drop in drops(below, above).items() if abs(drop) > SHARP}
    for key, drop in sharp.items():
        assert codes(above if drop > 0 else below) & set(THRESHOLDS), (where, key, drop)
    return bool(sharp)


def search(request, path, low, high):
    """Halve the range towards its greatest change, and judge what is left."""

    def at(value):
        return value, loadbook.report(changed(request, **{path: value}))

    def change(first, last):
        return max(map(abs, drops(first[1], last[1]).values()))

    ends = at(low), at(high)
    for _ in range(HALVINGS):
        if change(*ends) < SHARP:
            return
        middle = at((ends[0][0] + ends[1][0]) / 2)
        ends = max((ends[0], middle), (middle, ends[1]), key=lambda pair: change(*pair))
    assert_no_cliff(ends[0][1], ends[1][1], (request["project"], path, ends[0][0]))


def across(request, path, value):
    below, above = (loadbook.report(changed(request, **{path: value + step})) for step in (-TINY, TINY))
    return assert_no_cliff(below, above, (request["project"], path, value))


@pytest.mark.parametrize("kind", ROOFS)
@pytest.mark.parametrize("size", ["length", "width", "eaves_height"])
def test_sizes(size, kind):
    for request in sample(kind, len(size)):
        start = request["building"][size]
        reach = {"length": 2.5, "width": 1.15, "eaves_height": 3}[size]
        for step in range(3):
            search(request, f"building.{size}", start * reach ** (step / 3), start * reach ** ((step + 1) / 3))


@pytest.mark.parametrize("kind", PITCHES)
def test_pitches_at_the_rows_of_the_tables(kind):
    low, high = PITCHES[kind]
    rows = [pitch for pitch in (-15, -5, 0, 1.71836, 5, 15, 30, 45, 60) if low < pitch < high]
    for turn, pitch in enumerate(rows):
        for request in [building(kind, "FR")] if pitch == 1.71836 else sample(kind, turn):
            across(changed(request, building__roof__hip_pitch=None), "building.roof.pitch", pitch)


@pytest.mark.parametrize("ratio", [0.1, 0.2, 0.3])
def test_vaults_at_the_ends_of_the_chart_s_branches(ratio):
    for request in sample("vaulted", round(10 * ratio)):
        across(request, "building.roof.rise", ratio * request["building"]["width"])


@pytest.mark.parametrize("kind", ROOFS)
def test_the_height_of_what_snow_drifts_against(kind):
    for request in sample(kind, 4):
        eaves = request["building"]["eaves_height"]
        search(
            changed(request, snow__neighbours=[{**TALLER, "wall": "left"}]),
            "snow.neighbours.0.height",
            eaves + 0.1,
            eaves + 6,
        )
        search(changed(request, snow__obstructions=[BOX]), "snow.obstructions.0.height", 0.2, 3)


@pytest.mark.parametrize(
    ("given", "path", "value"),
    [
        ({"building.roof": {"type": "duopitch"}}, "building.roof.pitch", 5),
        ({"building.eaves_height": 3, "building.width": 30}, "building.length", 20),
        (
            {"building.dynamics": DYNAMICS, "building.frame_spacing": None, "building.length": 90},
            "building.eaves_height",
            15,
        ),
        (
            {"building.openings": [{"wall": "left", "area": 27, "position": 7.5, "width": 5}]},
            "building.eaves_height",
            6,
        ),
        (
            {"building.openings": [{"wall": "front", "area": 0.99 * 180}], "permanent.walls": [{"load": 2}]},
            "building.eaves_height",
            6,
        ),
        ({"snow.neighbours": [TALLER]}, "snow.neighbours.0.upper_pitch", 15),
        ({"snow.neighbours": [TALLER]}, "snow.neighbours.0.upper_pitch", 60),
        ({"snow.neighbours": [TALLER], "building.roof": {"type": "duopitch"}}, "building.roof.pitch", 15),
        ({"snow.obstructions": [BOX], "site.snow.sk": 0.5}, "snow.obstructions.0.height", 1),
        ({"snow.obstructions": [{**BOX, "length": 1}], "site.snow.sk": 0.5}, "snow.obstructions.0.width", 2),
    ],
)
def test_each_threshold_is_a_cliff_that_is_warned_of(given, path, value):
    box = {"length": 30, "width": 15, "eaves_height": 6, "roof": {"type": "flat"}, "frame_spacing": 6}
    assert across(changed(building("flat", "EN"), building=box, sheeting=None, **given), path, value)
