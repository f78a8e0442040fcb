"""A report's frames solved by PyNite, from the report's tables alone."""

import random

import numpy as np
from Pynite import FEModel3D

from tests.support.buildings import sample
from tests.support.inputs import changed

MODULUS, EXPANSION = 210e6, 12e-6
PROFILES = ("IPE240", "IPE360", "IPE550", "HEA200", "HEB300", "HEM240")


def framed(kind, bases):
    """Seeded buildings of a roof type, with random sections and three frames."""
    for request in sample(kind, len(bases)):
        draw = random.Random(f"{request['project']['name']} {bases}")
        sections = {member: {"profile": draw.choice(PROFILES)} for member in ("column", "rafter")}
        spacing = request["building"]["length"] * draw.uniform(0.5, 0.7)
        yield changed(request, building__frame={"bases": bases, **sections}, building__frame_spacing=spacing)


class Solved:
    """Each frame lies in PyNite's XY plane. PyNite has no thermal load, so a member's expansion is applied as the
    forces that would hold it, and taken out of its axial force again.
    """

    def __init__(self, report, cases, frames=None):
        tables, self.model, self.held = report["frames"], FEModel3D(), {}
        self.turned = {row["block"] for row in report["geometry"]["blocks"] if row["turn"] % 180}
        self.members = {row["member"]: row for row in tables["members"] if not frames or row["frame"] in frames}
        self.blocks = [report["input"]["building"], *report["input"]["building"]["blocks"]]
        self.model.add_material("steel", MODULUS, 81e6, 0.3, 0)
        for row in tables["sections"]:
            inertia = row["inertia_cm4"] / 1e8
            self.model.add_section(f"{row['block']} {row['kind']}", row["area_cm2"] / 1e4, inertia, inertia, inertia)
        for row in self.members.values():
            self._add_member(row)
        for rows, add in (
            (tables["loads"], self._add_line),
            (tables["point_loads"], self._add_point),
            (tables["temperatures"], self._add_temperature),
        ):
            for row in rows:
                if row["case"] in cases and row["member"] in self.members:
                    add(row)
        for case in cases:
            self.model.add_load_combo(case, {case: 1})
        self.model.analyze_linear(check_stability=False)

    def _add_member(self, row):
        is_turned, nodes = row["block"] in self.turned, []
        frame = self.blocks[row["block"] - 1].get("frame") if row["block"] <= len(self.blocks) else None
        is_fixed = (frame or self.blocks[0].get("frame", {})).get("bases") == "fixed"
        for x, y, z in ((row["x"], row["y_start"], row["z_start"]), (row["x_end"], row["y_end"], row["z_end"])):
            # Planes stand far apart.
            point = np.round((x, z, y + 5000) if is_turned else (y, z, x), 7) + 0.0
            nodes.append(str(point))
            if nodes[-1] not in self.model.nodes:
                self.model.add_node(nodes[-1], *point)
                self.model.def_support(nodes[-1], z == 0, z == 0, True, True, True, z == 0 and is_fixed)
        kind = "rafter" if row["kind"] == "rafter" else "column"
        self.model.add_member(row["member"], *nodes, "steel", f"{row['block']} {kind}")

    def _add_line(self, row):
        end = min(row["end"], self.model.members[row["member"]].L())
        for way, key in (("FX", "qx"), ("FX", "qy"), ("FY", "qz")):
            values = row.get(f"{key}_start", 0), row.get(f"{key}_end", 0)
            if any(values):
                self.model.add_member_dist_load(row["member"], way, *values, row["start"], end, row["case"])

    def _add_point(self, row):
        position = min(row["position"], self.model.members[row["member"]].L())
        parts = {"FX": row["force_x"] + row["force_y"], "FY": row["force_z"], "MZ": row["moment_x"] - row["moment_y"]}
        for way, value in parts.items():
            if value:
                self.model.add_member_pt_load(row["member"], way, value, position, row["case"])

    def _add_temperature(self, row):
        member = self.model.members[row["member"]]
        force = self.held[row["member"], row["case"]] = MODULUS * member.section.A * EXPANSION * row["delta_t_u"]
        for node, sign in ((member.i_node, -1), (member.j_node, 1)):
            for way, part in zip(("FX", "FY"), member.T()[0], strict=False):
                self.model.add_node_load(node.name, way, sign * force * part, row["case"])

    def reaction(self, column, case):
        """Across the frame, upward, and turning from across to upward."""
        node = self.model.members[column].i_node
        return node.RxnFX[case], node.RxnFY[case], node.RxnMZ[case]

    def forces(self, name, position, case):
        """N, V and M with the report's signs."""
        member = self.model.members[name]
        x, upright = min(position, member.L()), member.T()[2, 2]
        pull = -member.axial(x, case) - self.held.get((name, case), 0)
        return pull, upright * member.shear("Fy", x, case), -upright * member.moment("Mz", x, case)

    def displacement(self, name, position, case):
        """Across the frame and upward, in mm."""
        member = self.model.members[name]
        local = [member.deflection(way, min(position, member.L()), case) for way in ("dx", "dy")]
        return 1000 * (local @ member.T()[:2, :2])
