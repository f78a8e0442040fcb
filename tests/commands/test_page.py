"""The web page and the API viewer, in headless Chromium."""

import json
import math
import re
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

import loadbook
from loadbook.catalogue.entries import CATALOGUE
from loadbook.examples import BUILDINGS, portfolio
from tests.support.stack import KEY

expect.set_options(timeout=30_000)
QUIET = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture(scope="module")
def browser():
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if program is None:
        pytest.skip("No Chromium is on the PATH, so the web page is not tested")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET)


@pytest.fixture
def page(browser, api):
    """At phone width. Whatever a test does, the page may not fail or ask another host."""
    context = browser.new_context(viewport={"width": 360, "height": 740}, base_url=api.url)
    page, trouble = context.new_page(), []
    page.on("pageerror", lambda error: trouble.append(error))
    page.on("request", lambda sent: sent.url.startswith((api.url, "data:", "blob:")) or trouble.append(sent.url))
    yield page
    context.close()
    assert trouble == []


def at(page, path):
    return page.locator(f'[id="{path}"]')


def enter(page, owner, **values):
    for key, value in values.items():
        field = at(page, f"{owner}.{key}")
        is_choice = field.evaluate("field => field.tagName") == "SELECT"
        (field.select_option if is_choice else field.fill)(str(value))


def open_with_key(page):
    page.goto("/")
    expect(page.get_by_label("API key")).to_be_focused()
    page.keyboard.type("wrong\n")
    expect(page.locator("#key-error")).to_contain_text("not accepted")
    page.get_by_label("API key").fill(KEY)
    page.keyboard.press("Enter")
    expect(at(page, "building.length")).to_have_value("30")


def run(page):
    page.get_by_role("button", name="Work out").click()


def downloaded(page, name):
    with page.expect_download() as download:
        page.get_by_role("button", name=name, exact=True).click()
    return download.value.path()


def upload(page, table):
    page.locator("#file").set_input_files({"name": "a.csv", "mimeType": "text/csv", "buffer": table.encode()})
    page.get_by_role("button", name="Upload").click()


def test_a_building_by_keyboard(page):
    open_with_key(page)
    at(page, "project.name").fill("<img src=x onerror=alert(1)>")
    at(page, "building.length").focus()
    page.keyboard.press("Tab")
    page.keyboard.type("-3\n")
    expect(at(page, "building.width-error")).to_contain_text("Must be from 1")
    expect(at(page, "building.width")).to_be_focused()
    page.keyboard.press("Control+A")
    page.keyboard.type("12,0\n")
    expect(page.locator("#result-title")).to_have_text("<img src=x onerror=alert(1)>")
    expect(page.locator("#governing tr", has_text="Roof")).to_contain_text("1.96")
    expect(page.frame_locator("#document").locator(".zones svg")).to_have_count(4)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    page.keyboard.press("Tab")
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    assert download.value.path().read_bytes().startswith(b"%PDF")


def test_another_example_and_an_empty_form(page):
    open_with_key(page)
    page.get_by_label("Start from").select_option("vaulted")
    expect(page.get_by_label("Rise, m")).to_have_value("4")
    page.get_by_role("button", name="Work out").click()
    expect(page.locator("#warnings")).to_contain_text("vault")
    page.get_by_label("Start from").select_option("")
    expect(at(page, "building.length")).to_have_value("")
    page.get_by_role("button", name="Work out").click()
    expect(at(page, "site.altitude-error")).to_contain_text("required")
    expect(page.locator("#result")).to_be_hidden()


def test_a_hall_with_an_annex_from_an_empty_form(page):
    page.set_viewport_size({"width": 768, "height": 1024})
    open_with_key(page)
    page.get_by_label("Start from").select_option("")
    expect(page.locator("#preview")).to_contain_text("Not drawn yet")
    enter(page, "project", name="Depot")
    enter(page, "site", annex="DE", altitude=50, place="Hannov")
    expect(at(page, "site.place-list").locator("option").first).to_have_attribute("value", re.compile("^Hannover"))
    enter(page, "site", annex="PL", place="")
    for name, values in (("wind", {"zone": 1, "terrain": "II"}), ("snow", {"zone": 2})):
        enter(page, f"site.{name}", **values)
    expect(at(page, "site.snow.zone-list").locator("option")).to_have_count(5)
    enter(page, "building", length=36, width=18, eaves_height=8, frame_spacing=6)
    enter(page, "building.roof", type="duopitch", pitch=8)
    expect(page.locator("#preview polygon")).to_have_count(6)
    page.get_by_role("button", name="Add further blocks").click()
    enter(page, "building.blocks.0", length=18, width=7, eaves_height=-3.6, x=0, y=-7)
    enter(page, "building.blocks.0.roof", type="flat")
    run(page)
    expect(at(page, "building.blocks.0.eaves_height")).to_be_focused()
    expect(at(page, "building.blocks.0.eaves_height-error")).to_contain_text("Must be from")
    enter(page, "building.blocks.0", eaves_height=3.6)
    run(page)

    page.get_by_label("Load case", exact=True).select_option("S-i")
    page.locator('#case-view [data-note^="roof-front"]').last.hover()
    # Zone 2 has 0.9 kN/m2 on the ground, and a roof of 8 degrees takes 0.8 of it.
    expect(page.locator("#case-view .readout")).to_contain_text("0.72 kN/m²")
    page.get_by_label("Frame", exact=True).select_option("F5")
    expect(page.locator("#frame-views figure").first).to_contain_text(f"{0.72 * 6 * math.cos(math.radians(8)):.2f}")
    expect(page.locator("#frame-views figure").last).to_contain_text("Envelope of the moments")
    before = page.locator("#case-view svg").inner_html()
    page.locator("#case-view svg").press("ArrowRight")
    assert page.locator("#case-view svg").inner_html() != before
    assert downloaded(page, "PDF").read_bytes().startswith(b"%PDF")
    assert page.evaluate("document.documentElement.scrollWidth") <= 768


