"""The one exception by which loadbook declines an input."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from difflib import get_close_matches
from typing import NotRequired, TypedDict


class Fault(TypedDict):
    pointer: str
    detail: str
    column: NotRequired[str]


class Refusal(ValueError):
    """An input that is malformed or outside a rule's range. `errors` holds a JSON Pointer and a cause for each."""

    def __init__(self, pointer: str, detail: str, more: Iterable[Fault] = ()) -> None:
        super().__init__(pointer, detail)
        self.errors: list[Fault] = [{"pointer": pointer, "detail": detail}, *more]

    def __str__(self) -> str:
        return "\n".join(f"{fault['pointer'] or 'input'}: {fault['detail']}" for fault in self.errors)

    @classmethod
    def of(cls, faults: list[Fault]) -> "Refusal":
        return cls(faults[0]["pointer"], faults[0]["detail"], faults[1:])


@contextmanager
def relocated(prefixes: Mapping[str, str]) -> Iterator[None]:
    """Rewrite the pointers of refusals raised inside, for a rule whose input sits elsewhere in the request."""
    try:
        yield
    except Refusal as refusal:
        for fault in refusal.errors:
            old = next((prefix for prefix in prefixes if fault["pointer"].startswith(prefix)), None)
            if old is not None:
                fault["pointer"] = prefixes[old] + fault["pointer"].removeprefix(old)
        raise


def pointer_to(*keys: object) -> str:
    return "".join("/" + str(key).replace("~", "~0").replace("/", "~1") for key in keys)


def suggestion(unknown: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known name, or else lists them."""
    names = list(known)
    nearest = get_close_matches(unknown[:80].casefold(), [name.casefold() for name in names], n=1)
    if nearest:
        return f"Did you mean '{next(name for name in names if name.casefold() == nearest[0])}'?"
    return f"Choose from: {', '.join(names)}."


def at_most_one(owner: object, *names: str) -> list[str]:
    given = [name for name in names if getattr(owner, name) is not None]
    if len(given) > 1:
        raise Refusal(f"/{given[1]}", f"Give only one of {' and '.join(given)}.")
    return given


def exactly_one(owner: object, *names: str) -> None:
    if not at_most_one(owner, *names):
        raise Refusal(f"/{names[0]}", f"Give one of: {', '.join(names)}.")
