"""Marshmallow fields that take JSON at its word: no text as a number, no number as a truth value."""

import math
import re
from collections.abc import Mapping
from typing import Any

from marshmallow import ValidationError, fields

from loadbook.names import fold
from loadbook.quantities import Key
from loadbook.refusal import Refusal, suggestion
from loadbook.schemas.shape import Shape

# XML, and so SVG and XLSX, cannot hold these; a lone surrogate cannot even be stored.
UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
JSON_TYPES = {
    str: "text",
    bool: "true or false",
    list: "a list",
    dict: "an object",
    int: "a number",
    float: "a number",
    type(None): "empty",
}
OTHER_FORMS: dict[str, Any] = {"choice": str, "list": list | tuple, "object": Mapping}


def wrong_type(wanted: str, value: Any) -> ValidationError:
    return ValidationError(f"Must be {wanted}, not {JSON_TYPES.get(type(value), type(value).__name__)}.")


def as_validation_error(refusal: Refusal) -> ValidationError:
    """Nest a refusal's pointer as marshmallow nests its messages."""
    fault = refusal.errors[0]
    messages: Any = [fault["detail"]]
    for key in reversed(fault["pointer"].split("/")[1:]):
        messages = {key.replace("~1", "/").replace("~0", "~"): messages}
    return ValidationError(messages)


class Shaped(fields.Field[Any]):
    """A field that checks values against a Shape."""

    def __init__(self, shape: Shape, **options: Any) -> None:
        super().__init__(**options)
        self.shape = shape

    def _validate(self, value: Any) -> None:
        """Nothing to do: `_deserialize` has checked the value, and no validators are attached."""


class Number(Shaped):
    def _deserialize(self, value: Any, attr: Any, data: Any, **kwargs: Any) -> float:
        if type(value) is bool or not isinstance(value, int | float):
            raise wrong_type("a number", value)
        if isinstance(value, float) and not math.isfinite(value):
            raise ValidationError(f"Must be a finite number, not {value}.")
        unit = self.shape.unit
        if unit.low is not None and unit.high is not None and not unit.low <= value <= unit.high:
            raise ValidationError(f"Must be from {unit.low:g} to {unit.high:g} {unit.name}".strip() + ".")
        if self.shape.kind == "number":
            return float(value) + 0.0
        if value != int(value):
            raise ValidationError("Must be a whole number.")
        return int(value)


class Boolean(Shaped):
    def _deserialize(self, value: Any, attr: Any, data: Any, **kwargs: Any) -> bool:
        if not isinstance(value, bool):
            raise wrong_type("true or false", value)
        return value


class Text(Shaped):
    def _deserialize(self, value: Any, attr: Any, data: Any, **kwargs: Any) -> str:
        if not isinstance(value, str):
            raise wrong_type("text", value)
        size = self.shape.size
        if size and not size.low <= len(value) <= size.high:
            raise ValidationError(f"Must have {size.low} to {size.high} characters.")
        if UNPRINTABLE.search(value):
            raise ValidationError("Must not contain control characters.")
        return value


def spelling(value: Any) -> str:
    """A name that may have been sent as a number, as text."""
    if type(value) in (int, float) and abs(value) < 1e9:
        return f"{value:.12g}"
    if not isinstance(value, str):
        raise wrong_type("a name or a short number", value)
    if len(value) > 120 or UNPRINTABLE.search(value):
        raise ValidationError("Must be a name of at most 120 printable characters.")
    return value.strip()


class AnnexKey(Shaped):
    def _deserialize(self, value: Any, attr: Any, data: Any, **kwargs: Any) -> Key:
        return Key(spelling(value))


class Choice(Shaped):
    def __init__(self, shape: Shape, **options: Any) -> None:
        super().__init__(shape, **options)
        self.known = {fold(str(choice)): choice for choice in shape.choices}

    def _deserialize(self, value: Any, attr: Any, data: Any, **kwargs: Any) -> Any:
        name = spelling(str(value) if type(value) is float and not value.is_integer() else value)
        if fold(name) not in self.known:
            raise ValidationError(f"'{name}' is not offered. Choose from: {', '.join(map(str, self.shape.choices))}.")
        return self.known[fold(name)]


class Custom(Shaped):
    def _deserialize(self, value: Any, attr: Any, data: Any, **kwargs: Any) -> Any:
        try:
            return self.shape.parsed.read(value) if self.shape.parsed else value
        except Refusal as refusal:
            raise as_validation_error(refusal) from refusal


class Either(Shaped):
    """A number, or else a name, a list or an object."""

    def __init__(self, shape: Shape, number: fields.Field[Any], other: fields.Field[Any], **options: Any) -> None:
        super().__init__(shape, **options)
        self.number, self.other = number, other

    def _deserialize(self, value: Any, attr: Any, data: Any, **kwargs: Any) -> Any:
        wants_other = isinstance(value, OTHER_FORMS[self.shape.inner[1].kind])
        return (self.other if wants_other else self.number).deserialize(value)


class Inner(fields.Nested):
    """An object inside another. Its schema does all the checking."""

    def _deserialize(self, value: Any, attr: Any, data: Any, partial: Any = None, **kwargs: Any) -> Any:
        return self.schema.load(value)

    def _validate(self, value: Any) -> None:
        """No validators are attached."""


class Items(fields.List[Any]):
    """A list whose length is checked before its items are, loaded as a tuple."""

    def __init__(self, shape: Shape, item: fields.Field[Any], **options: Any) -> None:
        super().__init__(item, **options)
        self.shape = shape

    def _deserialize(self, value: Any, attr: Any, data: Any, **kwargs: Any) -> Any:
        if not isinstance(value, list | tuple):
            raise wrong_type("a list", value)
        size = self.shape.size
        if size and not size.low <= len(value) <= size.high:
            raise ValidationError(f"Must have {size.low} to {size.high} entries.")
        return tuple(super()._deserialize(value, attr, data, **kwargs))


def unknown_field(name: Any, known: list[str]) -> str:
    return f"Unknown field '{str(name)[:80]}'. {suggestion(str(name), known)}"
