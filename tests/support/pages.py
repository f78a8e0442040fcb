"""The generated parts of the manual. Run this module to rewrite them; a test checks that they are current."""

import re
from itertools import groupby

import loadbook
from loadbook.annexes.topics import TOPICS
from loadbook.trace.record import NOTICES
from tests.support.cases import CASES, pick
from tests.support.markdown import table
from tests.support.reference import building, calculations, report
from tests.support.stack import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
GENERATED = re.compile(r"(<!-- generated: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)
MARKS = {"confirmed": "yes", "one-source": "one", "unconfirmed": "unsure", "not-held": "–", "differs": "**differs**"}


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


PARTS = {part.__name__: part for part in (building, calculations, report, coverage, examples, departures, doubts)}


def regenerated(text):
    return GENERATED.sub(lambda match: f"{match[1]}\n{PARTS[match[2]]()}\n{match[3]}", text)


if __name__ == "__main__":
    for page in PAGES:
        page.write_text(regenerated(page.read_text(encoding="utf-8")), encoding="utf-8")
