"""What must hold for any building of several blocks. The geometry here is worked out from the JSON alone."""

import math
from collections import defaultdict
from functools import cache

import numpy as np
import pytest
from shapely import Point, Polygon, union_all

import loadbook
from tests.support.buildings import ROOFS, ROUNDS, design_loads, sample
from tests.support.compositions import composition, from_a_wing, mirrored
from tests.support.inputs import changed
from tests.support.loads import concentrated, force_of, normal_of
from tests.support.steps import assert_steps_hold

# An overhang above a lower roof, a hipped overhang beside a block, and a column that a canopy shares.
ONCE_WRONG = (126, 138, 110)
each_seed = pytest.mark.parametrize("seed", [*range(10 * ROUNDS), *ONCE_WRONG])


@cache
def report_of(seed):
    return loadbook.report(composition(seed))


def flattened(polygon):
    return Polygon(np.delete(polygon, np.argmax(np.abs(normal_of(polygon)) * (1, 1, 1e6)), axis=1))


@each_seed
def test_the_zones_of_each_layout_tile_the_exposed_faces(seed):
    report = report_of(seed)
    assert_steps_hold(report["steps"])
    faces, layouts = defaultdict(list), defaultdict(lambda: defaultdict(list))
    for face in report["geometry"]["faces"]:
        faces[face["face"]].append(flattened(face["polygon"]))
    for zone in report["wind"]["zones"]:
        if zone["surface"] != "parapet":
            layouts[zone["theta"], zone["layout"]][zone["face"]].append(flattened(zone["polygon"]))
    for layout, zones in layouts.items():
        for name in {*faces, *zones}:
            face, covered = (union_all(pieces[name], grid_size=1e-7) for pieces in (faces, zones))
            assert face.symmetric_difference(covered, grid_size=1e-7).area < 1e-3, (layout, name)
            assert sum(zone.area for zone in zones[name]) == pytest.approx(face.area, abs=1e-3), (layout, name)


@each_seed
def test_the_roofs_cover_the_plan_and_no_wall_is_inside_a_block(seed):
    report = report_of(seed)
    roofs = union_all([flattened(face["polygon"]) for face in report["geometry"]["faces"] if "roof" in face["face"]])
    for block in report["geometry"]["blocks"]:
        size = (block["length"], block["width"])[:: -1 if block["turn"] % 180 else 1]
        plan = Polygon(np.array([(0, 0), (1, 0), (1, 1), (0, 1)]) * size + (block["x"], block["y"]))
        assert plan.difference(roofs).area < 1e-4
        eaves = min(z for _, z in block["profile"])
        for face in report["geometry"]["faces"] if not (block["is_canopy"] or block["host"]) else ():
            x, y, z = np.mean(face["polygon"], axis=0)
            is_within = plan.buffer(1e-6).contains(Point(x, y)) and z < eaves - 1e-6
            assert not is_within or face["block"] == block["block"] or "roof" in face["face"], face


@each_seed
def test_member_loads_add_up_to_the_surface_loads(seed):
    report = report_of(seed)
    blocks = report["geometry"]["blocks"]
    on_members = defaultdict(lambda: np.zeros(3))
    for row in report["frames"]["loads"]:
        mean = np.array([row.get(f"q{axis}_start", 0) + row.get(f"q{axis}_end", 0) for axis in "xyz"]) / 2
        on_members[row["case"]] += mean * (row["end"] - row["start"])
    for case in report["load_cases"]:
        whole = sum(map(force_of, case["loads"])) + sum(force for force, _ in concentrated(case))
        assert whole == pytest.approx([case[f"force_{axis}"] for axis in "xyz"], abs=1e-4)
        carried = np.zeros(3)
        for load in case["loads"]:
            number, _, name = load["face"].partition("-") if load["face"].startswith("B") else ("B1", "", load["face"])
            block = blocks[int(number[1:]) - 1]
            bearer = blocks[block["host"] - 1] if block["host"] else block
            ridge = bearer["turn"] % 180 // 90
            is_gable = name in ("left", "right") and not block["host"]
            on_a_gable = block["is_canopy"] and (block["turn"] - bearer["turn"]) % 180
            if not (is_gable or on_a_gable):
                carried += force_of(load) * (np.arange(3) != ridge)
        assert on_members[case["name"]][2] == pytest.approx(carried[2], abs=1e-3), case["name"]
        # A wing's roof that runs on over another block is carried by that block's frames, in their plane.
        if not any(block["turn"] % 180 for block in blocks):
            assert on_members[case["name"]] == pytest.approx(carried, abs=1e-3), case["name"]


def resultants(report, turn=0, mirror=1):
    """Of each action's cases, without their names."""
    cos, sin = round(math.cos(math.radians(turn))), round(math.sin(math.radians(turn)))
    found = defaultdict(list)
    for case in report["load_cases"]:
        x, y = case["force_x"], case["force_y"]
        found[case["action"]].append((mirror * (x * cos - y * sin), x * sin + y * cos, case["force_z"]))
    return found


def assert_alike(first, second, **movement):
    wanted, found = resultants(first), resultants(second, **movement)
    assert set(found) == set(wanted)
    for action, forces in wanted.items():
        gaps = np.abs(np.array(forces)[:, None] - np.array(found[action])).max(axis=2)
        assert max(gaps.min(axis=0).max(), gaps.min(axis=1).max()) < 1e-3, action
    own, other = (
        {key: value for key, value in design_loads(report).items() if key[0] in ("roof", "wall", "rafter", "purlin")}
        for report in (first, second)
    )
    assert other == pytest.approx(own, abs=1e-4)


@each_seed
def test_a_mirrored_building_gets_mirrored_loads(seed):
    assert_alike(report_of(seed), loadbook.report(mirrored(composition(seed))), mirror=-1)


@each_seed
def test_a_turned_building_gets_turned_loads_whichever_block_comes_first(seed):
    request = changed(composition(seed), building__wall_canopies=[])
    other, turn = from_a_wing(request)
    assert_alike(loadbook.report(request), loadbook.report(other), turn=turn)


@pytest.mark.parametrize("kind", [kind for kind in ROOFS if kind != "hipped"])
def test_a_box_described_as_two_flush_blocks_gets_no_less(kind):
    for request in sample(kind, 3, 2):
        bay = request["building"]["length"] / 4
        box = changed(request, building__frame_spacing=bay)
        rest = {**box["building"], "x": bay, "y": 0, "length": 3 * bay}
        whole, split = (
            design_loads(loadbook.report(one))
            for one in (box, changed(box, building__length=bay, building__blocks=[rest]))
        )
        assert [key for key, value in whole.items() if split[key] < value - 1e-6] == []
