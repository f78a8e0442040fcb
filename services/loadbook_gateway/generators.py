"""Adjustments to the OpenAPI schemas that change no meaning, but without which a generated client breaks."""

from typing import Any

# openapi-python-client parses a model out of a local variable of this name, which a field of the name overwrites.
PARSER_VARIABLE = "d"


def _class_name(*parts: str) -> str:
    return "".join(parts).replace("_", "").casefold()


def suit_generators(schemas: dict[str, Any]) -> None:
    """A generator names an inline object or enum by its owner and key, so `Report.input` would be `ReportInput`."""
    taken = {_class_name(name) for name in schemas}
    for owner, schema in schemas.items():
        properties = schema["properties"]
        for key, field in properties.items():
            if field.get("type") in ("object", ["object", "null"]) or "enum" in field:
                if _class_name(owner, key) in taken:
                    field["title"] = f"{key} value"
                taken.add(_class_name(owner, key))
        if PARSER_VARIABLE in properties and set(properties) == set(schema.get("required", ())):
            properties[PARSER_VARIABLE] = properties.pop(PARSER_VARIABLE)
