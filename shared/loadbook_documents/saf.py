"""A report in the Structural Analysis Format, version 2.1.0."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from loadbook.building.forces.sections import ASSUMED
from loadbook_documents.formats import Listing
from loadbook_documents.language import language
from loadbook_documents.listing import listed
from loadbook_documents.sheets import Book

Row = Mapping[str, Any]
Objects = Sequence[Mapping[str, Any]]
Node = tuple[float, ...]

USES = {
    "A": "Domestic",
    "B": "Offices",
    "C": "Congregation",
    "D": "Shopping",
    "E": "Storage",
    "F": "Vehicle <30kN",
    "G": "Vehicle >30kN",
    "H": "Roofs",
}
# A variable action's load type, and how long it lasts.
VARIABLE = {"snow": ("Snow", "Medium"), "wind": ("Wind", "Short"), "thermal": ("Temperature", "Medium")}
RELATIONS = {"together": "Together", "independent": "Standard", "exclusive": "Exclusive"}
ULTIMATE, SERVICE = "ULS (Ultimate Limit State)", "SLS (Serviceability Limit State)"
CATEGORIES = {"STR": ULTIMATE, "GEO": ULTIMATE, "EQU": ULTIMATE, "accidental": "ALS (Accidental Limit State)"}
# The format has none for Bulgaria or Portugal.
NATIONAL_CODES = {
    "BE": "EC-NBN-EN (Belgian NA)",
    "CZ": "EC-CSN-EN (Czech NA)",
    "DE": "EC-DIN-EN (German NA)",
    "DK": "EC-DS-EN (Danish NA)",
    "FI": "EC-SFS-EN (Finnish NA)",
    "FR": "EC-NF-EN (French NA)",
    "GB": "EC-BS-EN (British NA)",
    "NL": "EC-NEN-EN (Dutch NA)",
    "NO": "EC-NS-EN (Norwegian NA)",
    "PL": "EC-PN-EN (Polish NA)",
    "SE": "EC-SS-EN (Swedish NA)",
}
STEEL = "S 235"
FORCES, MOMENTS = {"force_x": "X", "force_y": "Y", "force_z": "Z"}, {"moment_x": "Mx", "moment_y": "My"}
ON_MEMBER = {"Coordinate definition": "Relative", "Origin": "From start"}


def _kind(action: Row) -> str:
    return {"permanent": "Permanent", "accidental": "Accidental"}.get(action["type"], "Variable")


def _use(action: Row) -> str | None:
    """A crane's psi are nearest to those of storage."""
    return "E" if action["type"] == "crane" else action.get("category")


def _groups(actions: Objects) -> Iterator[Row]:
    for action in actions:
        load_type = USES[use] if (use := _use(action)) else VARIABLE.get(action["type"], (None,))[0]
        relation = "Standard" if action["type"] == "permanent" else RELATIONS[action["relation"]]
        yield {"Name": action["name"], "Load group type": _kind(action), "Relation": relation, "Load type": load_type}


def _cases(actions: Objects, descriptions: Mapping[str, str]) -> Iterator[Row]:
    """Weights are `Others`: `Self weight` would make the importer add its own."""
    for action in actions:
        load_type, duration = VARIABLE.get(action["type"], ("Others", None))
        if use := _use(action):
            load_type, duration = "Static", {"E": "Long", "H": "Short"}.get(use, "Medium")
        for case in action["cases"]:
            yield {
                "Name": case,
                "Description": descriptions.get(case, action["name"]),
                "Action type": _kind(action),
                "Load group": action["name"],
                "Load type": load_type,
                "Duration": duration,
            }


def _combinations(combinations: Objects) -> Iterator[Row]:
    for combination in combinations:
        state = combination["limit_state"]
        row: dict[str, Any] = {
            "Name": combination["name"],
            "Description": f"{state} {combination['expression']}",
            "Category": CATEGORIES.get(state, SERVICE),
            "Type": "Linear",
        }
        for number, (case, factor) in enumerate(combination["factors"].items(), 1):
            row |= {f"Load Factor {number}": factor, f"Multiplier {number}": 1, f"Load Case name {number}": case}
        yield row


