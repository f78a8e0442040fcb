import pytest

import loadbook
from loadbook.batch.running import Share, conclude, work
from loadbook.schemas.catalogue import SERVICES
from tests.support.inputs import hall

OLD = Share({"cases": [], "roof_zones": [], "annex": "older"}, {"sections": {}})


def finished(request, done):
    item, annexes = {"calculation": "report", "input": request}, loadbook.load_annexes()
    shares = dict.fromkeys(SERVICES[:done], OLD)
    for service in SERVICES[done:]:
        shares[service] = work(service, item, {name: share.note for name, share in shares.items()}, annexes)
    return conclude(item, 0, shares, annexes)


@pytest.mark.parametrize("done", range(1, len(SERVICES)))
def test_parts_of_an_earlier_revision_are_not_used(done):
    assert finished(hall(), done)[1] == loadbook.report(hall())


def test_an_input_that_is_refused_by_now_fails_with_its_cause():
    result, report = finished(hall(site={"annex": "DE", "altitude": 0, "snow": {"zone": 2, "c_t": 0.6}}), 2)
    assert (report, result["errors"][0]["pointer"]) == (None, "/site/snow/c_t")
