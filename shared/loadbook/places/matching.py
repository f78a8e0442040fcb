"""From what the user typed, or from coordinates, to the units that may be meant."""

import difflib
import math
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from loadbook.places.table import Table, Unit, key_of, towns
from loadbook.refusal import Refusal
from loadbook.site import Coordinates

PLACE = "/site/place"
RADIUS_KM, KM_PER_DEGREE, MOST_LISTED = 10, 111.2, 20
# A postcode may have a country's letters before it and two letters after. A code may hold one letter.
NUMBERED = re.compile(r"(?i)(?:[a-z]{1,2}-)?(\d[\dab]\d*)(?: ?[a-z]{2}(?=$|[\s,]))??(?:[\s,]+(\D{3,}))?")
CODED = re.compile(r"(?i)(?:.*\()?code[ :]*(\w+)\)?")


class Match(NamedTuple):
    """`elevation` is that of the lowest town that fits, if any is known."""

    units: tuple[Unit, ...]
    elevation: float | None


def listed(units: Sequence[Unit]) -> str:
    rest = f"; and {len(units) - MOST_LISTED} more" if units[MOST_LISTED:] else ""
    return "; ".join(unit.label for unit in units[:MOST_LISTED]) + rest


def similar(text: str, table: Table, most: int) -> list[Unit]:
    """Names that equal the text, then those that start with it, hold it, or are spelt nearly like it."""
    if not (wanted := key_of(text)):
        return []
    keys = sorted(
        (key for key in table.by_name if wanted in key), key=lambda key: (not key.startswith(wanted), len(key), key)
    )
    if not keys:
        near = [key for key in table.by_name if key[:1] == wanted[0] or key[-3:] == wanted[-3:]]
        keys = difflib.get_close_matches(wanted, near, most, 0.75)
    return list(dict.fromkeys(unit for key in keys[:most] for unit in table.by_name[key]))[:most]


def by_code(digits: str, table: Table) -> list[Unit]:
    code_length = len(next(iter(table.by_code)))
    unit = table.by_code.get(digits.upper().zfill(code_length))
    return [unit] if unit else []


def by_number(digits: str, table: Table) -> list[Unit]:
    """A number can be one place's postcode and another's code. A spreadsheet drops a leading zero."""
    for number in (digits.upper(), f"0{digits}"):
        if units := [*table.by_postcode.get(number, ()), *filter(None, [table.by_code.get(number)])]:
            return list(dict.fromkeys(units))
    return []


def _by_name(text: str, table: Table) -> tuple[list[Unit], str]:
    """With the name that matched. A district may follow a comma."""
    name, _, district = text.rpartition(",")
    if (units := table.by_name.get(key_of(text))) or not name:
        return units or [], text
    named, wanted = table.by_name.get(key_of(name), []), f" {key_of(district)} "
    return [unit for unit in named if any(wanted in f" {key_of(own)} " for own in unit.districts)], name


def _numbered(digits: str, name: str | None, table: Table) -> list[Unit]:
    if not (units := by_number(digits, table)):
        kinds = "postcode or code" if table.by_postcode else "code"
        raise Refusal(PLACE, f"There is no {kinds} {digits}. Try the town's name.")
    if not name:
        return units
    districts = {district for unit in units if not unit.code for district in unit.districts}
    if both := [unit for unit in _by_name(name, table)[0] if unit in units or districts & set(unit.districts)]:
        return both
    raise Refusal(PLACE, f"'{name}' does not go with {digits}, which is: {listed(units)}. Give one of the two.")


def _named(text: str, table: Table) -> tuple[list[Unit], str]:
    units, name = _by_name(text, table)
    if not units:
        near = similar(name, table, 5)
        raise Refusal(
            PLACE,
            f"No place is called '{text}'. "
            + (f"Did you mean: {listed(near)}?" if near else "Try its postcode, or give the zones."),
        )
    if len({unit.districts for unit in units}) > 1:
        raise Refusal(PLACE, f"Several places are called '{text}'. Copy one of these: {listed(units)}.")
    return units, name


def _elevation(units: Sequence[Unit], name: str, table: Table) -> float | None:
    inside = [town for unit in units for town in table.towns_by_code.get(unit.code, ()) if town.elevation is not None]
    named = [town for town in inside if key_of(town.name) == key_of(name)]
    return min((town.elevation or 0.0 for town in named or inside), default=None)


@lru_cache(maxsize=4096)
def match_text(text: str, table: Table) -> Match:
    text = " ".join(text.split())
    if coded := CODED.fullmatch(text):
        units, name = by_code(coded[1], table), ""
        if not units:
            raise Refusal(PLACE, f"There is no code {coded[1]}.")
    elif numbered := NUMBERED.fullmatch(text):
        units, name = _numbered(numbered[1], numbered[2], table), numbered[2] or ""
    else:
        units, name = _named(text, table)
    return Match(tuple(units), _elevation(units, name, table))


@lru_cache(maxsize=1024)
def match_position(at: Coordinates, table: Table) -> Match:
    """The nearest town can lie across a zone's border, so all within reach count."""
    reach, shrink = RADIUS_KM / KM_PER_DEGREE, math.cos(math.radians(at.latitude))
    near = [
        town
        for town in towns()
        if abs(north := town.latitude - at.latitude) <= reach
        and math.hypot(north, (town.longitude - at.longitude) * shrink) <= reach
    ]
    if abroad := sorted({town.country for town in near} - {table.country}):
        raise Refusal("/site/coordinates", f"Towns of {', '.join(abroad)} lie within {RADIUS_KM} km. Name the place.")
    if not (units := [table.by_code[town.code] for town in near if town.code in table.by_code]):
        raise Refusal("/site/coordinates", f"No known town lies within {RADIUS_KM} km. Name the place.")
    return Match(
        tuple(dict.fromkeys(units)), min((town.elevation for town in near if town.elevation is not None), default=None)
    )
