"""How near to a threshold of the standards an input must lie for a warning to give the other side's value."""

NEAR_PITCH = 0.5
NEAR_SHARE = 0.05


def is_just_below(value: float, threshold: float) -> bool:
    return threshold * (1 - NEAR_SHARE) <= value <= threshold


def is_just_above(value: float, threshold: float) -> bool:
    return threshold <= value <= threshold * (1 + NEAR_SHARE)
