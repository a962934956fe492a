"""Which changes are worth trying. A promise is a guess, and only decides what gets its turn."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from msvrp.advice.changes import (
    USUAL_MINUTES_EARLIER,
    Change,
    EarlierOpening,
    MoreDocks,
    MoreTrucks,
    opening,
)
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.plan import Plan
from msvrp.planning.comparison import Comparison
from msvrp.rules.reach import impossible_orders
from msvrp.rules.replay.outlook import has_deadlines

MOST = 8
_DODGED = 0.3
"""Of what trucks queue without coordination: about what the detours that avoid it cost."""
_CROWDED = 0.05
"""Of the pay for unloading at a dock that is shared, in case nothing else tells docks apart."""
_RELIEVED = 0.1
"""Of what an exhausted fleet's routes cost."""


def promising(comparison: Comparison, most: int = MOST) -> list[Change]:
    """The most promising first, with the best of each kind among them."""
    signs = _Signs(comparison)
    kinds = [dict(each) for each in (signs.docks(), signs.openings(), signs.trucks())]
    promise = {change: value for kind in kinds for change, value in kind.items() if value > 0}
    ranked = sorted(promise, key=promise.__getitem__, reverse=True)
    leaders = [change for change in ranked if change == _best_of_its_kind(change, ranked)]
    chosen = list(dict.fromkeys([*leaders, *ranked]))[:most]
    return [change for change in ranked if change in chosen]


def _best_of_its_kind(change: Change, ranked: list[Change]) -> Change:
    return next(each for each in ranked if type(each) is type(change))


class _Signs:
    """Where a comparison shows money being lost. An order left out weighs as much as a route."""

    def __init__(self, comparison: Comparison) -> None:
        self._network, self._plan = comparison.network, comparison.coordinated
        plan, alone = self._plan, comparison.baselines.own_best
        self._queueing, dodged = _pay(plan, "queueing"), _pay(alone, "queueing")
        for customer, pay in dodged.items():
            self._queueing[customer] += _DODGED * pay
        self._early = _pay(plan, "early", most=USUAL_MINUTES_EARLIER)
        self._left_out = [each.order for each in plan.unserved]
        self._out_of_time = self._left_out if has_deadlines(self._network) else []
        self._per_route = plan.cost / max(1, len(plan.routes)) or 1.0

    def docks(self) -> Iterator[tuple[Change, float]]:
        impossible = impossible_orders(self._network) if self._out_of_time else {}
        left_out = Counter(order.customer for order in self._out_of_time if order not in impossible)
        per_minute = self._plan.cost / (sum(route.minutes for route in self._plan.routes) or 1)
        for name, orders in _by_customer(self._network).items():
            minutes = [order.unload_minutes for order in orders if order.unload_minutes]
            if len(minutes) > (docks := self._network.customer(name).docks):
                crowding = _CROWDED * per_minute * sum(minutes) / docks
                lost = self._queueing[name] + self._per_route * left_out[name]
                yield MoreDocks(name), (lost + crowding) / docks

    def openings(self) -> Iterator[tuple[Change, float]]:
        """An hour more at a busy dock is a part of what another dock would give."""
        network, left_out = self._network, Counter(order.customer for order in self._out_of_time)
        for name, orders in _by_customer(network).items():
            opens = opening(network.customer(name))
            held_back = [order for order in orders if _is_held_back(network, order, opens)]
            if held_back:
                work = sum(order.unload_minutes for order in orders)
                share = USUAL_MINUTES_EARLIER / max(work, USUAL_MINUTES_EARLIER)
                lost = self._queueing[name] + self._per_route * left_out[name]
                yield EarlierOpening(name), self._early[name] + share * lost + 1e-6

    def trucks(self) -> Iterator[tuple[Change, float]]:
        network = self._network
        for supplier, fleet in network.fleet_of.items():
            routes = self._plan.routes_of(supplier)
            used = Counter(route.truck.type for route in routes)
            own = [order for order in self._left_out if order.supplier == supplier]
            for kind in (kind for kind in fleet if used[kind] == kind.count):
                left_out = sum(network.can_carry(kind, order) for order in own)
                others = [route.cost for route in routes if route.truck.type != kind]
                strain = max(others, default=0.1 * max(route.cost for route in routes))
                yield MoreTrucks(kind), self._per_route * left_out + _RELIEVED * strain


def _pay(plan: Plan, waiting: str, most: float = float("inf")) -> dict[str, float]:
    """By customer, what crews are paid for this kind of waiting."""
    found: dict[str, float] = defaultdict(float)
    for route in plan.routes:
        for stop in route.stops:
            if stop.start > stop.arrival:
                minutes = min(getattr(stop, waiting), most)
                found[stop.customer] += route.truck.type.cost_per_minute * minutes
    return found


def _by_customer(network: Network) -> dict[str, list[Order]]:
    found = defaultdict(list)
    for order in network.orders:
        found[order.customer].append(order)
    return found


def _is_held_back(network: Network, order: Order, opens: float) -> bool:
    """Whether a truck could be there before the customer opens, and its own window allows."""
    if not opens or order.opens > opens:
        return False
    drive = network.times[network.leg(order.supplier, None, order)]
    return any(kind.start + drive < opens for kind in network.fleet_of[order.supplier])
