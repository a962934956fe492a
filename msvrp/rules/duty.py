"""The plain timing of one truck's day. Everything outside the search and the check uses it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from msvrp.language import tr
from msvrp.model.clock import NEVER, Period, to_seconds
from msvrp.model.network import Network, Traffic
from msvrp.model.orders import Order
from msvrp.model.refusal import RefusalError
from msvrp.model.route import Loading, Route, Stop
from msvrp.model.trucks import Itinerary, Truck, TruckType
from msvrp.rules import driving
from msvrp.rules.docks import Docks, Work, next_start, seconds_of, works_of


class NoRoadError(RefusalError):
    """A route uses a leg that cannot be driven."""


class _Rest(NamedTuple):
    place: int
    start: int
    end: int


class Duty:
    """A truck part of the way through its calls. Times are seconds.

    The crew rests at `planned_rest`, a `Route.rest_place`. It does so sooner in a wait that is long
    enough, or where it would otherwise miss its break.
    """

    def __init__(
        self,
        itinerary: Itinerary,
        drives: Sequence[int],
        km: Sequence[float],
        traffic: Sequence[Traffic] = (),
    ) -> None:
        """`drives` and `km` are of the legs of `Network.way`."""
        self.truck, kind = itinerary.truck, itinerary.truck.type
        self.works = works_of(itinerary)
        self._opens = [to_seconds(order.opens) for order in itinerary.orders]
        calls_at_depot = len(self.works) > len(itinerary.orders)
        if calls_at_depot:
            self._opens = [at for trip in itinerary.trips for at in _openings(trip)]
            drives, km = (0, *drives), (0.0, *km)
        self._drives, self._km = drives, km
        self._lengths = [seconds_of(work) for work in self.works]
        self._spells = driving.spells_of(tuple(traffic))
        self._bans = driving.spans_of(kind.no_driving)
        self._is_steady = not traffic and not self._bans
        self._has_hours = any(order.hours for order in itinerary.orders)
        self.is_plain = self._is_steady and not self._has_hours and not calls_at_depot
        """Whether windows are all that ties it to the clock."""
        self._break = to_seconds(kind.break_minutes)
        self._due = driving.Span(to_seconds(kind.break_from), to_seconds(kind.break_to))
        self.planned_rest: int | None = None
        self.leave_at(to_seconds(kind.start))

    @classmethod
    def on_roads(cls, network: Network, itinerary: Itinerary, rest: int | None = None) -> "Duty":
        legs = list(pairwise(network.way(itinerary)))
        drives = [to_seconds(network.times.item(leg)) for leg in legs]
        if NEVER in drives:
            here, there = (network.sites[site].label for site in legs[drives.index(NEVER)])
            names = {"truck": itinerary.truck.id, "here": here, "there": there}
            raise NoRoadError(tr("Truck {truck} has no road from {here} to {there}.", **names))
        km = [network.distances.item(leg) for leg in legs]
        duty = cls(itinerary, drives, km, network.traffic)
        if rest is not None:
            duty.leave_at(duty.departure, rest)
        return duty

    @classmethod
    def there_and_back(
        cls, kind: TruckType, order: Order, out: float, back: float, traffic: Sequence[Traffic] = ()
    ) -> "Duty":
        """A day for one order alone, with legs of so many minutes. It knows no distance."""
        itinerary = Itinerary(Truck("", kind), (order,))
        return cls(itinerary, (to_seconds(out), to_seconds(back)), (0.0, 0.0), traffic)

    def __copy__(self) -> "Duty":
        """Several times as fast as the usual way, and every remedy that is tried needs one."""
        twin = object.__new__(Duty)
        vars(twin).update(vars(self))
        return twin

    def leave_at(self, departure: int, rest: int | None = None) -> None:
        """Begin the day afresh, and plan the break for another place if one is given."""
        self.departure = departure
        self.planned_rest = self.planned_rest if rest is None else rest
        self.starts: list[int] = []
        self._leaves: list[int] = []
        self._rest: _Rest | None = None
        self._owes_rest = self._break > 0 and departure < self._due.start
        self.has_stopped_to_rest = False
        """Whether a break has cost time. If not, no other place for it does better."""
        self._arrivals = [self._drive(departure, 0)[1]]
        self._rest_if_planned()

    def leave_for(self, first_start: int) -> None:
        """Leave just in time for the first call, but not before the shift."""
        self.leave_at(max(self._latest_drive(first_start, 0), to_seconds(self.truck.type.start)))

    @property
    def done(self) -> bool:
        return len(self.starts) == len(self.works)

    @property
    def work(self) -> Work:
        return self.works[len(self.starts)]

    @property
    def arrival(self) -> int:
        return self._arrivals[-1]

    @property
    def ready(self) -> int:
        """When the next work could start, if a dock were free."""
        moment = max(self._arrivals[-1], self._opens[len(self.starts)])
        if self._rest:
            moment = max(moment, self._rest.end)
        return next_start(self.work, moment) if self._has_hours else moment

    @property
    def rest_place(self) -> int | None:
        return self._rest.place if self._rest else None

    @property
    def lateness(self) -> list[int]:
        """Once done: the seconds by which each call, and then the return, is late."""
        kind = self.truck.type
        end = min(to_seconds(kind.end), self.departure + to_seconds(kind.max_minutes))
        moments = zip([*self.starts, self.arrival], [*map(_deadline, self.works), end], strict=True)
        return [max(0, moment - limit) for moment, limit in moments]

    @property
    def on_time(self) -> bool:
        return not any(self.lateness)

    def rests_instead_of(self, start: int) -> bool:
        """Take the break now, if work from `start` would make the crew miss it. `ready` moves."""
        is_last_chance = self._owes_rest and start + self._lengths[len(self.starts)] > self._due.end
        if is_last_chance:
            self._take_rest(2 * len(self.starts), self.arrival)
            self.has_stopped_to_rest = self.ready > start
        return is_last_chance and self.has_stopped_to_rest

    def slot_in(self, docks: Docks) -> int:
        """The first start that a dock and the crew's break allow."""
        start = docks.first_free(self.work, self.ready)
        return docks.first_free(self.work, self.ready) if self.rests_instead_of(start) else start

    def work_at(self, start: int) -> None:
        """Load or unload, and drive on."""
        position = len(self.starts)
        if self._owes_rest and self._rest_end(self.arrival) <= start:
            self._take_rest(2 * position, self.arrival)
        self.starts.append(start)
        end = start + self._lengths[position]
        leave, arrival = self._drive(end, position + 1)
        if self._owes_rest and end <= self._due.end:
            is_wanted = self.planned_rest == 2 * position + 1 or self._rest_end(end) <= leave
            if arrival > self._due.end or (is_wanted and not self.done):
                self._take_rest(2 * position + 1, end)
                self.has_stopped_to_rest = self._rest_end(end) > leave
                leave, arrival = self._drive(self._rest_end(end), position + 1)
        self._leaves.append(leave)
        self._arrivals.append(arrival)
        self._rest_if_planned()

    def drive_alone(self) -> None:
        while not self.done:
            if self._owes_rest:
                self.rests_instead_of(self.ready)
            self.work_at(self.ready)

    def drive_through(self, docks: Docks) -> None:
        """Take the first free slot at each call, without booking it."""
        while not self.done:
            self.work_at(self.slot_in(docks))

    def book_through(self, docks: Docks) -> None:
        """Take the first free slot at each call, and hold it."""
        while not self.done:
            start = self.slot_in(docks)
            docks.hold(self.work, start)
            self.work_at(start)

    def latest_harmless_departure(self) -> int:
        """The latest departure that delays neither the return nor any stop past closing time."""
        moment = self.arrival
        for position in reversed(range(len(self.works))):
            moment = self._before_rest(2 * position + 1, self._latest_drive(moment, position + 1))
            moment = _last_start(self.works[position], moment - self._lengths[position])
            moment = self._before_rest(2 * position, max(moment, self.starts[position]))
        return self._latest_drive(moment, 0)

    def route(self) -> Route:
        stops, loadings = list[Stop](), list[Loading]()
        for position, work in enumerate(self.works):
            start, end = self.starts[position], self.starts[position] + self._lengths[position]
            times = self._km[position], self._arrivals[position] / 60, start / 60, end / 60
            stays, rest = (self._leaves[position] - end) / 60, None
            if self._rest and self._rest.place // 2 == position:
                rest = Period(self._rest.start / 60, self._rest.end / 60)
            if isinstance(work, Order):
                stops.append(Stop(work, *times, stays=stays, rest=rest, trip=len(loadings) or 1))
            else:
                loadings.append(Loading(*times, stays=stays, rest=rest))
        departure, finish, km = self.departure / 60, self.arrival / 60, sum(self._km)
        return Route(self.truck, departure, tuple(stops), finish, km, loadings=tuple(loadings))

    def _drive(self, ready: int, leg: int) -> tuple[int, int]:
        if self._is_steady:
            return ready, ready + self._drives[leg]
        return driving.drive(self._spells, self._bans, ready, self._drives[leg])

    def _latest_drive(self, arrival: int, leg: int) -> int:
        if self._is_steady:
            return arrival - self._drives[leg]
        return driving.latest_drive(self._spells, self._bans, arrival, self._drives[leg])

    def _rest_end(self, free: int) -> int:
        return max(free, self._due.start) + self._break

    def _take_rest(self, place: int, free: int) -> None:
        self._rest = _Rest(place, self._rest_end(free) - self._break, self._rest_end(free))
        self._owes_rest = False

    def _rest_if_planned(self) -> None:
        if self._owes_rest and self.planned_rest == 2 * len(self.starts):
            self.has_stopped_to_rest = True
            self._take_rest(2 * len(self.starts), self.arrival)

    def _before_rest(self, place: int, moment: int) -> int:
        return min(moment - self._break, self._due.end) if self.rest_place == place else moment


def _openings(trip: Sequence[Order]) -> Iterator[int]:
    """When its loading may start, and then each unloading."""
    yield to_seconds(max(order.ready for order in trip))
    yield from (to_seconds(order.opens) for order in trip)


def _deadline(work: Work) -> int:
    return to_seconds(work.latest_start) if isinstance(work, Order) else NEVER


def _last_start(work: Work, moment: int) -> int:
    """The latest punctual start up to `moment`, as far as there is one."""
    moment = min(moment, _deadline(work))
    if isinstance(work, Order) and work.hours:
        periods = driving.spans_of(work.periods)
        return max((min(moment, end) for start, end in periods if start <= moment), default=0)
    return moment
