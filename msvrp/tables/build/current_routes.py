"""Read the planner's own routes, and put each on one of its supplier's trucks."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from msvrp.language import joined, tr
from msvrp.model.fleet import put_on_trucks
from msvrp.model.network import Network, Site
from msvrp.model.orders import Order
from msvrp.model.trucks import Itinerary
from msvrp.rules.visits import with_split_orders
from msvrp.tables.build.records import Reader, Record
from msvrp.tables.cells import vocabulary
from msvrp.tables.cells.ids import Directory, loose, suggestion
from msvrp.tables.problems import Place
from msvrp.tables.recognise.depot_rows import is_depot_word
from msvrp.tables.recognise.table import Table
from msvrp.tables.wording import term


class _Call(NamedTuple):
    """A row of a route."""

    record: Record
    supplier: str
    order: Order | None
    """None at the depot."""
    trip: str = ""
    number: float = 0


def with_current_routes(network: Network, reader: Reader) -> Network:
    """A line that today's routes deliver in parts is split, so that both plans serve the same."""
    if not reader.of_kind("routes"):
        return network
    in_parts = {
        tuple(loose(table.text(row, name)) for name in ("supplier", "customer"))
        for table in reader.of_kind("routes")
        for row in table.body
        if table.text(row, "part")
    }
    split = {o for o in network.orders if (loose(o.supplier), loose(o.customer)) in in_parts}
    network = with_split_orders(network, split)
    return replace(network, current_routes=_itineraries(network, reader))


def _itineraries(network: Network, reader: Reader) -> tuple[Itinerary, ...]:
    calls: dict[tuple[str, str], list[_Call]] = defaultdict(list)
    for call in _calls(network, reader):
        calls[call.supplier, loose(call.record.values["truck"])].append(call)
    routes, reloads = {}, {}
    for (supplier, _), own in calls.items():
        if stops := [call.record for call in own if call.order]:
            key, trips = (supplier, stops[0].values["truck"]), _trips(_in_driving_order(own))
            routes[key] = [order for trip in trips for order in trip]
            reloads[key] = tuple(accumulate(map(len, trips[:-1])))
            _check_drivable(network, *key, trips, stops[0].place("truck"), reader)
    return () if reader.log.failed else put_on_trucks(network, routes, reloads)


def _in_driving_order(calls: list[_Call]) -> list[_Call]:
    """A row that leaves its trip or its depot's number blank stays behind the row above."""
    filled, trip, number = [], "", -math.inf
    for call in calls:
        given = call.record.values
        trip, number = loose(given.get("trip", trip)), given.get("sequence", number)
        filled.append(call._replace(trip=trip, number=number))
    names = list(dict.fromkeys(call.trip for call in filled))
    if all(name.isdecimal() for name in names if name):
        names.sort(key=lambda name: int(name or 0))
    stops = [call for call in filled if call.order]
    is_numbered = all("sequence" in call.record.values for call in stops)
    # Numbers that start again after a reload say less than the order of the rows.
    start_again = len(stops) < len(calls) and len({(c.trip, c.number) for c in stops}) < len(stops)
    by_number = is_numbered and not (start_again and len(_trips(filled)) > len(names))
    return sorted(filled, key=lambda c: (names.index(c.trip), c.number if by_number else 0))


def _trips(calls: list[_Call]) -> list[list[Order]]:
    runs = groupby(calls, key=lambda call: (call.trip, call.order is None))
    return [trip for _, run in runs if (trip := [call.order for call in run if call.order])]


def _calls(network: Network, reader: Reader) -> Iterable[_Call]:
    suppliers, customers = _directory(network.suppliers), _directory(network.customers)
    visits: dict[tuple[str | None, str | None], list[Order]] = defaultdict(list)
    for each in network.orders:
        visits[each.supplier, each.customer].append(each)
    sole = network.suppliers[0].id if len(network.suppliers) == 1 else ""
    seen: dict[Order, Place] = {}
    for table, row in ((each, row) for each in reader.of_kind("routes") for row in each.body):
        texts = {name: table.text(row, name) for name in ("supplier", "truck", "customer")}
        texts["supplier"] = texts["supplier"] if table.has("supplier") else sole
        supplier, customer = suppliers.find(texts["supplier"]), customers.find(texts["customer"])
        is_depot = supplier and (
            suppliers.find(texts["customer"]) == supplier or _means_the_depot(texts["customer"])
        )
        is_remark = len(table.grid.filled_columns(row)) == 1 or any(
            map(vocabulary.is_total, texts.values())
        )
        if supplier and is_depot and texts["truck"] and not customer:
            yield _Call(_depot_record(reader, table, row), supplier, None)
        if not customer and (is_depot or is_remark):
            continue
        record = reader.record(table, row)
        place = record.place("customer")
        order = _next_visit(visits[supplier, customer], record, seen)
        if blank := [name for name, text in texts.items() if not text]:
            reader.log.error(
                record.place(blank[0]),
                tr("This stop has no {field}.", field=term(blank[0])),
                tr("Fill it in."),
            )
        elif order is None:
            hint = "" if customer else suggestion(texts["customer"], customers.ids)
            message = tr(
                'There is no order from "{supplier}" to "{customer}".',
                supplier=texts["supplier"],
                customer=texts["customer"],
            )
            reader.log.error(place, joined(message, hint), tr("Correct the ids, or add the order."))
        elif seen.setdefault(order, place) != place:
            if len(order.lines) > 1:  # a row per order line, all at one stop
                continue
            message = tr(
                '"{supplier}" visits "{customer}" twice; also at {place}.',
                supplier=order.supplier,
                customer=order.customer,
                place=seen[order],
            )
            reader.log.error(place, message, tr("Keep one visit."))
        else:
            yield _Call(record, order.supplier, order)


def _directory(sites: Iterable[Site]) -> Directory:
    directory = Directory()
    for site in sites:
        directory.add(site.id, site.name)
    return directory


def _means_the_depot(text: str) -> bool:
    return is_depot_word(text) or vocabulary.is_word("reload", text)


def _depot_record(reader: Reader, table: Table, row: int) -> Record:
    """Its stop number may be a word, such as `start`."""
    is_numbered = table.text(row, "sequence").isdecimal()
    return reader.record(table, row, ["truck", "trip", *["sequence"] * is_numbered])


def _next_visit(visits: list[Order], record: Record, seen: dict[Order, Place]) -> Order | None:
    """Of a supplier's visits to one customer, the first not yet taken that has these orders."""
    wanted = {loose(number) for number in record.values.get("order", "").split(";")}
    part = record.values.get("part", "").partition(" ")[0]
    visits = [visit for visit in visits if visit.parts > 1 and str(visit.part) == part] or visits
    named = [visit for visit in visits if wanted & set(map(loose, visit.ids))] or visits
    return next((visit for visit in named if visit not in seen), next(iter(named), None))


def _check_drivable(
    network: Network,
    supplier: str,
    truck: str,
    trips: list[list[Order]],
    place: Place,
    reader: Reader,
) -> None:
    if not network.fleet_of[supplier]:
        reader.log.error(
            place,
            tr('"{supplier}" has a route, but no trucks.', supplier=supplier),
            tr("Give it a truck."),
        )
    for here, there in (leg for trip in trips for leg in pairwise(network.path(supplier, trip))):
        if math.isinf(network.times[here, there]):
            message = tr(
                'Truck "{truck}" drives from "{here}" to "{there}", where there is no road.',
                truck=truck,
                here=network.sites[here].id,
                there=network.sites[there].id,
            )
            reader.log.error(place, message, tr("Change the route, or enter that leg."))
