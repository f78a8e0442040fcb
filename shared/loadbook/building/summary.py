"""One flat row about a building, for a portfolio and for the terminal."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Any, TypedDict

from loadbook.building.model import Report
from loadbook.building.sheeting.tables import Sheeting
from loadbook.building.thermal.tables import Governing
from loadbook.quantities import Force, LineLoad, Pressure, Unit

Utilisation = Annotated[float, Unit("")]


class Summary(TypedDict):
    """`q_p`, `s_k` and `base_shear` are characteristic. The minima and maxima are design values of STR.

    An `_accidental` value is given where it exceeds that of STR. `sheet_utilisation` is a corrugated sheet's in
    bending, and `sheet_utilisation_overall` covers every check of every sheet. `place` is the one matched, with the
    zones used.
    """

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
    sheet_utilisation: Utilisation | None
    sheet_passes: bool | None
    not_assessed: str
    fingerprint: str
    sheet_utilisation_overall: Utilisation | None
    roof_max_accidental: Pressure | None
    roof_min_accidental: Pressure | None
    wall_max_accidental: Pressure | None
    wall_min_accidental: Pressure | None
    rafter_max_accidental: LineLoad | None
    rafter_min_accidental: LineLoad | None
    place: str | None


def _values(governing: Sequence[Governing], state: str) -> dict[tuple[str, str], float]:
    return {(row["quantity"], row["extreme"]): row["value"] for row in governing if row["limit_state"] == state}


def accidental_excess(governing: Sequence[Governing]) -> dict[tuple[str, str], float]:
    """The accidental extremes that lie beyond those of STR, by quantity and extreme."""
    design = _values(governing, "STR")
    return {
        place: value
        for place, value in _values(governing, "accidental").items()
        if place not in design or (value - design[place]) * (1 if place[1] == "max" else -1) > 1e-9
    }


def _bending(zone: Mapping[str, Any]) -> float:
    return float(max(zone["utilisation_down"], zone["utilisation_up"]))


def _overall(sheeting: Sheeting) -> float:
    """The sheet passes exactly where this is at most 1."""
    shares, fixing = [], sheeting["fixing"]
    for zone in sheeting["zones"]:
        deflection = max(zone["deflection_down_mm"], zone["deflection_up_mm"])
        shares += [_bending(zone), deflection / zone["deflection_limit_mm"]]
        if fixing:
            shares.append((zone["screws_per_metre_lapped"] or 0.0) / fixing["most_per_metre"])
    return max(shares)


def _place(report: Report) -> str | None:
    if "place" not in report:
        return None
    site = report["input"]["site"]
    zones = (f"{action} {zone}" for action in ("wind", "snow") if (zone := site.get(action, {}).get("zone")))
    return f"{report['place']['name']}: {', '.join(zones)}"


def summary(report: Report) -> Summary:
    wind, snow, sheeting = report["wind"], report["snow"], report["sheeting"]
    governing = report["combinations"]["governing"]
    design, accidental = _values(governing, "STR"), accidental_excess(governing)
    trapezoidal = report.get("trapezoidal")
    used = [row["utilisation"] for row in (trapezoidal["sheets"] if trapezoidal else ()) if row["is_chosen"]]
    used += [_overall(sheeting)] if sheeting else []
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
        "sheet_utilisation": max(map(_bending, sheeting["zones"])) if sheeting else None,
        "sheet_passes": (max(used) <= 1) if used else None,
        "not_assessed": " ".join(missing),
        "fingerprint": report["fingerprint"],
        "sheet_utilisation_overall": max(used, default=None),
        "roof_max_accidental": accidental.get(("roof", "max")),
        "roof_min_accidental": accidental.get(("roof", "min")),
        "wall_max_accidental": accidental.get(("wall", "max")),
        "wall_min_accidental": accidental.get(("wall", "min")),
        "rafter_max_accidental": accidental.get(("rafter", "max")),
        "rafter_min_accidental": accidental.get(("rafter", "min")),
        "place": _place(report),
    }
