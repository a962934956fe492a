"""A depot's sheet: its loadings in order of time."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from msvrp.export import columns, pauses, phrases
from msvrp.export.days import date_line
from msvrp.export.dock_schedule import lanes
from msvrp.export.phrases import capitalised, joined
from msvrp.export.table import Heading, Sheet, Value
from msvrp.language import tr, tr_as, tr_n
from msvrp.model.clock import clock_time
from msvrp.model.network import Network, Supplier
from msvrp.model.route import Route, Stop, Trip
from msvrp.model.units import weight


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
    room = supplier.docks and tr_n(
        "{count:,} loading dock", "{count:,} loading docks", supplier.docks
    )
    return Sheet(
        schedule_title(supplier), headings, rows, [room] if room else [], date_line(network)
    )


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


def schedule_title(supplier: Supplier) -> str:
    return tr("Loading schedule: {supplier}", supplier=supplier.label)
