"""Every stop on a line. It can be read back in as a routes table.

Programs rely on the first columns, so later ones go at the end, and units get their own.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from msvrp.export import columns, pauses
from msvrp.export.columns import Detail
from msvrp.export.days import day_text
from msvrp.export.table import Heading, Sheet, Value
from msvrp.language import tr, tr_as
from msvrp.model.clock import periods_text
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.route import Route, Stop, Trip
from msvrp.model.units import unit_name


class _Timing(NamedTuple):
    """A column about a stop's place in the day."""

    heading: Heading
    of: Callable[[Trip, Stop], Value]


def stop_list(network: Network, routes: Sequence[Route]) -> Sheet:
    details, timings = _details(network, routes), list(_timings(routes))
    headings = (
        Heading(tr("Supplier"), width=14),
        Heading(tr("Truck"), width=14),
        columns.stop_heading(),
        Heading(tr("Customer"), width=14),
        Heading(tr("Customer name"), width=26),
        *columns.time_headings(),
        columns.load("").heading,
        columns.km_heading(),
        Heading(tr("Notes"), width=32),
        *columns.headings(details),
        *(timing.heading for timing in timings),
    )
    rows: list[list[Value]] = [
        [
            route.supplier,
            route.truck.id,
            number,
            stop.customer,
            network.customer(stop.customer).name,
            *columns.times(stop),
            stop.order.quantity,
            stop.distance,
            columns.notes(stop, pauses.in_brief(route, stop)),
            *columns.values(details, stop.order),
            *(timing.of(route.trips[stop.trip - 1], stop) for timing in timings),
        ]
        for route in routes
        for number, stop in enumerate(route.stops, 1)
    ]
    return Sheet(tr("All stops"), headings, rows)


def _details(network: Network, routes: Sequence[Route]) -> list[Detail]:
    date = network.date.isoformat() if network.date else ""
    return columns.in_use(
        [stop.order for route in routes for stop in route.stops],
        columns.numbers(),
        Detail(Heading(tr_as("column", "Part")), _part),
        Detail(Heading(tr("Contact"), width=20), lambda order: order.contact),
        Detail(Heading(tr("Phone"), width=18), lambda order: order.phone),
        columns.volume(""),
        Detail(Heading(tr("Load unit")), lambda _: unit_name(network.load_unit)),
        Detail(Heading(tr("Volume unit"), width=10), lambda _: unit_name(network.volume_unit)),
        Detail(Heading(tr_as("column", "Date"), width=13), lambda _: date),
        Detail(
            Heading(tr_as("column", "Weekday"), width=13),
            lambda _: "" if date else day_text(network),
        ),
        columns.collect(""),
        columns.needs(network),
        columns.priority(),
    )


def _part(order: Order) -> str:
    return tr("{part} of {parts}", part=order.part, parts=order.parts) if order.parts > 1 else ""


def _timings(routes: Sequence[Route]) -> Iterator[_Timing]:
    if any(route.truck.type.trips > 1 or len(route.loadings) > 1 for route in routes):
        yield _Timing(Heading(tr("Trip"), "whole", 5), lambda trip, _: trip.number)
    if any(route.truck.type.load_minutes for route in routes):
        yield _Timing(Heading(tr("Loading starts"), "clock"), lambda trip, _: trip.loading.start)
    if any(route.loadings for route in routes):
        yield _Timing(Heading(tr("Leaves depot"), "clock"), lambda trip, _: trip.departure)
        yield _Timing(Heading(tr("Back at depot"), "clock"), lambda trip, _: trip.back)
    if any(stop.stays for route in routes for stop in route.stops):
        yield _Timing(Heading(tr("Unloading ends"), "clock", 11), lambda _, stop: stop.end)
    if any(route.breaks for route in routes):
        yield _Timing(Heading(tr("Break"), width=22), _break)


def _break(trip: Trip, stop: Stop) -> str:
    """One that is taken at the depot stands on the line of the stop that follows it."""
    if trip.loading.rest and stop is trip.stops[0]:
        return tr("{periods} at the depot", periods=periods_text((trip.loading.rest,)))
    return periods_text((stop.rest,)) if stop.rest else ""
