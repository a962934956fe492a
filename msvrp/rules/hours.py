"""Prove that an order's own hours rule it out, even for a truck that is there from the outset."""

import math

from msvrp.language import tr
from msvrp.model.clock import Period, clock_time, duration, periods_text, to_seconds
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.rules.docks import seconds_of
from msvrp.rules.driving import spans_of


def why_never_received(network: Network, order: Order) -> str:
    if not order.hours and not order.ends_in_hours:
        return ""
    length = seconds_of(order) if order.ends_in_hours else 0
    opens, closes = to_seconds(order.opens), to_seconds(order.closes)
    periods = spans_of(order.hours or [Period(0, math.inf)])
    longest = max(min(end, closes) - max(start, opens) for start, end in periods)
    if longest >= length:
        return ""
    words = {
        "length": duration(order.unload_minutes),
        "window": _window(order),
        "customer": network.customer(order.customer).label,
        "periods": periods_text(order.hours),
    }
    if not order.hours:
        return tr(
            "Unloading takes {length}, and must end in time, but its window, {window}, is shorter.",
            **words,
        )
    if longest < 0:
        return tr(
            "Its window, {window}, meets no receiving period of {customer} ({periods}).", **words
        )
    if all(end - start < length for start, end in periods):
        return tr(
            "Unloading takes {length}, and must end in time, but every receiving period of "
            "{customer} ({periods}) is shorter.",
            **words,
        )
    return tr(
        "Unloading takes {length}, and must end in time, but its window, {window}, shares at most "
        "{shared} with a receiving period of {customer} ({periods}).",
        shared=duration(longest / 60),
        **words,
    )


def _window(order: Order) -> str:
    opens = clock_time(order.opens)
    if order.closes == math.inf:
        return tr("from {time}", time=opens)
    return tr("from {opens} until {closes}", opens=opens, closes=clock_time(order.closes))
