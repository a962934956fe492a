"""Staying on time, as a penalty that is added to the expected cost.

Its unit is the price of one late delivery. Beyond the aim, lateness is `steepness` times as dear.
"""

from msvrp.rules.compiled import also_compiled

AIM_LATE_DELIVERIES, AIM_LATE_DAYS = 0.006, 0.055
"""Inside the limits of `rules.replay.outlook`: a share is only known from a sample, and a search
favours the plans that were lucky on it."""
STEEPEST = 100.0
"""Enough to outweigh a saving."""


@also_compiled
def stop_penalty(share: float, steepness: float) -> float:
    """For a stop, or a return to the depot, that is late on this share of the days."""
    return share + steepness * max(0.0, share - AIM_LATE_DAYS)


@also_compiled
def plan_penalty(late_a_day: float, deliveries: int, steepness: float) -> float:
    return steepness * max(0.0, late_a_day - AIM_LATE_DELIVERIES * deliveries)
