"""Prove that an order cannot be served, however few others there were, and say why.

The proofs hold with fixed and with flexible departure. They leave out queues and the crew's break.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from enum import Enum, auto
from typing import NamedTuple
from weakref import WeakKeyDictionary

from msvrp.language import joined, tr
from msvrp.model.clock import clock_time, duration, periods_text, to_seconds
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.trucks import LOAD_SLACK, TruckType
from msvrp.rules.carriers import carriers, why_no_carrier
from msvrp.rules.docks import next_start, seconds_of
from msvrp.rules.hours import why_never_received
from msvrp.rules.ways import BestWays, StraightWays
from msvrp.rules.wording import km_apart, truck_label

_impossible: WeakKeyDictionary[Network, dict[Order, str]] = WeakKeyDictionary()


def impossible_orders(network: Network) -> dict[Order, str]:
    """The orders that no plan can serve, each with its reason."""
    if network not in _impossible:
        found: dict[Order, str] = {}
        for supplier, orders in network.orders_of.items():
            reach = _Reach(network, supplier)
            found |= {order: why for order in orders if (why := reach.reason(order))}
        _impossible[network] = found
    return _impossible[network]


class _Limit(Enum):
    DISTANCE = auto()
    WINDOW = auto()
    SHIFT = auto()
    DUTY = auto()


class _Obstacle(NamedTuple):
    kind: TruckType
    limit: _Limit
    needed: float
    """The km, or the minute of arrival, or that of return, or the minutes of duty."""
    excess: float


class _Times(NamedTuple):
    arrival: int
    start: int
    back: int


class _Reach:
    """What keeps one supplier's trucks from its orders."""

    def __init__(self, network: Network, supplier: str) -> None:
        self._network = network
        self._straight = StraightWays(network, supplier, network.traffic)
        self._best = BestWays(network, supplier, network.traffic)
        self._on_empty_roads = BestWays(network, supplier, ())

    def reason(self, order: Order) -> str:
        fleet = carriers(self._network, order)
        if not fleet:
            return why_no_carrier(self._network, order)
        if why := why_never_received(self._network, order) or self._no_road(order):
            return why
        has_roads = sum(self._straight.km(self._site(order))) < math.inf
        if has_roads and not all(self._obstacle(self._straight, kind, order) for kind in fleet):
            return ""
        found = [each for kind in fleet if (each := self._obstacle(self._best, kind, order))]
        if len(found) < len(fleet):
            return ""
        if len({each.limit for each in found}) == 1:
            return self._in_words(min(found, key=lambda each: each.excess), order)
        reasons = ((truck_label(self._network, e.kind), self._in_words(e, order)) for e in found)
        return joined(*(tr("For {truck}: {reason}", truck=t, reason=why) for t, why in reasons))

    def _site(self, order: Order) -> int:
        return self._network.site_of[order.customer]

    def _no_road(self, order: Order) -> str:
        for ways in self._straight, self._best:
            out, back = ways.km(self._site(order))
            if out + back < math.inf:
                return ""
        names = {
            "supplier": self._network.supplier(order.supplier).label,
            "customer": self._network.customer(order.customer).label,
        }
        if math.isinf(out):
            return tr("There is no road from the depot of {supplier} to {customer}.", **names)
        return tr("There is no road from {customer} to the depot of {supplier}.", **names)

    def _obstacle(self, ways: StraightWays, kind: TruckType, order: Order) -> _Obstacle | None:
        site = self._site(order)
        if kind.max_km < math.inf and (length := sum(ways.km(site))) > kind.max_km + LOAD_SLACK:
            return _Obstacle(kind, _Limit.DISTANCE, length, length - kind.max_km)
        if min(order.latest_start, kind.end) < math.inf:
            arrival, start, back = self._times(ways, kind, order)
            if start > to_seconds(order.latest_start):
                return _Obstacle(kind, _Limit.WINDOW, arrival / 60, arrival / 60)
            if back > to_seconds(kind.end):
                return _Obstacle(kind, _Limit.SHIFT, back / 60, back / 60 - kind.end)
        if kind.max_minutes < math.inf:
            duty = seconds_of(kind) + sum(ways.least_seconds(site)) + seconds_of(order)
            if duty > to_seconds(kind.max_minutes):
                return _Obstacle(kind, _Limit.DUTY, duty / 60, duty / 60 - kind.max_minutes)
        return None

    def _times(self, ways: StraightWays, kind: TruckType, order: Order) -> _Times:
        site = self._site(order)
        loaded = to_seconds(max(kind.start, order.ready)) + seconds_of(kind)
        arrival = ways.arrival(kind, loaded, site)
        start = next_start(order, max(arrival, to_seconds(order.opens)))
        return _Times(arrival, start, ways.back(kind, start + seconds_of(order), site))

    def _in_words(self, obstacle: _Obstacle, order: Order) -> str:
        kind, limit, needed, _ = obstacle
        match limit:
            case _Limit.DISTANCE:
                return tr(
                    "It is out of reach within the longest distance: the shortest way there and "
                    "back is {needed}, and a truck may drive {allowed}.",
                    **km_apart(needed, kind.max_km),
                )
            case _Limit.DUTY:
                return tr(
                    "It is out of reach within the longest duty: it takes at least {needed}, and "
                    "a crew may work {allowed}.",
                    needed=duration(needed),
                    allowed=duration(kind.max_minutes),
                )
            case _Limit.WINDOW:
                text = _missed_window(order, clock_time(needed))
            case _Limit.SHIFT:
                text = tr(
                    "It is out of reach within the shift: a truck would be back at {back}, and "
                    "the shift ends at {end}.",
                    back=clock_time(needed),
                    end=clock_time(kind.end),
                )
        return joined(text, *self._delays(obstacle, order))

    def _delays(self, obstacle: _Obstacle, order: Order) -> Iterator[str]:
        """Name each thing without which the truck would be sooner."""
        kind = obstacle.kind

        def is_sooner(ways: BestWays, kind: TruckType, order: Order) -> bool:
            arrival, _, back = self._times(ways, kind, order)
            return (arrival if obstacle.limit is _Limit.WINDOW else back) / 60 < obstacle.needed

        if order.ready and is_sooner(self._best, kind, replace(order, ready=0)):
            yield tr("Its goods are not ready until {time}.", time=clock_time(order.ready))
        if kind.no_driving and is_sooner(self._best, replace(kind, no_driving=()), order):
            yield tr("The truck may not drive {periods}.", periods=periods_text(kind.no_driving))
        if self._network.traffic and is_sooner(self._on_empty_roads, kind, order):
            yield tr("Traffic slows it at that hour.")
        if order.hours and is_sooner(self._best, kind, replace(order, hours=())):
            yield tr("The customer receives {periods}.", periods=periods_text(order.hours))


def _missed_window(order: Order, arrival: str) -> str:
    if not order.hours and not order.ends_in_hours:
        return tr(
            "Its window is out of reach: it closes at {closes}, and the earliest arrival is "
            "{arrival}.",
            closes=clock_time(order.closes),
            arrival=arrival,
        )
    last = order.latest_start
    ends = (min(end, last) for start, end in order.periods if start <= last)
    return tr(
        "Its window is out of reach: unloading must start by {last}, and the earliest arrival is "
        "{arrival}.",
        last=clock_time(max(ends, default=last)),
        arrival=arrival,
    )
