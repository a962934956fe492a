"""Take routes from one network over to another that differs a little, and match their goods."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from msvrp.model.network import Network
from msvrp.model.plan import Plan
from msvrp.model.route import Route
from msvrp.model.trucks import Truck, TruckType
from msvrp.rules.sharing import lines_of

Goods = dict[tuple[object, ...], float]


def carried(routes: Iterable[Route], network: Network) -> tuple[Route, ...]:
    """The same routes at the same times, with this network's orders and trucks.

    A route is left out if the network has its goods on other visits, or lacks its kind of truck.
    """
    orders = {order.key: order for order in network.orders}
    kinds = {uncounted(kind): kind for kind in network.truck_types}
    kinds |= {kind: kind for kind in network.truck_types}
    found = []
    for route in routes:
        kind = kinds.get(route.truck.type) or kinds.get(uncounted(route.truck.type))
        pairs = [(stop, orders.get(stop.order.key)) for stop in route.stops]
        stops = tuple(
            stop if stop.order is order else replace(stop, order=order)
            for stop, order in pairs
            if order
            and (order.quantity, order.volume, order.unload_minutes)
            == (stop.order.quantity, stop.order.volume, stop.order.unload_minutes)
        )
        if kind and len(stops) == len(pairs):
            is_same = kind is route.truck.type and all(s.order is order for s, order in pairs)
            truck = Truck(route.truck.id, kind)
            found.append(route if is_same else replace(route, truck=truck, stops=stops))
    return tuple(found)


def uncounted(kind: TruckType) -> TruckType:
    return replace(kind, count=None)


def goods_delivered(plan: Plan) -> Goods:
    """Costs compare only where this is equal. It holds however lines are put on visits."""
    found: Goods = defaultdict(float)
    for order in plan.served:
        for line in lines_of(order):
            key = order.supplier, order.customer, line.id, line.product, line.quantity, line.volume
            found[key] += 1 / order.parts
    return {key: round(count, 6) for key, count in found.items()}
