"""The pages of other sites call a gateway, in headless Chromium. Each site is a port on loopback."""

import json

import pytest

from loadbook_gateway.app import create_app
from loadbook_runtime.settings import Settings
from tests.commands import test_page
from tests.support.inputs import hall
from tests.support.receiver import Receiver
from tests.support.stack import KEY

browser = test_page.browser
HALL = json.dumps(hall())
FETCH = """async ([url, options]) => {
  try {
    const response = await fetch(url, options);
    return [response.status, response.headers.get("Location")];
  } catch {
    return "blocked";
  }
}"""


@pytest.fixture
def sites():
    with Receiver() as listed, Receiver() as unlisted:
        yield f"http://{listed.host}", f"http://{unlisted.host}"


@pytest.fixture
def fetch(browser):
    page = browser.new_page()

    def from_site(site, url, **options):
        page.goto(site)
        return page.evaluate(FETCH, [url, options])

    yield from_site
    page.close()


def test_only_its_own_page_and_listed_ones_create_jobs_on_a_gateway_without_keys(stack, sites, fetch):
    listed, unlisted = sites
    api = stack.started("gateway-keyless", api_keys="", cors_origins=listed)
    reports, plain = f"{api.url}/v1/reports", {"method": "POST", "body": HALL}
    before = len(api.get("/v1/jobs").json()["jobs"])
    for site in (unlisted, unlisted.replace("127.0.0.1", "localhost")):
        fetch(site, reports, mode="no-cors", **plain)
    assert (len(api.get("/v1/jobs").json()["jobs"]), api.metric("loadbook_http_requests_total", status="403")) == (
        before,
        2,
    )
    assert [fetch(site, reports, **plain)[0] for site in (listed, f"{api.url}/healthz")] == [202, 202]
    assert api.post("/v1/reports", data=HALL, headers={"Content-Type": "text/plain"}).status_code == 202
    stack.kill("gateway-keyless")


def test_a_listed_site_uses_a_key_and_reads_the_answers(stack, sites, fetch):
    listed, unlisted = sites
    url = stack.started("gateway-cors", cors_origins=f"https://app.example.com, {listed.upper()}/").url
    headers = {"Authorization": f"Bearer {KEY}", "Content-Type": "application/json", "Prefer": "wait=30"}
    status, location = fetch(listed, f"{url}/v1/reports", method="POST", body=HALL, headers=headers)
    assert (status, fetch(listed, url + location, method="DELETE", headers=headers)[0]) == (202, 200)
    assert fetch(listed, url + location)[0] == 401
    assert fetch(unlisted, url + location, headers=headers) == fetch(unlisted, f"{url}/healthz") == "blocked"
    assert fetch(listed, stack.client().url + location, headers=headers) == "blocked"
    stack.kill("gateway-cors")


@pytest.mark.parametrize(
    ("origin", "status", "is_shared"),
    [
        ("http://localhost", 422, False),
        ("https://app.example.com", 422, True),
        ("http://[::1]:3000", 422, True),
        ("https://app.example.com.example.org", 403, False),
        ("https://appxexample.com", 403, False),
        ("http://localhost:3000", 403, False),
        ("null", 403, False),
    ],
)
def test_a_browser_that_sends_only_its_origin_is_judged_by_that(origin, status, is_shared):
    """The test client opens no socket: the origins are only labels. 422 is the answer to the empty body."""
    client = create_app(Settings(cors_origins="https://app.example.com:443,http://[::1]:3000")).test_client()
    response = client.post("/v1/snow/ground", headers={"Origin": origin})
    assert (response.status_code, "Access-Control-Allow-Origin" in response.headers) == (status, is_shared)
