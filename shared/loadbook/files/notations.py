"""JSON, TOML and YAML files as plain values."""

import re
import tomllib
from typing import Any

import yaml

from loadbook.files.text import Unreadable, decode, parse_json


class TextLoader(yaml.SafeLoader):
    """Keeps every scalar but null as text. YAML's own guesses turn a country's code into false, and 010 into eight."""

    yaml_implicit_resolvers = {  # noqa: RUF012 (the base class declares it so)
        first: [entry for entry in entries if entry[0].endswith((":null", ":merge"))]
        for first, entries in yaml.SafeLoader.yaml_implicit_resolvers.items()
    }

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        keys = [key.value for key, _ in node.value]
        for index, key in enumerate(keys):
            if key in keys[:index]:
                raise Unreadable("", f"Line {node.value[index][0].start_mark.line + 1} gives '{key}' a second time.")
        return super().construct_mapping(node, deep)


def parse_file(data: bytes, suffix: str, encoding: str | None = None) -> Any:
    """A file with any other suffix is taken for JSON."""
    try:
        if suffix == ".toml":
            value = tomllib.loads(re.sub(r"\r\n?", "\n", decode(data, encoding)))
        elif suffix in (".yaml", ".yml"):
            value = yaml.load(decode(data, encoding), TextLoader)
        else:
            value = parse_json(data, encoding, typed=True)
    except (tomllib.TOMLDecodeError, yaml.YAMLError, RecursionError) as error:
        raise Unreadable("", f"This is not valid {suffix[1:].upper()}: {error}") from None
    return value
