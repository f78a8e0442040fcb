"""The frames' forces and the foundations' loads, as part of the frames chapter."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from loadbook.building.forces.foundations import CRITERIA
from loadbook.building.forces.tables import Bracing, Deflection, Foundation, MemberForce, SectionRow
from loadbook_documents.blocks import Block, Drawing, Drawings, Header, Heading, Paragraph, Table
from loadbook_documents.columns import columns_of, factor_sum
from loadbook_documents.drawings.frame import moment_envelope
from loadbook_documents.language import Language
from loadbook_documents.outline import common
from loadbook_documents.outline.combinations import grouped
from loadbook_documents.outline.common import Row

# The reactions that are shown for each criterion.
SHOWN = {
    "compression": ("r_z",),
    "uplift": ("r_z",),
    "shear-x": ("r_x",),
    "shear-y": ("r_y",),
    "moment-x": ("m_x",),
    "moment-y": ("m_y",),
    "sliding": ("r_x", "r_y", "r_z"),
    "tipping": ("m_x", "m_y", "r_z"),
}
FORCE_KEYS = ("member", "governs", "extreme", "position", "n_ed", "v_ed", "m_ed", "combination")
MOVEMENT_KEYS = ("limit_state", "governs", "member", "displacement_mm", "reference_length", "ratio", "combination")


class Numbers:
    """Combinations are numbered as the chapter meets them."""

    def __init__(self) -> None:
        self.by_name: dict[str, str] = {}

    def of(self, row: Row) -> str:
        return self.by_name.setdefault(row["combination"], str(len(self.by_name) + 1))

    def given_to(self, rows: Sequence[Row]) -> list[Row]:
        return [{**row, "combination": self.of(row)} for row in rows]


def _governing_frames(tables: Row, numbers: Numbers, words: Language) -> Iterator[Block]:
    """Of each block, the frame and the limit state with the greatest moment."""
    members = {member["member"]: member for member in tables["members"]}
    moments = [row for row in tables["forces"] if row["governs"] == "moment"]
    for block in dict.fromkeys(member["block"] for member in members.values()):
        worst = max(
            (row for row in moments if members[row["member"]]["block"] == block), key=lambda row: abs(row["m_ed"])
        )
        frame, state = members[worst["member"]]["frame"], worst["limit_state"]
        own = {name: one for name, one in members.items() if (one["block"], one["frame"]) == (block, frame)}
        envelope, peaks, forces = (
            [row for row in rows if row["member"] in own and row["limit_state"] == state]
            for rows in (tables["envelopes"], moments, tables["forces"])
        )
        place = {"frame": worst["member"].rpartition("-")[0], "state": words.term(state)}
        caption = words.say(
            "Envelope of the moments in frame {frame}, {state}, in kNm, on the side in tension", **place
        )
        yield Drawings([Drawing(moment_envelope(list(own.values()), envelope, peaks, words), caption)])
        caption = words.say("Forces in frame {frame}, {state}", **place)
        yield common.table(MemberForce, numbers.given_to(forces), words, FORCE_KEYS, caption)


def _movements(tables: Row, numbers: Numbers, words: Language) -> Iterator[Block]:
    worst: dict[tuple[object, ...], Row] = {}
    for row in tables["deflections"]:
        key = row["limit_state"], row["governs"], row["governs"] == "deflection" and row["extreme"]
        worst[key] = min(worst.get(key, row), row, key=lambda one: one["ratio"])
    if worst:
        rows = numbers.given_to([{**row, "ratio": round(row["ratio"])} for row in worst.values()])
        yield common.table(
            Deflection, rows, words, MOVEMENT_KEYS, words.say("The greatest movements in each limit state")
        )


def _foundations(rows: Sequence[Row], numbers: Numbers, words: Language) -> Table:
    """A line for each base. Sliding and tipping show the greater shear or moment, and then the upward reaction."""

    def cell(row: Row) -> str:
        values = [row[key] for key in SHOWN[row["governs"]]]
        if len(values) > 1:
            *either_way, upward = values
            values = [max(either_way, key=abs), upward]
        return f"{' / '.join(words.fixed(value, 'kN') for value in values)}\u00a0({numbers.of(row)})"

    columns = columns_of(Foundation)
    units = {
        name: " / ".join(dict.fromkeys(columns[key].unit for key in keys))
        for name, keys in SHOWN.items()
        if any(row["governs"] == name for row in rows)
    }
    headers = [Header(words.say("Base"))]
    headers += [Header(words.term(name), note=f"[{unit}]", numeric=True) for name, unit in units.items()]
    lines = []
    for _, of_base in groupby(rows, lambda row: row["member"]):
        own = {row["governs"]: row for row in of_base}
        line = [words.term(own["uplift"]["member"])]
        lines.append(line + [cell(own[name]) if name in own else "–" for name in units])
    return Table(headers, lines, words.term(rows[0]["limit_state"]))


def _beyond(rows: Sequence[Row], usual: Sequence[Row]) -> list[Row]:
    """The rows of those bases at which some criterion is worse than in the `usual` ones."""

    def size(row: Row) -> float:
        return float(
            max(one @ [row[key] for key in ("r_x", "r_y", "r_z", "m_x", "m_y")] for one in CRITERIA[row["governs"]])
        )

    worse = {row["member"] for row, other in zip(rows, usual, strict=False) if size(row) > size(other) + 1e-6}
    return [row for row in rows if row["member"] in worse]


def _supports(tables: Row, numbers: Numbers, words: Language) -> Iterator[Block]:
    by_state = {state: list(own) for state, own in groupby(tables["foundations"], lambda row: row["limit_state"])}
    if by_state:
        yield Heading(words.say("Foundations"), 2)
        yield Paragraph(
            words.say(
                "Each base carries all the columns and posts that stand on it. The values are reactions, with their "
                "combination in brackets, so a negative upward one means that the base is lifted. Sliding and tipping "
                "are the shear and the moment that the least weight holds, with that upward reaction. The columns' own "
                "weight and the forces of the bracing are left out. The XLSX has the accompanying reactions, and the "
                "other limit states."
            )
        )
        yield _foundations(next(iter(by_state.values())), numbers, words)
    if "STR" in by_state and (worse := _beyond(by_state.get("accidental", []), by_state["STR"])):
        yield _foundations(worse, numbers, words)
    if tables["bracing"]:
        yield common.table(Bracing, numbers.given_to(tables["bracing"]), words, caption=words.say("Bracing"))


def forces_section(tables: Row, words: Language) -> Iterator[Block]:
    numbers = Numbers()
    yield Heading(words.say("Forces in the frames"), 2)
    yield from _governing_frames(tables, numbers, words)
    yield Paragraph(
        words.say(
            "The analysis is plane, linear and first-order, with rigid joints and E = 210 GPa. Second-order effects, "
            "imperfections and the design of the members are not included. N is positive in tension. M is positive "
            "where it stretches a rafter's underside, or a column's side further from the origin. A position is "
            "measured from a column's foot, or from a rafter's end nearer the origin. The numbers refer to the "
            "combinations at the end of this chapter."
        )
    )
    yield common.table(SectionRow, tables["sections"], words)
    yield from _movements(tables, numbers, words)
    yield from _supports(tables, numbers, words)
    factors = {row["name"]: row["factors"] for row in tables["combinations"]}
    yield Table(
        [
            Header(words.say("No."), numeric=True),
            Header(words.say("Name")),
            Header(words.say("Combination"), wide=True),
        ],
        [[number, name, factor_sum(grouped(factors[name]), words)] for name, number in numbers.by_name.items()],
        words.say("Combinations of this chapter"),
    )
