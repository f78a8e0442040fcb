"""An annex's own limits on the whole drift at a step."""

from loadbook.annexes.snow import StepLimits
from loadbook.refusal import Refusal
from loadbook.snow.ground import Ground
from loadbook.trace import formula
from loadbook.trace.clauses import snow


def check_canopy(width: float, ground: Ground) -> None:
    limits = ground.annex.snow.step_limits
    if limits is None or limits.canopy_width is None:
        raise Refusal("/open_canopy", f"Annex {ground.annex.code} has no rule for open canopies. Leave this out.")
    if width > limits.canopy_width:
        raise Refusal("/open_canopy", f"The rule holds up to a lower_width of {limits.canopy_width:g} m.")


def limited_sum(mu_s: float, mu_w: float, is_open_canopy: bool, limits: StepLimits, ground: Ground) -> float:
    trace, clause, s_k = ground.trace, ground.annex.cite(snow("5.3.6")), ground.mapped
    least, most = limits.least.apply("Least shape coefficient", "mu_min", "", clause, trace, s_k=s_k), limits.most
    if ground.site.alpine and limits.most_alpine:
        most = limits.most_alpine.apply("Greatest shape coefficient", "mu_max", "", clause, trace, s_k=s_k)
    if is_open_canopy and limits.most_on_canopy:
        most = min(most, limits.most_on_canopy)
    step = formula("Shape coefficient at the wall", "mu_2 = max(min(mu_s + mu_w, mu_max), mu_min)", "", clause)
    return step(trace, mu_s=mu_s, mu_w=mu_w, mu_max=most, mu_min=least)
