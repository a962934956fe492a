"""Which types of truck may take an order, whatever the time, and why none may."""

from msvrp.language import joined, tr
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.trucks import TruckType
from msvrp.model.units import space, weight
from msvrp.rules.wording import load, quoted, truck_label


def carriers(network: Network, order: Order) -> list[TruckType]:
    return [kind for kind in network.fleet_of[order.supplier] if network.can_carry(kind, order)]


def needs_of(network: Network, order: Order) -> tuple[str, ...]:
    return tuple(dict.fromkeys(order.needs + network.customer(order.customer).needs))


def why_no_carrier(network: Network, order: Order) -> str:
    fleet = network.fleet_of[order.supplier]
    if not fleet:
        return tr("{supplier} has no trucks.", supplier=network.supplier(order.supplier).label)
    if reason := joined(_too_large(network, order), _not_admitted(network, order)):
        return reason
    faults = joined(*(_fault(network, kind, order) for kind in fleet), between="; ")
    return tr("No truck suits it in every way: {faults}.", faults=faults)


def _too_large(network: Network, order: Order) -> str:
    fleet = network.fleet_of[order.supplier]
    capacity = max(kind.capacity for kind in fleet)
    if not any(kind.holds(order.quantity, 0) for kind in fleet):
        return tr(
            "At {load}, it is heavier than the largest truck's capacity of {capacity}.",
            load=weight(network, order.quantity),
            capacity=weight(network, capacity),
        )
    if not any(kind.holds(0, order.volume) for kind in fleet):
        return tr(
            "At {volume}, it is bulkier than the largest truck's volume of {room}.",
            volume=space(network, order.volume),
            room=space(network, max(kind.volume for kind in fleet)),
        )
    if not any(kind.holds(order.quantity, order.volume) for kind in fleet):
        return tr(
            "No truck holds both {load}: those that carry the weight lack the space.",
            load=load(network, order.quantity, order.volume),
        )
    if not any(kind.holds(order.collect, 0) for kind in fleet):
        return tr(
            "At {load}, its returns are heavier than the largest truck's capacity of {capacity}.",
            load=weight(network, order.collect),
            capacity=weight(network, capacity),
        )
    return ""


def _not_admitted(network: Network, order: Order) -> str:
    fleet, customer = network.fleet_of[order.supplier], network.customer(order.customer)
    features = {feature for kind in fleet for feature in kind.features}
    if lacking := [need for need in needs_of(network, order) if need not in features]:
        return tr(
            "It needs {features}, which no truck of {supplier} has.",
            features=quoted(lacking),
            supplier=network.supplier(order.supplier).label,
        )
    if (smallest := min(kind.capacity for kind in fleet)) > customer.max_capacity:
        return tr(
            "Every truck is too large for {customer}: it admits a capacity of up to {most}, and "
            "the smallest has {smallest}.",
            customer=customer.label,
            most=weight(network, customer.max_capacity),
            smallest=weight(network, smallest),
        )
    return ""


def _fault(network: Network, kind: TruckType, order: Order) -> str:
    truck = truck_label(network, kind)
    if not kind.holds(order.quantity, order.volume):
        return tr("{truck} does not hold it", truck=truck)
    if not kind.holds(order.collect, 0):
        return tr("{truck} does not hold its returns", truck=truck)
    if lacking := [need for need in needs_of(network, order) if need not in kind.features]:
        return tr("{truck} lacks {features}", truck=truck, features=quoted(lacking))
    customer = network.customer(order.customer).label
    return tr("{truck} is too large for {customer}", truck=truck, customer=customer)
