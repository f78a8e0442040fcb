"""The manual's tables of inputs and results. Whatever several of them share is described once, and linked to."""

import json
from collections import Counter
from functools import cache

from loadbook.annexes.sheets import Declared, Lifted
from loadbook.building.model import Report
from loadbook.building.request import ReportInput, block, cladding, own_loads, roof, solar
from loadbook.catalogue.entries import CATALOGUE
from loadbook.combinations import actions
from loadbook.imposed.crane import Crane
from loadbook.imposed.floor import Use
from loadbook.permanent.build_up import Layer, MaterialName
from loadbook.schemas.meanings import meaning_of, models_within
from loadbook.schemas.shape import about, members_of, shape_of
from loadbook.sheeting import corrugated
from loadbook.sheeting.loading import SheetLoads
from loadbook.sheeting.screws import Screws
from loadbook.sheeting.section import Wave
from loadbook.sheeting.steel import Gauge, GradeName
from loadbook.sheeting.trapezoidal import request as deck
from loadbook.sheeting.trapezoidal.check import Setting
from loadbook.sheeting.trapezoidal.section import Trapezoid
from loadbook.site import Site
from loadbook.snow.roofs import TwoSlopesInput
from loadbook.wind.dynamics import Dynamics
from loadbook.wind.roofs.calculations import Block
from loadbook.wind.structural_factor import Responding
from loadbook.wind.walls import Gap
from tests.support.markdown import anchor, names, table

BUILDINGS, CALCULATIONS = "buildings.md", "calculations.md"
KINDS = {"boolean": "true or false", "text": "text", "key": "a name", "map": "object", "any": "any"}
# The classes with a table of their own: all that are used or inherited more than once, and a few large ones.
SECTIONS = {
    BUILDINGS: {
        block.Building: "The building",
        block.BlockFields: "A block",
        roof.Roof: "A roof",
        block.MemberSection: "A member's section",
        block.Floor: "A floor",
        block.BuildingLayer: "A building's layer",
        solar.SolarPanels: "A field of solar panels",
        own_loads.OwnLoad: "A load of your own",
        cladding.Cladding: "Trapezoidal cladding",
    },
    CALCULATIONS: {
        Site: "The site",
        Responding: "Site and structural factor",
        Dynamics: "Dynamics",
        Block: "Size under a roof",
        Gap: "A gap",
        TwoSlopesInput: "Two slopes",
        Layer: "A layer",
        Use: "A use",
        Crane: "A crane",
        actions.Factoring: "Partial factors",
        actions.Options: "Combination options",
        SheetLoads: "Loads on a sheet",
        Gauge: "A sheet's thickness",
        Screws: "Screws",
        corrugated.Design: "Corrugated design",
        corrugated.Sheet: "A corrugated sheet",
        Wave: "A wave",
        deck.Sheet: "A trapezoidal sheet",
        Trapezoid: "A trapezoid",
        Declared: "Declared values",
        Lifted: "Lifted values",
        deck.Laying: "Supports and fixing",
        Setting: "Roof or wall",
    },
}
LISTS = {
    shape_of(MaterialName).choices: "Materials",
    shape_of(GradeName).choices: "Steel grades",
    shape_of(actions.Category).choices: "Categories of use",
}
HOMES = {
    **{model: (page, title) for page, own in SECTIONS.items() for model, title in own.items()},
    **{entry.input: (CALCULATIONS, name) for name, entry in CATALOGUE.items()},
}


def _link(home, page):
    where, title = home
    return f"[{title}]({'' if where == page else where}#{anchor(title)})"


def _model(shape):
    """The class of an object, or of a list's entries."""
    return shape.inner[-1].model if shape.kind in ("list", "either") else shape.model


def _inside(path, member):
    return f"{path}{member.key}{'.N' * (member.shape.kind == 'list')}."


def _home_of(model, key):
    """The furthest base with a table of its own that has this field just as the class does."""
    member = members_of(model)[key]
    bases = (base for base in reversed(model.__mro__) if base in HOMES and members_of(base).get(key) == member)
    return next(bases, model)


def _objects(model, path=""):
    yield model, path
    for member in members_of(model).values():
        if inner := _model(member.shape):
            yield from _objects(inner, _inside(path, member))


@cache
def _paths(shared):
    """Where a class's fields stand in a report, and in the calculations."""
    return [
        sorted(
            dict.fromkeys(path for root in roots for model, path in _objects(root) if issubclass(model, shared)),
            key=lambda path: path.count("."),
        )
        for roots in ([ReportInput], [entry.input for entry in CATALOGUE.values()])
    ]


def _number(value):
    return f"{value:,.0f}" if abs(value) >= 10_000 else f"{value:f}".rstrip("0").rstrip(".")


