"""Which suppliers lose by coordination, and what it costs that none does."""

import math
from collections.abc import Iterable, Iterator

from msvrp.findings.saving import handicaps, why_dearer
from msvrp.language import joined, tr
from msvrp.model.orders import Order
from msvrp.model.plan import HALF_CENT
from msvrp.model.units import money
from msvrp.planning.comparison import Comparison
from msvrp.tables.problems import some


def fairness(comparison: Comparison) -> str:
    if comparison.settings.no_worse_off:
        return joined(*_under_the_rule(comparison))
    if comparison.same_orders and comparison.worse_off:
        names = _names(comparison, comparison.worse_off)
        losers = tr("Worse off in the coordinated plan: {suppliers}.", suppliers=names)
        if comparison.settings.baseline == "booking" and comparison.shares_docks:
            cause = tr(
                "Those who book first have their pick of the slots, which planning together takes "
                "away."
            )
            return joined(losers, cause)
        return losers
    return lost_deliveries(comparison)


def lost_deliveries(comparison: Comparison) -> str:
    if not comparison.losing_deliveries:
        return ""
    lost = tr(
        "Deliveries that the independent plan makes, late or not, are left out for {suppliers}.",
        suppliers=_names(comparison, comparison.losing_deliveries),
    )
    before, after = comparison.independent.served, comparison.coordinated.served
    if _highest_priority(after - before) < _highest_priority(before - after):
        cause = tr("Only the coordinated plan makes a delivery of higher priority than those.")
        return joined(lost, cause)
    return lost


def _highest_priority(orders: Iterable[Order]) -> float:
    return min((order.rank for order in orders), default=math.inf)


def _under_the_rule(comparison: Comparison) -> Iterator[str]:
    losers = {*comparison.worse_off, *comparison.losing_deliveries}
    if losers:
        names = _names(comparison, (each for each in comparison.network.depot_of if each in losers))
        yield tr("“No supplier worse off” was not attained for {suppliers}.", suppliers=names)
        if lost := lost_deliveries(comparison):
            yield lost
        if comparison.coordinated.served > comparison.independent.served:
            yield tr("The coordinated plan serves more orders.")
        if not why_dearer(comparison):  # which gives the same causes
            yield from handicaps(comparison)
        return
    yield tr("No supplier is worse off.")
    if comparison.unconstrained_cost is not None:
        price = max(0.0, comparison.coordinated.cost - comparison.unconstrained_cost)
        yield tr(
            "That costs the network {price} against the best plan found without the rule.",
            price=money(comparison.network, price),
        )
        if price > HALF_CENT and comparison.settings.baseline == "booking":
            yield tr(
                "Those who book first have their pick of the slots, so against booking this rule "
                "leaves little to save."
            )


def _names(comparison: Comparison, suppliers: Iterable[str]) -> str:
    return some([comparison.network.supplier(each).label for each in suppliers])
