"""Follow one truck through its day: could it happen at these times, and at this cost?

Only a fault in the program can break these rules, so the texts are English. Each goes on from the
truck's name.
"""

import math

from msvrp.model.clock import clock_time, periods_text
from msvrp.model.network import Network
from msvrp.model.route import Call, Route, Stop, Trip
from msvrp.model.settings import Settings
from msvrp.rules.verify.faults import ROUNDING, Faults, Rule


def check_timeline(network: Network, route: Route, settings: Settings) -> Faults:
    kind = route.truck.type
    delay = route.departure - kind.start
    if not -ROUNDING <= delay <= (math.inf if settings.flexible else ROUNDING):
        yield Rule.TIMING, f"leaves {delay:g} min after its shift starts"
    if len(route.breaks) > 1:
        yield Rule.TIMING, f"takes {len(route.breaks)} breaks"
    follower = _Follower(network, route)
    for trip in route.trips:
        yield from follower.load(trip)
        for stop in trip.stops:
            yield from follower.deliver(stop)
    yield from follower.finish()
    km, paid_minutes = follower.km, route.finish - route.departure
    cost = kind.fixed_cost + kind.cost_per_km * km + kind.cost_per_minute * paid_minutes
    if not (math.isclose(route.distance, km) and math.isclose(route.cost, cost)):
        yield Rule.COST, f"drives {km:g} km for {cost:g}, not {route.distance:g} for {route.cost:g}"


class _Follower:
    def __init__(self, network: Network, route: Route) -> None:
        self._network, self._route, self._kind = network, route, route.truck.type
        self._depot = self._here = network.depot_of[route.supplier]
        self._now, self.km = route.departure, 0.0

    def load(self, trip: Trip) -> Faults:
        loading = trip.loading
        yield from self._call(loading, self._depot, "its depot")
        if not loading.start >= loading.arrival - ROUNDING:
            yield Rule.TIMING, "loads before it is at its depot"
        if not _same_time(loading.end, loading.start + self._kind.load_minutes):
            yield Rule.TIMING, "does not take its time to load"
        last = max(trip.orders, key=lambda order: order.ready)
        if loading.start < last.ready - ROUNDING:
            goods = f"the goods for {self._network.customer(last.customer).label}"
            start, ready = clock_time(loading.start), clock_time(last.ready)
            yield Rule.READY, f"loads at {start}, but {goods} are ready at {ready}"

    def deliver(self, stop: Stop) -> Faults:
        yield from self._call(stop, self._network.site_of[stop.customer], stop.customer)
        if not stop.start >= max(stop.arrival, stop.order.opens) - ROUNDING:
            yield Rule.TIMING, f"unloads at {stop.customer} before arrival or opening time"
        if not _same_time(stop.end, stop.start + stop.order.unload_minutes):
            yield Rule.TIMING, f"does not take the ordered time to unload at {stop.customer}"

    def finish(self) -> Faults:
        yield from self._drive(self._depot, self._route.finish, "is not back")

    def _call(self, call: Call, site: int, name: str) -> Faults:
        if not math.isclose(call.distance, self._network.distances.item(self._here, site)):
            yield Rule.COST, f"has the wrong distance to {name}"
        yield from self._drive(site, call.arrival, f"does not reach {name}")
        if not call.stays >= -ROUNDING:
            yield Rule.TIMING, f"leaves {name} before its work is done"
        self._now = call.end + call.stays
        if call.rest:
            start, end = call.rest
            if not _same_time(end, start + self._kind.break_minutes):
                yield Rule.TIMING, f"takes a break of the wrong length at {name}"
            standing = (call.arrival, call.start), (call.end, self._now)
            if not any(a - ROUNDING <= start and end <= b + ROUNDING for a, b in standing):
                yield Rule.TIMING, f"works or drives during its break at {name}"

    def _drive(self, there: int, arrival: float, failure: str) -> Faults:
        network = self._network
        if not _takes(network, self._now, arrival, network.times.item(self._here, there)):
            yield Rule.TIMING, f"{failure} when the plan says"
        for ban in self._kind.no_driving:
            if min(arrival, ban.end) - max(self._now, ban.start) > ROUNDING:
                goal = network.sites[there].label
                yield Rule.BAN, f"drives to {goal} during its ban of {periods_text((ban,))}"
        self.km += network.distances.item(self._here, there)
        self._here = there


def _takes(network: Network, leave: float, arrival: float, minutes: float) -> bool:
    """Whether a leg of so many minutes on empty roads lasts from `leave` until `arrival`."""
    if not network.traffic:
        return _same_time(arrival, leave + minutes)
    # The leg is rounded before traffic stretches it, and the arrival afterwards.
    goal = _progress(network, leave) + minutes
    least, most = (_progress(network, arrival + error) for error in (-ROUNDING, ROUNDING))
    return least - ROUNDING <= goal <= most + ROUNDING


def _progress(network: Network, moment: float) -> float:
    """How far a truck that has driven since midnight is by now, in minutes of empty road."""
    progress, speed = moment, 1.0
    for start, factor in network.traffic:
        progress += (1 / factor - speed) * max(0.0, moment - round(start * 60) / 60)
        speed = 1 / factor
    return progress


def _same_time(first: float, second: float) -> bool:
    return abs(first - second) <= ROUNDING