def _frames_given(report: Row) -> dict[int, Row]:
    """By block. The main block's serves those that give none."""
    building = report["input"]["building"]
    blocks = enumerate((building, *building.get("blocks", ())), 1)
    return {number: block.get("frame", {}) for number, block in blocks if number == 1 or "frame" in block}


def _section(block: int, kind: str, frame: Row) -> Row:
    """One without a name is exported as the rectangle that has its area and inertia."""
    name = kind if block == 1 else f"B{block} {kind}"
    given = frame.get(kind, {"profile": ASSUMED[kind], "form_code": 1})
    area, inertia = given.get("area_cm2"), given.get("inertia_cm4")
    depth = None if "profile" in given else math.sqrt(12 * inertia / area)
    return {
        "Name": name if kind in frame else f"PLACEHOLDER {name}",
        "Material": frame.get("steel", STEEL),
        "Cross-section Type": "Parametric" if depth else "Manufactured",
        "Profile": given.get("profile"),
        "Form code": given["form_code"],
        "Shape": depth and "Rectangle",
        "Parameters [mm]": depth and f"{10 * depth:.6g};{10 * area / depth:.6g}",
        "A [m2]": area and area / 1e4,
        "Iy [m4]": inertia and inertia / 1e8,
    }


def _ends(member: Row) -> tuple[Node, Node]:
    """Rounded, so that members which meet share a node."""
    start = member["x"], member["y_start"], member["z_start"]
    end = member.get("x_end", member["x"]), member["y_end"], member["z_end"]
    first, last = (tuple(round(value, 9) + 0.0 for value in point) for point in (start, end))
    return first, last


def _normal(member: Row, is_turned: bool) -> Row:
    """The section's z lies in the frame's plane, so that the frame bends it about its strong axis."""
    run_x, run_y, rise = ((last - first) / member["length"] for first, last in zip(*_ends(member), strict=True))
    vector = (-rise, 0, run_x) if is_turned else (0, -rise, run_y)
    return {f"Coordinate {axis} [m]": part + 0.0 for axis, part in zip("XYZ", vector, strict=True)}


def structure_of(report: Row) -> dict[str, Objects]:
    given = _frames_given(report)
    turned = {row["block"] for row in report["geometry"].get("blocks", ()) if row["turn"] % 180}
    sections = {(block, kind): _section(block, kind, frame) for block, frame in given.items() for kind in ASSUMED}
    nodes: dict[Node, str] = {}
    curves: list[Row] = []
    held: dict[str, dict[str, str]] = {}
    for member in report["frames"]["members"]:
        block, is_rafter = member.get("block", 1), member["kind"] == "rafter"
        owner = block if block in given else 1
        start, end = (nodes.setdefault(point, f"N{len(nodes) + 1}") for point in _ends(member))
        curves.append(
            {
                "Name": member["member"],
                "Cross section": sections[owner, "rafter" if is_rafter else "column"]["Name"],
                "Type": "Beam" if is_rafter else "Column",
                "Nodes": f"{start};{end}",
                "Segments": "Line",
                "LCS": "Z by vector",
                "LCS Rotation [deg]": 0,
                **_normal(member, block in turned),
                "System line": "Centre",
                **{f"Analysis {axis} Eccentricity of {node} Node [mm]": 0 for axis in "YZ" for node in ("Beg", "End")},
                "Behaviour in analysis": "Standard",
            }
        )
        if member["z_start"] == 0:
            # No bracing is exported, so the bases hold each frame upright out of its plane.
            base = held.setdefault(start, dict.fromkeys(("ux", "uy", "uz", "fix", "fiy", "fiz"), "Rigid"))
            if given[owner].get("bases") != "fixed" and "Free" not in base.values():
                base["fiy" if block in turned else "fix"] = "Free"
    steels = dict.fromkeys(section["Material"] for section in sections.values())
    return {
        "StructuralMaterial": [{"Name": steel, "Type": "Steel", "Quality": steel} for steel in steels],
        "StructuralCrossSection": list(sections.values()),
        "StructuralPointConnection": [
            {"Name": name, **{f"Coordinate {axis} [m]": value for axis, value in zip("XYZ", point, strict=True)}}
            for point, name in nodes.items()
        ],
        "StructuralCurveMember": curves,
        "StructuralPointSupport": [
            {"Name": f"S{name}", "Type": "Custom", "Boundary condition": "In node", "Node": name, **base}
            for name, base in held.items()
        ],
    }


