"""The generated parts of the manual. Run this module to rewrite them; a test checks that they are current."""

import json
import re
from itertools import groupby

import loadbook
from loadbook.annexes.topics import TOPICS
from loadbook.building.model import Report
from loadbook.building.request import ReportInput
from loadbook.catalogue.entries import CATALOGUE
from loadbook.schemas.glossary import label_of
from loadbook.schemas.shape import about, members_of
from loadbook.site import Site
from loadbook.trace.record import NOTICES
from tests.support.cases import CASES, pick
from tests.support.stack import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
GENERATED = re.compile(r"(<!-- generated: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)
KINDS = {"boolean": "true or false", "text": "text", "key": "a name from the annex", "map": "object", "any": "any"}
MARKS = {"confirmed": "yes", "one-source": "one", "unconfirmed": "unsure", "not-held": "–", "differs": "**differs**"}


def table(headers, rows):
    lines = [headers, ["---"] * len(headers), *rows]
    return "".join(f"| {' | '.join(str(cell).replace('|', '/') for cell in line)} |\n" for line in lines)


def _values(shape):
    unit = shape.unit
    match shape.kind:
        case "number" | "integer":
            span = "" if unit.low is None else f"{unit.low:g} to {unit.high:g}"
            return f"{span} {unit.name}".strip() or "number"
        case "choice":
            return ", ".join(f"`{choice}`" for choice in shape.choices)
        case "either":
            return "; or ".join(map(_values, shape.inner))
        case "list":
            return f"list{f' of up to {shape.size.high}' if shape.size else ''}: {_values(shape.inner[0])}"
        case "object":
            return "object"
    return KINDS.get(shape.kind) or shape.parsed.schema.get("type", "any")


def _members(model, path=""):
    """Every field with its dotted path. The site is described once, apart."""
    for key, member in members_of(model).items():
        yield path + key, model, member
        inner = _model(member.shape)
        if inner and inner is not Site:
            yield from _members(inner, f"{path}{key}{'.N' * (member.shape.kind == 'list')}.")


def _default(member):
    if member.required:
        return "required"
    return "" if member.default in (None, ()) else f"`{json.dumps(member.default)}`"


def _meaning(owner, member):
    inner = _model(member.shape)
    return ". ".join(filter(None, (label_of(owner, member.key)[0], inner and about(inner))))


def inputs(model):
    rows = [
        (f"`{path}`", _meaning(owner, member), _values(member.shape), _default(member))
        for path, owner, member in _members(model)
    ]
    return f"{about(model)}\n\n".lstrip() + table(("Input", "Meaning", "Values", "Default"), rows)


def results(model):
    def named(key, member):
        return f"`{key}`" + (f" [{member.shape.unit.name}]" if member.shape.unit.name else "")

    parts = []
    for key, member in members_of(model).items():
        inner = _model(member.shape)
        fields = f" ({', '.join(named(*entry) for entry in members_of(inner).items())})" if inner else ""
        parts.append(named(key, member) + fields)
    return f"Result: {', '.join(parts)}. {about(model)}".strip() + "\n"


def calculations():
    index = [(f"[`{name}`](#{name.replace('/', '')})", entry.title, entry.service) for name, entry in CATALOGUE.items()]
    entries = (
        f"## {name}\n\n{entry.title}.\n\n{inputs(entry.input)}\n{results(entry.result)}"
        for name, entry in CATALOGUE.items()
    )
    return "\n".join((table(("Name", "What", "Service"), index), f"## The site\n\n{inputs(Site)}", *entries))


def _model(shape):
    """The class of an object, or of a list's entries."""
    return shape.inner[-1].model if shape.kind in ("list", "either") else shape.model


def building():
    return inputs(ReportInput)


def report():
    def columns(shape):
        inner = _model(shape)
        return ", ".join(f"`{key}`" for key in members_of(inner)) if inner else ""

    rows = []
    for key, member in members_of(Report).items():
        inner = members_of(member.shape.model) if member.shape.model else {}
        tables = {f"{key}.{name}": part.shape for name, part in inner.items() if columns(part.shape)}
        for path, shape in {key: member.shape, **tables}.items():
            model = _model(shape)
            rows += [(f"`{path}`", columns(shape), about(model))] if model else []
    return table(("Part", "Fields", "Notes"), rows)


def coverage():
    annexes = loadbook.load_annexes().describe()
    rows = [(words, *(MARKS[annex["coverage"][topic]] for annex in annexes)) for topic, words in TOPICS.items()]
    notes = "".join(f"- **{annex['code']}**, {annex['name']}. {annex['notes']}\n" for annex in annexes)
    return table(("Topic", *(annex["code"] for annex in annexes)), rows) + "\n" + notes


def _published():
    cases = [case for case in CASES if not case["source"].startswith("Worked out")]
    return sorted(cases, key=lambda case: case["source"])


def _beside(case):
    name, request = case["calculation"], case["input"]
    result = loadbook.report(request) if name == "report" else loadbook.calculate(name, request)["result"]
    for path, wanted in case.get("expect", {}).items():
        ours = pick(result, path)[0]
        decimals = len(wanted.partition(".")[2]) + 1 if isinstance(wanted, str) else None
        yield f"`{path}`", wanted, ours if decimals is None else f"{round(ours, decimals) + 0:.{decimals}f}"


def examples():
    parts = []
    for source, cases in groupby(_published(), key=lambda case: case["source"]):
        parts.append(f"## {source}\n")
        for case in cases:
            rows, listed = list(_beside(case)), sum(map(len, case.get("includes", {}).values()))
            found = f"The {listed} sets of factors that are checked are among the rows." if listed else ""
            parts.append(f"`{case['calculation']}`. {found or ''}{case.get('note', '') if rows else ''}".strip() + "\n")
            parts += [table(("Value", "Expected", "loadbook"), rows)] if rows else []
    return "\n".join(parts)


def departures():
    rows = [(case["source"], f"`{case['calculation']}`", case["note"]) for case in _published() if "note" in case]
    return table(("Publication", "Calculation", "Reason"), rows)


def doubts():
    unsure = re.compile("unconfirmed|onvention|Sources|chart|usual reading|safe side|Cautiously|Eurocode has no")
    rows = [
        (f"`{code}`", re.sub(r"\{(\w+)[^}]*\}", r"*\1*", notice.template))
        for code, notice in sorted(NOTICES.items())
        if unsure.search(notice.template)
    ]
    return table(("Warning", "What to check"), rows)


def regenerated(text):
    return GENERATED.sub(lambda match: f"{match[1]}\n{globals()[match[2]]()}\n{match[3]}", text)


if __name__ == "__main__":
    for page in PAGES:
        page.write_text(regenerated(page.read_text(encoding="utf-8")), encoding="utf-8")
