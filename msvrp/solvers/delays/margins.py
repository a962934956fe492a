"""How early each deadline is taken to be: by rule of thumb at first, and then by random days."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from msvrp.model.clock import to_seconds
from msvrp.model.orders import Order
from msvrp.model.route import Route, Stop
from msvrp.rules.replay.planned import seconds
from msvrp.rules.replay.trial import Factors, Trial
from msvrp.solvers.delays.caution import Caution
from msvrp.solvers.delays.polish.punctuality import AIM_LATE_DAYS, AIM_LATE_DELIVERIES
from msvrp.solvers.task import Task

_STEP = 120
"""Minutes per unit of spread: the most that is asked at once. Missing a period or meeting a ban
costs hours, though minutes would have prevented it."""
_MOST_STEPS = 3
"""What is at risk with more slack than so many steps has missed a period or met a ban earlier."""
_SAFE = 0.3
"""Of the share of late days that is allowed. Below it, a margin that binds is too wide."""


class Risk(NamedTuple):
    need: float
    """Minutes by which it has to be sooner, if above 0."""
    spare: float
    """Minutes by which it could safely be later, if above 0."""


class Risks(NamedTuple):
    stops: dict[Order, Risk]
    returns: dict[Order, Risk]
    """By the route's last order."""
    step: float


def usual(task: Task, slowness: float) -> Caution:
    """About what a slower day would take from the time until each deadline."""
    network, share = task.network, slowness / (1 + slowness)
    closing = {}
    for name, orders in task.open_orders_of.items():
        start = min((kind.start for kind in network.fleet_of[name]), default=0.0)
        for order in orders:
            first_end = min([order.latest_start, *(end for _, end in order.periods if end > start)])
            direct = network.times.item(network.leg(name, None, order))
            if first_end < math.inf:
                closing[order] = max(
                    0.0, min(share * (first_end - start), first_end - start - direct)
                )
    spans = {kind: min(kind.end - kind.start, kind.max_minutes) for kind in task.free_trucks}
    ending = {kind: share * span / 2 for kind, span in spans.items() if span < math.inf}
    return Caution(0.0, closing, ending)


def risks_of(trial: Trial, days: Sequence[Factors], spread: float) -> Risks:
    driven = [trial.drive(batch) for batch in days]
    starts = np.vstack([each.starts for each in driven])
    returns = np.vstack([each.returns for each in driven])
    allowed = _allowed_share((starts > trial.latest_starts).mean(axis=0))
    at_stops = _risks(starts - seconds(map(_deadline, trial.stops)), allowed)
    at_home = _risks(returns - trial.latest_returns, AIM_LATE_DAYS)
    return Risks(
        dict(zip((stop.order for stop in trial.stops), at_stops, strict=True)),
        dict(zip((route.stops[-1].order for route in trial.plan.routes), at_home, strict=True)),
        _STEP * spread,
    )


def tightened(
    caution: Caution,
    routes: Sequence[Route],
    risks: Risks,
    boldness: Mapping[str, float],
    random: np.random.Generator,
) -> Caution:
    """Rule out the present time of each stop and return that is at risk.

    `routes` are timed as under the caution, here and below. A supplier's boldness, up to 1, says of
    how many that is asked, and how much.
    """
    closing, ending = dict(caution.closing), dict(caution.ending)
    most = _MOST_STEPS * risks.step
    for route in routes:
        chance = math.sqrt(boldness[route.supplier])
        step = chance * risks.step
        for stop in route.stops:
            need, slack = risks.stops[stop.order].need, _deadline(stop) - stop.start
            if need > 0 and slack < most and random.random() < chance:
                closing[stop.order] = slack + min(need + 1, step)
        kind, need = route.truck.type, risks.returns[route.stops[-1].order].need
        if need > 0 and _slack(route) < most and random.random() < chance:
            ending[kind] = max(ending.get(kind, 0.0), _slack(route) + min(need + 1, step))
    return replace(caution, closing=closing, ending=ending)


def relaxed(caution: Caution, routes: Sequence[Route], risks: Risks) -> Caution:
    """Narrow the margins that bind and are not needed."""
    closing = dict(caution.closing)
    for stop in (stop for route in routes for stop in route.stops):
        spare, margin = risks.stops[stop.order].spare, closing.get(stop.order, 0.0)
        if spare > 0 and _deadline(stop) - stop.start - margin < risks.step:
            closing[stop.order] = margin - min(spare, risks.step / 2)
    return replace(caution, closing=closing)


def secured(caution: Caution, routes: Sequence[Route], most: Caution) -> Caution:
    """Make margins of the slack that there is, or the search would trade it for a saving."""
    closing, ending, slacks = dict(caution.closing), dict(caution.ending), dict(most.ending)
    for route in routes:
        for stop in route.stops:
            slack = min(_deadline(stop) - stop.start, most.closing.get(stop.order, 0.0))
            closing[stop.order] = max(closing.get(stop.order, 0.0), slack)
        slacks[route.truck.type] = min(slacks.get(route.truck.type, 0.0), _slack(route))
    ending |= {kind: max(ending.get(kind, 0.0), slack) for kind, slack in slacks.items()}
    return replace(caution, closing=closing, ending=ending)


def _deadline(stop: Stop) -> float:
    """When the window closes, or the period in which the stop is planned."""
    order, start = stop.order, to_seconds(stop.start)
    ends = (end for _, end in order.periods if to_seconds(end) >= start)
    return min(order.latest_start, next(ends, math.inf))


def _slack(route: Route) -> float:
    """Minutes from its return until it is late, or until a ban would keep it out."""
    bans = (start for start, _ in route.truck.type.no_driving if start >= route.finish)
    return min([route.latest_finish, *bans]) - route.finish


def _allowed_share(late: NDArray[np.float64]) -> float:
    """The most days on which any stop may be late, so that all together stay within their limit."""
    share = AIM_LATE_DAYS
    while np.minimum(late, share).sum() > AIM_LATE_DELIVERIES * len(late):
        share *= 0.8
    return share


def _risks(overshoots: NDArray[np.int64], allowed: float) -> Iterator[Risk]:
    """From the seconds past its deadline, with a row for each day."""
    need, excess = np.quantile(overshoots, [1 - allowed, 1 - _SAFE * allowed], axis=0) / 60
    return map(Risk, need.tolist(), (-excess).tolist())
