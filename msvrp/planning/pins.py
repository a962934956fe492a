"""A pinned slot keeps its time. Timing and search see it as an order whose window is one moment.

Such narrowed orders never reach a plan, so the network that is shown and saved stays as it is.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from msvrp.language import joined, tr
from msvrp.model.clock import clock_time, periods_text, to_seconds
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.route import Route, Stop
from msvrp.model.trucks import Itinerary, Truck
from msvrp.planning.comparison import Comparison
from msvrp.rules.docks import Docks, next_start, seconds_of

Pins = Mapping[Order, float]
"""The minute at which each pinned order starts unloading."""


class PinError(ValueError):
    """A pin cannot be set, or a change would break one. The message is for the planner."""


class Miss(NamedTuple):
    """A truck that is not in time for a pinned slot."""

    truck: Truck
    order: Order
    start: float
    """The minute at which it could start instead."""


def narrowed(order: Order, minute: float) -> Order:
    closes = minute + order.unload_minutes * order.ends_in_hours
    return replace(order, opens=minute, closes=closes)


def bound_by(itinerary: Itinerary, pins: Pins) -> Itinerary:
    orders = (narrowed(each, pins[each]) if each in pins else each for each in itinerary.orders)
    return replace(itinerary, orders=tuple(orders))


def with_orders(route: Route, orders: Mapping[tuple[str, str, int], Order]) -> Route:
    """The same times, with these orders in the place of those that have their keys."""
    stops = (
        replace(stop, order=orders[stop.order.key]) if stop.order.key in orders else stop
        for stop in route.stops
    )
    return replace(route, stops=tuple(stops))


def require_open(network: Network, order: Order, minute: float) -> None:
    start = to_seconds(minute)
    values = {"customer": network.customer(order.customer).label, "time": clock_time(minute)}
    if start < to_seconds(order.opens):
        reason = tr(
            "{customer} does not take this order before {opens}, so it cannot be pinned at {time}.",
            opens=clock_time(order.opens),
            **values,
        )
    elif start > to_seconds(order.latest_start):
        reason = tr(
            "Unloading at {customer} must start by {latest}, so it cannot be pinned at {time}.",
            latest=clock_time(order.latest_start),
            **values,
        )
    elif next_start(order, start) > start:
        reason = tr(
            "{customer} receives {hours}, so unloading cannot be pinned at {time}.",
            hours=periods_text(order.hours),
            **values,
        )
    else:
        return
    raise PinError(reason)


def require_dock(comparison: Comparison, order: Order, minute: float) -> None:
    """Any slot gives way to a pin, but for a locked truck's and another pinned one."""
    network, start = comparison.network, to_seconds(minute)
    buffer = to_seconds(comparison.settings.buffer_minutes)
    docks, rivals = Docks(network, buffer), []
    for route, stop in _others_at_dock(comparison.coordinated.routes, order):
        is_locked = route.truck in comparison.locked
        if is_locked or stop.order in comparison.pinned:
            docks.hold(stop.order, other := to_seconds(stop.start))
            if -seconds_of(order) - buffer < start - other < seconds_of(stop.order) + buffer:
                rivals.append(_holder(network, route.truck, stop, is_locked))
    if docks.first_free(order, start) > start:
        customer = network.customer(order.customer).label
        taken = tr(
            "{customer} has no dock free for a slot at {time}.",
            customer=customer,
            time=clock_time(minute),
        )
        raise PinError(joined(taken, *rivals))


def _others_at_dock(routes: Iterable[Route], order: Order) -> list[tuple[Route, Stop]]:
    return [
        (route, stop)
        for route in routes
        for stop in route.stops
        if stop.customer == order.customer and stop.order != order and stop.order.unload_minutes
    ]


def _holder(network: Network, truck: Truck, stop: Stop, is_locked: bool) -> str:
    values = {
        "truck": truck.id,
        "supplier": network.supplier(truck.supplier).label,
        "start": clock_time(stop.start),
        "end": clock_time(stop.end),
    }
    if is_locked:
        return tr("Truck {truck} of {supplier} is locked, and unloads {start}–{end}.", **values)
    return tr("Truck {truck} of {supplier} has a pinned slot {start}–{end}.", **values)


def too_late(network: Network, miss: Miss, pins: Pins, *, alone: bool) -> PinError:
    """`alone` says that the truck was timed with every dock to itself."""
    values = {
        "truck": miss.truck.id,
        "customer": network.customer(miss.order.customer).label,
        "start": clock_time(math.ceil(miss.start)),
        "time": clock_time(pins[miss.order]),
    }
    if alone:
        return PinError(
            tr(
                "Even without queues, truck {truck} would not unload at {customer} until {start}, "
                "too late for a slot pinned at {time}.",
                **values,
            )
        )
    return PinError(
        tr(
            "With its waits for other slots, truck {truck} would not unload at {customer} until "
            "{start}, too late for a slot pinned at {time}.",
            **values,
        )
    )
