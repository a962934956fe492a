"""What a trial found, and whether that stands clear of the search's own noise."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum, auto
from typing import NamedTuple

from msvrp.advice.carrying import goods_delivered
from msvrp.advice.changes import Change
from msvrp.findings.expected import USUAL_SPREAD, days_to_drive
from msvrp.model.network import Network
from msvrp.model.plan import HALF_CENT, Plan
from msvrp.planning.comparison import Comparison
from msvrp.rules.replay.outlook import has_deadlines, outlooks
from msvrp.rules.replay.trial import Trial, random_days
from msvrp.solvers.task import Rank

_FEWER_LATE, _FEWER_LATE_SHARE = 0.2, 0.25
"""A day's late deliveries and returns must fall by so many, and by such a share, to count."""


class Round(NamedTuple):
    """How the best plans ranked after it."""

    without: Rank
    with_it: Rank


class Verdict(IntEnum):
    """The best first."""

    SERVES_MORE = auto()
    SAVES = auto()
    MORE_PUNCTUAL = auto()
    NO_CLEAR_GAIN = auto()


class Measured(NamedTuple):
    plan: Plan
    cost: float
    """With a spread that of an average day, which is what such a plan is chosen by."""
    late: float | None
    """Late deliveries and returns on an average day; None where nothing can be late."""


@dataclass(frozen=True, eq=False)
class Outcome:
    change: Change
    without: Measured
    """The control: the present plan after just as much search, and so often a little cheaper."""
    with_it: Measured
    same_orders: bool
    noise: float
    """How far the gain moved between the last rounds, in money. A yardstick, and no bound."""
    verdict: Verdict
    trucks_replanned: int
    """0 if all that are not locked were."""

    @property
    def saving(self) -> float | None:
        """A day's. None where the two plans serve different orders."""
        return self.without.cost - self.with_it.cost if self.same_orders else None

    @property
    def more_orders(self) -> int:
        return len(self.without.plan.unserved) - len(self.with_it.plan.unserved)

    @property
    def helps(self) -> bool:
        return self.verdict is not Verdict.NO_CLEAR_GAIN

    def saving_of(self, supplier: str) -> float:
        """On a day without delays."""
        return self.without.plan.cost_of(supplier) - self.with_it.plan.cost_of(supplier)


def best_first(outcomes: Sequence[Outcome]) -> list[Outcome]:
    return sorted(outcomes, key=lambda o: (o.verdict, -o.more_orders, -(o.saving or 0)))


def outcome_of(
    comparison: Comparison,
    change: Change,
    changed: Network,
    plans: tuple[Plan, Plan],
    rounds: Sequence[Round],
    trucks_replanned: int,
    least: float = 0.0,
) -> Outcome:
    """A saving is clear if it passes both the noise and `least`."""
    spread = comparison.settings.spread
    without = _measured(comparison.network, plans[0], spread)
    with_it = _measured(changed, plans[1], spread)
    same_orders = not (plans[0].unserved or plans[1].unserved)
    same_orders = same_orders or goods_delivered(plans[0]) == goods_delivered(plans[1])
    noise = _noise([each.without.cost - each.with_it.cost for each in rounds])
    if not same_orders:
        served = [each.without.unserved - each.with_it.unserved for each in rounds]
        verdict = Verdict.SERVES_MORE if served[-1] > _noise(served) else Verdict.NO_CLEAR_GAIN
    elif without.cost - with_it.cost > max(noise, least) + HALF_CENT:
        verdict = Verdict.SAVES
    elif spread and _is_more_punctual(without.late or 0, with_it.late or 0):
        verdict = Verdict.MORE_PUNCTUAL
    else:
        verdict = Verdict.NO_CLEAR_GAIN
    return Outcome(change, without, with_it, same_orders, noise, verdict, trucks_replanned)


def _noise(gains: Sequence[float]) -> float:
    """Of each round's gain. The first is left out: it is spent on putting the change to use."""
    return max(gains[1:]) - min(gains[1:])


def _is_more_punctual(before: float, after: float) -> bool:
    return before - after >= max(_FEWER_LATE, _FEWER_LATE_SHARE * before)


def _measured(network: Network, plan: Plan, spread: float) -> Measured:
    """On the days of the headline, which are never those on which a plan was chosen."""
    if not (spread or has_deadlines(network)):
        return Measured(plan, plan.cost, None)
    days = random_days(network, spread or USUAL_SPREAD, days_to_drive(network), seed=0)
    (outlook,) = outlooks([Trial.booked(network, plan)], days)
    late = outlook.late_deliveries + outlook.overrun_shifts if has_deadlines(network) else None
    return Measured(plan, outlook.cost if spread else plan.cost, late)
