"""The combinations that a report's files list."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from loadbook import limits
from loadbook.building.short_list import short_list
from loadbook.building.thermal.governing import scheme_of
from loadbook.combinations.generate import list_combinations
from loadbook.combinations.rules import Combination
from loadbook.trace import translatable
from loadbook_documents.formats import Listing
from loadbook_documents.language import Language

FOR_FRAMES = translatable(
    "Only the governing combinations are listed. They give the extremes of the frames' forces at every station, of the "
    "deflections, of the loads on foundations, bracing and floors, and of the whole building's resultants. Rafters of "
    "a quarter to four times the given inertia were tried. For any other member, form the combinations from the rules."
)
FOR_SURFACES = translatable(
    "Only the governing combinations are listed. The building has no frames, so they give the extremes of the loads on "
    "its surfaces and of its resultants. For the forces in its members, use combinations/envelope."
)


class Listed(NamedTuple):
    """`note` says what a short list was chosen for."""

    combinations: list[Combination]
    note: str = ""


def listed(report: Mapping[str, Any], listing: Listing, words: Language) -> Listed:
    tables, frames = report["combinations"], report["frames"]
    if listing == "all" and tables["count"] <= limits.COMBINATIONS:
        # Where psi_0 follows the leader, a table can name a row from which a harmless leader is left out.
        rows = (*list_combinations(scheme_of(tables)), *(frames or {}).get("combinations", ()))
        return Listed(list({row["name"]: row for row in rows if row["factors"]}.values()))
    note = words.say(FOR_FRAMES if frames else FOR_SURFACES)
    if listing == "all":
        note = f"{words.say('All would be more than {limit}.', limit=limits.COMBINATIONS)} {note}"
    return Listed(short_list(report), note)
