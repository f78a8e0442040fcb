"""What generators need of the OpenAPI document. `generated.py` runs a real one."""

from dataclasses import dataclass

from loadbook.quantities import Distance
from loadbook_gateway.openapi import Describer, openapi_document


def test_every_operation_has_a_name_of_its_own():
    names = [operation["operationId"] for path in openapi_document()["paths"].values() for operation in path.values()]
    assert len(names) == len(set(names))
    assert {"wind_walls", "create_report", "get_report_saf", "create_batch"} < set(names)


def test_a_report_s_input_and_depth_do_not_break_the_generator():
    schemas = openapi_document()["components"]["schemas"]
    assert schemas["Report"]["properties"]["input"]["title"] == "input value"
    assert list(schemas["WindDirection"]["properties"])[-1] == "d"


@dataclass
class Sides:
    front: Distance


@dataclass
class Shelter:
    overhang: Distance | Sides | None = None


def test_an_object_among_a_field_s_alternatives_is_described():
    api = Describer()
    api.schema(Shelter)
    forms = api.spec.to_dict()["components"]["schemas"]["Shelter"]["properties"]["overhang"]["anyOf"]
    assert [form.get("$ref") or form["type"] for form in forms] == ["number", "#/components/schemas/Sides", "null"]
