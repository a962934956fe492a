"""Staying on time, as a penalty that is added to the expected cost."""

from msvrp.rules.compiled import also_compiled

AIM_LATE_DELIVERIES, AIM_LATE_DAYS = 0.0075, 0.07
"""Inside the limits of `rules.replay.outlook`: a share is only known from a sample, and a search
favours the plans that were lucky on it."""
_STEEPNESS = 100
"""How many times dearer lateness is beyond the aim, so that it outweighs a saving."""


@also_compiled
def stop_penalty(share: float) -> float:
    """For a stop, or a return to the depot, that is late on this share of the days."""
    return share + _STEEPNESS * max(0.0, share - AIM_LATE_DAYS)


@also_compiled
def plan_penalty(late_a_day: float, deliveries: int) -> float:
    """Like `stop_penalty`, in units of the price of one late delivery."""
    return _STEEPNESS * max(0.0, late_a_day - AIM_LATE_DELIVERIES * deliveries)
