"""A loader's list for one trip. The last stop comes first, so that the first is by the door."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from msvrp.export import columns, phrases
from msvrp.export.days import BLANK, date_line
from msvrp.export.phrases import capitalised, joined
from msvrp.export.table import BOX, Heading, Sheet, Value
from msvrp.export.truck_sheet import truck_title
from msvrp.language import tr, tr_as
from msvrp.model.clock import clock_time
from msvrp.model.network import Network
from msvrp.model.orders import Line, Order
from msvrp.model.route import Route, Trip
from msvrp.rules.sharing import lines_of


class _Row(NamedTuple):
    box: Value = None
    stop: Value = None
    customer: Value = None
    number: Value = None
    product: Value = None
    pieces: Value = None
    load: Value = None
    volume: Value = None
    notes: Value = None
    short: Value = None


def loading_lists(network: Network, routes: Iterable[Route]) -> Iterator[Sheet]:
    """All have the same columns, for one worksheet."""
    trips = in_loading_order(network, routes)
    headings = _headings(network, [order for _, trip in trips for order in trip.orders])
    return (_loading_list(network, route, trip, headings) for route, trip in trips)


def loading_list(network: Network, route: Route, trip: Trip) -> Sheet:
    return _loading_list(network, route, trip, _headings(network, list(trip.orders)))


def in_loading_order(network: Network, routes: Iterable[Route]) -> list[tuple[Route, Trip]]:
    """Depot by depot, and at each in order of time."""
    trips = ((route, trip) for route in routes for trip in route.trips)
    return sorted(trips, key=lambda t: (network.depot_of[t[0].supplier], t[1].loading.start))


def _headings(network: Network, orders: list[Order]) -> dict[str, Heading]:
    """By the field of a row, the columns that these orders use."""
    lines = [line for order in orders for line in order.lines]
    found = {
        "box": Heading(tr_as("column", "Loaded"), "tick", 8),
        "stop": columns.stop_heading(),
        "customer": Heading(tr("Customer"), width=30),
        "number": any(line.id for line in lines) and columns.numbers().heading,
        "product": any(line.product for line in lines) and Heading(tr("Product"), width=30),
        "pieces": any(line.pieces for line in lines)
        and Heading(tr_as("column", "Count"), "amount"),
        "load": columns.load(network.load_unit).heading,
        "volume": any(o.volume for o in orders) and columns.volume(network.volume_unit).heading,
        "notes": Heading(tr("Notes"), width=24),
        "short": Heading(tr("Short by"), "signature", 16),
    }
    return {name: heading for name, heading in found.items() if isinstance(heading, Heading)}


def _loading_list(
    network: Network, route: Route, trip: Trip, headings: dict[str, Heading]
) -> Sheet:
    first = 1 + sum(len(earlier.stops) for earlier in route.trips[: trip.number - 1])
    rows = [
        row
        for number, order in reversed(list(enumerate(trip.orders, first)))
        for row in _stop_rows(network, number, order)
    ]
    kind, total = route.truck.type, len(rows)
    room = kind.volume if kind.volume < math.inf else None
    rows += (
        _Row(customer=tr("Total"), load=trip.load, volume=trip.volume or None),
        _Row(customer=tr("The truck holds"), load=kind.capacity, volume=room),
    )
    if not kind.holds(trip.load, trip.volume):
        rows[total] = rows[total]._replace(notes=tr("OVER what the truck holds"))
    remarks = [
        joined(_times_text(trip), phrases.ready_text(*trip.orders)),
        tr("Load from the top of the list down: the last stop goes in first."),
        tr("Loaded by: {blank}   Checked by: {blank}", blank=BLANK),
    ]
    return Sheet(
        list_title(network, route, trip),
        tuple(headings.values()),
        [[getattr(row, name) for name in headings] for row in rows],
        remarks,
        date_line(network),
        shaded=(total, total + 1),
    )


def list_title(network: Network, route: Route, trip: Trip) -> str:
    truck, trips = truck_title(network, route), len(route.trips)
    if trips == 1:
        return tr("Loading list · {truck}", truck=truck)
    return tr(
        "Loading list · {truck}, trip {number} of {trips}",
        truck=truck,
        number=trip.number,
        trips=trips,
    )


def _times_text(trip: Trip) -> str:
    start, end, leaves = map(clock_time, (trip.loading.start, trip.loading.end, trip.departure))
    if start == end:
        return tr("Leaves at {time}", time=leaves)
    return tr("Loads {start}–{end}, and leaves at {time}", start=start, end=end, time=leaves)


def _stop_rows(network: Network, number: int, order: Order) -> Iterator[_Row]:
    """A row for each line, which names its stop: a list may run on to another page."""
    customer = network.customer(order.customer).label
    if order.collect and not (order.quantity or order.volume):
        yield _Row(None, number, customer, notes=tr("Nothing to load: it is a collection"))
        return
    for line in _lines(order):
        needs = tr("needs {features}", features=", ".join(line.needs)) if line.needs else ""
        notes = capitalised(joined(phrases.part_text(order), needs))
        amounts = line.pieces or None, line.quantity, line.volume or None
        yield _Row(BOX, number, customer, line.id, line.product, *amounts, notes)


def _lines(order: Order) -> list[Line]:
    """A part keeps the whole line that it was cut from, so its own share is put in.

    It is cut by weight, and so has no count.
    """
    lines = lines_of(order)
    if order.parts > 1:
        return [replace(lines[0], quantity=order.quantity, volume=order.volume, pieces=0)]
    return [line for line in lines if line.quantity or line.volume or not line.collect]
