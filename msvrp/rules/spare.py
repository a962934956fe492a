"""What a plan leaves free, and which changes would let that serve another order.

A remedy is proved by construction: a truck takes the order there and back, in slots that the plan
leaves free. A smaller change may do, but this one does.
"""

import math
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from copy import copy
from dataclasses import replace
from functools import cache, partial
from itertools import pairwise
from operator import itemgetter
from typing import NamedTuple

from msvrp.model.clock import Period, to_seconds
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.plan import Plan
from msvrp.model.route import Route
from msvrp.model.settings import Settings
from msvrp.model.trucks import LOAD_SLACK, Itinerary, TruckType
from msvrp.rules import remedies as changes
from msvrp.rules.carriers import carriers
from msvrp.rules.docks import Docks, Work, seconds_of, slots_of
from msvrp.rules.duty import Duty
from msvrp.rules.remedies import Change, NewRoad, Remedy

MOST_ROUTES_TRIED = 5
"""For each unserved order, of which there may be thousands."""
_UNKNOWN_LEG = 30.0
"""Minutes and km allowed for a road that is missing in both directions."""


class Errand(NamedTuple):
    """One order, taken there and back."""

    duty: Duty
    km: float
    wants: list[Change]
    """What must change for it to keep every rule, if it has its roads."""


class Spare:
    """The trucks and the dock slots that a plan leaves free.

    A supplier that plans `alone` sees only its own trucks at the docks.
    """

    def __init__(self, network: Network, plan: Plan, settings: Settings, alone: bool) -> None:
        self._network, self._plan, self._settings, self._alone = network, plan, settings, alone
        self._new_truck = cache(self._earliest_shift)
        self.carriers = cache(partial(carriers, network))
        self._unhindered = cache(partial(self._errand, at_depot=False, at_customer=False))
        self._empty = Docks(network, 0)
        self._in_use = Counter(route.truck.type for route in plan.routes)
        self._has_trips = any(kind.trips > 1 for kind in network.truck_types)
        buffer = to_seconds(settings.buffer_minutes)
        self._books: dict[str, Docks] = defaultdict(lambda: Docks(network, buffer))
        for route in plan.routes:
            self._hold(slots_of(route))

    def trucks(self, order: Order) -> list[TruckType]:
        """The types that may take the order, and have a truck free."""
        fleet = self.carriers(order)
        return [kind for kind in fleet if kind.count is None or self._in_use[kind] < kind.count]

    def missing_roads(self, order: Order) -> list[NewRoad]:
        roads = self._roads(order)
        return [road for road in roads if self._network.times.item(road[:2]) == math.inf]

    def errand(
        self, kind: TruckType, order: Order, *, at_depot: bool = True, at_customer: bool = True
    ) -> Errand:
        """The least late one, in the first free slots. It may be spared the queue at either end."""
        if at_customer or (at_depot and kind.load_minutes):
            return self._errand(kind, order, at_depot=at_depot, at_customer=at_customer)
        return self._unhindered(kind, order)

    def _errand(
        self, kind: TruckType, order: Order, *, at_depot: bool, at_customer: bool
    ) -> Errand:
        out, back = self._roads(order)
        duty = Duty.there_and_back(kind, order, out.minutes, back.minutes, self._network.traffic)
        empty, docks = self._empty, self._docks(order)
        books = [docks if at_depot else empty, docks if at_customer else empty][-len(duty.works) :]
        best = _least_late(self._ways_to_drive(duty, books))
        km = out.km + back.km
        return Errand(best, km, [*_longer_limits(best, km), *_longer_hours(order, best.starts[-1])])

    def has_time_for(self, route: Route, trips: Iterable[Iterable[Order]]) -> bool:
        """Whether the route's truck could make these trips instead, beside all the other routes."""
        network, kind = self._network, route.truck.type
        itinerary = Itinerary.of(route.truck, map(tuple, trips))
        km = sum(map(network.distances.item, pairwise(network.way(itinerary))))
        if km == math.inf or km > kind.max_km + LOAD_SLACK:
            return False
        if not all(map(kind.carries, itinerary.trips)):
            return False
        duty, docks = Duty.on_roads(network, itinerary), self._docks(kind)
        duty.leave_at(to_seconds(route.departure))
        with self.without(slots_of(route)):
            duty.book_through(docks)
            self._release(zip(duty.works, duty.starts, strict=True))
        return duty.on_time

    @contextmanager
    def without(self, slots: Iterable[tuple[Work, int]]) -> Iterator[None]:
        """Free some of the plan's slots for a while."""
        slots = list(slots)
        self._release(slots)
        yield
        self._hold(slots)

    def make_room(self, order: Order) -> list[Remedy]:
        """Return a choice of remedies, and set the first one's truck and slots aside.

        Remedies thus do not compete: the first ones of all orders can be applied together.
        """
        roads = self.missing_roads(order)
        if free := self.trucks(order):
            errands = (self.errand(kind, order) for kind in free)
            duty, _, wants = min(errands, key=lambda e: (bool(e.wants), sum(e.duty.lateness)))
            others = self._less_waiting(duty.truck.type, order) if wants and not roads else ()
            self._in_use[duty.truck.type] += 1
        else:
            duty, km, wants = self.errand(self._new_truck(order.supplier), order)
            wants = [*self._one_more_truck(order, duty, km), *wants]
            others = self._one_more_trip(order)
        remedies = [(*roads, *wants), *((change,) for change in others)]
        self._hold(zip(duty.works, duty.starts, strict=True))
        return remedies

    def _one_more_truck(self, order: Order, duty: Duty, km: float) -> Iterator[Change]:
        fleet, kind = self._network.fleet_of[order.supplier], duty.truck.type
        like = min(fleet, key=lambda each: each.start, default=kind)
        first, last = duty.departure // 60, math.ceil(duty.arrival / 60)
        yield changes.NewTruck(order, first, last, _whole_km(km), like)
        heaviest = max(order.quantity, order.collect)
        if heaviest > self._network.customer(order.customer).max_capacity:
            yield changes.LargerTrucks(order.customer, heaviest)

    def _one_more_trip(self, order: Order) -> Iterator[Change]:
        """Offered only to planners who use trips."""
        routes = self._plan.routes_of(order.supplier) if self._has_trips else ()
        kinds = self.carriers(order)
        full = [r for r in routes if r.truck.type in kinds and len(r.trips) == r.truck.type.trips]
        for route in sorted(full, key=lambda route: route.finish)[:MOST_ROUTES_TRIED]:
            if self.has_time_for(route, [*route.itinerary.trips, [order]]):
                yield changes.MoreTrips(route.truck.type, len(route.trips) + 1)
                return

    def _less_waiting(self, kind: TruckType, order: Order) -> Iterator[Change]:
        """Each does by itself, for a free truck that is late."""

        def is_late_if_ready_at(minute: int) -> bool:
            return bool(self.errand(kind, replace(order, ready=minute)).wants)

        if not self.errand(kind, order, at_customer=False).wants:
            yield changes.NewDock(order.customer)
        if kind.load_minutes and not self.errand(kind, order, at_depot=False).wants:
            yield changes.NewDepotDock(order.supplier)
        minutes = range(math.floor(kind.start), math.ceil(order.ready))
        if minutes and not is_late_if_ready_at(minutes[0]):
            in_time = bisect_left(minutes, True, key=is_late_if_ready_at)
            yield changes.EarlierGoods(order, minutes[in_time - 1])

    def _ways_to_drive(self, duty: Duty, books: list[Docks]) -> Iterator[Duty]:
        """With the break at each place and, if allowed, leaving as late as does no harm."""

        def driven(departure: int, rest: int | None) -> Duty:
            trial = copy(duty)
            trial.leave_at(departure, rest)
            for docks in books:
                trial.work_at(trial.slot_in(docks))
            return trial

        kind, departures = duty.truck.type, [duty.departure]
        rests = [None, *range(2 * len(books) if kind.break_minutes else 0)]
        if self._settings.flexible and kind.break_minutes:
            departures.append(max(duty.departure, to_seconds(kind.break_from)))
        for departure in departures:
            for rest in rests:
                yield (trial := driven(departure, rest))
                if self._settings.flexible and kind.max_minutes < math.inf:
                    yield driven(max(departure, trial.latest_harmless_departure()), rest)
                if rest is None and not trial.has_stopped_to_rest:
                    break

    def _docks(self, work: Work) -> Docks:
        return self._books[work.supplier if self._alone else ""]

    def _hold(self, slots: Iterable[tuple[Work, int]]) -> None:
        for work, start in slots:
            self._docks(work).hold(work, start)

    def _release(self, slots: Iterable[tuple[Work, int]]) -> None:
        for work, start in slots:
            self._docks(work).release(work, start)

    def _roads(self, order: Order) -> tuple[NewRoad, NewRoad]:
        depot, site = self._network.leg(order.supplier, None, order)
        return self._road(depot, site), self._road(site, depot)

    def _road(self, here: int, there: int) -> NewRoad:
        """A missing road is allowed the figures of the opposite one."""
        for leg in (here, there), (there, here):
            if (minutes := self._network.times.item(leg)) < math.inf:
                return NewRoad(here, there, minutes, self._network.distances.item(leg))
        return NewRoad(here, there, _UNKNOWN_LEG, _UNKNOWN_LEG)

    def _earliest_shift(self, supplier: str) -> TruckType:
        """A new truck is like the supplier's first to start, but goes on until it is done."""
        fleet = self._network.fleet_of[supplier] or [TruckType(supplier)]
        first = min(fleet, key=lambda kind: kind.start)
        start = math.floor(first.start)
        return replace(first, start=start, end=math.inf, max_minutes=math.inf, max_km=math.inf)


