"""How messages name loads, trucks and visits. Every phrase can be `retold`."""

import math
from collections import Counter
from collections.abc import Iterable
from functools import partial

from msvrp.language import joined, retold, tr
from msvrp.language.words import Said
from msvrp.model.clock import clock_time
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.trucks import TruckType
from msvrp.model.units import KM_DECIMALS, figure, km, space, weight

_MOST_DECIMALS = 7
"""They show any excess that counts as one."""


def load(network: Network, quantity: float, volume: float) -> str:
    """Return `600 kg and a volume of 2 m³`, without the volume where there is none."""
    text = weight(network, quantity)
    if not volume:
        return text
    return tr("{weight} and a volume of {volume}", weight=text, volume=space(network, volume))


def km_apart(needed: float, allowed: float) -> dict[str, str]:
    """Both by name, with more decimals where the usual ones would show them as equal."""
    telling = (
        n for n in range(KM_DECIMALS, _MOST_DECIMALS) if round(needed, n) != round(allowed, n)
    )
    decimals = next(telling, _MOST_DECIMALS)
    return {
        "needed": tr("{number} km", number=figure(needed, decimals)),
        "allowed": tr("{number} km", number=figure(allowed, decimals)),
    }


def km_at_most(distance: float) -> str:
    """Rounded down, so that whoever keeps to the figure keeps to the limit."""
    steps = 10**KM_DECIMALS
    return km(math.floor(round(distance * steps, _MOST_DECIMALS)) / steps)


def truck_label(network: Network, kind: TruckType) -> str:
    """Return the type's name, or else `the truck of 1,200 kg`."""
    return kind.name or tr("the truck of {capacity}", capacity=weight(network, kind.capacity))


def listed(words: Iterable[str]) -> str:
    """Return `a, b and c`."""
    *others, last = words
    if not others:
        return last
    return tr("{others} and {last}", others=joined(*others, between=", "), last=last)


def quoted(words: Iterable[str]) -> str:
    return listed(f"“{word}”" for word in words)


def sentence(clause: str) -> Said:
    """Give a clause its capital and its full stop, in a language that has them."""
    clause = retold(clause)
    said = tr("{clause}.", clause=clause[:1].upper() + clause[1:])
    said.again = partial(sentence, clause)
    return said


def visit_labels(network: Network, supplier: str) -> dict[Order, str]:
    """Name each of a supplier's visits by its customer, and tell several to one customer apart."""
    orders = network.orders_of[supplier]
    visits = Counter(order.customer for order in orders)
    labels = {order: network.customer(order.customer).label for order in orders}
    return {
        order: _visit(order, label) if visits[order.customer] > 1 else label
        for order, label in labels.items()
    }


def _visit(order: Order, customer: str) -> str:
    first, *others = order.ids or [""]
    numbers = ", ".join(order.ids)
    details = joined(
        tr("{first} and {count} more", first=first, count=len(others)) if others[1:] else numbers,
        tr("part {part} of {parts}", part=order.part, parts=order.parts) if order.parts > 1 else "",
        tr("from {time}", time=clock_time(order.opens)) if order.opens else "",
        tr("until {time}", time=clock_time(order.closes)) if order.closes < math.inf else "",
        between=", ",
    )
    visit = tr("{customer}, visit {number}", customer=customer, number=order.visit)
    return tr("{visit} ({details})", visit=visit, details=details) if details else visit
