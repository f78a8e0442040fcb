"""Reading requests and writing answers."""

import io
import re
from contextlib import closing
from dataclasses import dataclass
from typing import Annotated, Any, TypeVar

from flask import Response, request
from werkzeug.exceptions import RequestEntityTooLarge
from werkzeug.formparser import FormDataParser

from loadbook.catalogue.answer import to_json
from loadbook.files.text import Encoding, parse_json
from loadbook.files.tidy import tidy
from loadbook.quantities import Name, Size, Unit
from loadbook.refusal import Refusal
from loadbook.schemas.derive import load
from loadbook.schemas.shape import shape_of
from loadbook_documents.formats import Form, LanguageCode, Listing
from loadbook_gateway.compression import unpacked

T = TypeVar("T")

LONGEST_WAIT = 30
WAIT = re.compile(r'(?:^|[,;\s])wait\s*=\s*"?(\d{1,9})', re.ASCII | re.IGNORECASE)
PageSize = Annotated[int, Unit("", 1, 1000)]


@dataclass(frozen=True, kw_only=True)
class NoQuery:
    pass


@dataclass(frozen=True, kw_only=True)
class StepsQuery:
    steps: bool = True


@dataclass(frozen=True, kw_only=True)
class LanguageQuery:
    lang: LanguageCode = "en"


@dataclass(frozen=True, kw_only=True)
class ListingQuery(LanguageQuery):
    combinations: Listing = "all"


@dataclass(frozen=True, kw_only=True)
class FormQuery(LanguageQuery):
    form: Form = "full"


def document_query(extension: str) -> type[LanguageQuery]:
    """For a report's file."""
    return ListingQuery if extension.endswith("xlsx") else FormQuery


@dataclass(frozen=True, kw_only=True)
class JobQuery:
    webhook: Annotated[str, Size(1, 2000)] | None = None


@dataclass(frozen=True, kw_only=True)
class BatchQuery(JobQuery):
    calculation: Name = "report"
    encoding: Encoding | None = None


@dataclass(frozen=True, kw_only=True)
class ResultsQuery:
    offset: Annotated[int, Unit("", 0, 1e9)] = 0
    limit: PageSize = 100


@dataclass(frozen=True, kw_only=True)
class JobsQuery:
    limit: PageSize = 100
    before: Annotated[int, Unit("", 1, 9e15)] | None = None


def query(model: type[T]) -> T:
    """The query string, checked like any other input."""
    return load(model, tidy(shape_of(model), request.args.to_dict()))


def body(limit: int) -> bytes:
    """A body without a stated length is cut off at the limit, so one byte more is read to see if it goes on."""
    request.max_content_length = limit + (request.content_length is None)
    data = request.get_data(cache=False)
    request.max_content_length = limit
    if len(data) > limit:
        raise RequestEntityTooLarge
    return unpacked(data, limit, request.content_encoding or "")


def upload(limit: int) -> bytes:
    """The body, or the one file of a form."""
    data = body(limit)
    if request.mimetype != "multipart/form-data":
        return data
    parser = FormDataParser(max_form_memory_size=request.max_form_memory_size, max_form_parts=request.max_form_parts)
    _, _, files = parser.parse(io.BytesIO(data), request.mimetype, len(data), request.mimetype_params)
    contents = []
    for _name, file in files.items(multi=True):
        with closing(file):
            contents.append(file.read())
    if len(contents) != 1:
        raise Refusal("", "Upload exactly one file.")
    return unpacked(contents[0], limit)


def json_body(limit: int) -> Any:
    return parse_json(body(limit))


def wait_seconds(default: float = 0) -> float:
    """From `Prefer: wait=N`."""
    wish = WAIT.search(request.headers.get("Prefer", ""))
    return min(int(wish[1]), LONGEST_WAIT) if wish else default


def json_response(value: object, status: int = 200, headers: dict[str, str] | None = None) -> Response:
    return Response(to_json(value), status, headers, content_type="application/json")
