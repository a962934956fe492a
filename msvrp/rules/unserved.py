"""Say why an order is left out of a plan. What is not proved is said of this plan only."""

from collections.abc import Iterable
from typing import NamedTuple

from msvrp.language import joined, tr
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.plan import Plan, Unserved
from msvrp.model.route import Route
from msvrp.model.settings import Settings
from msvrp.rules.carriers import carriers
from msvrp.rules.crowding import Crowding
from msvrp.rules.reach import impossible_orders
from msvrp.rules.remedies import Remedy
from msvrp.rules.remedy_words import in_words
from msvrp.rules.spare import Spare


class Diagnosis(NamedTuple):
    order: Order
    reason: str
    remedies: list[Remedy]
    """Any one of them serves the order, beside those that the plan serves."""


def plan_of(
    network: Network,
    routes: Iterable[Route],
    settings: Settings | None = None,
    alone: bool = False,
    booked: bool = False,
) -> Plan:
    """Return a plan of these routes, in supplier order, that accounts for every other order.

    Suppliers that planned `alone` knew only their own trucks, so others are never their reason.
    Those that `booked` in turn saw the others' slots, but gave way to none for its priority.
    """
    settings = settings or Settings()
    plan = Plan(tuple(sorted(routes, key=lambda route: network.depot_of[route.supplier])))
    unserved = tuple(
        Unserved(order, why, _advice(network, order, cures, settings))
        for order, why, cures in diagnose(network, plan, settings, alone, booked)
    )
    return Plan(plan.routes, unserved) if unserved else plan


def diagnose(
    network: Network, plan: Plan, settings: Settings, alone: bool = False, booked: bool = False
) -> list[Diagnosis]:
    missing = [order for order in network.orders if order not in plan.served]
    if not missing:
        return []
    settings = settings.unbuffered if alone else settings
    spare, impossible = Spare(network, plan, settings, alone), impossible_orders(network)
    crowding = Crowding(
        network, plan, spare, settings.buffer_minutes, together=not (alone or booked)
    )
    # Reasons come first, since each remedy then takes its share of what is spare.
    reasons = [impossible.get(order) or crowding.explain(order) for order in missing]
    return [
        Diagnosis(order, reason, spare.make_room(order))
        for order, reason in zip(missing, reasons, strict=True)
    ]


def _advice(network: Network, order: Order, remedies: list[Remedy], settings: Settings) -> str:
    advice = in_words(network, order, remedies)
    if settings.split_orders or not _could_go_in_parts(network, order):
        return advice
    splitting = tr(
        "Or let it go in parts, as far as trucks and hours allow: --split-orders, or “Split heavy "
        "orders” in the dashboard's Settings."
    )
    return joined(advice, splitting)


def _could_go_in_parts(network: Network, order: Order) -> bool:
    is_one_whole_line = len(order.lines) <= 1 and order.parts == 1
    if not is_one_whole_line or carriers(network, order):
        return False
    return any(network.admits(k, order, order.customer) for k in network.fleet_of[order.supplier])
