"""Lay one row of one plan out as Gantt bars. Across is minutes; down is pixels from its top."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from msvrp.export.pauses import Pause, after_work, before_loading
from msvrp.export.sheets import lanes
from msvrp.language import tr
from msvrp.model.clock import MINUTES_PER_DAY, Period, common_periods, joined_periods
from msvrp.model.network import Customer, Network
from msvrp.model.plan import Plan
from msvrp.model.route import Call, Route, Stop, Trip
from msvrp_dashboard.selection import Selection
from msvrp_dashboard.timetable import hovers
from msvrp_dashboard.timetable.spells import Kind, before_unloading, kind_of

DOCKS_ROW, TRUCK_ROW = 38, 28
"""Heights. Lanes share their row, so that a long queue pushes no customer off the screen."""
_EDGE, _ONE_DOCK, _ALL_DOCKS, _ONE_WAITING = 2, 18, 26, 5


class Name(NamedTuple):
    """What a bar carries, as far as it fits."""

    full: str
    short: str


class Lane(NamedTuple):
    top: float
    height: float


class Bar(NamedTuple):
    kind: Kind
    start: float
    end: float
    top: float
    height: float
    hover: str = ""
    of: Selection = Selection()
    """Its truck, and its customer if it is at one."""
    name: Name | None = None


class Panel:
    """One plan's half of the pair."""

    def __init__(self, network: Network, plan: Plan) -> None:
        self._network, self._plan = network, plan
        self._visits: dict[str, list[tuple[Stop, Route]]] = defaultdict(list)
        for route in plan.routes:
            for stop in route.stops:
                self._visits[stop.customer].append((stop, route))

    def bars(self, row: Selection) -> list[Bar]:
        """Of a customer's docks, of a truck's day, or else of a supplier's depot."""
        if row.customer is not None:
            return list(self._at_customer(self._network.customer(row.customer)))
        routes = self._plan.routes_of(row.supplier or "")
        if row.truck is None:
            return list(self._at_depot(routes))
        return [bar for route in routes if route.truck.id == row.truck for bar in self._day(route)]

    def _at_customer(self, customer: Customer) -> Iterator[Bar]:
        visits = self._visits[customer.id]
        stops = [stop for stop, _ in visits]
        for (stop, route), places in zip(visits, _lanes_of(stops), strict=True):
            supplier = self._network.supplier(route.supplier)
            yield from self._stop(stop, route, Name(supplier.label, supplier.id), *places)
        yield from _ground(Kind.CLOSED, _closed_hours(customer, stops), DOCKS_ROW)

    def _at_depot(self, routes: Sequence[Route]) -> Iterator[Bar]:
        trips = [(t, r) for r in routes for t in r.trips if t.loading.end > t.loading.start]
        found = _lanes_of([trip.loading for trip, _ in trips])
        for (trip, route), places in zip(trips, found, strict=True):
            truck = route.truck.id
            yield from self._loading(trip, route, Name(truck, truck.rpartition("-")[2]), *places)

    def _day(self, route: Route) -> Iterator[Bar]:
        work, idle, road = (Lane((TRUCK_ROW - height) / 2, height) for height in (20, 14, 4))
        truck = Selection.of_truck(route.truck)
        for trip in route.trips:
            hover = hovers.of_trip(self._network, route, trip)
            leaves = (call.leave for call in (trip.loading, *trip.stops))
            arrivals = (*(stop.arrival for stop in trip.stops), trip.back)
            for leg in zip(leaves, arrivals, strict=True):
                yield Bar(Kind.DRIVING, *leg, *road, hover, truck)
            name = Name(tr("Trip {number}", number=trip.number), str(trip.number))
            yield from self._loading(trip, route, name, work, idle)
            yield from self._pauses(route, after_work(route, trip.loading), idle)
            for stop in trip.stops:
                customer = self._network.customer(stop.customer)
                yield from self._stop(stop, route, Name(customer.label, customer.id), work, idle)
                yield from self._pauses(route, after_work(route, stop), idle)
            if route.truck.type.trips > 1 or len(route.trips) > 1:
                yield Bar(Kind.BACK, trip.back, trip.back, *work, hover, truck)
        if route.overtime:
            yield Bar(
                Kind.LATE, route.finish, route.finish, *work, hovers.of_overtime(route), truck
            )
        yield from _ground(Kind.BANNED, route.truck.type.no_driving, TRUCK_ROW)

    def _loading(
        self, trip: Trip, route: Route, name: Name, dock: Lane, queue: Lane
    ) -> Iterator[Bar]:
        yield from self._pauses(route, before_loading(self._network, route, trip), queue)
        if (start := trip.loading.start) < (end := trip.loading.end):
            hover = hovers.of_trip(self._network, route, trip)
            yield Bar(Kind.LOADING, start, end, *dock, hover, Selection.of_truck(route.truck), name)

    def _pauses(self, route: Route, pauses: Iterable[Pause], lane: Lane) -> Iterator[Bar]:
        truck = Selection.of_truck(route.truck)
        for pause in pauses:
            hover = hovers.of_pause(self._network, route, pause)
            yield Bar(kind_of(pause), pause.start, pause.end, *lane, hover, truck)

    def _stop(self, stop: Stop, route: Route, name: Name, dock: Lane, queue: Lane) -> Iterator[Bar]:
        hover = hovers.of_stop(self._network, route, stop, self._visits[stop.customer])
        visit = Selection(route.supplier, route.truck.id, stop.customer)
        yield from (Bar(*spell, *queue, hover, visit) for spell in before_unloading(stop))
        end = max(stop.end, stop.start + 0.5)  # an instant delivery is still to be seen
        yield Bar(Kind.UNLOADING, stop.start, end, *dock, hover, visit, name)
        if stop.lateness:
            yield Bar(Kind.LATE, stop.start, stop.start, *dock, hover, visit)


def _lanes_of(calls: Sequence[Call]) -> list[tuple[Lane, Lane]]:
    """Where each call works and waits: a lane per dock, and under them one per waiting truck."""
    docks = lanes([(call.start, call.end) for call in calls])
    queue = lanes([(call.arrival, call.start) for call in calls])
    in_use, waiting = max(docks, default=0) + 1, max(queue, default=0) + 1
    dock = min(_ONE_DOCK, _ALL_DOCKS / in_use)
    below = _EDGE + dock * in_use
    wait = min(_ONE_WAITING, (DOCKS_ROW - _EDGE - below) / waiting)
    return [
        (Lane(_EDGE + dock * d, dock), Lane(below + wait * q, wait))
        for d, q in zip(docks, queue, strict=True)
    ]


def _ground(kind: Kind, periods: Iterable[tuple[float, float]], height: float) -> Iterator[Bar]:
    return (Bar(kind, start, end, 0, height) for start, end in periods if start < end)


def _closed_hours(customer: Customer, stops: Sequence[Stop]) -> list[tuple[float, float]]:
    opens, closes = customer.opens, customer.closes
    if stops and all(
        stop.order.closes >= opens + MINUTES_PER_DAY and stop.order.opens > closes for stop in stops
    ):
        opens, closes = opens + MINUTES_PER_DAY, closes + MINUTES_PER_DAY  # a night shift's morning
    periods = [Period(opens or -math.inf, closes)]
    if customer.hours:
        # To a night shift the same periods come again, which only its orders know.
        own = joined_periods([*customer.hours, *(p for stop in stops for p in stop.order.hours)])
        periods = list(common_periods(own, periods) or own)
    moments = [-math.inf, *(moment for period in periods for moment in period), math.inf]
    return list(pairwise(moments))[::2]
