"""Remedies in a planner's words. Each change is a clause that can stand by itself."""

import math
from collections.abc import Iterator
from functools import cached_property, reduce

from msvrp.language import joined, tr
from msvrp.model.clock import clock_time, duration, periods_text
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.units import km, weight
from msvrp.rules import remedies as changes
from msvrp.rules.carriers import needs_of
from msvrp.rules.remedies import Change, Remedy
from msvrp.rules.wording import km_at_most, load, quoted, sentence, truck_label


def in_words(network: Network, order: Order, remedies: list[Remedy]) -> str:
    if not remedies[0]:
        return tr("Put it on a free truck by hand, or allow a longer search.")
    words = _Words(network, order)
    return sentence(reduce(_either, (reduce(_both, map(words.step, each)) for each in remedies)))


def _both(one: str, other: str) -> str:
    return tr("{one_change}, and {another}", one_change=one, another=other)


def _either(one: str, other: str) -> str:
    return tr("{one_remedy}; or {another}", one_remedy=one, another=other)


class _Words:
    """Hours and km are named only where something limits them."""

    def __init__(self, network: Network, order: Order) -> None:
        self._network, self._order = network, order
        self._fleet = network.fleet_of[order.supplier]

    @cached_property
    def _has_deadline(self) -> bool:
        limits = (min(kind.end, kind.max_minutes) for kind in self._fleet)
        return min([self._order.latest_start, *limits]) < math.inf

    @cached_property
    def _has_longest_distance(self) -> bool:
        return any(kind.max_km < math.inf for kind in self._fleet)

    def step(self, change: Change) -> str:
        match change:
            case changes.NewRoad():
                return self._new_road(change)
            case changes.NewTruck():
                return joined(*self._new_truck(change), between=", ")
            case changes.LaterShiftEnd() | changes.LongerDuty() | changes.LongerDistance():
                return _higher_limit(change)
            case changes.MoreTrips(kind, trips):
                truck = truck_label(self._network, kind)
                return tr("let {truck} make {trips} trips", truck=truck, trips=trips)
            case changes.EarlierGoods(_, ready):
                return tr("have its goods ready by {time}", time=clock_time(ready))
            case changes.NewDepotDock(supplier):
                name = self._network.supplier(supplier).label
                return tr("open another dock at the depot of {supplier}", supplier=name)
        return self._at_the_customer(change)

    def _at_the_customer(
        self,
        change: changes.LargerTrucks | changes.LaterClosing | changes.NewPeriod | changes.NewDock,
    ) -> str:
        name = self._network.customer(self._order.customer).label
        match change:
            case changes.LargerTrucks(_, capacity):
                most = weight(self._network, capacity)
                return tr("let {customer} admit a capacity of {most}", customer=name, most=most)
            case changes.LaterClosing(_, closes):
                if self._order.ends_in_hours:
                    return tr("let unloading end as late as {time}", time=clock_time(closes))
                return tr("let unloading start as late as {time}", time=clock_time(closes))
            case changes.NewPeriod(_, period):
                hours = periods_text((period,))
                return tr("let {customer} receive {hours}", customer=name, hours=hours)
            case changes.NewDock():
                return tr("open another dock at {customer}", customer=name)

    def _new_road(self, road: changes.NewRoad) -> str:
        start, end = (self._network.sites[site].label for site in (road.here, road.there))
        distance, time = tr("a distance"), tr("a time")
        if self._has_longest_distance:
            distance = tr("a distance of at most {most}", most=km_at_most(road.km))
        if self._has_deadline:
            time = tr("a time of at most {most}", most=duration(road.minutes))
        return tr(
            "enter {distance} and {time} for the leg from {start} to {end}",
            distance=distance,
            time=time,
            start=start,
            end=end,
        )

    def _new_truck(self, truck: changes.NewTruck) -> Iterator[str]:
        network, order, like = self._network, self._order, truck.like
        heaviest = max(order.quantity, order.collect)
        least = load(network, heaviest, order.volume)
        yield tr("add a truck that holds at least {load}", load=least)
        if (most := network.customer(order.customer).max_capacity) < math.inf:
            yield tr("with a capacity of at most {most}", most=weight(network, max(most, heaviest)))
        if needs := needs_of(network, order):
            yield tr("with {features}", features=quoted(needs))
        if self._has_longest_distance:
            yield tr("free to drive {distance}", distance=km(truck.km))
        if self._has_deadline:
            start, end = clock_time(truck.start), clock_time(truck.end)
            yield tr("working from {start} to {end}", start=start, end=end)
            if like.load_minutes or like.break_minutes or like.no_driving:
                yield tr("otherwise like {truck}", truck=truck_label(network, like))


def _higher_limit(
    change: changes.LaterShiftEnd | changes.LongerDuty | changes.LongerDistance,
) -> str:
    """A kind of truck is named if it has a name."""
    name = change.kind.name
    match change:
        case changes.LaterShiftEnd(_, end):
            if name:
                return tr(
                    "let the shift of {truck} end at {time}", truck=name, time=clock_time(end)
                )
            return tr("let the shift end at {time}", time=clock_time(end))
        case changes.LongerDuty(_, minutes):
            most = duration(minutes)
            if name:
                return tr("raise the longest duty of {truck} to {most}", truck=name, most=most)
            return tr("raise the longest duty to {most}", most=most)
        case changes.LongerDistance(_, distance):
            most = km(distance)
            if name:
                return tr("raise the longest distance of {truck} to {most}", truck=name, most=most)
            return tr("raise the longest distance to {most}", most=most)
