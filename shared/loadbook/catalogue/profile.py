"""Peak pressure as a plain function of height, for programs that need it at very many points."""

import struct
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from numbers import Real
from operator import countOf
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from loadbook.annexes import Annexes, load_annexes
from loadbook.places.locating import located
from loadbook.refusal import Refusal, pointer_to
from loadbook.schemas.derive import load
from loadbook.site import Site
from loadbook.trace import Trace
from loadbook.wind.climate import Climate
from loadbook.wind.many_heights import Floats, OneByOne

Heights = Sequence[Any] | NDArray[Any]
MANY = (np.ndarray, list, tuple, range)


@dataclass(frozen=True, kw_only=True)
class ProfileInput:
    site: Site


def _is_number(kind: type) -> bool:
    return issubclass(kind, Real) and not issubclass(kind, (bool, np.timedelta64))


def _entries(heights: Heights) -> NDArray[Any]:
    """Each as it was given. Left to itself, numpy would turn True into 1.0, and numbers beside a text into text."""
    if isinstance(heights, np.ndarray):
        return np.asarray(heights)
    # The usual list, at a third of the time that numpy takes to read it.
    if countOf(map(type, heights), float) == len(heights):
        return np.frombuffer(struct.pack(f"{len(heights)}d", *heights))
    try:
        return np.array(heights, object)
    except ValueError:
        raise Refusal("/z", "The rows must be of one length.") from None


def _as_floats(entries: NDArray[Any], z_max: float) -> Floats:
    """In one row. Raises OneByOne unless all are heights within the profile."""
    kinds = set(map(type, entries.flat)) if entries.dtype == object else {entries.dtype.type}
    if not (entries.size and all(map(_is_number, kinds))):
        raise OneByOne
    try:
        z = entries.astype(np.float64, copy=False).ravel()
    except OverflowError:
        raise OneByOne from None
    if not (z.min() >= 0 and z.max() <= z_max):
        raise OneByOne
    return z


class WindProfile:
    """The site is checked once, and no steps are kept. Read `warnings` after the last height.

    >>> profile = WindProfile({"annex": "EN", "altitude": 0, "wind": {"vb0": 22, "terrain": "III"}})
    >>> round(profile.q_p(20), 4)
    0.6601
    """

    def __init__(self, site: Mapping[str, Any], *, annexes: Annexes | None = None) -> None:
        request, trace = load(ProfileInput, {"site": site}), Trace(steps=False)
        annex = (annexes or load_annexes()).for_site(request.site, trace)
        self._climate = Climate(located(request, annex, trace)[0].site, annex, trace)
        self.warnings = trace.warnings

    @overload
    def q_p(self, z: float) -> float: ...
    @overload
    def q_p(self, z: Heights) -> Floats: ...
    def q_p(self, z: Any) -> float | Floats:
        """Peak velocity pressure in kN/m2 at `z` metres above the ground. An array or a list gives an array.

        >>> profile = WindProfile({"annex": "EN", "altitude": 0, "wind": {"vb0": 22, "terrain": "III"}})
        >>> profile.q_p([10, 20]).round(4)
        array([0.517 , 0.6601])
        """
        climate, kind = self._climate, type(z)
        if (kind is float or kind is int) and 0.0 <= z <= climate.z_max:
            return climate.work_out(z)
        if not isinstance(z, MANY):
            return self._at(z)
        entries = _entries(z)
        with suppress(OneByOne):
            return climate.work_out_many(_as_floats(entries, climate.z_max)).reshape(entries.shape)
        return self._one_by_one(entries)

    def _at(self, z: Any) -> float:
        climate = self._climate
        if not _is_number(type(z)):
            raise Refusal("/z", "Must be a number.")
        if not 0 <= z <= climate.z_max:
            raise Refusal("/z", f"Must be from 0 to {climate.z_max:g} m, the limit of this profile.")
        return climate.work_out(float(z))

    def _one_by_one(self, entries: NDArray[Any]) -> Floats:
        """A refusal points to the first bad height, after any field of the site that it blames."""
        found = np.empty(entries.shape)
        for index, z in np.ndenumerate(entries):
            try:
                found[index] = self._at(z)
            except Refusal as refusal:
                of_site = [fault for fault in refusal.errors if fault["pointer"] != "/z"]
                detail = refusal.errors[0]["detail"]
                raise Refusal.of([*of_site, {"pointer": pointer_to("z", *index), "detail": detail}]) from None
        return found
