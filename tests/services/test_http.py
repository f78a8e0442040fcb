"""What client programs expect of HTTP: preferences, repeated requests, compression and caching."""

import json

import pytest

import loadbook
from tests.support.inputs import hall

GROUND = loadbook.example("snow/ground")


@pytest.mark.parametrize("wish", ["Wait=20", 'WAIT = "20"', "respond-async, Wait=20", "respond-async;wait=20"])
def test_a_wish_to_wait_is_read_in_any_spelling(api, wish):
    assert api.submit("/v1/reports", hall(), headers={"Prefer": wish})["status"] == "succeeded"


def rewritten(value):
    """The same JSON as another client would write it: keys reversed, and whole numbers with a point."""
    if isinstance(value, dict):
        return {key: rewritten(inner) for key, inner in reversed(value.items())}
    return list(map(rewritten, value)) if isinstance(value, list) else float(value) if value == 30 else value


@pytest.mark.parametrize("route", ["reports", "batches"])
def test_the_same_json_written_otherwise_is_the_same_request(api, route):
    def send(*buildings, **options):
        items = {"items": [{"calculation": "report", "input": building} for building in buildings]}
        body = json.dumps(buildings[0] if route == "reports" else items, **options)
        return api.post(f"/v1/{route}", data=body.encode(), headers={"Idempotency-Key": f"rewritten {route}"})

    first, second = hall(building__length=30, project__name="Łódź"), hall(building__length=30.5)
    job = send(first, second).json()
    assert send(rewritten(first), rewritten(second), indent=2, ensure_ascii=False).json()["id"] == job["id"]
    assert send(second, first).status_code == 422
