"""One supplier's day as the timeline draws it. Times are minutes, and all text is plain.

An order is known by its position among its supplier's, and a truck by its id.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from msvrp.export import phrases
from msvrp.language import retold, tr
from msvrp.model.clock import Period, clock_time, common_periods, duration, periods_text
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.route import Route, Stop
from msvrp.model.trucks import Truck, peak_load
from msvrp.model.units import weight
from msvrp.planning.comparison import Comparison
from msvrp.planning.edit import earliest_starts, trucks_for
from msvrp.rules.wording import visit_labels
from msvrp_dashboard.kept import kept
from msvrp_dashboard.look import supplier_colours
from msvrp_dashboard.timetable.rows import truck_label

Data = dict[str, Any]
_FAR = 10**6
"""Stands for no limit, which JSON cannot spell."""


@kept
def board(comparison: Comparison, supplier: str) -> Data:
    network = comparison.network
    numbers = {order: number for number, order in enumerate(network.orders_of[supplier])}
    routes = {route.truck: route for route in comparison.coordinated.routes_of(supplier)}
    trucks = list(dict.fromkeys([*routes, *trucks_for(comparison, supplier)]))
    names = visit_labels(network, supplier)
    orders = [_order(network, order, names[order], trucks) for order in numbers]
    pins = comparison.pins
    for route in routes.values():
        earliest = earliest_starts(network, route)
        for stop, soonest in zip(route.stops, earliest, strict=True):
            entry = orders[numbers[stop.order]]
            entry |= _stop(network, route, stop, stop.order in pins) | {"earliest": soonest}
    for each in comparison.coordinated.unserved:
        if each.order.supplier == supplier:
            orders[numbers[each.order]]["about"] = retold(each.reason)
    return {
        "supplier": supplier,
        "colour": supplier_colours(network)[supplier],
        "buffer": comparison.settings.buffer_minutes,
        "orders": orders,
        "trucks": [_truck(comparison, truck, routes.get(truck), numbers) for truck in trucks],
        "docks": _docks(comparison, numbers),
    }


def _order(network: Network, order: Order, name: str, trucks: list[Truck]) -> Data:
    window = Period(order.opens, min(order.closes, _FAR))
    starts = Period(order.opens, min(order.latest_start, _FAR))
    hours = phrases.window_text(order)
    refusing = {
        k for k in network.fleet_of[order.supplier] if not network.admits(k, order, order.customer)
    }
    return {
        "name": name,
        "customer": order.customer,
        "details": phrases.joined(
            tr("Load {load}", load=weight(network, order.quantity)),
            *phrases.details(network, order),
            hours and tr("Receives {hours}", hours=hours),
        ),
        "minutes": order.unload_minutes,
        "quantity": order.quantity,
        "volume": order.volume,
        "collect": order.collect,
        "open": common_periods(order.hours, [window]) if order.hours else [window],
        "starts": common_periods(order.periods, [starts]) if order.hours else [starts],
        "unsuited": [truck.id for truck in trucks if truck.type in refusing] if refusing else [],
    }


def _stop(network: Network, route: Route, stop: Stop, is_pinned: bool) -> Data:
    unloading = periods_text((Period(stop.start, stop.end),))
    said = [tr("Arrives {time}, unloads {period}", time=clock_time(stop.arrival), period=unloading)]
    if stop.queueing and is_pinned:
        said.append(tr("Waits {duration} for its pinned slot", duration=duration(stop.queueing)))
    elif stop.queueing:
        said.append(tr("Queues {duration}", duration=duration(stop.queueing)))
    faults = [tr("{duration} late", duration=duration(stop.lateness))] if stop.lateness else []
    if not network.admits(route.truck.type, stop.order, stop.customer):
        faults.append(tr("This truck does not suit the stop"))
    return {
        "truck": route.truck.id,
        "start": stop.start,
        "isPinned": is_pinned,
        "about": phrases.joined(*said),
        "fault": phrases.joined(*faults),
    }


def _truck(
    comparison: Comparison, truck: Truck, route: Route | None, numbers: dict[Order, int]
) -> Data:
    kind = truck.type
    trips = [
        {
            "start": trip.loading.arrival,
            "leaves": trip.departure,
            "back": trip.back,
            "orders": [numbers[order] for order in trip.orders],
            "load": phrases.trip_fill_text(comparison.network, kind, trip),
            "share": max(
                peak_load(trip.orders) / (kind.capacity or 1), trip.volume / (kind.volume or 1)
            ),
            "isOver": not kind.carries(trip.orders),
        }
        for trip in (route.trips if route else ())
    ]
    return {
        "id": truck.id,
        "isLocked": truck in comparison.locked,
        "isFaulty": any(each.truck == truck for each in comparison.violations),
        "start": kind.start,
        "capacity": kind.capacity,
        "volume": kind.volume if kind.volume < math.inf else None,
        "mostTrips": kind.trips,
        "trips": trips,
        "spells": list(_spells(route)) if route else [],
    }


def _spells(route: Route) -> Iterator[tuple[str, float, float]]:
    """What it does besides driving and unloading, from the bottom layer up."""
    yield from (("ban", *ban) for ban in route.truck.type.no_driving)
    for call in route.calls:
        if call.start > call.arrival:
            yield "wait", call.arrival, call.start
        if call.stays:
            yield "wait", call.end, call.leave
        if isinstance(call, Stop):
            yield from (("queue", *queue) for queue in call.queues)
        elif call.end > call.start:
            yield "loading", call.start, call.end
        if call.rest:
            yield "rest", *call.rest
    if route.overtime:
        yield "overtime", route.latest_finish, route.finish


def _docks(comparison: Comparison, numbers: dict[Order, int]) -> Data:
    """Each slot is its start, its end, its truck, whether it is fixed, and its order if ours."""
    network, customers = comparison.network, {order.customer for order in numbers}
    slots = defaultdict(list)
    for route in comparison.coordinated.routes:
        label, is_locked = truck_label(network, route.truck), route.truck in comparison.locked
        for stop in route.stops:
            if (order := stop.order).customer in customers:
                is_fixed = is_locked or order in comparison.pinned
                slots[order.customer].append(
                    (stop.start, stop.end, label, is_fixed, numbers.get(order))
                )
    return {
        name: {
            "name": network.customer(name).label,
            "doors": network.customer(name).docks,
            "slots": sorted(slots[name], key=lambda slot: slot[0]),
        }
        for name in customers
    }
