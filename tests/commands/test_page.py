"""The web page and the API viewer, in headless Chromium."""

import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from loadbook.examples import portfolio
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


def open_with_key(page):
    page.goto("/")
    expect(page.get_by_label("API key")).to_be_focused()
    page.keyboard.type("wrong\n")
    expect(page.locator("#key-error")).to_contain_text("not accepted")
    page.get_by_label("API key").fill(KEY)
    page.keyboard.press("Enter")
    expect(page.get_by_label("Length, m")).to_have_value("30")


def test_a_building_by_keyboard(page):
    open_with_key(page)
    page.get_by_label("Name", exact=True).fill("<img src=x onerror=alert(1)>")
    page.get_by_label("Length, m").focus()
    page.keyboard.press("Tab")
    page.keyboard.type("-3\n")
    expect(page.locator('[id="building.width-error"]')).to_contain_text("Must be from 1")
    expect(page.get_by_label("Width, m")).to_be_focused()
    page.keyboard.press("Control+A")
    page.keyboard.type("12,0\n")
    expect(page.locator("#result-title")).to_have_text("<img src=x onerror=alert(1)>")
    expect(page.locator("#governing tr", has_text="Roof")).to_contain_text("1.96")
    expect(page.locator("#zones svg")).to_have_count(4)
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
    page.get_by_role("button", name="Work out").click()
    expect(page.locator('[id="site.altitude-error"]')).to_contain_text("required")
    expect(page.locator("#result")).to_be_hidden()


def test_a_spreadsheet(page):
    open_with_key(page)
    table = portfolio().replace(",60,24,", ",60,0,").encode()
    page.locator("#file").set_input_files({"name": "a.csv", "mimeType": "text/csv", "buffer": table})
    page.get_by_role("button", name="Upload").click()
    expect(page.locator("#batch-status")).to_have_text("succeeded: 4 of 4 done, 1 with errors")
    expect(page.locator("#rows")).to_contain_text("building.width")
    page.get_by_role("button", name="Open").last.click()
    expect(page.locator("#result-title")).to_have_text("Склад Варна")


def test_the_viewer_shows_the_api(page):
    page.goto("/docs")
    page.get_by_text("Start a report").click()
    expect(page.locator(".opblock.is-open")).to_contain_text("Idempotency-Key")


def test_a_column_that_changes_no_load_is_named(page):
    open_with_key(page)
    header, row, *_ = portfolio().splitlines()
    table = f"{header},Client\n{row},Nowak".encode()
    page.locator("#file").set_input_files({"name": "a.csv", "mimeType": "text/csv", "buffer": table})
    page.get_by_role("button", name="Upload").click()
    expect(page.locator("#batch-status")).to_contain_text("not used for any load: 'Client'")
