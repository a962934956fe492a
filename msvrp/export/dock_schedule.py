"""A customer's sheet: which truck comes when, and to which dock."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from msvrp.export import columns, pauses
from msvrp.export.days import date_line
from msvrp.export.table import Heading, Sheet, Value
from msvrp.language import tr, tr_as
from msvrp.model.network import Customer, Network
from msvrp.model.route import Route, Stop


def dock_sheets(network: Network, routes: Iterable[Route], only: str | None = None) -> list[Sheet]:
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
            if only in (None, stop.customer):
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
        remarks = [*filter(None, [customer.address])]
        sheets.append(Sheet(dock_title(customer), headings, rows, remarks, date_line(network)))
    return sheets


def dock_title(customer: Customer) -> str:
    return tr("Dock schedule: {customer}", customer=customer.label)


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
