"""The book of slots at the docks of customers and depots."""

import sys
from bisect import bisect_right, insort
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from msvrp.model.clock import to_seconds
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.route import Route, Stop
from msvrp.model.trucks import Itinerary, TruckType

Work = Order | TruckType
"""What is done at a dock: an order is unloaded, or such a truck is loaded at its depot."""


def seconds_of(work: Work) -> int:
    return to_seconds(work.unload_minutes if isinstance(work, Order) else work.load_minutes)


def next_start(work: Work, moment: int) -> int:
    """Wait, if need be, for a receiving period."""
    if isinstance(work, Order) and work.hours:
        return to_seconds(work.next_start(moment / 60))
    return moment


def works_of(itinerary: Itinerary) -> Sequence[Work]:
    if not itinerary.calls_at_depot:
        return itinerary.orders
    return [work for trip in itinerary.trips for work in list[Work]((itinerary.truck.type, *trip))]


def slots_of(route: Route) -> Iterator[tuple[Work, int]]:
    """Each call's work, and the second at which it starts."""
    for call in route.calls:
        yield call.order if isinstance(call, Stop) else route.truck.type, to_seconds(call.start)


def site_of(work: Work) -> str | tuple[str]:
    """A key that is quicker to get than `dock_of`. A depot may share its id with a customer."""
    return work.customer if isinstance(work, Order) else (work.supplier,)


def dock_of(network: Network, work: Work) -> tuple[int, int | None]:
    """The site's matrix index, and how many trucks it takes at once; None is any number."""
    if isinstance(work, Order):
        return network.site_of[work.customer], network.customer(work.customer).docks
    return network.depot_of[work.supplier], network.supplier(work.supplier).docks


class _Book(NamedTuple):
    """One site's booked slots, as separately sorted starts and ends."""

    starts: list[int]
    ends: list[int]
    docks: int
    buffer: int


class Docks:
    """Every site's booked slots, in seconds."""

    def __init__(self, network: Network, buffer: int) -> None:
        self._network = network
        self._buffer = buffer
        self._books: dict[str | tuple[str], _Book] = {}

    @classmethod
    def holding(cls, network: Network, routes: Iterable[Route], buffer_minutes: float) -> "Docks":
        docks = cls(network, to_seconds(buffer_minutes))
        docks.hold_routes(routes)
        return docks

    def hold_routes(self, routes: Iterable[Route]) -> None:
        self.hold_all(slot for route in routes for slot in slots_of(route))

    def release_routes(self, routes: Iterable[Route]) -> None:
        self.release_all(slot for route in routes for slot in slots_of(route))

    def hold_all(self, slots: Iterable[tuple[Work, int]]) -> None:
        for work, start in slots:
            self.hold(work, start)

    def release_all(self, slots: Iterable[tuple[Work, int]]) -> None:
        for work, start in slots:
            self.release(work, start)

    def book(self, work: Work, ready: int) -> int:
        """Take the earliest slot from `ready` on, and return its start."""
        start = self.first_free(work, ready)
        self.hold(work, start)
        return start

    def first_free(self, work: Work, ready: int) -> int:
        """A truck that misses a receiving period in the queue waits for the next."""
        start = self._first_gap(work, ready)
        while (opening := next_start(work, start)) > start:
            start = self._first_gap(work, opening)
        return start

    def _first_gap(self, work: Work, ready: int) -> int:
        starts, ends, docks, buffer = self._book_of(work)
        if not ends or ends[-1] <= ready or not (length := seconds_of(work)):
            return ready
        start, length = ready, length + buffer
        # All docks are busy from the (i + docks)th start until the ith end.
        for i in range(bisect_right(ends, start), len(ends) - docks + 1):
            full_from = starts[i + docks - 1]
            if full_from >= start + length:
                break
            if full_from < ends[i]:
                start = ends[i]
        return start

    def tight_starts(self, work: Work) -> list[int]:
        """The starts that put the slot right after a booked one, or right before."""
        starts, ends, _, buffer = self._book_of(work)
        length = seconds_of(work) and seconds_of(work) + buffer
        return ends + [start - length for start in starts]

    def hold(self, work: Work, start: int) -> None:
        if length := seconds_of(work):
            starts, ends, _, buffer = self._book_of(work)
            insort(starts, start)
            insort(ends, start + length + buffer)

    def release(self, work: Work, start: int) -> None:
        if length := seconds_of(work):
            starts, ends, _, buffer = self._book_of(work)
            starts.remove(start)
            ends.remove(start + length + buffer)

    def at_customer(self, customer: str) -> tuple[list[int], list[int]]:
        """The starts and the ends of its slots."""
        book = self._books.get(customer)
        return (book.starts, book.ends) if book else ([], [])

    def _book_of(self, work: Work) -> _Book:
        """Only customers keep a buffer."""
        site = site_of(work)
        if (book := self._books.get(site)) is None:
            docks = dock_of(self._network, work)[1] or sys.maxsize
            book = self._books[site] = _Book([], [], docks, self._buffer * isinstance(work, Order))
        return book
