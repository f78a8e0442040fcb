"""Every text that a document can show. Run this module to list those that a catalogue lacks."""

import ast
import re
from pathlib import Path

import loadbook
import loadbook_documents
from loadbook.building.context import QUANTITIES
from loadbook.building.model import Report
from loadbook.building.request import ReportInput
from loadbook.catalogue.entries import CATALOGUE
from loadbook.schemas.glossary import GLOSSARY
from loadbook.schemas.shape import members_of, shape_of
from loadbook_documents.language import language, term_message

# The functions that take a text, and the place of that argument.
CALLS = dict.fromkeys(
    ("formula", "given", "begin", "apply", "translatable", "say", "Lookup", "Calculation", "total_of"), 0
)
CALLS["notice"] = 1
# Words that the calculations put into free-text fields.
WORDS = """roof roof-front roof-back roof-left roof-right wall walls parapet floor structure span bay frame_column
    gable_post girt purlin rafter column valley start end crown drift_end roof_edge imposed permanent
    permanent-removable accidental-snow accidental-wind geometry combinations sheeting other upright plain unsheltered
    first-span lee-slope eaves junctions frame fascia-front fascia-back fascia-left fascia-right open against-wall
    imposed-roof accidental-crane guard overhang torsion permanent-solar wind-solar panels"""


def texts_in(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Call):
            place = CALLS.get(getattr(node.func, "id", None) or getattr(node.func, "attr", None))
            if place is not None and isinstance(node.args[place], ast.Constant):
                yield node.args[place].value


def shapes_in(shape):
    yield shape
    inner = [member.shape for member in members_of(shape.model).values()] if shape.model else shape.inner
    for one in inner:
        yield from shapes_in(one)


def every_shape():
    models = [ReportInput, Report, *(model for entry in CATALOGUE.values() for model in (entry.input, entry.result))]
    return [shape for model in models for shape in shapes_in(shape_of(model))]


def messages():
    found = [entry if isinstance(entry, str) else entry[0] for entry in GLOSSARY.values()]
    for package in (loadbook, loadbook_documents):
        found += [text for path in Path(package.__file__).parent.rglob("*.py") for text in texts_in(path)]
    choices = [choice for shape in every_shape() for choice in shape.choices if isinstance(choice, str)]
    found += [
        term_message(word) for word in (*choices, *WORDS.split(), *QUANTITIES) if re.fullmatch(r"[a-z_-]{2,}", word)
    ]
    return sorted(set(found))


if __name__ == "__main__":
    for code in ("pl", "de"):
        print("\n".join(f"{code}: {message}" for message in messages() if message not in language(code).messages))
