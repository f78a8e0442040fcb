"""What client programs expect of HTTP: preferences, repeated requests, compression and caching."""


import pytest

import loadbook
from tests.support.inputs import hall

GROUND = loadbook.example("snow/ground")


@pytest.mark.parametrize("wish", ["Wait=20", 'WAIT = "20"', "respond-async, Wait=20", "respond-async;wait=20"])
def test_a_wish_to_wait_is_read_in_any_spelling(api, wish):
    assert api.submit("/v1/reports", hall(), headers={"Prefer": wish})["status"] == "succeeded"
