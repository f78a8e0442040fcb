"""The label and symbol of each field."""

import tomllib
from pathlib import Path
from typing import Any

GLOSSARY: dict[str, str | list[str]] = tomllib.loads((Path(__file__).parent / "glossary.toml").read_text("utf-8"))


def label_of(model: Any, key: str) -> tuple[str, str]:
    """A field's label and symbol."""
    names = [f"{owner.__name__}.{key}" for owner in model.__mro__] + [key]
    entry = next((GLOSSARY[name] for name in names if name in GLOSSARY), key.replace("_", " ").capitalize())
    return (entry, "") if isinstance(entry, str) else (entry[0], entry[1])
