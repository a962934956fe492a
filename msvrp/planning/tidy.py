"""Among timetables of the same routes that cost no more, find a better one for the people in it.

The solvers see only cost. With flexible departure, midnight costs them no more than noon. With
fixed departure, a queue costs nothing if the truck would have waited for opening time later on.
"""

import random
import threading
from collections import defaultdict
from collections.abc import Sequence

from msvrp.model.clock import to_seconds
from msvrp.model.plan import Plan
from msvrp.model.route import Route
from msvrp.model.settings import Settings
from msvrp.planning.time_limit import time_limit
from msvrp.rules.booking import Booking
from msvrp.rules.departures import shifted
from msvrp.rules.docks import Docks
from msvrp.rules.duty import Duty
from msvrp.rules.schedule import in_booked_turns
from msvrp.rules.unserved import plan_of
from msvrp.solvers.budget import Budget
from msvrp.solvers.task import Task

# Limits on work are counts, not seconds, so that a result can repeat.
_STOPS_PER_SECOND = {"fixed": 600, "flexible": 2_500}
"""How many are timed, for each second of the time limit."""
_TIME_SHARES = {"fixed": 0.01, "flexible": 0.07}
_ITERATIONS_PER_SECOND = 50_000
_TRIALS_PER_ROUTE = 100
_MOST_RIVALS = 3
_LAST_TRUCK_RATE = 0.5


def most_seconds(settings: Settings) -> float:
    """On a slow machine, the clock ends the work after all."""
    return _TIME_SHARES[settings.departure] * time_limit(settings)


def tidied(task: Task, plan: Plan, stop: threading.Event) -> Plan:
    """No truck pays more or is late for it, and locked ones stay as they are."""
    network, settings = task.network, task.settings
    locked = {route.truck for route in task.locked}
    routes = [route for route in plan.routes if route.truck not in locked]
    seconds = (settings.iterations or 0) / _ITERATIONS_PER_SECOND or time_limit(settings)
    work = _STOPS_PER_SECOND[settings.departure] * seconds
    can_gain = _can_finish_sooner if settings.flexible else _queues_for_free
    # A timetable that was chosen for delays has its reasons to wait.
    if settings.spread or work < len(plan.served) or not any(map(can_gain, routes)):
        return plan
    budget = Budget(most_seconds(settings), stop)
    day = _Day(task, routes, [index for index, route in enumerate(routes) if can_gain(route)])
    for _ in range(_TRIALS_PER_ROUTE * len(routes)):
        if day.stops_timed >= work or not budget.remaining:
            break
        day.try_another_order()
    if day.routes == routes:
        return plan
    # Others may now move up into the slots that were given up.
    timed = in_booked_turns(network, list(map(Booking.of, day.routes)), settings, task.locked)
    tidy = plan_of(network, (*task.locked, *timed), settings)
    return tidy.with_proof(plan.lower_bound, complete=plan.status == "optimal")


def _can_finish_sooner(route: Route) -> bool:
    return route.departure > route.truck.type.start or _queues_for_free(route)


def _queues_for_free(route: Route) -> bool:
    is_free = not route.truck.type.cost_per_minute or any(s.early or s.stays for s in route.stops)
    return is_free and any(stop.queueing for stop in route.stops)


class _Day:
    """A timetable, in which a few trucks at a time give up their slots and take them anew."""

    def __init__(self, task: Task, routes: Sequence[Route], hopeful: Sequence[int]) -> None:
        """`hopeful` are the positions of the routes that stand to gain."""
        self.routes, self._hopeful, self.stops_timed = list(routes), hopeful, 0
        self._network, self._is_flexible = task.network, task.settings.flexible
        buffer = task.settings.buffer_minutes
        self._docks = Docks.holding(task.network, (*task.locked, *routes), buffer)
        self._random = random.Random(0)
        self._duties: dict[int, Duty] = {}
        self._callers: dict[str, list[int]] = defaultdict(list)
        for index, route in enumerate(routes):
            for stop in route.stops:
                self._callers[stop.customer].append(index)

    def _annoyance(self, routes: Sequence[Route]) -> list[float]:
        queueing = round(sum(stop.queueing for route in routes for stop in route.stops), 6)
        returns = sorted((route.finish for route in routes), reverse=True)
        return [*returns, queueing] if self._is_flexible else [queueing, *returns]

    def try_another_order(self) -> None:
        group = self._draw_group()
        old, new = [self.routes[index] for index in group], list[Route]()
        self._docks.release_routes(old)
        for index, route in zip(group, old, strict=True):
            new.append(self._driven(index))
            if new[-1].cost > route.cost + 1e-9 or not new[-1].on_time:
                break
        else:
            if self._annoyance(new) < self._annoyance(old):
                for index, route in zip(group, new, strict=True):
                    self.routes[index] = route
                return
        self._docks.release_routes(new)
        self._docks.hold_routes(old)

    def _draw_group(self) -> list[int]:
        """A truck, and then some that may be in its way."""
        draw = self._random
        first = draw.choice(self._hopeful)
        if self._is_flexible and draw.random() < _LAST_TRUCK_RATE:
            first = max(self._hopeful, key=lambda index: self.routes[index].finish)
        stops = self.routes[first].stops
        queued = () if self._is_flexible else [stop for stop in stops if stop.queueing]
        docks = draw.choices(queued or stops, k=draw.randint(1, _MOST_RIVALS))
        rivals = (draw.choice(self._callers[stop.customer]) for stop in docks)
        return list(dict.fromkeys((first, *rivals)))

    def _driven(self, index: int) -> Route:
        """It takes the first free slots, and holds them."""
        route, docks = self.routes[index], self._docks
        if index not in self._duties:
            self._duties[index] = Duty.on_roads(self._network, route.itinerary)
        duty = self._duties[index]
        duty.leave_at(to_seconds(route.departure), route.rest_place)
        if self._is_flexible:
            duty.leave_for(to_seconds(shifted(route, docks).turns[0]))
        duty.book_through(docks)
        self.stops_timed += len(route.stops)
        return duty.route()
