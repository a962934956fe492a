"""One truck's timed day. Units are those of `msvrp.model.network`.

A day is a row of calls: loadings at the depot, and stops at customers. At each the truck arrives,
may wait, works from `start` to `end`, and may stay on before it leaves.
"""

import math
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from msvrp.model.clock import Period, to_seconds
from msvrp.model.orders import Order
from msvrp.model.trucks import Itinerary, Truck


def _excess(moment: float, limit: float) -> float:
    """Minutes by which `moment` passes `limit`, judged in the whole seconds of the solvers."""
    return (to_seconds(moment) - to_seconds(limit)) / 60 if moment > limit else 0.0


class Call:
    """What a loading and a stop have in common."""

    distance: float
    """Km from the call before."""
    arrival: float
    start: float
    end: float
    stays: float
    """Minutes from `end` until it drives on: for the crew's break, or for a driving ban."""
    rest: Period | None
    """The crew's break, if it is taken here, before the work or after it."""

    @property
    def leave(self) -> float:
        return self.end + self.stays

    @property
    def rests_first(self) -> bool:
        """Whether the break comes before the work."""
        return self.rest is not None and not _excess(self.rest.end, self.start)

    @property
    def waiting(self) -> float:
        """Minutes from arrival to start, but for a break."""
        resting = self.rest.end - self.rest.start if self.rest and self.rests_first else 0.0
        return max(0.0, self.start - self.arrival - resting)

    @property
    def held(self) -> float:
        """Minutes from end to leaving, but for a break: until a ban ends or the break is due."""
        resting = self.rest.end - self.rest.start if self.rest and not self.rests_first else 0.0
        return _excess(self.stays, resting)


@dataclass(frozen=True)
class Loading(Call):
    """A call at the depot before a trip. The first one arrives as the crew's pay begins."""

    distance: float
    arrival: float
    start: float
    end: float
    _: KW_ONLY
    stays: float = 0.0
    rest: Period | None = None


@dataclass(frozen=True)
class Stop(Call):
    """A call at a customer. Its `waiting` is `early` and `queueing` together."""

    order: Order
    distance: float
    arrival: float
    start: float
    end: float
    _: KW_ONLY
    stays: float = 0.0
    rest: Period | None = None
    trip: int = 1

    @property
    def customer(self) -> str:
        return self.order.customer

    @property
    def early(self) -> float:
        """Minutes spent waiting for opening time, or for the break to be due."""
        if self.order.hours or self.rest:
            return _excess(self.waiting, self.queueing)
        return _excess(min(self.order.opens, self.start), self.arrival)

    @property
    def queueing(self) -> float:
        """Minutes spent waiting for a dock, while the customer is open."""
        if not (self.order.hours or self.rest):
            return _excess(self.start, max(self.arrival, self.order.opens))
        return sum((_excess(end, start) for start, end in self.queues), 0.0)

    @property
    def queues(self) -> list[Period]:
        """When it is `queueing`."""
        free = self.rest.end if self.rest and self.rests_first else self.arrival
        first = max(free, self.order.opens)
        # A truck that is let in after closing time has queued for that long too.
        *periods, last = self.order.periods or [Period(0.0, math.inf)]
        periods.append(Period(last.start, math.inf))
        spans = (Period(max(first, start), min(self.start, end)) for start, end in periods)
        return [span for span in spans if _excess(span.end, span.start)]

    @property
    def lateness(self) -> float:
        return _excess(self.start, self.order.latest_start)


class Trip(NamedTuple):
    """From loading to being back at the depot."""

    number: int
    loading: Loading
    stops: tuple[Stop, ...]
    back: float
    home_distance: float
    """Km from the last stop to the depot."""

    @property
    def departure(self) -> float:
        return self.loading.leave

    @property
    def orders(self) -> tuple[Order, ...]:
        return tuple(stop.order for stop in self.stops)

    @property
    def load(self) -> float:
        return sum(stop.order.quantity for stop in self.stops)

    @property
    def volume(self) -> float:
        return sum(stop.order.volume for stop in self.stops)


@dataclass(frozen=True)
class Route:
    """One truck's day, with at least one stop. The crew is paid from `departure` to `finish`."""

    truck: Truck
    departure: float
    stops: tuple[Stop, ...]
    finish: float
    distance: float
    """Km of all its trips."""
    intended: tuple[float, ...] = ()
    """In an independent plan, where the supplier's own timing cannot be told from the itinerary:
    when each of `calls` was meant to start."""
    loadings: tuple[Loading, ...] = ()
    """One for each trip; none where the truck just sets out at `departure`. See `trips`."""
    intended_rest: int | None = None
    """With `intended`: the `rest_place` that was meant."""

    def __post_init__(self) -> None:
        if len(self.intended) not in (0, len(self.stops) + len(self.loadings)):
            raise ValueError(f"Truck {self.truck.id} needs one intended start for each call.")
        numbers = [number for number, _ in groupby(stop.trip for stop in self.stops)]
        if self.stops and numbers != list(range(1, 1 + (len(self.loadings) or 1))):
            raise ValueError(f"The stops of truck {self.truck.id} do not match its trips.")

    @property
    def supplier(self) -> str:
        return self.truck.supplier

    @cached_property
    def itinerary(self) -> Itinerary:
        if len(self.loadings) > 1:
            return Itinerary.of(self.truck, (trip.orders for trip in self.trips))
        return Itinerary(self.truck, tuple(stop.order for stop in self.stops))

    @cached_property
    def trips(self) -> tuple[Trip, ...]:
        """Every route has at least one, with a loading that may take no time."""
        loadings = self.loadings or (Loading(0.0, *[self.departure] * 3),)
        home = self.distance - sum(call.distance for call in self.calls)
        returns = [(each.arrival, each.distance) for each in loadings[1:]]
        returns.append((self.finish, max(0.0, home)))
        return tuple(
            Trip(number, loadings[number - 1], tuple(stops), *returns[number - 1])
            for number, stops in groupby(self.stops, key=lambda stop: stop.trip)
        )

    @cached_property
    def calls(self) -> tuple[Loading | Stop, ...]:
        """Its `loadings` and `stops`, in driving order."""
        if not self.loadings:
            return self.stops
        trips = groupby(self.stops, key=lambda stop: stop.trip)
        return tuple(call for trip, stops in trips for call in (self.loadings[trip - 1], *stops))

    @property
    def breaks(self) -> tuple[Period, ...]:
        return tuple(call.rest for call in self.calls if call.rest)

    @property
    def rest_place(self) -> int | None:
        """Where the break is: twice its call's position in `calls`, plus 1 if after the work."""
        places = (2 * at + (not c.rests_first) for at, c in enumerate(self.calls) if c.rest)
        return next(places, None)

    @property
    def load(self) -> float:
        """Of all its trips, like `volume`."""
        return sum(stop.order.quantity for stop in self.stops)

    @property
    def volume(self) -> float:
        return sum(stop.order.volume for stop in self.stops)

    @property
    def minutes(self) -> float:
        return self.finish - self.departure

    @property
    def latest_finish(self) -> float:
        """The end of its shift, or of its longest duty."""
        kind = self.truck.type
        return min(kind.end, self.departure + kind.max_minutes)

    @property
    def overtime(self) -> float:
        return _excess(self.finish, self.latest_finish)

    @property
    def on_time(self) -> bool:
        return not self.overtime and not any(stop.lateness for stop in self.stops)

    @property
    def cost(self) -> float:
        rates = self.truck.type
        driven = rates.cost_per_km * self.distance
        return rates.fixed_cost + driven + rates.cost_per_minute * self.minutes
