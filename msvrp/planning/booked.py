"""The booked plan: suppliers take turns, and each plans its cheapest day around the slots taken."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from msvrp.model.day_rules import has_day_rules
from msvrp.model.fleet import Yard
from msvrp.model.plan import HALF_CENT, Plan
from msvrp.model.route import Route
from msvrp.model.trucks import Itinerary
from msvrp.planning.independent import cheapest, merit
from msvrp.rules.booking import Booking
from msvrp.rules.departures import shifted
from msvrp.rules.docks import Docks
from msvrp.rules.schedule import as_planned, book_into, take_turns
from msvrp.rules.unserved import plan_of
from msvrp.solvers import search
from msvrp.solvers.budget import Budget
from msvrp.solvers.search.cooling import LEAST_MOVES_PER_ORDER
from msvrp.solvers.task import Task

# Like the plan alone, it gets a number of moves. They normally take half of its share.
BOOKING_SHARE = 0.28
"""Of the time that is left once suppliers are planned alone."""
_MOVES_PER_SECOND, _DAY_MOVES_PER_SECOND = 15_000, 8_000
_AS_BASELINE = 2
"""How much more of both it gets where the saving is measured against it."""
_MOVES_PER_ORDER_AND_ROUND, _MOST_ROUNDS = 600, 6
_TELLING_MOVES_PER_ORDER = 30
"""With fewer, the booked plan is so far above its best that it would flatter coordination."""
_QUEUES_LEFT_IN_A_START = 1 / 3
"""Of what they cost the suppliers alone. With more left, the search does better from the queues:
it cannot undo that the last to book got the scraps."""


class BookingSearch:
    """Makes the booked plan within the first part of a budget."""

    def __init__(self, task: Task, own_best: Plan, budget: Budget, limit: float) -> None:
        """`limit` is the whole solve's: unlike the time that is left, it is the same every run."""
        self._task, self._own_best, settings = _as_booking(task), own_best, task.settings
        factor = _AS_BASELINE if settings.baseline == "booking" else 1
        pace = _DAY_MOVES_PER_SECOND if has_day_rules(task.network) else _MOVES_PER_SECOND
        effort = (settings.iterations or factor * pace * limit) / len(task.network.orders)
        # Trucks that may leave late mostly find their slots without a search.
        needs_search = not settings.flexible and not settings.iterations
        self.is_telling = not needs_search or effort >= _TELLING_MOVES_PER_ORDER
        self._rounds = int(min(_MOST_ROUNDS, max(1, effort / _MOVES_PER_ORDER_AND_ROUND)))
        least = 0 if settings.iterations else LEAST_MOVES_PER_ORDER
        self._effort = max(least, min(effort / self._rounds, 2 * _MOVES_PER_ORDER_AND_ROUND))
        self.progress = factor * BOOKING_SHARE / 2
        """How far along the budget's progress bar it ends."""
        share = budget.part(0, factor * BOOKING_SHARE, "Booking slots in turn")
        self._budget = replace(share, bar=budget.part(0, self.progress).bar, work=[])

    @property
    def share_made(self) -> float:
        """Of the moves that it should have had."""
        return self._budget.share_made

    def run(self) -> Plan:
        """Which of its equally cheap days a supplier books matters to those that follow.

        In the first round, it keeps to its own best routes, which were chosen to queue least.
        Later rounds leave that to chance, and the best round counts.
        """
        task = self._task
        best = self._round(task, self._budget)
        for seed in range(1, self._rounds):
            if self._is_within(best, HALF_CENT) or not self._budget.remaining:
                break
            again = replace(task, settings=replace(task.settings, seed=seed))
            budget = replace(self._budget.part(0, 1), listener=None, work=[])
            best = cheapest(task, best, self._round(again, budget, afresh=True))
        return best

    def is_the_better_start(self, booked: Plan) -> bool:
        """For the coordinated search, against each supplier's own best routes."""
        queues = self._own_best.cost - self._floor
        return self._is_within(booked, _QUEUES_LEFT_IN_A_START * queues + HALF_CENT)

    def _is_within(self, booked: Plan, margin: float) -> bool:
        serves_as_well = self._task.rank(booked)[:2] <= self._task.rank(self._own_best)[:2]
        return serves_as_well and booked.cost <= self._floor + margin

    @cached_property
    def _wishes(self) -> dict[str, list[Route]]:
        return {n: _wishes(self._task, self._own_best, n) for n in self._task.network.depot_of}

    @property
    def _floor(self) -> float:
        return sum(route.cost for routes in self._wishes.values() for route in routes)

    def _round(self, task: Task, budget: Budget, afresh: bool = False) -> Plan:
        network, docks, booked = task.network, Docks(task.network, buffer=0), list[Route]()
        total, passed = max(1, sum(map(len, task.open_orders_of.values()))), 0
        for name, orders in task.open_orders_of.items():
            share = budget.part(passed / total, (passed + len(orders)) / total)
            passed += len(orders)
            own = _fitted(task, docks, self._wishes[name])
            is_whole = sum(len(route.stops) for route in own) == len(orders)
            if afresh or not is_whole or merit(task, own) > merit(task, self._wishes[name]):
                start, yard = () if afresh else own, Yard()
                tours = search.solve_around(task, docks, name, start, share, self._effort)
                found = _timed(task, docks, [tour.booking(yard) for tour in tours])
                own = min(found, own, key=lambda routes: merit(task, routes))
            docks.hold_routes(own)
            booked += own
        return plan_of(network, booked, task.settings, booked=True)


