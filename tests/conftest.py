import os

import pytest
from hypothesis import HealthCheck, settings

from loadbook_runtime.garbage import collect_seldom
from tests.support.stack import SHARED_SETTINGS, Stack

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

# The tests set what they need themselves.
for name in [name for name in os.environ if name.startswith("LOADBOOK_")]:
    del os.environ[name]


@pytest.fixture(scope="session")
def stack():
    """Redis, a gateway and the five workers, for the tests that leave them as they found them."""
    with Stack(**SHARED_SETTINGS) as running:
        running.start_all()
        yield running


@pytest.fixture
def api(stack):
    return stack.client()


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """With several test processes, one of them runs all that share the stack."""
    for item in items:
        if "stack" in item.fixturenames:
            item.add_marker(pytest.mark.xdist_group("stack"))


def pytest_collection_finish():
    collect_seldom()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = "failed", f"A skip is a failure in CI: {report.longrepr}"
    return report
