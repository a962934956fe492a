"""The booked plan: suppliers take turns, and each plans its cheapest day around the slots taken."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cached_property

from msvrp.language import tr_as
from msvrp.model.fleet import Yard
from msvrp.model.plan import HALF_CENT, Plan
from msvrp.model.route import Route
from msvrp.model.trucks import Itinerary
from msvrp.planning.booking_effort import Effort
from msvrp.planning.independent import cheapest, merit
from msvrp.rules.booking import Booking
from msvrp.rules.departures import shifted
from msvrp.rules.docks import Docks
from msvrp.rules.schedule import as_planned, book_into, take_turns
from msvrp.rules.unserved import plan_of
from msvrp.solvers import search
from msvrp.solvers.budget import Budget
from msvrp.solvers.task import Task

_QUEUES_LEFT_IN_A_START = 1 / 3
"""Of what they cost the suppliers alone. With more left, the search does better from the queues:
it cannot undo that the last to book got the scraps."""


class BookingSearch:
    """Makes the booked plan within the first part of a budget."""

    def __init__(self, task: Task, own_best: Plan, budget: Budget, effort: Effort) -> None:
        self._task, self._own_best, self._effort = _as_booking(task), own_best, effort
        self.progress = effort.share / 2
        """How far along the budget's progress bar it ends."""
        part = budget.part(0, effort.share, tr_as("stage", "Booking slots in turn"))
        self._budget = replace(part, bar=budget.part(0, self.progress).bar, work=[])
        self._rounds_missed = 0

    @property
    def share_made(self) -> float:
        """Of what it needs: the first round's moves, and half of the rounds."""
        return min(self._budget.share_made, 2 * (1 - self._rounds_missed / self._effort.rounds))

    def run(self) -> Plan:
        """Which of its equally cheap days a supplier books matters to those that follow.

        In the first round, it keeps to its own best routes, which were chosen to queue least.
        Later rounds leave that to chance, and the best round counts.
        """
        rounds, plans = self._effort.rounds, list[Plan]()
        lanes = min(rounds, self._task.threads)
        with ThreadPoolExecutor(lanes) as executor:
            for first in range(0, rounds, lanes):
                if any(self._is_within(plan, HALF_CENT) for plan in plans):
                    break
                if plans and not self._budget.remaining:
                    self._rounds_missed = rounds - first
                    break
                others = executor.map(self._round, range(first + 1, min(first + lanes, rounds)))
                plans += self._round(first), *others
        return cheapest(self._task, *plans)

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

    def _round(self, number: int) -> Plan:
        task, budget, afresh = self._task, self._budget.part(0, 1), number > 0
        # Threads gain more from a round each than from racing through one supplier's turn.
        task = replace(task, settings=replace(task.settings, seed=number, threads=1))
        budget = replace(budget, listener=None, work=[]) if afresh else budget
        network, docks, booked = task.network, Docks(task.network, buffer=0), list[Route]()
        total, passed = max(1, sum(map(len, task.open_orders_of.values()))), 0
        for name, orders in task.open_orders_of.items():
            share = budget.part(passed / total, (passed + len(orders)) / total)
            passed += len(orders)
            own = _fitted(task, docks, self._wishes[name])
            is_whole = sum(len(route.stops) for route in own) == len(orders)
            if afresh or not is_whole or merit(task, own) > merit(task, self._wishes[name]):
                start, yard = () if afresh else own, Yard()
                tours = search.solve_around(task, docks, name, start, share, self._effort.moves)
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
        if itineraries_of(own_best, name) in (
            itineraries_of(before, name),
            itineraries_of(booked, name),
        ):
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


def itineraries_of(plan: Plan, supplier: str) -> list[Itinerary]:
    return [route.itinerary for route in plan.routes_of(supplier)]


def _as_booking(task: Task) -> Task:
    """A portal keeps no buffer and allows for no delays."""
    return Task(task.network, replace(task.settings.unbuffered, spread=0.0))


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
