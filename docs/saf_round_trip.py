"""From a building to design forces: export SAF, analyse each load case, and let loadbook find the envelope."""

import io

from Pynite import FEModel3D
from python_calamine import CalamineWorkbook

import loadbook
from loadbook_documents.render import render


def read_saf(data):
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    tables = {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names[2:]}
    return {name: [dict(zip(header, row, strict=True)) for row in rows] for name, (header, *rows) in tables.items()}


def solve(saf, combinations):
    """One stand-in section serves every member, and temperatures are left out."""
    model = FEModel3D()
    model.add_material("steel", 210e6, 81e6, 0.3, 0)
    model.add_section("any", 0.01, 2e-4, 2e-4, 1e-6)
    for node in saf["StructuralPointConnection"]:
        model.add_node(node["Name"], *(node[f"Coordinate {axis} [m]"] for axis in "XYZ"))
    for member in saf["StructuralCurveMember"]:
        model.add_member(member["Name"], *member["Nodes"].split(";"), "steel", "any")
    for support in saf["StructuralPointSupport"]:
        model.def_support(
            support["Node"], *(support[way] == "Rigid" for way in ("ux", "uy", "uz", "fix", "fiy", "fiz"))
        )
    for load in saf["StructuralCurveAction"]:
        first, length = load["Value 1 [kN/m]"], model.members[load["Member"]].L()
        last = load["Value 2 [kN/m]"] if load["Distribution"] == "Trapez" else first
        ends = load["Start point [m]"] * length, load["End point [m]"] * length
        model.add_member_dist_load(load["Member"], "F" + load["Direction"], first, last, *ends, load["Load case"])
    for load in (*saf.get("StructuralPointAction", ()), *saf.get("StructuralPointMoment", ())):
        member, way = load["Reference member"], load["Direction"].upper()
        value, position = (
            load.get("Value [kN]") or load["Value [kNm]"],
            load["Position x [m]"] * model.members[member].L(),
        )
        model.add_member_pt_load(member, way if "M" in way else "F" + way, value, position, load["Load case"])
    for name, factors in combinations.items():
        model.add_load_combo(name, factors)
    model.analyze_linear(check_stability=False)
    return model


def end_forces(model, combination):
    """Twelve for each member: three forces and three moments at either end."""
    return [float(force) for member in model.members.values() for force in member.f(combination).flat]


def envelope_of(report, saf, options):
    cases = [case["Name"] for case in saf["StructuralLoadCase"]]
    model = solve(saf, {case: {case: 1} for case in cases})
    request = {
        "site": report["input"]["site"],
        "actions": report["combinations"]["actions"],
        "effects": {case: end_forces(model, case) for case in cases},
    }
    return loadbook.calculate("combinations/envelope", request | options)["result"]


if __name__ == "__main__":
    options = {"limit_states": ["STR"]}
    report = loadbook.report(loadbook.example("hall") | {"combinations": options})
    (envelope,) = envelope_of(report, read_saf(render(report, "saf.xlsx")), options)["envelopes"]
    row = max(range(len(envelope["max"])), key=envelope["max"].__getitem__)
    factors = envelope["combinations"][envelope["max_combination"][row]]["factors"]
    member = report["frames"]["members"][row // 12]["member"]
    print(f"Greatest end force or moment: {envelope['max'][row]:.1f}, in {member}")
    print("From", " + ".join(f"{factor} {case}" for case, factor in factors.items()))
