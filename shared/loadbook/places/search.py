"""Looking a place up by part of its name, or by its number."""

from dataclasses import dataclass
from typing import Annotated, TypedDict

from loadbook.annexes import Annexes
from loadbook.places.matching import by_number, similar
from loadbook.places.table import key_of, table_of
from loadbook.quantities import Name, Unit
from loadbook.refusal import Refusal


@dataclass(frozen=True, kw_only=True)
class PlacesQuery:
    q: Name
    annex: Name | None = None
    limit: Annotated[int, Unit("", 1, 100)] = 20


class FoundPlace(TypedDict):
    """`place` can be given as `site.place`."""

    annex: str
    place: str
    name: str
    postcodes: list[str]
    wind_zones: list[str]
    snow_zones: list[str]
    source: str


class FoundPlaces(TypedDict):
    places: list[FoundPlace]


def search(query: PlacesQuery, annexes: Annexes) -> FoundPlaces:
    """Exact names come first, from every annex."""
    tables = {code: annex.places for code, annex in annexes.by_code.items() if annex.places}
    if query.annex:
        wanted = annexes.code_of(query.annex)
        if wanted not in tables:
            raise Refusal("/annex", f"These have a table of places: {', '.join(tables)}.")
        tables = {wanted: tables[wanted]}
    ranked: list[tuple[tuple[bool, bool, int], FoundPlace]] = []
    for code, places in tables.items():
        table, key = table_of(places.table), key_of(query.q)
        exact = by_number(query.q.strip(), table) or table.by_name.get(key, [])
        for rank, unit in enumerate(dict.fromkeys((*exact, *similar(query.q, table, query.limit)))):
            found = FoundPlace(
                annex=code,
                place=unit.label if unit.code else unit.postcodes[0],
                name=unit.name or " / ".join(unit.districts),
                postcodes=list(unit.postcodes),
                wind_zones=list(unit.wind_zones),
                snow_zones=list(unit.snow_zones),
                source=places.source,
            )
            ranked.append(((unit not in exact, key not in key_of(unit.name), rank), found))
    return {"places": [found for _, found in sorted(ranked, key=lambda entry: entry[0])[: query.limit]]}
