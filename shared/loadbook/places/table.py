"""One country's units with their zones, and the towns that lie in them."""

import csv
import re
from collections.abc import Iterator
from functools import cache, cached_property
from typing import NamedTuple

from loadbook.annexes.model import PLACE_TABLES
from loadbook.names import fold


class Unit(NamedTuple):
    """A municipality, a district or, without a code, a postcode. Its zones are candidates."""

    code: str
    name: str
    other_names: tuple[str, ...]
    districts: tuple[str, ...]
    postcodes: tuple[str, ...]
    wind_zones: tuple[str, ...]
    snow_zones: tuple[str, ...]
    snowfall: bool | None

    @property
    def label(self) -> str:
        districts = " / ".join(district for district in self.districts if not self.name or self.name not in district)
        named = ", ".join(filter(None, (self.name or self.postcodes[0], districts)))
        return f"{named} (code {self.code})" if self.code else named


class Town(NamedTuple):
    country: str
    name: str
    latitude: float
    longitude: float
    elevation: float | None
    code: str


def key_of(name: str) -> str:
    """Equal for the spellings of one name, whatever their case, accents and punctuation."""
    words = re.findall(r"[a-z0-9]+", fold(name).replace("œ", "oe"))
    return " ".join({"saint": "st", "sankt": "st", "sint": "st", "sainte": "ste"}.get(word, word) for word in words)


def _rows(name: str) -> Iterator[list[str]]:
    with (PLACE_TABLES / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        rows = csv.reader(file)
        next(rows)
        yield from rows


def _parts(cell: str) -> tuple[str, ...]:
    return tuple(cell.split("|")) if cell else ()


@cache
def towns() -> list[Town]:
    return [
        Town(country, name, float(latitude), float(longitude), float(elevation) if elevation else None, code)
        for country, name, latitude, longitude, elevation, code in _rows("towns")
    ]


class Table:
    def __init__(self, country: str) -> None:
        self.country = country
        self.units = [
            Unit(
                code,
                name,
                _parts(others),
                _parts(districts),
                tuple(postcodes.split()),
                _parts(wind),
                _parts(snow),
                {"yes": True, "no": False}.get(snowfall),
            )
            for code, name, others, districts, postcodes, wind, snow, snowfall in _rows(country.lower())
        ]
        self.by_code = {unit.code: unit for unit in self.units if unit.code}

    @cached_property
    def by_postcode(self) -> dict[str, list[Unit]]:
        found: dict[str, list[Unit]] = {}
        for unit in self.units:
            for postcode in unit.postcodes:
                found.setdefault(postcode, []).append(unit)
        return found

    @cached_property
    def towns_by_code(self) -> dict[str, list[Town]]:
        found: dict[str, list[Town]] = {}
        for town in towns():
            if town.country == self.country and town.code in self.by_code:
                found.setdefault(town.code, []).append(town)
        return found

    @cached_property
    def by_name(self) -> dict[str, list[Unit]]:
        """A town's name counts only where no unit has it."""
        official: dict[str, list[Unit]] = {}
        others: dict[str, list[Unit]] = {}
        for unit in self.by_code.values():
            for key in dict.fromkeys(map(key_of, (unit.name, *unit.other_names))):
                official.setdefault(key, []).append(unit)
            for key in dict.fromkeys(key_of(town.name) for town in self.towns_by_code.get(unit.code, ())):
                others.setdefault(key, []).append(unit)
        return others | official


@cache
def table_of(country: str) -> Table:
    return Table(country)
