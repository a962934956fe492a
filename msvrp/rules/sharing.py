"""Which order lines share a stop."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, fields
from enum import IntEnum, auto
from functools import reduce

from msvrp.model.clock import Period, common_periods
from msvrp.model.network import Network
from msvrp.model.orders import Line, Order
from msvrp.model.settings import Settings
from msvrp.model.trucks import LOAD_SLACK, Itinerary, Truck
from msvrp.rules.alone import without_queues
from msvrp.rules.duty import NoRoadError

_STOPS_TRIED = 30
"""A line looks for room in the latest stops only, so that thousands of lines stay quick."""
_FIXED, _FLEXIBLE = Settings(departure="fixed"), Settings(departure="flexible")
_OF_LINE_ALONE = "id", "product", "pieces"
_OF_LINE_AND_ORDER = [each.name for each in fields(Line) if each.name not in _OF_LINE_ALONE]


class Reach(IntEnum):
    """What it takes for some truck, with nothing else to do, to deliver an order."""

    NO_TRUCK = auto()
    TOO_LATE = auto()
    FLEXIBLE_DEPARTURE = auto()
    IN_TIME = auto()


@dataclass(frozen=True)
class Journey:
    """What a supplier has for serving one customer: its trucks, and the roads there and back."""

    network: Network
    supplier: str
    customer: str
    ends_in_hours: bool = False
    _timed: dict[tuple[object, ...], Reach] = field(default_factory=dict, init=False, compare=False)
    """Most lines differ only in their load, and need not be timed again."""

    def reach(self, load: Line) -> Reach:
        order, best = _order(self, [load], 1), Reach.NO_TRUCK
        times = load.unload_minutes, load.opens, load.closes, load.hours, load.ready
        for index, kind in enumerate(self.network.fleet_of[self.supplier]):
            if best < Reach.IN_TIME and self.network.can_carry(kind, order):
                if (key := (index, *times)) not in self._timed:
                    self._timed[key] = self._reach_of(Itinerary(Truck("", kind), (order,)))
                best = max(best, self._timed[key])
        return best

    def suits_each(self, lines: Sequence[Line]) -> bool:
        """Whether one stop for all serves each of them as surely as its own would."""
        return self.reach(_total(lines)) >= max(Reach.TOO_LATE, *map(self.reach, lines))

    def _reach_of(self, itinerary: Itinerary) -> Reach:
        kind = itinerary.truck.type
        with suppress(NoRoadError):
            route = without_queues(self.network, itinerary, _FIXED)
            if route.distance > kind.max_km:
                return Reach.TOO_LATE
            if route.on_time:
                return Reach.IN_TIME
            can_gain = kind.break_minutes or kind.max_minutes < math.inf
            if can_gain and without_queues(self.network, itinerary, _FLEXIBLE).on_time:
                return Reach.FLEXIBLE_DEPARTURE
        return Reach.TOO_LATE


def visits_for(journey: Journey, lines: Sequence[Line]) -> list[Order]:
    """Put lines on as few stops as their windows and the trucks allow."""
    if len(lines) == 1:
        return [_order(journey, lines, 1)]
    # A line that no truck reaches in time must not take the others down with it.
    by_reach: dict[Reach, list[int]] = defaultdict(list)
    for index, line in enumerate(lines):
        by_reach[max(journey.reach(line), Reach.TOO_LATE)].append(index)
    stops = [stop for least, own in by_reach.items() for stop in _pack(journey, lines, own, least)]
    stops.sort(key=lambda stop: (stop.total.opens, min(stop.members)))
    return [
        _order(journey, [lines[index] for index in sorted(stop.members)], number)
        for number, stop in enumerate(stops, 1)
    ]


@dataclass(slots=True)
class _Bundle:
    members: list[int]
    total: Line


def _pack(
    journey: Journey, lines: Sequence[Line], indices: list[int], least: Reach
) -> list[_Bundle]:
    """First fit, by deadline and then the largest first."""
    bundles = sorted(
        _bundles(journey, lines, indices, least),
        key=lambda bundle: (bundle.total.closes, -bundle.total.quantity),
    )
    fleet = journey.network.fleet_of[journey.supplier]
    most = max((kind.capacity for kind in fleet), default=0) + LOAD_SLACK
    stops: list[_Bundle] = []
    for bundle in bundles:
        members, load = bundle.members, bundle.total
        for stop in stops[-_STOPS_TRIED:]:
            if stop.total.quantity + load.quantity <= most and _overlap(stop.total, load):
                total = _total([stop.total, load])
                if journey.reach(total) >= least:
                    stop.members += members
                    stop.total = total
                    break
        else:
            stops.append(bundle)
    return stops


def _bundles(
    journey: Journey, lines: Sequence[Line], indices: list[int], least: Reach
) -> Iterator[_Bundle]:
    """The lines of one order stay together where they can."""
    orders: dict[object, list[int]] = defaultdict(list)
    for index in indices:
        line = lines[index]
        orders[(line.id, line.opens, line.closes, line.hours) if line.id else index].append(index)
    for members in orders.values():
        own = [lines[index] for index in members]
        if len(own) > 1 and journey.reach(total := _total(own)) >= least:
            yield _Bundle(members, total)
        else:
            yield from (_Bundle([index], lines[index]) for index in members)


def _overlap(first: Line, second: Line) -> bool:
    """Windows that merely touch, as morning and afternoon do, are two deliveries."""
    opens, closes = max(first.opens, second.opens), min(first.closes, second.closes)
    is_appointment = first.opens == first.closes or second.opens == second.closes
    if first.hours != second.hours:
        shared = _common_hours([first, second])
        return any(max(opens, start) < min(closes, end) for start, end in shared)
    return opens < closes or (opens == closes and is_appointment)


def _common_hours(lines: Sequence[Line]) -> tuple[Period, ...]:
    own = {line.hours for line in lines if line.hours}
    return reduce(common_periods, own) if own else ()


def _total(lines: Sequence[Line]) -> Line:
    """The stop takes the longest of the unloading times, once."""
    return Line(
        quantity=round(math.fsum(line.quantity for line in lines), 9),
        unload_minutes=max(line.unload_minutes for line in lines),
        opens=max(line.opens for line in lines),
        closes=min(line.closes for line in lines),
        volume=round(math.fsum(line.volume for line in lines), 9),
        hours=_common_hours(lines),
        ready=max(line.ready for line in lines),
        needs=tuple(sorted({need for line in lines for need in line.needs})),
        collect=round(math.fsum(line.collect for line in lines), 9),
        priority=min((line.priority for line in lines if line.priority), default=None),
    )


def _order(journey: Journey, lines: Sequence[Line], visit: int) -> Order:
    first = lines[0]
    total = _total(lines) if len(lines) > 1 else first
    given = {name: getattr(total, name) for name in _OF_LINE_AND_ORDER}
    for name in ("notes", "contact", "phone") if len(lines) > 1 else ():
        given[name] = "; ".join(dict.fromkeys(filter(None, (getattr(e, name) for e in lines))))
    return Order(
        journey.supplier,
        journey.customer,
        visit=visit,
        lines=tuple(lines) if len(lines) > 1 or first.id or first.product else (),
        ends_in_hours=journey.ends_in_hours,
        **given,
    )


def lines_of(order: Order) -> tuple[Line, ...]:
    return order.lines or (Line(**{name: getattr(order, name) for name in _OF_LINE_AND_ORDER}),)
