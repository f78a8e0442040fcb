"""ETags, so that a client need not fetch again what it has."""

import hashlib

from flask import Response, request


def tag(response: Response, identity: bytes) -> Response:
    """The tag is weak, since it stands for the packed answer and the plain one alike."""
    response.set_etag(hashlib.sha256(identity).hexdigest()[:32], weak=True)
    return response


def revalidate(response: Response) -> Response:
    """An answer is tagged by its content, unless its route gave it a tag. A stream is not read for that."""
    if request.method not in ("GET", "HEAD") or response.status_code != 200 or not request.path.startswith("/v1/"):
        return response
    if not (response.is_streamed or "ETag" in response.headers):
        tag(response, response.get_data())
    # A job is one key's own and can expire, so no proxy may keep it, and a browser must ask.
    response.headers["Cache-Control"] = "private, no-cache"
    current, _ = response.get_etag()
    if current and request.if_none_match.contains_weak(current):
        response.status_code = 304
    return response
