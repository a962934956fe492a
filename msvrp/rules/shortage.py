"""Prove that a fleet cannot carry all of the orders that are possible one by one."""

from msvrp.language import joined, marked, tr
from msvrp.model.network import Network
from msvrp.model.units import space, weight
from msvrp.rules.reach import impossible_orders

_MEASURES = (
    (
        "capacity",
        "quantity",
        weight,
        marked("The fleet is too small: its capacity is {room}, and the orders come to {needed}."),
    ),
    (
        "volume",
        "volume",
        space,
        marked("The fleet is too small: its volume is {room}, and the orders come to {needed}."),
    ),
    (
        "capacity",
        "collect",
        weight,
        marked("The fleet is too small: its capacity is {room}, and the returns come to {needed}."),
    ),
)
"""What a truck holds, what an order takes of that, their unit, and the reason."""


def fleet_shortage(network: Network, supplier: str) -> str:
    fleet, impossible = network.fleet_of[supplier], impossible_orders(network)
    if any(kind.count is None for kind in fleet):
        return ""
    orders = [order for order in network.orders_of[supplier] if order not in impossible]
    for held, ordered, amount, reason in _MEASURES:
        room = sum((kind.count or 0) * kind.trips * getattr(kind, held) for kind in fleet)
        needed = sum(getattr(order, ordered) for order in orders)
        if round(needed - room, 6) <= 0:
            continue
        if any(kind.trips > 1 for kind in fleet):
            in_all = tr("{amount} in all, counting every trip", amount=amount(network, room))
        else:
            in_all = tr("{amount} in all", amount=amount(network, room))
        is_all = len(orders) == len(network.orders_of[supplier])
        return joined(
            tr(reason, room=in_all, needed=amount(network, needed)),
            "" if is_all else tr("That counts only the orders within its reach."),
        )
    return ""
