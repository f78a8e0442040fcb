"""Peak pressure as a plain function of height, for programs that need it at very many points."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from loadbook.annexes import Annexes, load_annexes
from loadbook.places.locating import located
from loadbook.refusal import Refusal
from loadbook.schemas.derive import load
from loadbook.site import Site
from loadbook.trace import Trace
from loadbook.wind.climate import Climate


@dataclass(frozen=True, kw_only=True)
class ProfileInput:
    site: Site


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

    def q_p(self, z: float) -> float:
        """Peak velocity pressure in kN/m2 at `z` metres above the ground."""
        climate = self._climate
        if not 0 <= z <= climate.z_max:
            raise Refusal("/z", f"Must be from 0 to {climate.z_max:g} m, the limit of this profile.")
        return climate.work_out(z)
