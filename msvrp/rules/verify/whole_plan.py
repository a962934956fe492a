"""What no single route shows: the orders, the fleet and the docks."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from msvrp.language import tr_n
from msvrp.model.clock import clock_time
from msvrp.model.network import Customer, Network, Supplier
from msvrp.model.plan import Plan
from msvrp.model.route import Call
from msvrp.model.units import weight
from msvrp.rules.verify.faults import ROUNDING, Rule, Violation


def check_orders(network: Network, plan: Plan) -> Iterator[Violation]:
    entries = [stop.order for route in plan.routes for stop in route.stops]
    entries += [entry.order for entry in plan.unserved]
    # The very same objects need no comparing field by field, which is slow on a large network.
    if sorted(map(id, entries)) != sorted(map(id, network.orders)):
        listed, ordered = Counter(entries), Counter(network.orders)
        for order in ordered | listed:
            if listed[order] != ordered[order]:
                yield Violation(
                    Rule.ORDERS,
                    f"The order of {order.customer} from {order.supplier} is in the plan "
                    f"{listed[order]} times, not {ordered[order]}.",
                )
    for route in plan.routes:
        if {stop.order.supplier for stop in route.stops} != {route.supplier}:
            message = f"Truck {route.truck.id} is empty or carries another supplier's goods."
            yield Violation(Rule.ORDERS, message, route.truck)


def check_fleet(network: Network, plan: Plan) -> Iterator[Violation]:
    owned = {kind: kind.count for kind in network.truck_types}
    for kind, used in Counter(route.truck.type for route in plan.routes).items():
        count = owned.get(kind, 0)
        if count is not None and used > count:
            message = tr_n(
                "{supplier} uses {count} truck of capacity {capacity}, but has {owned}.",
                "{supplier} uses {count} trucks of capacity {capacity}, but has {owned}.",
                used,
                supplier=network.supplier(kind.supplier).label,
                capacity=weight(network, kind.capacity),
                owned=count,
            )
            yield Violation(Rule.FLEET, message)
    for (_, truck), routes in Counter((r.supplier, r.truck.id) for r in plan.routes).items():
        if routes > 1:
            yield Violation(Rule.ORDERS, f"Truck {truck} drives {routes} routes.")


def check_docks(network: Network, plan: Plan, buffer: float) -> Iterator[Violation]:
    stops: dict[str, list[Call]] = defaultdict(list)
    loadings: dict[str, list[Call]] = defaultdict(list)
    for route in plan.routes:
        loadings[route.supplier] += route.loadings
        for stop in route.stops:
            stops[stop.customer].append(stop)
    for name, calls in stops.items():
        yield from _crowding(network.customer(name), "a dock", calls, buffer)
    for name, calls in loadings.items():
        yield from _crowding(network.supplier(name), "a loading dock", calls, 0)


def _crowding(
    site: Customer | Supplier, dock: str, calls: list[Call], buffer: float
) -> Iterator[Violation]:
    if site.docks is None:
        return
    changes = []
    for call in calls:
        if call.end - call.start > ROUNDING:
            changes += [(call.start, 1), (call.end + buffer - ROUNDING, -1)]
    busy = 0
    for moment, change in sorted(changes):
        busy += change
        if change > 0 and busy > site.docks:
            yield Violation(
                Rule.DOCKS,
                f"{busy} trucks need {dock} at {site.label} at {clock_time(moment)}, "
                f"but it has {site.docks}.",
            )
