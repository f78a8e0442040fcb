"""Run beside a generated client: every example through it gives what plain HTTP gives, and nothing stays untyped."""

import importlib
import re
import typing

import attrs
from loadbook_client import Client, models
from loadbook_client.api.jobs import create_batch, create_report, get_batch, get_report

client = Client("http://127.0.0.1:8000", timeout=60, raise_on_unexpected_status=True)
http = client.get_httpx_client()


def assert_typed(value):
    """Where an alternative fails to parse, the client keeps the raw object without a word."""
    if isinstance(value, list):
        for entry in value:
            assert_typed(entry)
    elif attrs.has(type(value)):
        for field in attrs.fields(type(value)):
            inner = getattr(value, field.name)
            assert not isinstance(inner, dict) or re.search(r"Any|dict", str(field.type)), (type(value), field.name)
            assert_typed(inner)


for entry in http.get("/v1/calculations").json()["calculations"]:
    topic, operation = entry["name"].partition("/")[0], re.sub(r"\W", "_", entry["name"])
    function = importlib.import_module(f"loadbook_client.api.{topic}.{operation}").sync
    body = typing.get_type_hints(function)["body"].from_dict(entry["example"])
    answer = function(client=client, body=body)
    assert answer.result.to_dict() == http.post(entry["route"], json=entry["example"]).json()["result"], operation
    assert_typed([body, answer])

items = []
for name in set(models.GetExampleName) - {models.GetExampleName.PORTFOLIO}:
    example = http.get(f"/v1/examples/{name}").json()
    body = models.ReportInput.from_dict(example)
    job = create_report.sync(client=client, body=body)
    while isinstance(report := get_report.sync(job.id, client=client, prefer="wait=30"), models.JobView):
        pass
    assert report.to_dict() == http.get(f"/v1/reports/{job.id}").json(), name
    assert_typed([body, report])
    items.append((models.BatchItem(calculation="report", input_=example), report.fingerprint))

job = create_batch.sync(client=client, body=models.Batch(items=[item for item, _ in items]))
while (page := get_batch.sync(job.id, client=client, prefer="wait=30")).finished_at is None:
    pass
assert [item.result["fingerprint"] for item in page.items] == [fingerprint for _, fingerprint in items]
