"""What the hand-outs say, apart from how each file format draws it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from msvrp.export import columns, pauses, phrases
from msvrp.export.columns import Detail
from msvrp.export.days import date_line, day_text
from msvrp.export.loading_list import loading_lists
from msvrp.export.phrases import capitalised, joined
from msvrp.export.stop_list import stop_list
from msvrp.export.table import Heading, Sheet, Value
from msvrp.export.truck_sheet import truck_sheet
from msvrp.language import retold, tr, tr_as, tr_n
from msvrp.model.clock import clock_time
from msvrp.model.network import Network
from msvrp.model.plan import Unserved
from msvrp.model.route import Route, Stop, Trip
from msvrp.model.units import weight

__all__ = [
    "Heading",
    "Sheet",
    "dock_sheets",
    "lanes",
    "loading_lists",
    "loading_sheets",
    "stop_list",
    "truck_sheet",
    "unserved_sheet",
]


def dock_sheets(network: Network, routes: Iterable[Route]) -> list[Sheet]:
    """All have the same columns, so that they can follow each other on a worksheet."""
    details = [
        *columns.goods(network, network.orders),
        *columns.in_use(network.orders, columns.person()),
    ]
    headings = (
        Heading(tr("Supplier"), width=26),
        Heading(tr("Truck"), width=14),
        Heading(tr_as("column", "Dock"), "whole", 6),
        *columns.time_headings(),
        *columns.headings(details),
        Heading(tr("Notes"), width=34),
    )
    visits: dict[str, list[tuple[Stop, Route]]] = defaultdict(list)
    for route in routes:
        for stop in route.stops:
            visits[stop.customer].append((stop, route))
    sheets = []
    for customer in (customer for customer in network.customers if visits[customer.id]):
        booked = sorted(visits[customer.id], key=lambda visit: visit[0].start)
        docks = lanes([(stop.start, stop.end) for stop, _ in booked])
        rows: list[list[Value]] = [
            [
                network.supplier(route.supplier).label,
                route.truck.id,
                dock + 1 if stop.end > stop.start else None,
                *columns.times(stop),
                *columns.values(details, stop.order),
                columns.notes(stop, pauses.in_brief(route, stop)),
            ]
            for (stop, route), dock in zip(booked, docks, strict=True)
        ]
        title = tr("Dock schedule: {customer}", customer=customer.label)
        remarks = [*filter(None, [customer.address])]
        sheets.append(Sheet(title, headings, rows, remarks, date_line(network)))
    return sheets


def loading_sheets(network: Network, routes: Iterable[Route]) -> list[Sheet]:
    """One for each depot at which loading takes time: which truck loads what, when and where."""
    trips: dict[str, list[tuple[Trip, Route]]] = defaultdict(list)
    for route in routes:
        trips[route.supplier] += ((trip, route) for trip in route.trips)
    return [
        _loading_sheet(network, sorted(found, key=lambda each: each[0].loading.start))
        for found in trips.values()
        if any(route.truck.type.load_minutes for _, route in found)
    ]


def _loading_sheet(network: Network, trips: Sequence[tuple[Trip, Route]]) -> Sheet:
    supplier = network.supplier(trips[0][1].supplier)
    headings = (
        Heading(tr("Truck"), width=14),
        Heading(tr("Trip"), "whole", 5),
        Heading(tr_as("column", "Dock"), "whole", 6),
        *columns.time_headings(),
        Heading(tr_as("column", "Load"), width=24),
        Heading(tr("In order of delivery"), width=60),
        Heading(tr("Notes"), width=26),
    )
    docks = lanes([(trip.loading.start, trip.loading.end) for trip, _ in trips])
    rows: list[list[Value]] = [
        [
            route.truck.id,
            trip.number,
            dock + 1 if trip.loading.end > trip.loading.start else None,
            *columns.times(trip.loading),
            capitalised(phrases.trip_fill_text(network, route.truck.type, trip)),
            "\n".join(_consignment(network, stop) for stop in trip.stops),
            joined(
                capitalised(phrases.ready_text(*trip.orders)),
                pauses.in_brief(route, trip.loading),
                _coming_back(network, trip),
            ),
        ]
        for (trip, route), dock in zip(trips, docks, strict=True)
    ]
    title = tr("Loading schedule: {supplier}", supplier=supplier.label)
    room = supplier.docks and tr_n(
        "{count:,} loading dock", "{count:,} loading docks", supplier.docks
    )
    return Sheet(title, headings, rows, [room] if room else [], date_line(network))


def _consignment(network: Network, stop: Stop) -> str:
    """`Hotel: 120 kg (SO1, SO2)`."""
    order = stop.order
    load = weight(network, order.quantity)
    known_as = joined(*order.ids, phrases.part_text(order), between=", ")
    return f"{network.customer(stop.customer).label}: {load}{known_as and f' ({known_as})'}"


def _coming_back(network: Network, trip: Trip) -> str:
    back = clock_time(trip.back)
    if returns := phrases.returns_text(network, trip):
        return tr("Back at {time} with {returns}", time=back, returns=returns)
    return tr("Back at {time}", time=back)


def lanes(spans: Sequence[tuple[float, float]]) -> list[int]:
    """Give each span the first lane that is free at its start. Empty spans take no room."""
    free_from: list[float] = []
    chosen = [0] * len(spans)
    for index in sorted(range(len(spans)), key=spans.__getitem__):
        start, end = spans[index]
        if end > start:
            chosen[index] = lane = next(
                (i for i, free in enumerate(free_from) if free <= start), len(free_from)
            )
            free_from[lane : lane + 1] = [end]
    return chosen


def unserved_sheet(network: Network, unserved: Sequence[Unserved]) -> Sheet:
    orders = [each.order for each in unserved]
    part = Detail(Heading(tr_as("column", "Part"), width=13), phrases.part_text)
    others = part, columns.needs(network), columns.priority(), columns.person()
    details = [*columns.goods(network, orders), *columns.in_use(orders, *others)]
    headings = (
        Heading(tr("Supplier"), width=20),
        Heading(tr("Customer"), width=24),
        *columns.headings(details),
        Heading(tr_as("column", "Why"), width=48),
        Heading(tr("Remedy"), width=40),
    )
    rows: list[list[Value]] = [
        [
            network.supplier(each.order.supplier).label,
            network.customer(each.order.customer).label,
            *columns.values(details, each.order),
            retold(each.reason),
            retold(each.remedy),
        ]
        for each in unserved
    ]
    return Sheet(tr("Orders not served"), headings, rows, day=day_text(network))
