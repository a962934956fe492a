"""Lay one plan out as Gantt bars. Across is minutes; down is pixels from the top."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from msvrp.export.pauses import Pause, after_work, before_loading
from msvrp.export.sheets import lanes
from msvrp.model.clock import MINUTES_PER_DAY, Period, common_periods, joined_periods
from msvrp.model.network import Customer, Network
from msvrp.model.plan import Plan
from msvrp.model.route import Route, Stop, Trip
from msvrp_dashboard.look import literal, shortened, supplier_colours
from msvrp_dashboard.timetable import hovers
from msvrp_dashboard.timetable.rows import Row
from msvrp_dashboard.timetable.spells import Kind, before_unloading, kind_of

DOCK_HEIGHT, WAIT_HEIGHT, ROW_GAP = 22, 8, 10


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
    colour: str = ""
    name: Name | None = None
    faded: bool = False


class Panel:
    """One plan's bars, row under row."""

    def __init__(self, network: Network, plan: Plan) -> None:
        self._network, self._plan, self._colours = network, plan, supplier_colours(network)
        self.bars: list[Bar] = []
        self.labels: list[tuple[float, str]] = []
        self.edges = [0.0]
        self._visits: dict[str, list[tuple[Stop, Route]]] = defaultdict(list)
        for route in plan.routes:
            for stop in route.stops:
                self._visits[stop.customer].append((stop, route))

    def add_customers(self, rows: Sequence[Row], in_focus: Collection[str]) -> "Panel":
        for row in rows:
            customer, visits = self._network.customer(row.key[0]), self._visits[row.key[0]]
            stops = [stop for stop, _ in visits]
            places = self._add_docks(row, [(s.arrival, s.start, s.end) for s in stops])
            for (stop, route), (dock, queue) in zip(visits, places, strict=True):
                faded = bool(in_focus) and route.supplier not in in_focus
                supplier = self._network.supplier(route.supplier)
                self._add_stop(stop, route, Name(supplier.label, supplier.id), dock, queue, faded)
            self._shade(Kind.CLOSED, _closed_hours(customer, stops))
        return self

    def add_depots(self, rows: Sequence[Row]) -> "Panel":
        for row in rows:
            trips = [(trip, r) for r in self._plan.routes_of(row.key[0]) for trip in r.trips]
            trips = [(trip, r) for trip, r in trips if trip.loading.end > trip.loading.start]
            loadings = (trip.loading for trip, _ in trips)
            places = self._add_docks(row, [(e.arrival, e.start, e.end) for e in loadings])
            for (trip, route), (dock, queue) in zip(trips, places, strict=True):
                truck = route.truck.id
                self._add_loading(trip, route, Name(truck, truck.rpartition("-")[2]), dock, queue)
        return self

    def add_trucks(self, rows: Sequence[Row], locked: Collection[tuple[str, str]] = ()) -> "Panel":
        routes = {(route.supplier, route.truck.id): route for route in self._plan.routes}
        for row in rows:
            top = self.edges[-1] + ROW_GAP / 2
            route = routes.get((row.key[0], row.key[1]))
            note = " (unused)" if not route else " (locked)" if row.key in locked else ""
            self._end_row(row.label, top, top + DOCK_HEIGHT, note)
            if route:
                self._add_day(route, Lane(top, DOCK_HEIGHT))
                self._shade(Kind.BANNED, route.truck.type.no_driving)
        return self

    def _add_docks(
        self, row: Row, calls: Sequence[tuple[float, float, float]]
    ) -> list[tuple[Lane, Lane]]:
        """A lane per dock, and under them a lane for each truck that waits at the same time.

        Return where each call, given as its arrival, start and end, works and where it waits.
        """
        docks = lanes([(start, end) for _, start, end in calls])
        queue = lanes([(arrival, start) for arrival, start, _ in calls])
        top = self.edges[-1] + ROW_GAP / 2
        below = top + DOCK_HEIGHT * (max(docks, default=0) + 1)
        waiting = max(queue) + 1 if any(start > arrival for arrival, start, _ in calls) else 0
        self._end_row(row.label, top, below + WAIT_HEIGHT * waiting)
        return [
            (Lane(top + DOCK_HEIGHT * d, DOCK_HEIGHT), Lane(below + WAIT_HEIGHT * q, WAIT_HEIGHT))
            for d, q in zip(docks, queue, strict=True)
        ]

    def _end_row(self, label: str, top: float, bottom: float, note: str = "") -> None:
        self.labels.append((top + DOCK_HEIGHT / 2, literal(shortened(label, 26)) + note))
        self.edges.append(bottom + ROW_GAP / 2)

    def _shade(self, kind: Kind, periods: Iterable[tuple[float, float]]) -> None:
        top, bottom = self.edges[-2:]
        self.bars += (Bar(kind, a, b, top, bottom - top) for a, b in periods if a < b)

    def _add_day(self, route: Route, work: Lane) -> None:
        road, idle = Lane(work.top + 8, 6), Lane(work.top + 3, work.height - 6)
        for trip in route.trips:
            hover = hovers.of_trip(self._network, route, trip)
            leaves = (call.leave for call in (trip.loading, *trip.stops))
            arrivals = (*(stop.arrival for stop in trip.stops), trip.back)
            legs = zip(leaves, arrivals, strict=True)
            self.bars += (Bar(Kind.DRIVING, *leg, *road, hover) for leg in legs)
            self._add_loading(
                trip, route, Name(f"Trip {trip.number}", str(trip.number)), work, idle
            )
            self._add_pauses(route, after_work(route, trip.loading), idle)
            for stop in trip.stops:
                customer = self._network.customer(stop.customer)
                self._add_stop(stop, route, Name(customer.label, customer.id), work, idle)
                self._add_pauses(route, after_work(route, stop), idle)
            if route.truck.type.trips > 1 or len(route.trips) > 1:
                self.bars.append(Bar(Kind.BACK, trip.back, trip.back, *work, hover))
        if route.overtime:
            late = hovers.of_overtime(route)
            self.bars.append(Bar(Kind.LATE, route.finish, route.finish, *work, late))

    def _add_loading(self, trip: Trip, route: Route, name: Name, dock: Lane, queue: Lane) -> None:
        self._add_pauses(route, before_loading(self._network, route, trip), queue)
        if (start := trip.loading.start) < (end := trip.loading.end):
            hover = hovers.of_trip(self._network, route, trip)
            self.bars.append(Bar(Kind.LOADING, start, end, *dock, hover, name=name))

    def _add_pauses(self, route: Route, pauses: Iterable[Pause], lane: Lane) -> None:
        for pause in pauses:
            hover = hovers.of_pause(self._network, route, pause)
            self.bars.append(Bar(kind_of(pause), pause.start, pause.end, *lane, hover))

    def _add_stop(
        self, stop: Stop, route: Route, name: Name, dock: Lane, queue: Lane, faded: bool = False
    ) -> None:
        hover = hovers.of_stop(self._network, route, stop, self._visits[stop.customer])
        self.bars += (Bar(*spell, *queue, hover, faded=faded) for spell in before_unloading(stop))
        end = max(stop.end, stop.start + 0.5)  # an instant delivery is still to be seen
        colour = self._colours[route.supplier]
        self.bars.append(Bar(Kind.UNLOADING, stop.start, end, *dock, hover, colour, name, faded))
        if stop.lateness:
            self.bars.append(Bar(Kind.LATE, stop.start, stop.start, *dock, hover))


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