def _member_loads(frames: Row) -> Iterator[Row]:
    lengths = {member["member"]: member["length"] for member in frames["members"]}
    parts = (
        (load, axis)
        for load in frames["loads"]
        for axis in "xyz"
        if load.get(f"q{axis}_start") or load.get(f"q{axis}_end")
    )
    for number, (load, axis) in enumerate(parts, 1):
        first, last, length = load[f"q{axis}_start"], load[f"q{axis}_end"], lengths[load["member"]]
        yield {
            "Name": f"LF{number}",
            "Force action": "On beam",
            "Distribution": "Uniform" if first == last else "Trapez",
            "Direction": axis.upper(),
            "Value 1 [kN/m]": first,
            "Value 2 [kN/m]": None if first == last else last,
            "Member": load["member"],
            "Load case": load["case"],
            "Coordinate system": "Global",
            "Location": "Length",
            **ON_MEMBER,
            "Extent": "Full",
            "Start point [m]": load["start"] / length,
            "End point [m]": load["end"] / length,
            "Eccentricity ey [mm]": 0,
            "Eccentricity ez [mm]": 0,
        }


def _point_loads(frames: Row, kind: str, unit: str, directions: Mapping[str, str]) -> Iterator[Row]:
    lengths = {member["member"]: member["length"] for member in frames["members"]}
    parts = ((load, key) for load in frames.get("point_loads", ()) for key in directions if load[key])
    for number, (load, key) in enumerate(parts, 1):
        yield {
            "Name": f"{kind}{number}",
            "Type": "Standard",
            "Direction": directions[key],
            "Force action": "On beam",
            "Reference member": load["member"],
            f"Value [{unit}]": load[key],
            "Load case": load["case"],
            "Coordinate system": "Global",
            **ON_MEMBER,
            "Position x [m]": load["position"] / lengths[load["member"]],
            "Repeat (n)": 1,
        }


def _temperatures(frames: Row) -> Iterator[Row]:
    for number, row in enumerate(frames["temperatures"], 1):
        yield {
            "Name": f"LT{number}",
            "Force action": "On beam",
            "Variation": "Constant",
            "deltaT [°C]": row["delta_t_u"],
            "Member": row["member"],
            "Load case": row["case"],
            **ON_MEMBER,
            "Start point [m]": 0,
            "End point [m]": 1,
        }


def write_saf(report: Row, listing: Listing = "all") -> bytes:
    book, project, frames, tables = Book(), report["project"], report["frames"], report["combinations"]
    sheets: dict[str, Objects] = structure_of(report) if frames else {}
    sheets["StructuralLoadGroup"] = list(_groups(tables["actions"]))
    descriptions = {case["name"]: case["description"] for case in report["load_cases"] if "description" in case}
    sheets["StructuralLoadCase"] = list(_cases(tables["actions"], descriptions))
    combinations, note = listed(report, listing, language("en"))
    sheets["StructuralLoadCombination"] = list(_combinations(combinations))
    if frames:
        sheets["StructuralPointAction"] = list(_point_loads(frames, "F", "kN", FORCES))
        sheets["StructuralPointMoment"] = list(_point_loads(frames, "M", "kNm", MOMENTS))
        sheets["StructuralCurveAction"] = list(_member_loads(frames))
        sheets["StructuralCurveActionThermal"] = list(_temperatures(frames))
    book.add("Project", None, [("Name", project["name"]), ("Project nr", project.get("number"))], (28, 60))
    description = f"Input {report['fingerprint'][:16]}. Members carry in-plane loads only: none from the gables."
    model = {
        "Name": project["name"],
        "Description": f"{description} {note}".strip(),
        "Source application": f"loadbook {report['version']}",
        "Global coordinate system": "Z vertical",
        "LCS of cross-section": "ZYX",
        "System of units": "Metric",
        "National code": NATIONAL_CODES.get(report["annex"]["code"], "EC-Standard-EN"),
        "SAF Version": "2.1.0",
    }
    book.add("Model", None, model.items(), (28, 60))
    for name, objects in sheets.items():
        if objects:
            headers = list(max(objects, key=lambda one: len(one)))
            book.add(name, headers, ([one.get(header) for header in headers] for one in objects))
    return book.close()
