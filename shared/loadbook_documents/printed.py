"""The language of a document that people read: labels and symbols stand in place of the API's identifiers."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from loadbook.building.request import ReportInput
from loadbook.schemas.glossary import label_of
from loadbook.trace import translatable
from loadbook_documents.columns import columns_of, row_model
from loadbook_documents.language import Language, language

SYMBOLS = {"psi_0": "ψ₀", "psi_1": "ψ₁", "psi_2": "ψ₂", "mu_s": "μₛ"}
SETTINGS = {"LOADBOOK_ANNEX_DIR": translatable("a firm's own annex file")}
# A dotted path or a name with an underscore, outside the braces of a blank.
IDENTIFIER = re.compile(r"(?<![{\w.])(?:(?:site|building|permanent)(?:\.[a-z_]+)+|[a-z]+(?:_[a-z0-9]+)+)\b")


def _labels(path: str) -> Iterator[str]:
    model: Any = ReportInput
    for key in (key for key in path.split(".") if key != "N"):
        column = columns_of(model).get(key) if model else None
        yield column.label if column else label_of(object, key)[0]
        model = column and (column.shape.model or row_model(column.shape))


class Printed(Language):
    def field(self, path: str) -> str:
        if path in SETTINGS:
            return self.say(SETTINGS[path])
        return SYMBOLS.get(path) or " \u203a ".join(map(self.say, _labels(path)))

    def translated(self, message: str) -> str:
        return IDENTIFIER.sub(lambda found: self.field(found[0]), super().translated(message))

    def term(self, value: object) -> str:
        return SYMBOLS.get(str(value)) or super().term(value)


@cache
def printed(code: str) -> Language:
    return Printed(code, language(code).messages)
