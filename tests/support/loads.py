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
