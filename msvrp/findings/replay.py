"""Replay both plans over many days with random driving and unloading times."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from msvrp.model.orders import Order
from msvrp.planning.comparison import Comparison
from msvrp.rules.replay import planned, state
from msvrp.rules.replay.trial import Factors, Trial, random_days


class Outcome(NamedTuple):
    """How one plan fared."""

    costs: NDArray[np.float64]
    """Per day."""
    late_deliveries: NDArray[np.int64]
    """Per day."""
    late_share: dict[Order, float]
    """The share of days on which an order started late."""
    behind_share: dict[Order, float]
    """The share of days on which it started over a quarter of an hour after its planned time."""


@dataclass(frozen=True)
class Replay:
    independent: Outcome
    coordinated: Outcome

    @property
    def savings(self) -> NDArray[np.float64]:
        return self.independent.costs - self.coordinated.costs

    @property
    def win_share(self) -> float:
        return float(np.mean(self.savings > 1e-6))


BEHIND_MINUTES = 15


def replay(
    comparison: Comparison, spread: float, days: int = 500, seed: int = 0, keep_order: bool = False
) -> Replay:
    """Drive both plans through the same days.

    Each time is multiplied by a lognormal factor of mean 1 and standard deviation `spread`. Half
    of the variance of driving is common to the day, as traffic is. Docks serve whoever is there:
    the truck booked earliest, or without bookings the first to come. With `keep_order`, a dock
    that has bookings instead waits for the truck that is booked next.

    Traffic and bans apply to the stretched leg. Loading and the break take their planned time.
    """
    if not 0 <= spread < math.inf or days < 1:
        raise ValueError(f"spread must be 0 or more and days 1 or more, not {spread} and {days}.")
    tallies = [_Tally(trial) for trial in trials_of(comparison, keep_order)]
    for batch in random_days(comparison.network, spread, days, seed):
        for tally in tallies:
            tally.add(batch)
    return Replay(*(tally.outcome() for tally in tallies))


def trials_of(comparison: Comparison, keep_order: bool = False) -> tuple[Trial, Trial]:
    """The independent plan and the coordinated one, each with its docks' rule."""
    return independent_trial(comparison, keep_order), coordinated_trial(comparison, keep_order)


def independent_trial(comparison: Comparison, keep_order: bool = False) -> Trial:
    network, settings, before = comparison.network, comparison.settings, comparison.independent
    if settings.baseline == "booking":
        return Trial.booked(network, before, keep_order)
    alone = planned.independent_day(network, before.routes, settings)
    return Trial(before, alone, state.FIRST_COME)


def coordinated_trial(comparison: Comparison, keep_order: bool = False) -> Trial:
    """A truck waits for its pinned slot even at a free dock."""
    plan, pins = comparison.coordinated, comparison.pins
    day = planned.coordinated_day(comparison.network, plan.routes)
    if pins:
        orders = (stop.order for route in plan.routes for stop in route.stops)
        opens = planned.seconds(pins.get(order, order.opens) for order in orders)
        day.calls["opens"][day.calls["is_stop"]] = opens
    return Trial(plan, day, state.BOOKED_ORDER if keep_order else state.PREFER_BOOKED)


class _Tally:
    """Drives one plan day after day, and keeps count."""

    def __init__(self, trial: Trial) -> None:
        self._trial = trial
        self._costs: list[float] = []
        self._late_by_day: list[int] = []
        self._late, self._behind = np.zeros((2, len(trial.stops)))

    def add(self, days: Factors) -> None:
        driven = self._trial.drive(days)
        is_late = driven.starts > self._trial.latest_starts
        self._costs += driven.costs.tolist()
        self._late_by_day += is_late.sum(axis=1).tolist()
        self._late += is_late.sum(axis=0)
        self._behind += (driven.starts > self._trial.starts + 60 * BEHIND_MINUTES).sum(axis=0)

    def outcome(self) -> Outcome:
        orders = [stop.order for stop in self._trial.stops]
        late, behind = (
            dict(zip(orders, (count / len(self._costs)).tolist(), strict=True))
            for count in (self._late, self._behind)
        )
        return Outcome(np.array(self._costs), np.array(self._late_by_day, np.int64), late, behind)