def rebooked(task: Task, booked: Plan, before: Plan, own_best: Plan) -> Plan:
    """Offer suppliers the routes that `own_best` has learned since `before`, in the free slots."""
    task, network = _as_booking(task), task.network
    routes = {name: booked.routes_of(name) for name in network.depot_of}
    docks, has_learned = Docks.holding(network, booked.routes, 0), False
    for name in network.depot_of:
        if _itineraries(own_best, name) in (_itineraries(before, name), _itineraries(booked, name)):
            continue
        docks.release_routes(routes[name])
        offered = _fitted(task, docks, _wishes(task, own_best, name))
        if merit(task, offered) < merit(task, routes[name]):
            routes[name], has_learned = offered, True
        docks.hold_routes(routes[name])
    if not has_learned:
        return booked
    everyone = (route for own in routes.values() for route in own)
    return plan_of(network, everyone, task.settings, booked=True)


def _wishes(task: Task, own_best: Plan, supplier: str) -> list[Route]:
    """The day that the supplier would book if all slots were free."""
    return [as_planned(task.network, r, task.settings) for r in own_best.routes_of(supplier)]


def _itineraries(plan: Plan, supplier: str) -> list[Itinerary]:
    return [route.itinerary for route in plan.routes_of(supplier)]


def _as_booking(task: Task) -> Task:
    """A portal keeps no buffer and allows for no delays. Its seed is its own."""
    return Task(task.network, replace(task.settings.unbuffered, seed=0, spread=0.0))


def _fitted(task: Task, docks: Docks, wishes: Sequence[Route]) -> tuple[Route, ...]:
    """One supplier's routes as they are, in the free slots. They may be late."""
    bookings = [Booking.of(route) for route in wishes]
    if not task.settings.flexible:
        return _timed(task, docks, bookings)
    moved = []
    for route in wishes:
        moved.append(shifted(route, docks))
        docks.hold_all(moved[-1].slots)
    docks.release_all(slot for booking in moved for slot in booking.slots)
    first = take_turns(docks, task.network, moved, task.settings)
    docks.release_routes(first)
    if merit(task, first) <= merit(task, wishes):
        return first
    return min(first, _timed(task, docks, bookings), key=lambda routes: merit(task, routes))


def _timed(task: Task, docks: Docks, bookings: Sequence[Booking]) -> tuple[Route, ...]:
    """The docks are left as they were."""
    routes = book_into(docks, task.network, bookings, task.settings)
    docks.release_routes(routes)
    return routes
