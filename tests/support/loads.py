"""Reading a report's load polygons, by geometry that shares no code with the library's."""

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
        normal = np.cross(corners, np.roll(corners, -1, axis=0)).sum(axis=0)
        flattened = np.delete(np.vstack((corners, point)), np.argmax(np.abs(normal)), axis=1)
        is_in_plane = abs(normal @ (point - corners[0])) < 1e-3 * np.linalg.norm(normal)
        if is_in_plane and Polygon(flattened[:-1]).contains(Point(flattened[-1])):
            found.append((row["zone"], round(row["cp_min"], 4), round(row["cp_max"], 4)))
    (only,) = found
    return only
