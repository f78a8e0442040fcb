"""The wind chapter of a report."""

from collections.abc import Iterator, Sequence
from typing import Any

from loadbook.building.wind.tables import PanelFixing, WindDirection, WindMember, WindPressure, WindStorey, WindTorque
from loadbook.wind.roofs.unequal import PLAIN
from loadbook_documents.blocks import Block, Drawing, Drawings, Header, Heading, Paragraph, Table
from loadbook_documents.columns import columns_of
from loadbook_documents.drawings.canvas import FULL_WIDTH, HALF_WIDTH
from loadbook_documents.drawings.diagrams import pressure_profile
from loadbook_documents.drawings.zones import building_zones, is_crowded
from loadbook_documents.language import Language
from loadbook_documents.outline import common
from loadbook_documents.outline.common import Row

PRESSURE_KEYS = ("layout", "block", "surface", "zone", "span", "z_e", "q_p", "cp_min", "cp_max")
MEMBER_KEYS = ("layout", "block", "member", "zone", "span", "z_e", "width", "loaded_area", "cp_min", "cp_max")


def _by_direction(rows: Sequence[Row]) -> Iterator[tuple[str, list[Row]]]:
    """Opposite directions with equal rows share a table."""
    found: list[tuple[list[int], list[Row]]] = []
    for theta in dict.fromkeys(row["theta"] for row in rows):
        own: list[Row] = [{**row, "theta": None} for row in rows if row["theta"] == theta]
        twin = next((thetas for thetas, other in found if other == own), None)
        if twin is None:
            found.append(([theta], own))
        else:
            twin.append(theta)
    return (("θ = " + ", ".join(f"{theta}°" for theta in thetas), own) for thetas, own in found)


def _side_by_side(model: Any, keys: Sequence[str], rows: Sequence[Row], caption: str, words: Language) -> Table:
    """One line for each zone, with a pair of columns for each internal pressure."""
    internals = list(dict.fromkeys(row["cpi"] for row in rows if row["cpi"] is not None)) or [None]
    lines: dict[tuple[object, ...], dict[float | None, Row]] = {}
    for row in rows:
        lines.setdefault(tuple(row.get(key) for key in keys), {})[row["cpi"]] = row
    base = common.table(model, [next(iter(line.values())) for line in lines.values()], words, keys)
    columns = [columns_of(model)[key] for key in ("w_min", "w_max")]
    headers: list[Header] = [
        common.header(column, words, "" if cpi is None else f"cpi {words.figure(round(cpi, 2))}")
        for cpi in internals
        for column in columns
    ]
    cells = [
        [
            column.show((line.get(cpi) or line.get(None, {})).get(column.key), words)
            for cpi in internals
            for column in columns
        ]
        for line in lines.values()
    ]
    caption = f"{caption}; w [{words.unit(columns[0].unit)}]"
    return Table(base.headers + headers, [left + right for left, right in zip(base.rows, cells, strict=True)], caption)


def _pressures(rows: Sequence[Row], words: Language) -> Iterator[Block]:
    for label, own in _by_direction([row for row in rows if row["situation"] == "persistent"]):
        yield _side_by_side(WindPressure, PRESSURE_KEYS, own, label, words)
    for label, own in _by_direction([row for row in rows if row["situation"] == "accidental"]):
        openings = list(dict.fromkeys(row["opening"] for row in own))
        for pair in (openings[index : index + 2] for index in range(0, len(openings), 2)):
            named = words.say("accidental, opening in: {where}", where=", ".join(map(words.term, pair)))
            yield _side_by_side(
                WindPressure, PRESSURE_KEYS, [row for row in own if row["opening"] in pair], f"{label}; {named}", words
            )


def _by_storey(model: Any, rows: Sequence[Row], words: Language) -> Iterator[Block]:
    """From the top down. Rounded, so that opposite directions compare equal."""
    rounded = [
        {key: round(value, 6) if isinstance(value, float) else value for key, value in row.items()} for row in rows
    ]
    for label, own in _by_direction(rounded):
        yield common.table(model, own[::-1], words, caption=label)


def _zones(report: Row, words: Language) -> Iterator[Block]:
    building, height = report["input"]["building"], report["geometry"]["height"]
    layouts: dict[tuple[str, int], list[Row]] = {}
    for zone in report["wind"]["zones"]:
        layouts.setdefault((zone.get("layout", PLAIN), zone["theta"]), []).append(zone)
    texts = [
        words.say("θ = 0° blows onto the front wall, 90° onto the left, 180° the back and 270° the right."),
        words.say(
            "The walls are unfolded around the roof's plan. The key gives cpe,10, or for a canopy cp,net. Stripes mark "
            "pressure. Lengths in m."
        ),
    ]
    if any("/" in zone["zone"] for zone in report["wind"]["zones"]):
        texts.append(
            words.say(
                "A zone such as F/D is an overhang: the first zone acts on its top, and that of the wall below on its "
                "underside."
            )
        )
    if any(name != PLAIN for name, _ in layouts):
        texts.append(
            words.say(
                "Each layout gives load cases of its own, whose names end in its name. The tables list a zone once, "
                "under the first layout that has it."
            )
        )
    is_small = max(building["length"], building["width"]) + 2 * height < 75 and building["length"] < 5 * height
    is_small = is_small and not any(map(is_crowded, layouts.values()))
    drawings = [
        Drawing(
            building_zones(report, zones, words, HALF_WIDTH if is_small else FULL_WIDTH),
            f"θ = {theta}°" + ("" if name == PLAIN else f", {words.term(name)}"),
        )
        for (name, theta), zones in layouts.items()
    ]
    yield Drawings(drawings, 2 if is_small else 1, "zones")
    yield Paragraph(" ".join(texts))


def wind_chapter(report: Row, steps: list[Block], words: Language) -> Iterator[Block]:
    wind = report["wind"]
    yield from _zones(report, words)
    yield common.table(
        WindDirection, wind["directions"], words, [key for key in columns_of(WindDirection) if key != "case"]
    )
    yield Heading(words.say("Zones and their pressures"), 2)
    yield from _pressures(wind["pressures"], words)
    if wind["members"]:
        yield Heading(words.say("Members that lie in one zone"), 2)
        for label, own in _by_direction(wind["members"]):
            yield _side_by_side(WindMember, MEMBER_KEYS, own, label, words)
    if report["imposed"]["floors"]:
        yield Heading(words.say("Forces by storey"), 2)
        yield from _by_storey(WindStorey, wind["storeys"], words)
    if torques := wind.get("torsion"):
        yield Heading(words.say("Torsion by storey"), 2)
        yield from _by_storey(WindTorque, torques, words)
    if fixings := wind.get("panel_fixings"):
        yield Heading(words.say("Wind on solar panels"), 2)
        for label, own in _by_direction(fixings):
            yield common.table(PanelFixing, own, words, caption=label)
    if len({row["z_e"] for row in wind["pressures"]}) > 1:
        yield Drawings([Drawing(pressure_profile(wind["profile"], words), words.say("Peak velocity pressure"))])
    yield from steps
