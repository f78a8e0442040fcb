"""Reading a report's load polygons, by geometry that shares no code with the library's."""

import math

import numpy as np
from shapely import Point, Polygon

from tests.support.cases import pick


def depth_at(report, case, x, y):
    """The load of a case at a point on plan. On a border between polygons, the greater."""
    found = [0.0]
    for load in pick(report, f"load_cases[name={case}].loads")[0]:
        corners = np.array(load["polygon"])[:, :2]
        if Polygon(corners).distance(Point(x, y)) < 1e-9:
            values = load.get("values") or [load["value"]] * len(corners)
            plane = np.linalg.lstsq(np.column_stack((corners, np.ones(len(corners)))), values)[0]
            found.append(plane @ (x, y, 1))
    return max(found)


def cpe_at(report, theta, point, layout="plain"):
    """The zone at a point in space, with its coefficients."""
    found = []
    for row in pick(report, f"wind.zones[theta={theta},layout={layout}]"):
        corners = np.array(row["polygon"])
        normal = normal_of(corners)
        flattened = np.delete(np.vstack((corners, point)), np.argmax(np.abs(normal)), axis=1)
        is_in_plane = abs(normal @ (point - corners[0])) < 1e-3 * np.linalg.norm(normal)
        if is_in_plane and Polygon(flattened[:-1]).contains(Point(flattened[-1])):
            found.append((row["zone"], round(row["cp_min"], 4), round(row["cp_max"], 4)))
    (only,) = found
    return only


def normal_of(polygon):
    """As long as twice the polygon's area."""
    corners = np.array(polygon)
    return np.cross(corners, np.roll(corners, -1, axis=0)).sum(axis=0)


def force_of(load):
    """Triangle by triangle, with the mean of the corner values."""
    corners, values = np.array(load["polygon"]), load.get("values") or [load["value"]] * len(load["polygon"])
    total = 0.0
    for index in range(1, len(corners) - 1):
        (a, b, c), (d, e, f) = corners[index] - corners[0], corners[index + 1] - corners[0]
        normal = (b * f - c * e, c * d - a * f, a * e - b * d)
        area = (abs(normal[2]) if load["basis"] == "plan" else math.hypot(*normal)) / 2
        total += area * (values[0] + values[index] + values[index + 1]) / 3
    return total * np.array(load["direction"])


def concentrated(case):
    """The force of each point and line load of a case, with the point where it acts."""
    for row in case.get("point_loads", ()):
        yield np.array([row[f"force_{axis}"] for axis in "xyz"]), np.array([row[axis] for axis in "xyz"])
    for row in case.get("line_loads", ()):
        start, end = (np.array([row[axis + end] for axis in "xyz"]) for end in ("", "_end"))
        yield np.array([row[f"q_{axis}"] for axis in "xyz"]) * np.linalg.norm(end - start), (start + end) / 2
