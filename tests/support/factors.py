"""The factors that an annex gives to weight, snow and wind."""

from tests.support.cases import pick
from tests.support.inputs import result

ACTIONS = [{"type": kind, "cases": [case]} for kind, case in (("permanent", "G"), ("snow", "S"), ("wind", "W"))]


def factors(given, actions=ACTIONS, state="STR", **options):
    return pick(
        result("combinations/generate", site=given, actions=actions, limit_states=[state], **options),
        "combinations.factors",
    )
