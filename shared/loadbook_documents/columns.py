"""The label, symbol and unit of each field of a table, and how to show its values."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

from loadbook.files.tidy import option
from loadbook.schemas.glossary import label_of
from loadbook.schemas.shape import Shape, members_of
from loadbook_documents.language import MINUS, Language

# Free-text fields that hold the product's own words, which are translated. All other text is left as it is.
OWN_WORDS = (
    "action",
    "build_up",
    "chapter",
    "edge",
    "face",
    "kind",
    "layout",
    "member",
    "opening",
    "part",
    "quantity",
    "season",
    "surface",
    "where",
)


class Column(NamedTuple):
    key: str
    label: str
    symbol: str
    shape: Shape

    @property
    def unit(self) -> str:
        return self.shape.unit.name

    def words(self, value: str, language: Language) -> str:
        shapes = (self.shape, *self.shape.inner)
        own = self.key in OWN_WORDS or any(shape.kind == "choice" for shape in shapes)
        return language.term(value) if own else value

    def show(self, value: Any, language: Language, exact: bool = False) -> str:
        """`exact` keeps the digits of an input."""
        match value:
            case None:
                return "–"
            case bool():
                return language.say("yes") if value else language.say("no")
            case str():
                return self.words(value, language)
            case list():
                return language.separator.join(self.show(item, language, exact) for item in value)
            case dict():
                return factor_sum(value, language)
        return language.as_typed(value) if exact else language.fixed(value, self.unit)


def factor_sum(factors: Mapping[str, float], language: Language) -> str:
    terms = (
        f"{'+' if factor > 0 else MINUS} {language.figure(abs(factor), 5)}\u00a0{case}"
        for case, factor in factors.items()
    )
    return " ".join(terms).removeprefix("+ ")


@cache
def columns_of(model: Any) -> dict[str, Column]:
    return {key: Column(key, *label_of(model, key), member.shape) for key, member in members_of(model).items()}


def row_model(shape: Shape) -> Any:
    """The class of a table's rows, or None if the field is no table."""
    return shape.inner[0].model if shape.kind == "list" else None


class Field(NamedTuple):
    """`group` names the objects around it, and `path` is its dotted path."""

    group: str
    path: str
    column: Column
    value: Any


def fields_of(
    model: Any, data: Mapping[str, Any], language: Language, tables: bool, group: str = "", path: str = ""
) -> Iterator[Field]:
    """The values in nested objects, one by one. Lists of objects are entered only with `tables`."""
    for key, column in columns_of(model).items():
        value = data.get(key)
        inner = f"{group}, {language.in_sentence(column.label)}" if group else language.say(column.label)
        if value is None or value == [] or column.shape.kind == "parsed":
            continue
        if isinstance(value, dict) and (shape := option(column.shape, "object")):
            yield from fields_of(shape.model, value, language, tables, inner, f"{path}{key}.")
        elif rows := row_model(column.shape):
            for index, row in enumerate(value if tables else ()):
                yield from fields_of(rows, row, language, tables, f"{inner} {index + 1}", f"{path}{key}.{index}.")
        else:
            yield Field(group, path + key, column, value)