def _least_late(duties: Iterator[Duty]) -> Duty:
    tried = []
    for duty in duties:
        tried.append((sum(duty.lateness), duty))
        if not tried[-1][0]:
            break
    return min(tried, key=itemgetter(0))[1]


def _longer_limits(duty: Duty, km: float) -> Iterator[Change]:
    kind, paid = duty.truck.type, duty.arrival - duty.departure
    if duty.arrival > to_seconds(kind.end):
        yield changes.LaterShiftEnd(kind, math.ceil(duty.arrival / 60))
    if paid > to_seconds(kind.max_minutes):
        yield changes.LongerDuty(kind, math.ceil(paid / 60))
    if km > kind.max_km + LOAD_SLACK:
        yield changes.LongerDistance(kind, _whole_km(km))


def _longer_hours(order: Order, start: int) -> Iterator[Change]:
    done = start + (seconds_of(order) if order.ends_in_hours else 0)
    if done > to_seconds(order.closes):
        yield changes.LaterClosing(order, math.ceil(done / 60))
    is_received = any(to_seconds(a) <= start and done <= to_seconds(b) for a, b in order.hours)
    if order.hours and not is_received:
        end = math.ceil((start + seconds_of(order)) / 60)
        yield changes.NewPeriod(order, Period(start // 60, end))


def _whole_km(km: float) -> int:
    return math.ceil(km - LOAD_SLACK)
