"""All that was typed, and the network that it makes of the one that was read."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from msvrp.model.clock import Period
from msvrp.model.fleet import put_on_trucks
from msvrp.model.network import Network
from msvrp.model.orders import Line, Order
from msvrp.rules.visits import regrouped, with_customer_hours
from msvrp.tables.build.clocks import from_midnight
from msvrp.tables.build.periods import daily
from msvrp.tables.build.windows import in_shift, working_span
from msvrp.tables.defaults import Defaults
from msvrp_dashboard.edits import trucks
from msvrp_dashboard.edits.columns import CellReader, Fault
from msvrp_dashboard.edits.listings import (
    CUSTOMERS,
    DEPOTS,
    ORDERS,
    Changes,
    Listing,
    Typed,
    keyed_lines,
)
from msvrp_dashboard.edits.traffic import Rows, traffic_in


class Edited(NamedTuple):
    network: Network
    faults: tuple[Fault, ...] = ()
    """While there are any, the network is only fit to be looked at."""


@dataclass(frozen=True)
class Edits:
    fleets: trucks.Fleets = field(default_factory=dict)
    listings: Mapping[str, Typed] = field(default_factory=dict)
    """By the title of each `Listing` that has any."""
    traffic: Rows = None

    def typed_in(self, listing: Listing) -> Typed:
        return self.listings.get(listing.title, {})

    def with_typed(self, listing: Listing, typed: Typed) -> "Edits":
        both = {**self.listings, listing.title: typed}
        return replace(self, listings={title: each for title, each in both.items() if each})

    def applied_to(self, as_read: Network, defaults: Defaults) -> Edited:
        if self == Edits():
            return Edited(as_read)
        reader = CellReader(as_read)
        kinds = trucks.truck_types(as_read, self.fleets, defaults, reader)
        depots, customers, lines = (
            listing.changes(as_read, self.typed_in(listing), reader)
            for listing in (DEPOTS, CUSTOMERS, ORDERS)
        )
        hours = as_read.traffic if self.traffic is None else traffic_in(self.traffic, reader)
        suppliers = tuple(replace(s, **depots.get((s.id,), {})) for s in as_read.suppliers)
        network = replace(as_read, suppliers=suppliers, truck_types=kinds, traffic=hours)
        network = regrouped(_with_customers(_with_lines(network, lines), customers))
        return Edited(_on_its_trucks(network), tuple(reader.faults))


def _with_customers(network: Network, changes: Changes) -> Network:
    working, customers = working_span(list(network.truck_types)), []
    hours: dict[str, tuple[Period, ...]] = {}
    for customer in network.customers:
        given = dict(changes.get((customer.id,), {}))
        spans = given.pop("hours", None)
        if spans and len(spans) == 1 and spans[0][0] is not None and spans[0][1] is None:
            opens = from_midnight(spans[0][0], working[0])
            hours[customer.id] = (Period(opens, math.inf),)  # it does not close at midnight
        elif spans is not None:
            hours[customer.id] = () if (None, None) in spans else daily(spans, *working)
        customers.append(replace(customer, **given))
    return with_customer_hours(replace(network, customers=tuple(customers)), hours)


def _with_lines(network: Network, changes: Changes) -> Network:
    """The orders' own figures are out of date until they are regrouped."""
    if not changes:
        return network
    lines: dict[Order, list[Line]] = defaultdict(list)
    for key, order, line in keyed_lines(network):
        given = changes.get(key, {})
        if ready := given.get("ready"):
            given = given | {"ready": in_shift(ready, list(network.fleet_of[order.supplier]))}
        lines[order].append(replace(line, **given) if given else line)
    new = {order: replace(order, lines=tuple(lines[order])) for order in network.orders}
    routes = (replace(r, orders=tuple(new[o] for o in r.orders)) for r in network.current_routes)
    return replace(network, orders=tuple(new.values()), current_routes=tuple(routes))


def _on_its_trucks(network: Network) -> Network:
    """Today's routes go on the trucks as they now are."""
    routes = {
        (each.truck.supplier, each.truck.id): each
        for each in network.current_routes
        if network.fleet_of[each.truck.supplier]
    }
    orders = {key: route.orders for key, route in routes.items()}
    reloads = {key: route.reloads for key, route in routes.items()}
    return replace(network, current_routes=put_on_trucks(network, orders, reloads))
