"""Reads the built-in annex files and a firm's own, and checks them."""

import dataclasses
import hashlib
import json
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from loadbook.annexes.model import Annex
from loadbook.annexes.sheets import Declared, SheetList
from loadbook.annexes.topics import TOPICS
from loadbook.refusal import Refusal
from loadbook.schemas.derive import load
from loadbook.schemas.echo import echo
from loadbook.site import Site
from loadbook.trace import Trace

BUILT_IN = Path(__file__).parent
RECOMMENDED = "EN"
OWN_KEYS = ("code", "name", "version")
# Calculations read these tables by fixed names, so a new name there is a misspelling that would be ignored.
FIXED_TABLES = (
    "snow.c_e",
    "thermal.inside",
    "thermal.ground_shallow",
    "thermal.ground_deep",
    "combinations.psi",
    "combinations.k_fi",
)
REPLACEABLE = (
    "wind.terrains",
    "wind.zones",
    "wind.regions",
    "snow.zones",
    "snow.c_e",
    "imposed.by_area",
    "imposed.by_storeys",
)
Table = dict[str, Any]


class AnnexError(Exception):
    """An annex file that cannot be used."""


class Annexes:
    def __init__(self, annexes: dict[str, Annex]) -> None:
        self.by_code = annexes
        self._lenient = {code: dataclasses.replace(one, use_recommended=True) for code, one in annexes.items()}

    def code_of(self, name: str) -> str:
        wanted = name.upper()
        others = (code for code, annex in self.by_code.items() if wanted in annex.aliases)
        return wanted if wanted in self.by_code else next(others, wanted)

    def for_site(self, site: Site | None, trace: Trace) -> Annex:
        if site is None:
            return self.by_code[RECOMMENDED]
        code = trace.echo("/site/annex", self.code_of(site.annex))
        if code not in self.by_code:
            raise Refusal("/site/annex", f"No annex '{site.annex}'. Choose from: {', '.join(self.by_code)}.")
        return (self._lenient if site.use_recommended else self.by_code)[code]

    def describe_sheets(self) -> list[Table]:
        return [{"product": name, "declared": echo(one, {})} for name, one in self.by_code[RECOMMENDED].sheets.items()]

    def describe(self) -> list[Table]:
        return [
            {
                **annex.stamp(),
                "notes": annex.notes,
                "coverage": {topic: annex.status(topic) for topic in TOPICS},
                "wind_zones": list(annex.wind.zones),
                "wind_regions": list(annex.wind.regions),
                "terrains": list(annex.wind.terrains),
                "profiles": list(annex.wind.profiles),
                "snow_zones": list(annex.snow.zones),
                "categories": list(annex.imposed.categories),
                "expression": annex.combinations.expression,
            }
            for annex in self.by_code.values()
        ]


def _merge(base: Table, changes: Table, replace: list[str], path: str = "") -> Table:
    merged = dict(base)
    for key, value in changes.items():
        here = f"{path}.{key}".lstrip(".")
        if path in FIXED_TABLES and key not in base:
            raise AnnexError(f"{here} is unknown. Choose from: {', '.join(base)}.")
        if isinstance(value, dict) and isinstance(base.get(key), dict) and here not in replace:
            value = _merge(base[key], value, replace, here)
        merged[key] = value
    return merged


def _extend(table: Table, known: dict[str, Table]) -> Table:
    if missing := [key for key in OWN_KEYS if not isinstance(table.get(key), str)]:
        raise AnnexError(f"{missing[0]} is required, as text.")
    table["code"] = table["code"].upper()
    if not known:
        return table
    parent, replace = str(table.pop("extends", RECOMMENDED)).upper(), table.pop("replace", [])
    if parent not in known:
        parent = next((code for code, own in known.items() if parent in own.get("aliases", ())), parent)
    if parent not in known:
        raise AnnexError(f"extends names no known annex. Choose from: {', '.join(known)}.")
    if not isinstance(replace, list) or any(name not in REPLACEABLE for name in replace):
        raise AnnexError(f"replace is a list drawn from: {', '.join(REPLACEABLE)}.")
    base = known[parent] if parent == table["code"] else {**known[parent], "aliases": []}
    if parent == RECOMMENDED != table["code"]:
        # That the recommended value is confirmed says nothing about a country's choice.
        base = {**base, "coverage": {}, "notes": "", "edition": ""}
    return _merge(base, table, replace)


def _files_in(folder: Path | None) -> list[Path]:
    if folder is not None and not folder.is_dir():
        raise AnnexError(f"{folder} is not a folder.")
    return sorted(path for path in folder.iterdir() if path.suffix.lower() == ".toml") if folder else []


@contextmanager
def _reading(path: Path) -> Iterator[Table]:
    try:
        yield tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except (AnnexError, Refusal, OSError, UnicodeError, tomllib.TOMLDecodeError) as error:
        raise AnnexError(f"{path}: {error}") from error


def _sheets_in(folder: Path | None) -> dict[str, Declared]:
    sheets: dict[str, Declared] = {}
    for path in (BUILT_IN / "data" / "example-sheets.toml", *_files_in(folder)):
        with _reading(path) as table:
            own = load(SheetList, table).sheets
            if twice := own.keys() & sheets.keys():
                raise AnnexError(f"The sheet '{min(twice)}' is in another file too.")
            sheets |= own
    return sheets


@cache
def load_annexes(folder: Path | None = None, sheets: Path | None = None) -> Annexes:
    """The built-in annexes, with those of `folder` added or laid over them in order of file name. Each knows the
    trapezoidal sheets that the files in `sheets` list.
    """
    paths = sorted(BUILT_IN.glob("*.toml"), key=lambda path: (path.stem != RECOMMENDED.lower(), path.stem))
    paths += _files_in(folder)
    products = _sheets_in(sheets)
    tables: dict[str, Table] = {}
    annexes: dict[str, Annex] = {}
    for path in paths:
        with _reading(path) as own:
            table = _extend(own, tables)
            if "sheets" in table:
                raise AnnexError("sheets belong in a folder of their own.")
            digest = hashlib.sha256(json.dumps(table, sort_keys=True, default=str).encode()).hexdigest()[:12]
            annex = load(Annex, {**table, "digest": digest, "use_recommended": False})
        tables[annex.code], annexes[annex.code] = table, dataclasses.replace(annex, sheets=products)
    return Annexes(annexes)