def test_every_example_runs_from_its_form(page):
    open_with_key(page)
    assert {one.get_attribute("value") for one in page.locator("#example option").all()} == {*BUILDINGS, ""}
    for name, entry in CATALOGUE.items():
        page.locator("#mode").select_option(name)
        expect(page.locator("#example option").first).to_have_attribute("value", name)
        assert page.get_by_text("Not understood").count() == 0
        # Every value is typed again, so that what is sent has been through its control.
        page.locator("#fields :is(input, select)[id]").evaluate_all(
            "all => all.forEach(one => (one.oninput ?? one.onchange)())"
        )
        with page.expect_response(f"**/v1/{name}") as answered:
            page.locator("#request").evaluate("form => form.requestSubmit()")
        expected = loadbook.calculate(name, loadbook.example(name))["result"]
        assert answered.value.json()["result"] == json.loads(json.dumps(expected)), name
        expect(page.locator("#result-title")).to_have_text(entry.title)
    expect(page.frame_locator("#document").locator("h1")).to_have_text(entry.title)
    assert downloaded(page, "Word").read_bytes().startswith(b"PK")


def test_the_input_survives_a_reload_a_file_and_its_job(page, tmp_path):
    open_with_key(page)
    enter(page, "project", name="First")
    run(page)
    expect(page.locator("#result-title")).to_have_text("First")
    enter(page, "building", length=42, width="1x")
    expect(page.locator("#stale")).to_be_visible()
    page.reload()
    expect(at(page, "building.width")).to_have_value("1x")
    saved = json.loads(downloaded(page, "Save the input").read_text())
    page.locator("#jobs tr", has_text="First").get_by_role("button").click()
    expect(at(page, "building.length")).to_have_value("30")
    saved["building"] |= {"width": 12, "hieght": 9}
    (tmp_path / "hall.json").write_text(json.dumps(saved), encoding="utf-8-sig")
    page.get_by_label("Open a saved input").set_input_files(tmp_path / "hall.json")
    expect(at(page, "building.length")).to_have_value("42")
    run(page)
    expect(at(page, "building.hieght-error")).to_be_visible()
    page.get_by_role("button", name="Remove hieght").click()
    run(page)
    expect(page.locator("#result-title")).to_be_visible()


def test_a_number_that_could_be_thousands_is_refused_and_replaced_input_comes_back(page):
    open_with_key(page)
    enter(page, "site", altitude="1.050")
    enter(page, "site.temperature", t_min="−28,5")
    enter(page, "building", purlin_spacing="1,125")
    run(page)
    expect(at(page, "site.altitude-error")).to_have_text("1.050 could be 1050 or a decimal. Write 1050, or 1.0500.")
    page.get_by_label("Start from").select_option("vaulted")
    expect(page.get_by_label("Rise, m")).to_be_visible()
    page.get_by_role("button", name="Back to the earlier input").click()
    saved = json.loads(downloaded(page, "Save the input").read_text())
    assert (saved["site"]["temperature"]["t_min"], saved["building"]["purlin_spacing"]) == (-28.5, 1.125)


def test_an_opened_result_takes_its_zones_from_a_new_place(page, tmp_path):
    request = loadbook.example("house")
    request["site"] = {"annex": "DE", "altitude": 5, "place": "Kempten (Allgäu)", "wind": {"terrain": "II"}}
    (tmp_path / "report.json").write_text(json.dumps(loadbook.report(request)))
    open_with_key(page)
    page.get_by_label("Open a saved input").set_input_files(tmp_path / "report.json")
    expect(at(page, "site.place")).to_have_value("Kempten (Allgäu)")
    enter(page, "site", place="Cuxhaven")
    run(page)
    expect(page.locator("#warnings")).to_contain_text("Settled by: Site › Wind › Zone")
    assert json.loads(downloaded(page, "JSON").read_text())["input"]["site"]["wind"]["zone"] == "4"


def test_a_spreadsheet(page):
    open_with_key(page)
    upload(page, portfolio().replace(",60,24,", ",60,0,"))
    expect(page.locator("#batch-status")).to_have_text("succeeded: 4 of 4 done, 1 with errors")
    expect(page.locator("#rows .failed")).to_contain_text("building.width")
    expect(page.locator("#rows .failed td").nth(1)).not_to_have_text("–")
    page.get_by_role("button", name="Open", exact=True).last.click()
    expect(page.locator("#result-title")).to_have_text("Склад Варна")
    expect(at(page, "project.name")).to_have_value("Склад Варна")
    for descends in (False, True):
        page.get_by_role("button", name="qp, kN").click()
        *pressures, failed = page.locator("#rows td:nth-child(5)").all_inner_texts()
        assert (pressures, failed) == (sorted(pressures, key=float, reverse=descends), "–")


def test_the_viewer_shows_the_api(page):
    page.goto("/docs")
    page.get_by_text("Start a report").click()
    expect(page.locator(".opblock.is-open")).to_contain_text("Idempotency-Key")


def test_a_column_that_changes_no_load_is_named(page):
    open_with_key(page)
    header, row, *_ = portfolio().splitlines()
    upload(page, f"{header},Client\n{row},Nowak")
    expect(page.locator("#batch-status")).to_contain_text("not used for any load: 'Client'")
