"""What to expect of a plan when times vary, and what it means to stay on time."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from msvrp.model.network import Network
from msvrp.rules.replay.trial import Factors, Trial

MOST_LATE_DELIVERIES, MOST_LATE_DAYS = 0.01, 0.1
"""A plan stays on time if at most the first share of its deliveries is late, and no stop or return
on more than the second share of the days."""


@dataclass(frozen=True, eq=False)
class Outlook:
    cost: float
    """On an average day, like the two counts below."""
    late: NDArray[np.float64]
    """Per stop, route by route: the share of days on which it starts late."""
    overruns: NDArray[np.float64]
    """Per route: the share of days on which it passes its shift or longest duty."""

    @property
    def late_deliveries(self) -> float:
        return float(self.late.sum())

    @property
    def overrun_shifts(self) -> float:
        return float(self.overruns.sum())

    @property
    def worst_late_share(self) -> float:
        return float(self.late.max(initial=0))

    @property
    def strain(self) -> float:
        """How much it uses of the limit that it is nearest to, or furthest beyond."""
        worst = max(self.worst_late_share, float(self.overruns.max(initial=0)))
        in_all = self.late_deliveries / max(1, len(self.late))
        return max(worst / MOST_LATE_DAYS, in_all / MOST_LATE_DELIVERIES)

    @property
    def stays_on_time(self) -> bool:
        return self.strain <= 1


def outlooks(trials: Sequence[Trial], batches: Iterable[Factors]) -> list[Outlook]:
    """Drive each plan through the same days."""
    days, costs = 0, np.zeros(len(trials))
    late = [np.zeros(len(trial.starts)) for trial in trials]
    overruns = [np.zeros(len(trial.returns)) for trial in trials]
    for batch in batches:
        days += len(batch)
        for index, trial in enumerate(trials):
            driven = trial.drive(batch)
            costs[index] += driven.costs.sum()
            late[index] += (driven.starts > trial.latest_starts).sum(axis=0)
            overruns[index] += (driven.returns > trial.latest_returns).sum(axis=0)
    return [
        Outlook(cost / days, stops / days, routes / days)
        for cost, stops, routes in zip(costs.tolist(), late, overruns, strict=True)
    ]


def has_closing_times(network: Network) -> bool:
    return any(order.hours or order.closes < math.inf for order in network.orders)


def has_deadlines(network: Network) -> bool:
    """Whether a delivery or a return can be late."""
    kinds = (kind for kind in network.truck_types if kind.count != 0)
    return has_closing_times(network) or any(min(k.end, k.max_minutes) < math.inf for k in kinds)
