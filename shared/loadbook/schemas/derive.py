"""Marshmallow schemas derived from the dataclasses, so that each field is declared once."""

from collections.abc import Iterator, Mapping
from functools import cache
from itertools import islice
from typing import Any, ClassVar, TypeVar, cast

from marshmallow import Schema, ValidationError, fields, missing

from loadbook.refusal import Fault, Refusal, pointer_to
from loadbook.schemas import fields as own
from loadbook.schemas.shape import Shape, members_of

T = TypeVar("T")

MOST_FAULTS = 50
MESSAGES = {"required": "This field is required.", "null": "Must not be null."}
LEAVES: dict[str, type[own.Shaped]] = {
    "number": own.Number,
    "integer": own.Number,
    "boolean": own.Boolean,
    "text": own.Text,
    "key": own.AnnexKey,
    "choice": own.Choice,
    "parsed": own.Custom,
    "any": own.Custom,
}


class ModelSchema(Schema):
    """Loads an object into its dataclass, whose `__post_init__` checks the fields against each other."""

    model: ClassVar[Any]

    def load(self, data: Any, **options: Any) -> Any:
        """Visits only the fields that are given or required. Every service loads its input again, so this counts."""
        if type(data) is not dict and not isinstance(data, Mapping):
            raise own.wrong_type("an object", data)
        known, values = members_of(self.model), {}
        messages: dict[str, Any] = {}
        if not data.keys() <= known.keys():
            unknown = islice((name for name in data if name not in known), MOST_FAULTS)
            messages = {str(name)[:80]: [own.unknown_field(name, list(known))] for name in unknown}
        for key, member in known.items():
            if member.required or key in data:
                field, value = self.fields[member.name], data.get(key, missing)
                try:
                    # No field has validators or hooks, so marshmallow's own steps matter only without a value.
                    is_given = value is not None and value is not missing
                    values[member.name] = field._deserialize(value, key, data) if is_given else field.deserialize(value)
                except ValidationError as error:
                    messages[key] = error.messages
        if messages:
            raise ValidationError(messages)
        try:
            return self.model(**values)
        except Refusal as refusal:
            raise own.as_validation_error(refusal) from refusal


def field_for(shape: Shape, **options: Any) -> fields.Field[Any]:
    options.update(allow_none=shape.nullable or shape.kind == "any", error_messages=MESSAGES)
    match shape.kind:
        case "object":
            return own.Inner(schema_for(shape.model), **options)
        case "list":
            return own.Items(shape, field_for(shape.inner[0]), **options)
        case "map":
            return fields.Dict(keys=fields.String(), values=field_for(shape.inner[0]), **options)
        case "either":
            return own.Either(shape, field_for(shape.inner[0]), field_for(shape.inner[1]), **options)
    return LEAVES[shape.kind](shape, **options)


@cache
def schema_for(model: Any) -> type[Schema]:
    declared: dict[str, Any] = {
        member.name: field_for(member.shape, required=member.required, data_key=key, metadata={"member": member})
        for key, member in members_of(model).items()
    }
    schema = cast(type[ModelSchema], ModelSchema.from_dict(declared, name=model.__name__))
    schema.model = model
    return schema


@cache
def _instance(model: Any) -> Schema:
    return schema_for(model)()


def _faults(messages: Any, path: tuple[Any, ...] = ()) -> Iterator[Fault]:
    if isinstance(messages, Mapping):
        for key, inner in messages.items():
            yield from _faults(inner, (*path, key))
    else:
        yield from (Fault(pointer=pointer_to(*path), detail=detail) for detail in messages)


def load(model: type[T], data: Any) -> T:
    """Check a JSON value against a dataclass and build it, or raise a Refusal that lists the faults."""
    try:
        return cast(T, _instance(cast(Any, model)).load(data))
    except ValidationError as error:
        raise Refusal.of(list(islice(_faults(error.messages), MOST_FAULTS))) from None
