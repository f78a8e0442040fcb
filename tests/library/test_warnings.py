import pytest

import loadbook
from loadbook.building.loading.draft import INPUTS
from loadbook.building.request import ReportInput
from loadbook.catalogue.entries import CATALOGUE
from loadbook.examples import BUILDINGS
from loadbook.trace.record import NOTICES
from loadbook_cli.terminal import report_text
from loadbook_documents.language import language
from loadbook_documents.outline.report import report_document
from tests.support.fields import paths_of
from tests.support.inputs import changed, codes, hall

SETTING = {"LOADBOOK_ANNEX_DIR"}


def test_the_hall_has_few_warnings_that_matter_and_each_names_its_input():
    report = loadbook.report(hall())
    weighty = [warning for warning in report["warnings"] if warning["level"] != "note"]
    assert 1 <= len(weighty) <= 5
    assert all(warning["settled_by"] and warning["settled_by"][0] in warning["message"] for warning in weighty)
    text = " ".join(report_text(report).split())
    assert "Settled by: building.openings." in text
    assert not [warning for warning in report["warnings"] if warning["level"] == "note" and warning["message"] in text]


@pytest.mark.parametrize("name", BUILDINGS)
def test_no_warning_is_lost_between_the_first_page_and_the_chapters(name):
    report = loadbook.report(loadbook.example(name))
    document = report_document(report, language("en"), "")
    front, body = (
        " ".join(entry for block in blocks if block.kind == "bullets" for entry in block.entries)
        for blocks in (document.front, document.body)
    )
    for warning in report["warnings"]:
        shown = (
            warning["values"]["topic"] if warning["code"] == "annex-rule-not-held" else language("en").caution(warning)
        )
        assert shown in (body if warning["level"] == "note" else front)
        assert set(warning["settled_by"]) <= paths_of(ReportInput) | SETTING


def test_every_named_input_exists():
    in_report = paths_of(ReportInput)
    anywhere = in_report.union(SETTING, INPUTS, *(paths_of(entry.input) for entry in CATALOGUE.values()))
    assert {name for notice in NOTICES.values() for name in notice.settled_by} - anywhere == set()
    assert {path for paths in INPUTS.values() for path in paths} - in_report == set()


def test_floors_make_torsion_a_matter_to_check():
    def level(request):
        return next(one["level"] for one in loadbook.report(request)["warnings"] if one["code"] == "wind-torsion")

    assert (level(hall()), level(changed(loadbook.example("tower"), wind__torsion=False))) == ("note", "check")


@pytest.mark.parametrize(("weight", "is_lifted"), [(0.1, True), (3, False)])
def test_a_building_that_the_wind_lifts_says_so(weight, is_lifted):
    assert ("bases-must-hold-down" in codes(loadbook.report(hall(permanent__structure=weight)))) == is_lifted
