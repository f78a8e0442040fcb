"""One flat row about a building, for a portfolio and for the terminal."""

from typing import Annotated, TypedDict

from loadbook.building.model import Report
from loadbook.quantities import Force, LineLoad, Pressure, Unit


class Summary(TypedDict):
    """`q_p`, `s_k` and `base_shear` are characteristic. The minima and maxima are design values of STR."""

    name: str
    annex: str
    q_p: Pressure | None
    s_k: Pressure | None
    base_shear: Force | None
    roof_max: Pressure | None
    roof_min: Pressure | None
    wall_max: Pressure | None
    wall_min: Pressure | None
    rafter_max: LineLoad | None
    rafter_min: LineLoad | None
    sheet_utilisation: Annotated[float, Unit("")] | None
    sheet_passes: bool | None
    not_assessed: str
    fingerprint: str


def summary(report: Report) -> Summary:
    wind, snow, sheeting = report["wind"], report["snow"], report["sheeting"]
    design = {
        (row["quantity"], row["extreme"]): row["value"]
        for row in report["combinations"]["governing"]
        if row["limit_state"] == "STR"
    }
    missing = dict.fromkeys(omission["action"] for omission in report["not_assessed"] if omission["action"] != "other")
    return {
        "name": report["project"]["name"],
        "annex": report["annex"]["code"],
        "q_p": max(row["q_p"] for row in wind["directions"]) if wind else None,
        "s_k": snow["s_k"] if snow else None,
        "base_shear": max(row["base_shear"] for row in wind["directions"]) if wind else None,
        "roof_max": design.get(("roof", "max")),
        "roof_min": design.get(("roof", "min")),
        "wall_max": design.get(("wall", "max")) if wind else None,
        "wall_min": design.get(("wall", "min")) if wind else None,
        "rafter_max": design.get(("rafter", "max")),
        "rafter_min": design.get(("rafter", "min")),
        "sheet_utilisation": max(max(row["utilisation_down"], row["utilisation_up"]) for row in sheeting["zones"])
        if sheeting
        else None,
        "sheet_passes": sheeting["passes"] if sheeting else None,
        "not_assessed": " ".join(missing),
        "fingerprint": report["fingerprint"],
    }