def _values(shape, page):
    unit = shape.unit
    match shape.kind:
        case "number" | "integer":
            span = "" if unit.low is None else f"{_number(unit.low)} to {_number(unit.high)}"
            return f"{span} {unit.name}".strip() or "number"
        case "choice":
            return _link((CALCULATIONS, LISTS[shape.choices]), page) if shape.choices in LISTS else names(shape.choices)
        case "either":
            return "; or ".join(_values(inner, page) for inner in shape.inner)
        case "list":
            size = shape.size and f" of {'' if shape.size.low == shape.size.high else 'up to '}{shape.size.high}"
            return f"list{size or ''}: {_values(shape.inner[0], page)}"
        case "object":
            return _link(HOMES[shape.model], page) if shape.model in HOMES else "object"
    return KINDS.get(shape.kind) or shape.parsed.schema.get("type", "any")


def _default(member):
    if member.required:
        return "required"
    return "" if member.default in (None, (), "") else "`" + json.dumps(member.default).strip('"') + "`"


def _rows(model, path, page):
    """One for each base that is described elsewhere, and then one for each other field."""
    by_home = {}
    for key in members_of(model):
        by_home.setdefault(_home_of(model, key), []).append(key)
    own = by_home.pop(model, [])
    for base, keys in by_home.items():
        yield f"`{path}*`" if path else "…", f"{_link(HOMES[base], page)}: {names(keys)}", "", ""
    for key in own:
        member = members_of(model)[key]
        yield f"`{path}{key}`", meaning_of(model, key), _values(member.shape, page), _default(member)
        if (inner := _model(member.shape)) and inner not in HOMES:
            yield from _rows(inner, _inside(path, member), page)


def _inputs(model, page, path=""):
    return table(("Input", "Meaning", "Values", "Default"), _rows(model, path, page))


def _section(model, page):
    """The rows have the shortest path. Any others are listed before them."""
    in_report, in_calculations = _paths(model)
    path = (in_report if page == BUILDINGS else in_calculations)[0]
    places = [
        f"{where}: {names(f'{other}*' for other in paths)}."
        for where, paths in (("In calculations", in_calculations), ("In a report", in_report))
        if paths and paths != [path]
    ]
    places = " ".join(places).replace("`*`", "at the top level")
    return "\n".join(filter(None, (f"### {HOMES[model][1]}\n", places and places + "\n", _inputs(model, page, path))))


def _shared(page):
    return [_section(model, page) for model in SECTIONS[page]]


def _index(page):
    return " · ".join(_link(HOMES[model], page) for model in SECTIONS[page]) + "\n"


@cache
def _shared_results():
    """The objects that stand in several results, with their field's name."""
    results = dict.fromkeys(entry.result for entry in CATALOGUE.values())
    fields = [
        (inner, key)
        for result in results
        for key, member in members_of(result).items()
        if (inner := _model(member.shape))
    ]
    uses = Counter(inner for inner, _ in fields)
    return {inner: key for inner, key in fields if uses[inner] > 1}


def _fields(model, is_nested=False):
    parts = []
    for key, member in members_of(model).items():
        inner, unit = None if is_nested else _model(member.shape), member.shape.unit.name
        if inner in _shared_results():
            parts.append(f"[`{key}`](#shared-results)")
        else:
            parts.append(f"`{key}`" + (f" [{unit}]" if unit else "") + (f" ({_fields(inner, True)})" if inner else ""))
    return ", ".join(parts)


def _result(name):
    result = CATALOGUE[name].result
    first = next(other for other, entry in CATALOGUE.items() if entry.result is result)
    if first != name:
        return f"Result: as for {_link((CALCULATIONS, first), CALCULATIONS)}.\n"
    return f"Result: {_fields(result)}. {about(result)}".strip() + "\n"


def calculations():
    index = [(f"[`{name}`](#{anchor(name)})", entry.title, entry.service) for name, entry in CATALOGUE.items()]
    results = [(f"`{key}`", _fields(model, True), about(model)) for model, key in _shared_results().items()]
    return "\n".join(
        (
            table(("Name", "What", "Service"), index),
            *(
                f"## {name}\n\n{entry.title}.\n\n{_inputs(entry.input, CALCULATIONS)}\n{_result(name)}"
                for name, entry in CATALOGUE.items()
            ),
            f"## Shared inputs\n\n{_index(CALCULATIONS)}",
            *_shared(CALCULATIONS),
            *(f"### {title}\n\n{names(choices)}\n" for choices, title in LISTS.items()),
            f"## Shared results\n\n{table(('Result', 'Fields of each entry', 'Notes'), results)}",
        )
    )


def building():
    return "\n".join((_index(BUILDINGS), _inputs(ReportInput, BUILDINGS), *_shared(BUILDINGS)))


def report():
    rows = []
    for key, member in members_of(Report).items():
        inner = members_of(member.shape.model) if member.shape.model else {}
        for path, shape in {key: member.shape, **{f"{key}.{name}": part.shape for name, part in inner.items()}}.items():
            if model := _model(shape):
                rows.append((f"`{path}`", names(members_of(model)), about(model)))
    return table(("Part", "Fields", "Notes"), rows)


def input_models():
    return models_within([ReportInput, *(entry.input for entry in CATALOGUE.values())])
