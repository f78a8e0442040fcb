"""The governing loads of a report, in brief for its first page and in full for their chapter."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import cast

from loadbook import limits
from loadbook.building.model import Report
from loadbook.building.summary import Summary, accidental_excess, summary
from loadbook.building.thermal.tables import Stability
from loadbook.trace import translatable
from loadbook_documents.blocks import Block, Header, Heading, Paragraph, Table
from loadbook_documents.columns import columns_of, factor_sum
from loadbook_documents.language import Language
from loadbook_documents.outline.common import Row, in_two_columns

QUANTITY_LABELS = {
    "roof": translatable("Roof, normal to the slope"),
    "wall": translatable("Wall"),
    "parapet": translatable("Parapet"),
    "floor": translatable("Floor"),
    "rafter": translatable("Rafter, normal to it"),
    "column": translatable("Frame column, normal to it"),
    "purlin": translatable("Purlin"),
    "girt": translatable("Girt"),
    "gable_post": translatable("Gable post"),
    "force_x": translatable("Total force along x"),
    "force_y": translatable("Total force along y"),
    "force_z": translatable("Total force, upward"),
    "moment_x": translatable("Moment about x"),
    "moment_y": translatable("Moment about y"),
    "overturning": translatable("Overturning about a base edge"),
}
MAY_BE_ABSENT = ("G-removable", "G-solar")
STABILITY_KEYS = ("destabilising", "stabilising", "utilisation")
HEADLINE = ("q_p", "s_k", "base_shear", "sheet_utilisation_overall", "sheet_passes")


def _quantity(row: Row, words: Language) -> str:
    return f"{words.say(QUANTITY_LABELS[row['quantity']])} [{words.unit(row['unit'])}]"


def _of_frames(tables: Row, words: Language) -> Iterator[tuple[str, str]]:
    """The design values of STR and the accidental situation."""
    moments, reactions = (
        [row[key] for row in tables.get(name, ()) if row["limit_state"] in ("STR", "accidental")]
        for name, key in (("forces", "m_ed"), ("foundations", "r_z"))
    )
    if moments:
        yield words.say("Greatest moment in a frame"), words.amount(words.fixed(max(map(abs, moments)), "kNm"), "kNm")
        yield words.say("Greatest load on a base"), words.amount(words.fixed(max(reactions), "kN"), "kN")
        yield words.say("Greatest uplift on a base"), words.amount(words.fixed(max(-min(reactions), 0.0), "kN"), "kN")


def governing_in_brief(report: Row, words: Language) -> Iterator[Block]:
    yield Heading(words.say("Governing loads"), 0)
    brief: Mapping[str, object] = summary(cast(Report, report))
    columns = [columns_of(Summary)[key] for key in HEADLINE if brief[key] is not None]
    pairs = [
        (words.say(column.label), words.amount(column.show(brief[column.key], words), column.unit))
        for column in columns
    ]
    pairs += _of_frames(report["frames"] or {}, words)
    if pairs:
        yield in_two_columns(pairs)
    rows = report["combinations"]["governing"]
    states = [state for state in dict.fromkeys(row["limit_state"] for row in rows) if state != "EQU"]
    values = {
        (row["quantity"], row["limit_state"], row["extreme"]): words.fixed(row["value"], row["unit"]) for row in rows
    }
    places = [(state, extreme) for state in states for extreme in ("max", "min")]
    quantities = {row["quantity"]: _quantity(row, words) for row in rows if row["limit_state"] != "EQU"}
    headers = [
        Header(words.say("Quantity")),
        *(Header(words.term(state), [], extreme, True) for state, extreme in places),
    ]
    if quantities:
        yield Table(
            headers,
            [[label, *(values[quantity, *place] for place in places)] for quantity, label in quantities.items()],
        )
    if "STR" in states and (excess := accidental_excess(rows)):
        named = (f"{words.say(QUANTITY_LABELS[quantity])} ({extreme})" for quantity, extreme in excess)
        yield Paragraph(
            words.say("An accidental situation exceeds STR for: {quantities}.", quantities="; ".join(named))
        )


def _rules(tables: Row, words: Language) -> Table:
    variable = [action for action in tables["actions"] if action["type"] not in ("permanent", "accidental")]
    headers = [
        Header(words.say("Limit state")),
        Header(words.say("Expression")),
        Header(words.term("permanent"), [], "sup / inf", True),
    ]
    headers += [Header(words.term(action["name"]), numeric=True) for action in variable]
    rows = []
    for rule in tables["rules"]:
        inf, sup = next(iter(rule.get("own_permanent", {}).values()), (rule["g_inf"], rule["g_sup"]))
        pairs = [(sup, inf), *zip(rule["leading"] or rule["accompanying"], rule["accompanying"], strict=True)]
        cells = [" / ".join(words.figure(factor, 5) for factor in dict.fromkeys(pair)) for pair in pairs]
        rows.append([words.term(rule["limit_state"]), rule["expression"], *cells])
    return Table(headers, rows, words.say("Factors, as leading / accompanying"))


def _factors(tables: Row, words: Language) -> Iterator[Block]:
    yield Heading(words.say("Factors and rules"), 2)
    yield Paragraph(
        words.say(
            "These rules give up to {count} combinations. The XLSX lists them all, or on request and beyond {limit} "
            "only the governing ones. A variable action is left out where it is favourable. The cases of snow, of "
            "wind and of temperature exclude each other. Roof access never meets snow or wind, and an accidental case "
            "never meets the action that it replaces.",
            count=tables["count"],
            limit=limits.COMBINATIONS,
        )
    )
    if any(action.get("removable") for action in tables["actions"]):
        yield Paragraph(
            words.say("G-removable takes the upper permanent factor, and is left out where it is favourable.")
        )
    if any(action.get("group") == "imposed" for action in tables["actions"]):
        yield Paragraph(words.say("The imposed loads of all categories but H are one action: they lead together."))
    yield _rules(tables, words)


def governing_tables(governing: Sequence[Row], words: Language) -> Iterator[Block]:
    headers = [
        Header(words.say("Quantity")),
        Header(),
        Header(words.say("Value"), numeric=True),
        Header(words.say("Where")),
        Header(words.say("Expression")),
        Header(words.say("Combination"), wide=True),
    ]
    for state, own in groupby(governing, lambda row: row["limit_state"]):
        rows = [
            [
                _quantity(row, words) if row["extreme"] == "max" else "",
                row["extreme"],
                words.fixed(row["value"], row["unit"]),
                words.term(row["where"]),
                row["expression"],
                factor_sum(grouped(row["factors"]), words),
            ]
            for row in own
        ]
        yield Table(headers, rows, words.term(state))
    yield Paragraph(
        words.say(
            "Each case enters with its extreme over a face or a member, so a value is an upper bound where two "
            "cases peak at different spots."
        )
    )


def combinations_chapter(report: Row, steps: list[Block], words: Language) -> Iterator[Block]:
    tables = report["combinations"]
    yield Heading(words.say("Governing combinations"), 2)
    yield from governing_tables(tables["governing"], words)
    if tables.get("stability"):
        yield from _stability(tables, words)
    yield from _factors(tables, words)
    yield from steps


def _stability(tables: Row, words: Language) -> Iterator[Block]:
    yield Heading(words.say("Stability of the whole"), 2)
    yield Paragraph(
        words.say(
            "The building is taken as a rigid body, without foundations or a ground slab, which is a safe-side "
            "convention. The rows are those of EQU, and then of the accidental situation where that is worse. Where "
            "the utilisation is above 1, the bases must hold it down."
        )
    )
    numbers = [Header(words.say(columns_of(Stability)[key].label), numeric=True) for key in STABILITY_KEYS]
    rows = [
        [
            f"{words.term(row['mode'])} [{words.unit(row['unit'])}]",
            words.term(row["edge"] or ""),
            *(words.fixed(row[key], row["unit"]) for key in STABILITY_KEYS[:2]),
            "–" if row["utilisation"] is None else words.fixed(row["utilisation"]),
            factor_sum(grouped(row["factors"]), words),
        ]
        for row in tables["stability"]
    ]
    yield Table([Header(), Header(words.say("Edge")), *numbers, Header(words.say("Combination"), wide=True)], rows)
    sliding = tables["sliding"]
    values = {"case": sliding["case"], **{key: words.fixed(sliding[key], "kN") for key in ("horizontal", "vertical")}}
    if sliding["friction_needed"] is None:
        text = words.say(
            "Against sliding under {case}, anchors are needed: {horizontal} kN act, and nothing presses on the ground.",
            **values,
        )
    else:
        text = words.say(
            "Against sliding under {case}, the ground must give a friction coefficient of {friction} = {horizontal} kN "
            "/ {vertical} kN. Check that by EN 1997-1.",
            friction=words.fixed(sliding["friction_needed"]),
            **values,
        )
    yield Paragraph(text)


def grouped(factors: Mapping[str, float]) -> Mapping[str, float]:
    """The weights that are always there are written as one sum, where they share a factor."""
    fixed = {case: factor for case, factor in factors.items() if case.startswith("G-") and case not in MAY_BE_ABSENT}
    shared = set(fixed.values())
    if len(shared) != 1:
        return factors
    return {"ΣG": shared.pop(), **{case: factor for case, factor in factors.items() if case not in fixed}}
