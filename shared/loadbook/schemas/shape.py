"""What a type annotation says about a field: the common ground of schemas, table readers and documents."""

import dataclasses
import types
from functools import cache
from typing import Annotated, Any, Literal, NotRequired, Union, get_args, get_origin, get_type_hints, is_typeddict

from loadbook.quantities import Key, Parsed, Size, Unit

Kind = Literal[
    "number", "integer", "boolean", "text", "key", "choice", "list", "map", "object", "either", "parsed", "any"
]
PLAIN: dict[Any, Kind] = {float: "number", int: "integer", bool: "boolean", str: "text", Key: "key", Any: "any"}


@dataclasses.dataclass(frozen=True)
class Shape:
    kind: Kind
    nullable: bool = False
    unit: Unit = dataclasses.field(default_factory=Unit)
    size: Size | None = None
    choices: tuple[Any, ...] = ()
    inner: tuple["Shape", ...] = ()
    model: Any = None
    parsed: Parsed | None = None


@dataclasses.dataclass(frozen=True)
class Member:
    """A field of a dataclass or TypedDict. `key` is its name in JSON."""

    name: str
    key: str
    shape: Shape
    required: bool
    default: Any = None


def shape_of(hint: Any) -> Shape:
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is NotRequired:
        return shape_of(arguments[0])
    if origin is Annotated:
        mark = arguments[-1]
        if isinstance(mark, Parsed):
            return Shape("parsed", parsed=mark)
        marked = shape_of(arguments[0])
        if isinstance(mark, Unit):
            return dataclasses.replace(marked, unit=mark)
        return dataclasses.replace(marked, size=mark)
    if origin in (Union, types.UnionType):
        options = tuple(shape_of(option) for option in arguments if option is not type(None))
        shape = options[0] if len(options) == 1 else Shape("either", inner=options, unit=options[0].unit)
        return dataclasses.replace(shape, nullable=len(options) < len(arguments))
    if origin is Literal:
        return Shape("choice", choices=arguments)
    if origin in (tuple, list):
        item = shape_of(arguments[0])
        return Shape("list", inner=(item,), unit=item.unit)
    if origin is dict:
        return Shape("map", inner=(shape_of(arguments[1]),))
    if dataclasses.is_dataclass(hint) or is_typeddict(hint):
        return Shape("object", model=hint)
    return Shape(PLAIN[hint])


@cache
def members_of(model: Any) -> dict[str, Member]:
    hints = get_type_hints(model, include_extras=True)
    if is_typeddict(model):
        return {key: Member(key, key, shape_of(hint), key in model.__required_keys__) for key, hint in hints.items()}
    members = {}
    for field in dataclasses.fields(model):
        has_default = field.default is not dataclasses.MISSING
        required = not has_default and field.default_factory is dataclasses.MISSING
        key = field.name.rstrip("_")
        default = field.default if has_default else None
        members[key] = Member(field.name, key, shape_of(hints[field.name]), required, default)
    return members


def about(model: Any) -> str:
    """The class's own docstring on one line. A dataclass without one makes up its signature, which is left out."""
    text = vars(model).get("__doc__") or ""
    return "" if text.startswith(f"{model.__name__}(") else " ".join(text.split())
